//! Runs analysers over the assemblies that lack their facts.
//!
//! That may take hours, so it is no part of an update, and holds the update's
//! lock only while it writes. It works from the stored meshes.
//!
//! Facts arrive in two steps. An answer is stored within a second, under the hash
//! of its question, so a run that is stopped loses next to nothing. Assemblies are
//! given their answers in batches, because each batch has a segment built again.

use std::path::Path;
use std::time::{Duration, Instant};

use cadsift_host::{Analyser, FactsKey, Host};
use rayon::{ThreadPool, ThreadPoolBuilder};
use serde::Serialize;

use crate::derived::{self, Checking};
use crate::record::Answer;
use crate::store::Store;
use crate::{Error, Note, Result, lock};

/// The most work that is lost when a run is stopped, beyond the assembly in hand.
const SAVE_INTERVAL: Duration = Duration::from_secs(1);

/// Searches get new facts at least so often.
const BATCH_INTERVAL: Duration = Duration::from_secs(30);

/// A batch holds its assemblies' signatures, so it ends at a segment's worth.
const MAX_BATCH: usize = 8192;

/// What one analyser did in a run.
#[derive(Debug, Default, Serialize)]
#[non_exhaustive]
pub struct Analysed {
    /// Its name.
    pub analyser: String,
    /// Assemblies that it looked at.
    pub analysed: usize,
    /// Assemblies for which its answer was known already.
    pub reused: usize,
    /// Assemblies on which it failed. The next run tries them again.
    pub failures: Vec<Note>,
    /// Assemblies that wait for it to download what it needs.
    pub waiting: usize,
}

/// A step of [`run_analysers`].
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Analysing<'a> {
    /// Another process runs this index's analysers, and this one waits for it.
    Waiting,
    /// This analyser has done so many of the assemblies that lacked its facts.
    Done {
        /// Its name.
        analyser: &'a str,
        /// How many are done.
        done: usize,
        /// How many there are.
        total: usize,
    },
}

/// Records whether an analyser that runs on request is wanted in the index in
/// `folder`. The facts of one that is not wanted are kept, and not used.
pub fn request_analyser(
    folder: &Path,
    analyser: &Analyser,
    is_wanted: bool,
) -> Result<()> {
    write(folder, |store| store.put_request(analyser.name(), is_wanted))
}

/// Brings the facts of every analyser that the index uses up to date. It
/// downloads nothing. Whatever was done before an error, or a crash, stays done.
pub fn run_analysers(
    host: &Host,
    folder: &Path,
    progress: &mut dyn FnMut(Analysing<'_>),
) -> Result<Vec<Analysed>> {
    let mut done = Vec::new();
    for analyser in host.analysers() {
        if !Store::open(folder)?.uses(analyser)? {
            continue;
        }
        let _lock =
            lock::for_analysis(folder, || progress(Analysing::Waiting))?;
        let ids = Store::open(folder)?.unanalysed(analyser)?;
        if !ids.is_empty() {
            done.push(Run::new(host, folder, analyser)?.over(&ids, progress)?);
        }
    }
    Ok(done)
}

/// The threads that an analyser may spread over. They are not those of searches,
/// which would otherwise queue behind it.
pub(crate) fn threads(host: &Host) -> ThreadPool {
    let count = host.config().import().workers;
    let built = ThreadPoolBuilder::new().num_threads(count).build();
    built.expect("threads can be started")
}

/// Makes some changes while no update is under way.
fn write(
    folder: &Path,
    work: impl FnOnce(&Store) -> Result<()>,
) -> Result<()> {
    let _lock = lock::for_update(folder, || ())?;
    let store = Store::create(folder)?;
    work(&store)?;
    store.commit()
}

/// One analyser's way through an index.
struct Run<'a> {
    host: &'a Host,
    folder: &'a Path,
    analyser: &'a Analyser,
    store: Store,
    threads: ThreadPool,
    can_run: bool,
    unsaved: Vec<Answer>,
    saved_at: Instant,
    /// Each assembly's id and packed signature, and the key of its answer.
    batch: Vec<(i64, Vec<u8>, FactsKey)>,
    batch_started: Instant,
    summary: Analysed,
}

