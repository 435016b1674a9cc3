//! Applies changes to the store.

use std::path::Path;
use std::time::{Duration, Instant};

use super::check::{Change, Reading};
use super::{Progress, Summary, Tally};
use crate::store::{FileState, Store};
use crate::{Result, shard};

/// The most work that a crash can lose, and the longest that a search waits to
/// see a file.
const BETWEEN_COMMITS: Duration = Duration::from_secs(2);

pub(super) struct Writer<'a> {
    pub(super) store: &'a Store,
    pub(super) tally: Tally<'a>,
    committed: Instant,
}

impl<'a> Writer<'a> {
    pub(super) fn new(
        store: &'a Store,
        progress: &'a mut dyn FnMut(Progress<'_>),
    ) -> Self {
        Self { store, tally: Tally::new(progress), committed: Instant::now() }
    }

    pub(super) fn apply(&mut self, path: &str, change: &Change) -> Result<()> {
        match change {
            Change::Same { state, restamped: true } => {
                self.store.put_state(path, state)?;
            }
            Change::Read {
                reading: Reading::Tried { state, records },
                ..
            } => {
                self.store.put_file(path, state, records)?;
            }
            // The importer that used to read it is gone.
            Change::Read {
                reading: Reading::Native(_),
                was_indexed: true,
            } => {
                self.store.drop_file(path)?;
            }
            Change::Same { .. } | Change::Read { .. } => {}
        }
        self.tally.count(path, change);
        if self.committed.elapsed() >= BETWEEN_COMMITS {
            self.store.commit()?;
            self.committed = Instant::now();
        }
        Ok(())
    }

    /// A file is known by its path, so one that is in several shards is
    /// indexed once. A damaged shard gives the files before the damage.
    pub(super) fn take_in(&mut self, shard: &Path, force: bool) -> Result<()> {
        let name = shard.to_string_lossy();
        (self.tally.progress)(Progress::TakingIn(&name));
        for entry in shard::entries(shard) {
            let (path, reading) = match entry {
                Ok(entry) => entry,
                Err(cause) => {
                    self.tally.fail(&name, &cause.to_string());
                    break;
                }
            };
            let known = self.store.file_state(&path)?;
            let change = match reading {
                Reading::Tried { state, .. }
                    if !force && known.as_ref() == Some(&state) =>
                {
                    Change::Same { state, restamped: false }
                }
                reading => Change::read(reading, known.as_ref()),
            };
            self.apply(&path, &change)?;
        }
        Ok(())
    }

    pub(super) fn drop_file(
        &mut self,
        path: &str,
        state: &FileState,
    ) -> Result<()> {
        self.tally.count_dropped(state);
        self.store.drop_file(path)
    }

    pub(super) fn finish(self) -> Result<Summary> {
        self.store.count_usages()?;
        self.store.commit()?;
        let mut summary = self.tally.finish();
        summary.assemblies = self.store.count_assemblies()?;
        Ok(summary)
    }
}
