//! The index: what was read from a library, kept up to date and quick to
//! search.
//!
//! SQLite holds the durable record. What makes search fast is derived from it
//! into flat files, one set for each segment of 8,192 assemblies, and is built
//! again whenever it is missing, stale or damaged.
//!
//! [`update()`] writes an index, and [`Index`] reads one. [`extract()`] does the
//! reading of files alone, for an update elsewhere to take in. A [`Watcher`]
//! updates whenever files change. [`run_analysers`] adds the facts of analysers
//! afterwards.

mod analysers;
mod derived;
mod error;
mod exclusions;
mod extract;
mod lock;
mod problems;
mod record;
mod shard;
mod store;
mod temporary;
mod thumbnail;
mod update;
mod usages;
mod walk;
mod watch;
mod worker;

use std::path::{Path, PathBuf};

use cadsift_host::{Analyser, Criterion, Host, Resolver};
use cadsift_sdk::signature::Signature;

pub use analysers::{Analysed, Analysing, request_analyser, run_analysers};
pub use cadsift_render::colour_of;
use derived::Checking;
pub use derived::{
    Segment, count_keys, find_words, sample_digests, unless_damaged,
};
pub use error::{Error, Result};
pub use exclusions::Exclusions;
pub use extract::{extract, extract_analysing, list_files};
pub use problems::{Problem, Problems, Severity};
pub use shard::{SHARD_EXTENSION, ShardWriter};
use store::Store;
pub use thumbnail::Thumbnail;
pub use update::{Note, Options, Progress, Summary, update, update_excluding};
pub use watch::{Occasion, ScanRequests, Watcher};
pub use worker::{WorkerCommand, serve_as_worker};

/// An index that is open for searching.
pub struct Index {
    folder: PathBuf,
    store: Store,
}

impl Index {
    /// Opens the index in this folder.
    pub fn open(folder: &Path) -> Result<Self> {
        Ok(Self { folder: folder.to_owned(), store: Store::open(folder)? })
    }

    /// The library as it is now, with the keys of these criteria. Later
    /// updates do not change what is returned.
    pub fn segments(&self, criteria: &[&Criterion]) -> Result<Vec<Segment>> {
        derived::load(&self.folder, &self.store, criteria, Checking::QUICK)
    }

    /// The same with every derived file checked in full, and built again if it
    /// is damaged. That is slow; see [`unless_damaged`] for when it is due.
    pub fn checked_segments(
        &self,
        criteria: &[&Criterion],
    ) -> Result<Vec<Segment>> {
        derived::load(&self.folder, &self.store, criteria, Checking::ALL)
    }

    /// Does some work on the [`Self::segments`]. If it fails because a derived
    /// file is damaged, that is built again and the work is repeated.
    pub fn with_segments<T>(
        &self,
        criteria: &[&Criterion],
        work: impl Fn(&[Segment]) -> cadsift_host::Result<T>,
    ) -> Result<T> {
        let segments = self.segments(criteria)?;
        if let Some(outcome) = unless_damaged(&segments, || work(&segments)) {
            return Ok(outcome?);
        }
        // Windows replaces no file that is mapped.
        drop(segments);
        Ok(work(&self.checked_segments(criteria)?)?)
    }

    /// The first assembly in the indexed file at this path, with its geometry.
    pub fn assembly(&self, path: &str) -> Result<Option<Signature>> {
        let snapshot = self.store.snapshot()?;
        let id = snapshot.find_assembly(path)?;
        id.map(|id| Ok(snapshot.whole_assembly(id)?.1)).transpose()
    }

    /// The same without its geometry, which is far quicker to read.
    pub fn outline(&self, path: &str) -> Result<Option<Signature>> {
        self.about(path, |snapshot, id| snapshot.outline(id).map(Some))
    }

    /// The same with the geometry of one part alone.
    pub fn outline_with_part(
        &self,
        path: &str,
        part: u32,
    ) -> Result<Option<Signature>> {
        self.about(path, |snapshot, id| {
            let mut signature = snapshot.outline(id)?;
            if let Some(wanted) = signature.parts.get_mut(part as usize) {
                wanted.geometry = snapshot.geometry(id, part)?;
            }
            Ok(Some(signature))
        })
    }

    /// Its picture, if it has geometry.
    pub fn thumbnail(&self, path: &str) -> Result<Option<Thumbnail>> {
        self.about(path, |snapshot, id| snapshot.thumbnail(id))
    }

    fn about<T>(
        &self,
        path: &str,
        read: impl FnOnce(&store::Snapshot<'_>, i64) -> Result<Option<T>>,
    ) -> Result<Option<T>> {
        let snapshot = self.store.snapshot()?;
        let id = snapshot.find_assembly(path)?;
        id.map_or(Ok(None), |id| read(&snapshot, id))
    }

    /// What [`Segment::generation`] would give for each segment now. While
    /// this stays the same, segments need not be loaded again.
    pub fn generations(&self) -> Result<Vec<i64>> {
        let segments = self.store.snapshot()?.segments()?;
        Ok(segments.iter().map(|segment| segment.generation).collect())
    }

    /// Whether an analyser runs in this index.
    pub fn uses(&self, analyser: &Analyser) -> Result<bool> {
        self.store.uses(analyser)
    }

    /// The files that could not be read, by path.
    pub fn failures(&self) -> Result<Vec<Note>> {
        self.store.snapshot()?.failures()
    }

    /// What failed, was skipped or has warnings, by cause. Each problem lists so
    /// many of its files. The warnings are those in these [`Self::segments`].
    pub fn problems(
        &self,
        segments: &[Segment],
        most_listed: usize,
    ) -> Result<Vec<Problem>> {
        let mut problems = Problems::listing(most_listed);
        let unread = self.store.snapshot()?.unread()?;
        for (severity, Note { path, cause }) in unread {
            problems.add(severity, &path, &cause);
        }
        problems.add_warnings_in(segments);
        Ok(problems.finish())
    }

    /// How many files and folders have failed, and how many were skipped.
    pub fn count_unread(&self) -> Result<(usize, usize)> {
        self.store.snapshot()?.count_unread()
    }

    /// Whether an update has met this very path, be it only to skip it.
    pub fn knows(&self, path: &str) -> Result<bool> {
        self.store.snapshot()?.knows(path)
    }

    /// The files that failed or were skipped, and whose names have all the
    /// words of this text.
    pub fn unread_named(&self, text: &str) -> Result<Vec<Note>> {
        self.store.snapshot()?.unread_named(text)
    }

    /// As [`Self::assembly`], if an update would find the file unchanged.
    pub fn if_current(
        &self,
        host: &Host,
        path: &str,
    ) -> Result<Option<Signature>> {
        let state = self.store.file_state(path)?;
        let is_current = state.is_some_and(|mut state| {
            state.trouble.is_none()
                && state.still_holds(
                    host,
                    Path::new(path),
                    &Resolver::default(),
                )
        });
        if is_current { self.assembly(path) } else { Ok(None) }
    }

    /// A part that has a shape and this name or file name: the path of its
    /// assembly, that assembly with its geometry, and the part's index there.
    pub fn part(
        &self,
        name: &str,
    ) -> Result<Option<(String, Signature, u32)>> {
        let snapshot = self.store.snapshot()?;
        let Some((id, part)) = snapshot.find_part(name)? else {
            return Ok(None);
        };
        let (path, signature) = snapshot.whole_assembly(id)?;
        Ok(Some((path, signature, part)))
    }
}
