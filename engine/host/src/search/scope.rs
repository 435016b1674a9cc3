//! Narrows a search to earlier results or to a folder, or leaves files out of it.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use fixedbitset::FixedBitSet;

use super::Segment;
use crate::folders::{run_in, with_closing_mark};
use crate::{lies_under, real_path};

/// The files that a search may return. The default is all of them.
#[derive(Clone, Debug, Default)]
pub struct Scope {
    within: Option<HashSet<String>>,
    folder: String,
    excluded: Vec<PathBuf>,
    excluded_files: HashSet<String>,
}

impl Scope {
    /// Keeps only these indexed files.
    pub fn keep_within(&mut self, paths: impl IntoIterator<Item = String>) {
        let known = |path: &String| self.holds(path);
        self.within = Some(paths.into_iter().filter(known).collect());
    }

    /// Keeps only what lies in or below the folder or archive that the index
    /// spells so, with no look at the disk.
    pub fn keep_in_folder(&mut self, folder: &str) {
        self.folder = with_closing_mark(folder);
    }

    /// Leaves out a file, or all that is in a folder or an archive.
    pub fn exclude(&mut self, path: &Path) {
        // The index has links resolved in the folders that were named, but not
        // below them, so either spelling may be the indexed one.
        self.excluded.extend(std::path::absolute(path));
        self.excluded.extend(real_path(path));
    }

    /// Leaves out the file that the index spells so, with no look at the disk.
    pub fn exclude_indexed(&mut self, path: &str) {
        self.excluded_files.insert(path.into());
    }

    pub(super) fn is_everything(&self) -> bool {
        self.folder.is_empty() && self.names_no_file()
    }

    /// Removes the assemblies that are out of scope.
    pub(super) fn narrow(&self, segment: &dyn Segment, set: &mut FixedBitSet) {
        let run = run_in(segment, &self.folder);
        set.remove_range(..run.start as usize);
        set.remove_range(run.end as usize..);
        if !self.names_no_file() {
            run.for_each(|n| set.set(n as usize, self.holds(segment.path(n))));
        }
    }

    fn names_no_file(&self) -> bool {
        self.within.is_none()
            && self.excluded.is_empty()
            && self.excluded_files.is_empty()
    }

    fn holds(&self, path: &str) -> bool {
        self.within.as_ref().is_none_or(|within| within.contains(path))
            && !self.excluded_files.contains(path)
            && !self
                .excluded
                .iter()
                .any(|out| lies_under(Path::new(path), out))
    }
}
