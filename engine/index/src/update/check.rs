//! Decides whether one file has changed, and if so has it read.

use std::path::{Path, PathBuf};

use cadsift_host::{Host, Outcome, Resolver};

use crate::extract::{Extracted, Worker};
use crate::record::Record;
use crate::store::{FileState, Trouble};

pub(super) struct Checker<'a> {
    pub(super) host: &'a Host,
    /// Where references may lead.
    pub(super) roots: Vec<PathBuf>,
    pub(super) force: bool,
    pub(super) resolver: Resolver,
}

/// What the index must do about a file.
pub(super) enum Change {
    /// It holds what it did, perhaps under new stamps.
    Same { state: FileState, restamped: bool },
    /// It was read.
    Read { state: FileState, records: Vec<Record>, was_indexed: bool },
    /// It could not be opened, so what is known of it stays.
    Unreadable(String),
}

impl Checker<'_> {
    pub(super) fn check(
        &self,
        path: &Path,
        known: Option<FileState>,
        worker: &mut Worker<'_>,
    ) -> Change {
        if path.to_str().is_none() {
            let cause = "its path is not valid Unicode; rename it";
            return Change::Unreadable(cause.into());
        }

        if let Some(before) = known.as_ref().filter(|_| !self.force) {
            let mut state = before.clone();
            if state.still_holds(self.host, path, &self.resolver) {
                return Change::Same { restamped: state != *before, state };
            }
        }
        let Extracted { fingerprint, dependencies, outcome } =
            match worker.extract(path, &self.roots) {
                Ok(extracted) => extracted,
                Err(cause) => return Change::Unreadable(cause),
            };
        let (records, trouble) = match outcome {
            Outcome::Read(records) => (records, None),
            Outcome::Skipped(why) => (Vec::new(), Some(Trouble::Skipped(why))),
            Outcome::Failed(why) => (Vec::new(), Some(Trouble::Failed(why))),
        };
        let recipe = self.host.recipe_for(path);
        let state = FileState { recipe, fingerprint, dependencies, trouble };
        let was_indexed = known.is_some_and(|before| before.trouble.is_none());
        Change::Read { state, records, was_indexed }
    }
}
