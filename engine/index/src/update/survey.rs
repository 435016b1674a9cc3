//! Finds what an update has to compare: the files in some places, and the
//! index's entries for the same places.
//!
//! Those are the paths that the user named, or only what is said to have changed
//! under them. A change must end as a whole update would end it. So it is put
//! through the same exclusions, takes along the files that depend on it, and
//! widens to a folder whenever the guard against unmounted drives has a say.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::path::{Path, PathBuf};

use cadsift_host::{Host, is_passed_over, real_path};

use super::Dependents;
use crate::exclusions::{Filter, IGNORE_FILE};
use crate::store::{FileState, Store};
use crate::walk::Walk;
use crate::{Exclusions, Result};

pub(super) struct Survey {
    /// The files and folders that were looked at, whether or not they are there.
    pub(super) places: Vec<PathBuf>,
    /// Whether those are all that the user named.
    pub(super) is_whole: bool,
    pub(super) walk: Walk,
    pub(super) known: HashMap<String, FileState>,
}

pub(super) struct Surveyor<'a> {
    pub(super) host: &'a Host,
    pub(super) store: &'a Store,
    /// The paths that the user named.
    pub(super) roots: &'a [PathBuf],
    pub(super) exclusions: &'a Exclusions,
}

impl Surveyor<'_> {
    pub(super) fn whole(&self) -> Result<Survey> {
        let survey = self.survey(self.roots.to_vec())?;
        Ok(Survey { is_whole: true, ..survey })
    }

    /// Links take a whole survey, which alone lists each file once.
    pub(super) fn of_changes(
        &self,
        changed: &BTreeSet<PathBuf>,
        dependents: &Dependents,
    ) -> Result<Survey> {
        let mut filter = Filter::new(self.exclusions);
        let mut places = BTreeSet::new();
        for path in changed {
            let is_rule = path.ends_with(IGNORE_FILE);
            let place = path.parent().filter(|_| is_rule).unwrap_or(path);
            if !self.would_meet(place, &mut filter) {
                continue;
            } else if is_alias(place) {
                return self.whole();
            } else if self.is_of_interest(place) {
                places.insert(place.to_owned());
            }
        }
        let others = dependents.of(changed).into_iter();
        places.extend(others.filter(|file| {
            file.is_file() && self.would_meet(file, &mut filter)
        }));
        places.extend(self.guarded_folders(&places)?);
        let mut outermost = Vec::from_iter(places);
        outermost.dedup_by(|inner, outer| inner.starts_with(outer));
        let survey = self.survey(outermost)?;
        if survey.walk.links.is_empty() { Ok(survey) } else { self.whole() }
    }

    fn survey(&self, places: Vec<PathBuf>) -> Result<Survey> {
        let mut known = HashMap::new();
        for place in &places {
            known.extend(self.store.files_under(place)?);
        }
        // A named path that is gone is reported by the walk, and keeps its files.
        let mut starts = places.clone();
        starts.retain(|place| self.roots.contains(place) || !is_gone(place));
        let walk = Walk::of(self.host, &starts, self.exclusions);
        Ok(Survey { places, is_whole: false, walk, known })
    }

    /// The path and the folders above it, up to the nearest one that was named.
    fn way_up<'p>(&self, path: &'p Path) -> Vec<&'p Path> {
        let is_named = |step: &Path| self.roots.iter().any(|r| r == step);
        let steps = path.ancestors().position(is_named).map_or(0, |n| n + 1);
        path.ancestors().take(steps).collect()
    }

    /// Whether a walk of the named paths would come to this one.
    fn would_meet(&self, path: &Path, filter: &mut Filter) -> bool {
        let way = self.way_up(path);
        let Some((root, below)) = way.split_last() else { return false };
        let is_left_out = |step: &&Path| {
            let name = step.file_name().unwrap_or_default();
            is_passed_over(name.as_encoded_bytes())
                || filter.leaves_out(step, step.is_dir())
        };
        !self.exclusions.covers(root, root.is_dir())
            && !below.iter().any(is_left_out)
    }

    fn is_of_interest(&self, path: &Path) -> bool {
        !path.is_file()
            || self.host.may_be_cad(path)
            || self.host.is_archive(path)
            || self.roots.iter().any(|root| root == path)
    }

    /// The folders above these places that are in doubt, or may come to be since
    /// they have lost half of their files. To walk those costs no more than
    /// twice the change.
    fn guarded_folders(
        &self,
        places: &BTreeSet<PathBuf>,
    ) -> Result<Vec<PathBuf>> {
        let mut losses = BTreeMap::<&Path, usize>::new();
        for place in places {
            let lost = match is_gone(place) {
                true => self.store.count_files_in(place, usize::MAX)?,
                false => 0,
            };
            for folder in self.way_up(place).into_iter().skip(1) {
                *losses.entry(folder).or_default() += lost;
            }
        }
        let (doubted, mut guarded) = (self.store.doubted_folders()?, vec![]);
        for (folder, lost) in losses {
            let half_lost = lost > 0
                && self.store.count_files_in(folder, 2 * lost + 1)?
                    <= 2 * lost;
            if half_lost || doubted.contains_key(folder) || is_gone(folder) {
                guarded.push(folder.to_owned());
            }
        }
        Ok(guarded)
    }
}

/// A path that may not be looked at is not gone.
fn is_gone(path: &Path) -> bool {
    path.symlink_metadata()
        .is_err_and(|cause| super::moves::is_absence(&cause))
}

/// Whether it is a link, lies beyond one, or is spelt in another letter case.
fn is_alias(path: &Path) -> bool {
    path.is_symlink() || real_path(path).is_ok_and(|real| real != path)
}