impl<'a> Run<'a> {
    fn new(
        host: &'a Host,
        folder: &'a Path,
        analyser: &'a Analyser,
    ) -> Result<Self> {
        write(folder, |store| store.drop_outdated_facts(analyser))?;
        Ok(Self {
            host,
            folder,
            analyser,
            store: Store::open(folder)?,
            threads: threads(host),
            can_run: analyser.cost()?.download_bytes == 0,
            unsaved: Vec::new(),
            saved_at: Instant::now(),
            batch: Vec::new(),
            batch_started: Instant::now(),
            summary: Analysed {
                analyser: analyser.name().into(),
                ..Analysed::default()
            },
        })
    }

    fn over(
        mut self,
        ids: &[i64],
        progress: &mut dyn FnMut(Analysing<'_>),
    ) -> Result<Analysed> {
        let (analyser, total) = (self.analyser.name(), ids.len());
        for (done, &id) in ids.iter().enumerate() {
            progress(Analysing::Done { analyser, done, total });
            if !self.store.uses(self.analyser)? {
                break;
            }
            self.take_up(id)?;
            if self.batch.len() >= MAX_BATCH
                || self.batch_started.elapsed() >= BATCH_INTERVAL
            {
                self.end_batch()?;
            } else if self.saved_at.elapsed() >= SAVE_INTERVAL {
                self.save()?;
            }
        }
        self.end_batch()?;
        write(self.folder, Store::drop_spare_answers)?;
        Ok(self.summary)
    }

    /// Finds one assembly's answer, or has the analyser work it out.
    fn take_up(&mut self, id: i64) -> Result<()> {
        let snapshot = self.store.snapshot()?;
        let Some(packed) = self.store.packed_signature(id)? else {
            return Ok(());
        };
        let (path, assembly) = match snapshot.whole_assembly(id) {
            Ok(found) => found,
            Err(damage @ Error::Damaged { .. }) => {
                tracing::warn!("{damage}");
                return Ok(());
            }
            Err(other) => return Err(other),
        };
        drop(snapshot);
        let (analyser, key) = (self.analyser, self.analyser.key_of(&assembly));
        if self.unsaved.iter().any(|answer| *answer.key == key)
            || self.store.has_answer(&key)?
        {
            self.summary.reused += 1;
        } else if !self.can_run {
            self.summary.waiting += 1;
            return Ok(());
        } else {
            match self.threads.install(|| analyser.analyse(&assembly)) {
                Ok(facts) => {
                    self.unsaved.push(Answer::new(analyser, key, &facts))
                }
                Err(error) => {
                    let cause = error.to_string();
                    self.summary.failures.push(Note { path, cause });
                    return Ok(());
                }
            }
            self.summary.analysed += 1;
        }
        self.batch.push((id, packed, key));
        Ok(())
    }

    fn save(&mut self) -> Result<()> {
        let unsaved = std::mem::take(&mut self.unsaved);
        if !unsaved.is_empty() {
            write(self.folder, |store| {
                unsaved.iter().try_for_each(|answer| store.put_answer(answer))
            })?;
        }
        self.saved_at = Instant::now();
        Ok(())
    }

    fn end_batch(&mut self) -> Result<()> {
        self.save()?;
        let batch = std::mem::take(&mut self.batch);
        if !batch.is_empty() {
            write(self.folder, |store| {
                for (id, packed, key) in &batch {
                    store.give_answer((*id, packed), self.analyser, key)?;
                }
                store.commit()?;
                let criteria = self.host.criteria();
                derived::refresh(self.folder, store, criteria, Checking::NONE)
                    .map(drop)
            })?;
        }
        self.batch_started = Instant::now();
        Ok(())
    }
}
