//! Finds what a query points to: on disk first, then in the index.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use cadsift_host::{Analyser, Criterion, Host, file_on_disk, real_path};
use cadsift_index::{
    Index, Segment, WorkerCommand, count_keys, find_words, sample_digests,
};
use cadsift_sdk::signature::Signature;
use cadsift_sdk::{Error, Key, KeyCounts, Result, WordLookup};

pub(crate) struct Sources<'a> {
    pub(crate) host: &'a Host,
    pub(crate) worker: WorkerCommand,
    /// Where a relative path starts if the file is there: the query's folder.
    pub(crate) folder: &'a Path,
    /// A missing index is reported after any fault of the query itself.
    pub(crate) index: Mutex<cadsift_index::Result<Index>>,
}

impl Sources<'_> {
    fn places(&self, reference: &str) -> [PathBuf; 2] {
        [self.folder.join(reference), reference.into()]
    }

    /// The model at the first of these places that has one.
    fn first_model(&self, places: &[PathBuf]) -> Result<Option<PathBuf>> {
        let readable = places.iter().filter(|file| {
            (self.host.reads(file) || self.host.is_archive(file))
                && file_on_disk(file).is_file()
        });
        let mut models = readable.filter_map(|file| {
            self.worker.model_at(self.host, file).transpose()
        });
        models.next().transpose().map_err(Error::new)
    }

    /// Does some work on the index, or reports that there is none.
    pub(crate) fn with_index<T>(
        &self,
        work: impl FnOnce(&Index) -> anyhow::Result<T>,
    ) -> anyhow::Result<T> {
        match &*self.index.lock().unwrap_or_else(PoisonError::into_inner) {
            Ok(index) => work(index),
            Err(fault) => Err(anyhow::anyhow!("{fault}")),
        }
    }

    fn ask_segments<T>(
        &self,
        criterion: &Criterion,
        ask: impl Fn(&[Segment]) -> T,
    ) -> Result<Option<T>> {
        self.ask_index(|index| {
            index.with_segments(&[criterion], |all| Ok(Some(ask(all))))
        })
    }

    fn ask_index<T>(
        &self,
        ask: impl FnOnce(&Index) -> cadsift_index::Result<Option<T>>,
    ) -> Result<Option<T>> {
        match self.index.lock().as_deref() {
            Ok(Ok(index)) => ask(index).map_err(|e| Error::new(e.to_string())),
            _ => Ok(None),
        }
    }
}

impl cadsift_host::Sources for Sources<'_> {
    fn file(&self, reference: &str) -> Result<Option<(String, Signature)>> {
        let Some(file) = &self.first_model(&self.places(reference))? else {
            let indexed = self.ask_index(|index| index.assembly(reference))?;
            return Ok(indexed.map(|signature| (reference.into(), signature)));
        };
        let path = real_path(file).unwrap_or(file.clone());
        let path = path.to_string_lossy().into_owned();
        // That is quicker, and it was read with the indexed folders in reach.
        if let Some(indexed) =
            self.ask_index(|index| index.if_current(self.host, &path))?
        {
            return Ok(Some((path, indexed)));
        }
        let read = self.worker.read(self.host.config(), file);
        Ok(Some((path, read.map_err(Error::new)?.remove(0))))
    }

    fn part(&self, name: &str) -> Result<Option<(String, Signature, u32)>> {
        self.ask_index(|index| index.part(name))
    }

    fn count_keys(
        &self,
        criterion: &Criterion,
        keys: &[Key],
    ) -> Result<Option<KeyCounts>> {
        self.ask_segments(criterion, |all| count_keys(all, criterion, keys))
    }

    fn words(
        &self,
        criterion: &Criterion,
        lookup: &WordLookup,
    ) -> Result<Vec<(String, u32)>> {
        let found = self
            .ask_segments(criterion, |all| find_words(all, criterion, lookup));
        found.map(Option::unwrap_or_default)
    }

    fn sample_digests(
        &self,
        criterion: &Criterion,
        most: u32,
    ) -> Result<Vec<Vec<u8>>> {
        let found = self.ask_segments(criterion, |all| {
            sample_digests(all, criterion, most)
        });
        found.map(Option::unwrap_or_default)
    }

    fn uses(&self, analyser: &Analyser) -> Result<bool> {
        let uses = self.ask_index(|index| index.uses(analyser).map(Some))?;
        Ok(uses.unwrap_or(false))
    }

    fn content(&self, reference: &str) -> Result<Option<(String, Vec<u8>)>> {
        let places = self.places(reference);
        let Some(file) = places.iter().find(|file| file.is_file()) else {
            return Err(Error::new(format!(
                "{reference}: there is no such file"
            )));
        };
        let path = file.to_string_lossy().into_owned();
        let fault = |cause| Error::new(format!("{path}: {cause}"));
        let most_mb = self.host.config().import().max_file_mb;
        if file.metadata().map_err(fault)?.len() >> 20 >= most_mb {
            return Err(Error::new(format!("{path} is over {most_mb} MB")));
        }
        let content = std::fs::read(file).map_err(fault)?;
        Ok(Some((path, content)))
    }
}
