//! Applies changes to the store, and counts them.

use std::path::Path;
use std::time::{Duration, Instant};

use super::check::Change;
use super::{Note, Progress, Summary};
use crate::Result;
use crate::store::{FileState, Store, Trouble};

/// The most work that a crash can lose, and the longest that a search waits to
/// see a file.
const BETWEEN_COMMITS: Duration = Duration::from_secs(2);

pub(super) struct Writer<'a> {
    pub(super) store: &'a Store,
    progress: &'a mut dyn FnMut(Progress<'_>),
    summary: Summary,
    committed: Instant,
}

impl<'a> Writer<'a> {
    pub(super) fn new(
        store: &'a Store,
        progress: &'a mut dyn FnMut(Progress<'_>),
    ) -> Self {
        let (summary, committed) = (Summary::default(), Instant::now());
        Self { store, progress, summary, committed }
    }

    pub(super) fn apply(&mut self, file: &Path, change: Change) -> Result<()> {
        let path = &*file.to_string_lossy();
        match change {
            Change::Same { state, restamped } => {
                if restamped {
                    self.store.put_state(path, &state)?;
                }
                self.count(file, state, |summary| &mut summary.unchanged);
            }
            Change::Read { state, records, was_indexed } => {
                self.store.put_file(path, &state, &records)?;
                for record in records.iter().filter(|r| !r.warnings.is_empty())
                {
                    (self.progress)(Progress::Warned(path, &record.warnings));
                }
                self.count(file, state, |summary| match was_indexed {
                    true => &mut summary.updated,
                    false => &mut summary.added,
                });
            }
            Change::Unreadable(cause) => self.fail(file, cause),
        }
        (self.progress)(Progress::Done(path));
        if self.committed.elapsed() >= BETWEEN_COMMITS {
            self.store.commit()?;
            self.committed = Instant::now();
        }
        Ok(())
    }

    fn count(
        &mut self,
        file: &Path,
        state: FileState,
        if_indexed: impl FnOnce(&mut Summary) -> &mut usize,
    ) {
        match state.trouble {
            None => *if_indexed(&mut self.summary) += 1,
            Some(Trouble::Failed(cause)) => self.fail(file, cause),
            Some(Trouble::Skipped(cause)) => {
                let path = file.to_string_lossy().into();
                self.summary.skipped += 1;
                self.summary.skips.push(Note { path, cause });
            }
        }
    }

    pub(super) fn fail(&mut self, path: &Path, cause: String) {
        let note = Note { path: path.to_string_lossy().into(), cause };
        (self.progress)(Progress::Failed(&note));
        self.summary.failed += 1;
        self.summary.failures.push(note);
    }

    pub(super) fn drop_file(
        &mut self,
        path: &str,
        state: &FileState,
    ) -> Result<()> {
        self.summary.dropped += usize::from(state.trouble.is_none());
        self.store.drop_file(path)
    }

    pub(super) fn finish(mut self) -> Result<Summary> {
        self.store.count_usages()?;
        self.store.commit()?;
        self.summary.failures.sort();
        self.summary.skips.sort();
        Ok(self.summary)
    }
}
