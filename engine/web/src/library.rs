//! All that a request can reach: the index, and the uploads.

use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use cadsift_host::{Analyser, Criterion, Host, Sources};
use cadsift_index::{
    Index, Segment, count_keys, find_words, sample_digests, unless_damaged,
};
use cadsift_sdk::signature::Signature;
use cadsift_sdk::{Key, KeyCounts, WordLookup};

use crate::analysing::Analysers;
use crate::error::{Error, Result};
use crate::facets::Facets;
use crate::families::KnownFamilies;
use crate::turns::Turns;
use crate::uploads::Uploads;
use crate::{Settings, indexing};

pub(crate) struct Library {
    pub(crate) host: Arc<Host>,
    pub(crate) settings: Settings,
    pub(crate) uploads: Uploads,
    pub(crate) analysers: Analysers,
    pub(crate) turns: Turns,
    pub(crate) indexing: Mutex<Option<indexing::State>>,
    pub(crate) scans: OnceLock<indexing::Scanner>,
    pub(crate) facets: Mutex<Facets>,
    pub(crate) families: KnownFamilies,
    mapped: Mutex<Mapped>,
}

/// The segments as they were last loaded, with the keys of these criteria.
#[derive(Default)]
struct Mapped {
    segments: Arc<[Segment]>,
    criteria: Vec<String>,
}

/// What the locks guard is replaced whole, so a panic cannot spoil it.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Library {
    pub(crate) fn new(host: Arc<Host>, settings: Settings) -> Self {
        Self {
            host,
            settings,
            uploads: Uploads::default(),
            analysers: Analysers::default(),
            turns: Turns::new(),
            indexing: Mutex::default(),
            scans: OnceLock::new(),
            facets: Mutex::default(),
            families: KnownFamilies::default(),
            mapped: Mutex::default(),
        }
    }

    /// Asks the index; one that is not there yet is empty. It is opened anew
    /// each time, so that it may be deleted and made again under the server.
    pub(crate) fn ask<T: Default>(
        &self,
        ask: impl FnOnce(&Index) -> cadsift_index::Result<T>,
    ) -> Result<T> {
        match Index::open(&self.settings.index) {
            Err(cadsift_index::Error::Missing(_)) => Ok(T::default()),
            index => Ok(ask(&index?)?),
        }
    }

    /// The library as it is now, with the keys of these criteria at least.
    pub(crate) fn segments(
        &self,
        needed: &[&Criterion],
    ) -> Result<Arc<[Segment]>> {
        self.ask(|index| {
            let mut mapped = lock(&self.mapped);
            let held = mapped.segments.iter().map(Segment::generation);
            if !held.eq(index.generations()?) {
                *mapped = Mapped::default();
            }
            let is_loaded =
                |c: &&Criterion| mapped.criteria.iter().any(|n| n == c.name());
            if mapped.segments.is_empty() || !needed.iter().all(is_loaded) {
                let mut all: Vec<_> =
                    self.host.criteria().iter().filter(is_loaded).collect();
                all.extend(needed.iter().copied().filter(|c| !is_loaded(c)));
                *mapped = Mapped {
                    segments: index.segments(&all)?.into(),
                    criteria: all.iter().map(|c| c.name().into()).collect(),
                };
            }
            Ok(mapped.segments.clone())
        })
    }

    /// Does some work on segments that have the keys of these criteria. If it
    /// fails on a damaged derived file, that is built again and it is repeated.
    pub(crate) fn work_on<T>(
        &self,
        (segments, criteria): (&[Segment], &[&Criterion]),
        work: impl Fn(&[Segment]) -> cadsift_host::Result<T>,
    ) -> Result<T> {
        if let Some(outcome) = unless_damaged(segments, || work(segments)) {
            return Ok(outcome?);
        }
        let checked = self.ask(|index| index.checked_segments(criteria))?;
        let segments = Arc::<[Segment]>::from(checked);
        let criteria = criteria.iter().map(|c| c.name().into()).collect();
        *lock(&self.mapped) = Mapped { segments: segments.clone(), criteria };
        Ok(work(&segments)?)
    }

    /// Answers a criterion's question about the whole library.
    fn ask_segments<T>(
        &self,
        criterion: &Criterion,
        ask: impl Fn(&[Segment]) -> T,
    ) -> cadsift_sdk::Result<T> {
        let segments = self.segments(&[criterion]).map_err(for_plugin)?;
        self.work_on((&segments, &[criterion]), |all| Ok(ask(all)))
            .map_err(for_plugin)
    }

    /// The upload with this id, or else what `read` finds at this path.
    pub(crate) fn assembly(
        &self,
        path: &str,
        read: impl FnOnce(&Index) -> cadsift_index::Result<Option<Signature>>,
    ) -> Result<Arc<Signature>> {
        match self.uploads.get(path)? {
            Some(upload) => Ok(upload),
            None => self.ask(read)?.map(Arc::new).ok_or_else(|| {
                Error::not_found(format!("{path} is not in the index"))
            }),
        }
    }
}

impl Sources for Library {
    fn file(
        &self,
        reference: &str,
    ) -> cadsift_sdk::Result<Option<(String, Signature)>> {
        let signature =
            match self.uploads.get(reference).map_err(for_plugin)? {
                Some(upload) => Some(Signature::clone(&upload)),
                None => {
                    self.ask(|i| i.assembly(reference)).map_err(for_plugin)?
                }
            };
        Ok(signature.map(|signature| (reference.into(), signature)))
    }

    fn part(
        &self,
        name: &str,
    ) -> cadsift_sdk::Result<Option<(String, Signature, u32)>> {
        self.ask(|index| index.part(name)).map_err(for_plugin)
    }

    fn count_keys(
        &self,
        criterion: &Criterion,
        keys: &[Key],
    ) -> cadsift_sdk::Result<Option<KeyCounts>> {
        self.ask_segments(criterion, |all| {
            Some(count_keys(all, criterion, keys))
        })
    }

    fn words(
        &self,
        criterion: &Criterion,
        lookup: &WordLookup,
    ) -> cadsift_sdk::Result<Vec<(String, u32)>> {
        self.ask_segments(criterion, |all| find_words(all, criterion, lookup))
    }

    fn sample_digests(
        &self,
        criterion: &Criterion,
        most: u32,
    ) -> cadsift_sdk::Result<Vec<Vec<u8>>> {
        self.ask_segments(criterion, |all| {
            sample_digests(all, criterion, most)
        })
    }

    fn uses(&self, analyser: &Analyser) -> cadsift_sdk::Result<bool> {
        self.ask(|index| index.uses(analyser)).map_err(for_plugin)
    }
}

fn for_plugin(error: Error) -> cadsift_sdk::Error {
    cadsift_sdk::Error::new(error.message)
}
