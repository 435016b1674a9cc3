//! Tells which indexed files may be touched by a change to others.
//!
//! A reference can lead to a file that is not there yet, in another letter case,
//! or to the nearest file of its name. So files are looked up by every name on
//! the way of their references. That finds too many, which is harmless: the
//! usual check then finds the others unchanged.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use walkdir::WalkDir;

use crate::Result;
use crate::record::name_key;
use crate::store::{FileState, Store};

/// The key of a name, and a file that refers to something by it.
#[derive(Default)]
pub(crate) struct Dependents(BTreeSet<(i64, Arc<str>)>);

impl Dependents {
    pub(super) fn of_all(store: &Store) -> Result<Self> {
        let mut all = Self::default();
        store.each_file(|path, state| all.add(path, &state))?;
        Ok(all)
    }

    pub(super) fn add(&mut self, path: &str, state: &FileState) {
        let file = Arc::<str>::from(path);
        for dependency in &state.dependencies {
            let found = dependency.path(Path::new("")).unwrap_or_default();
            for way in [dependency.reference(), &found.to_string_lossy()] {
                let names = way.split(['/', '\\']).map(name_key);
                self.0.extend(names.map(|name| (name, file.clone())));
            }
        }
    }

    /// Those of these files, and of all that lies in these folders.
    pub(super) fn of(&self, changed: &BTreeSet<PathBuf>) -> BTreeSet<PathBuf> {
        let inside = changed.iter().flat_map(WalkDir::new).flatten();
        let paths = inside.map(|e| e.into_path()).chain(changed.clone());
        let names: BTreeSet<_> = paths
            .filter_map(|path| Some(name_key(path.file_name()?.to_str()?)))
            .collect();
        let files = names.into_iter().flat_map(|name| {
            let from = self.0.range((name, Arc::from(""))..);
            from.take_while(move |(other, _)| *other == name)
        });
        files.map(|(_, file)| PathBuf::from(&**file)).collect()
    }
}
