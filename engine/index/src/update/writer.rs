//! Applies changes to the store.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use super::check::{Change, Reading};
use super::{Progress, Summary, Tally};
use crate::store::{FileState, Store};
use crate::usages::Identity;
use crate::{Result, shard};

/// The time between commits starts short, so that the page soon has something to
/// show, and doubles up to the most work that a crash may lose.
const FIRST_INTERVAL: Duration = Duration::from_millis(20);
const LONGEST_INTERVAL: Duration = Duration::from_secs(2);

pub(super) struct Writer<'a> {
    pub(super) store: &'a Store,
    pub(super) tally: Tally<'a>,
    committed: Instant,
    interval: Duration,
}

impl<'a> Writer<'a> {
    pub(super) fn new(
        store: &'a Store,
        progress: &'a mut dyn FnMut(Progress<'_>),
    ) -> Self {
        Self {
            store,
            tally: Tally::new(progress),
            committed: Instant::now(),
            interval: FIRST_INTERVAL,
        }
    }

    pub(super) fn apply(&mut self, path: &str, change: &Change) -> Result<()> {
        match change {
            Change::Same { state, restamped: true } => {
                self.store.put_state(path, state)?;
            }
            Change::Read { reading: Reading::Tried { state, .. }, .. }
                if state.keeps_earlier =>
            {
                self.store.put_state(path, state)?;
            }
            Change::Read {
                reading: Reading::Tried { state, records },
                ..
            } => {
                self.store.put_file(path, state, records)?;
            }
            // An importer that is now turned off may have read it before.
            Change::Read { reading: Reading::Native(_), .. } => {
                self.store.drop_file(path)?;
            }
            Change::Same { .. } | Change::Read { .. } => {}
        }
        self.tally.count(path, change);
        self.commit_if_due()
    }

    /// Many uncommitted changes keep searches out, so this is also called before
    /// any long wait.
    pub(super) fn commit(&mut self) -> Result<()> {
        self.store.commit()?;
        self.committed = Instant::now();
        Ok(())
    }

    pub(super) fn commit_if_due(&mut self) -> Result<()> {
        if self.committed.elapsed() < self.interval {
            return Ok(());
        }
        self.interval = LONGEST_INTERVAL.min(2 * self.interval);
        self.commit()
    }

    /// See [`Store::move_file`].
    pub(super) fn move_file(
        &mut self,
        paths: [&str; 2],
        state: &FileState,
        identities: &[[Identity; 2]],
    ) -> Result<()> {
        self.tally.count_moved(state);
        self.store.move_file(paths, state, identities)?;
        self.commit_if_due()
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
            if let Reading::Tried { records, .. } = &reading {
                for answer in records.iter().flat_map(|r| &r.answers) {
                    self.store.put_answer(answer)?;
                    self.store.put_request(&answer.analyser, true)?;
                }
            }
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
        self.store.drop_file(path)?;
        self.commit_if_due()
    }

    /// `places` were looked at. Only if they are all that the user named may
    /// files have been moved there from elsewhere.
    pub(super) fn finish(
        self,
        places: &[PathBuf],
        is_whole: bool,
    ) -> Result<Summary> {
        let mut summary = self.tally.finish();
        self.store.put_unread(places, &summary)?;
        if is_whole && summary.moved > 0 {
            self.store.drop_notes_left_behind()?;
        }
        self.store.count_usages()?;
        self.store.commit()?;
        summary.assemblies = self.store.count_assemblies()?;
        Ok(summary)
    }
}
