//! Folds the copies and versions of one design into the best of them.
//!
//! Which files belong together depends on the library alone, so [`Families`] can
//! be kept from one search to the next. Only files that match are folded. A mirror
//! image, or a copy of another size, is another thing to make, and stays apart. So
//! does a file without geometry, of which too little is known to hide it.

use std::collections::HashMap;

use serde::Serialize;

use super::Segment;
use super::candidates::{Candidates, Place};
use crate::duplicates;

/// Which files of a library are copies or versions of one design.
#[derive(Default)]
pub struct Families(HashMap<String, Kin>);

#[derive(Clone, Copy)]
struct Kin {
    family: usize,
    /// Within a family, what copies share.
    edition: usize,
}

/// A match that is folded into another.
#[derive(Serialize)]
#[non_exhaustive]
pub struct Version<'index> {
    /// The indexed file.
    pub path: &'index str,
    /// Whether it does not differ from the one that is shown.
    pub is_copy: bool,
}

impl Families {
    /// This takes as long as `cadsift duplicates`.
    pub fn of(segments: &[impl Segment]) -> Self {
        let (mut families, mut kin) = (HashMap::new(), HashMap::new());
        let groups = duplicates(segments, false, None);
        for (number, group) in groups.iter().enumerate() {
            for member in group.members.iter().filter(|m| m.has_geometry) {
                let key = (number, member.mirrored, member.scale.to_bits());
                let unused = families.len();
                let family = *families.entry(key).or_insert(unused);
                let edition = member.copy_of;
                kin.insert(member.path.into(), Kin { family, edition });
            }
        }
        Self(kin)
    }
}

/// The matches of one search that have a family.
#[derive(Default)]
pub(super) struct Folds<'index> {
    kin: HashMap<Place, Kin>,
    members: HashMap<usize, Vec<(Place, &'index str)>>,
}

impl<'index> Folds<'index> {
    pub(super) fn of(
        Families(families): &Families,
        matches: &Candidates<'index, impl Segment>,
    ) -> Self {
        let mut folds = Self::default();
        for &place in &matches.places {
            let path = matches.path(place);
            if let Some(&kin) = families.get(path) {
                folds.kin.insert(place, kin);
                folds
                    .members
                    .entry(kin.family)
                    .or_default()
                    .push((place, path));
            }
        }
        folds
    }

    /// How many matches are folded into others.
    pub(super) fn len(&self) -> usize {
        self.kin.len() - self.members.len()
    }

    /// Leaves the first of each family, and then the first `limit`.
    pub(super) fn apply(&self, ranked: &mut Vec<(Place, f64)>, limit: usize) {
        let mut seen = std::collections::HashSet::new();
        ranked.retain(|(place, _)| {
            self.kin.get(place).is_none_or(|kin| seen.insert(kin.family))
        });
        ranked.truncate(limit);
    }

    /// What is folded into this match: its copies, then the others, by path.
    pub(super) fn behind(&self, shown: Place) -> Vec<Version<'index>> {
        let Some(kin) = self.kin.get(&shown) else { return Vec::new() };
        let others = self.members[&kin.family].iter().filter(|m| m.0 != shown);
        let mut versions = Vec::from_iter(others.map(|&(place, path)| {
            Version { path, is_copy: self.kin[&place].edition == kin.edition }
        }));
        versions.sort_by_key(|version| (!version.is_copy, version.path));
        versions
    }
}
