//! What a criterion may ask of the host while it prepares a query.

use std::path::PathBuf;

use serde::{Deserialize, Serialize};

use crate::flat::{AssemblyView, flatten};
use crate::signature::{Facts, Signature};
use crate::{Key, Result};

/// The assemblies and parts that a query may point to, and what the index knows
/// of them all.
pub trait Library {
    /// Finds what a query names, fully analysed: a file, indexed or not;
    /// `file#name`, a sub-assembly or a part in a file; or the name or file
    /// name of an indexed part that has a shape. `None` if there is none.
    fn example(&self, reference: &str) -> Result<Option<Example>>;

    /// The same, with an analyser's facts if the index uses that analyser, and
    /// else without them. It may have to run, so ask only if they will count.
    /// The reference may also name a file that the analyser describes, such as a
    /// picture; that example has facts and no parts.
    fn example_with_facts(
        &self,
        reference: &str,
        _analyser: &str,
    ) -> Result<Option<Example>> {
        self.example(reference)
    }

    /// What an analyser [makes of some words](crate::Analyser::describe_words).
    /// `None` if the index does not use that analyser, or it cannot run.
    fn facts_of_words(
        &self,
        _words: &str,
        _analyser: &str,
    ) -> Result<Option<Facts>> {
        Ok(None)
    }

    /// The criterion's own [digests](crate::IndexEntry::digest) of all
    /// assemblies; or, of more than `most`, a sample that stays the same while
    /// the index does.
    fn sample_digests(&self, _most: u32) -> Result<Vec<Vec<u8>>> {
        Ok(Vec::new())
    }

    /// How many assemblies have each of these keys of the criterion's own.
    /// `None` where there is no index to ask.
    fn count_keys(&self, _keys: &[Key]) -> Result<Option<KeyCounts>> {
        Ok(None)
    }

    /// The commonest words of the criterion's own
    /// [vocabulary](crate::overview::OverviewWriter::vocabulary) that fit, each
    /// with its number of assemblies. The commonest comes first.
    fn words(&self, _lookup: &WordLookup) -> Result<Vec<(String, u32)>> {
        Ok(Vec::new())
    }

    /// The folder from which the paths in a plugin's settings start.
    fn settings_folder(&self) -> PathBuf {
        PathBuf::new()
    }
}

/// The answer of [`Library::count_keys`].
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct KeyCounts {
    /// How many assemblies the library has.
    pub assemblies: u32,
    /// How many have each key, in the order of the question.
    pub holders: Vec<u32>,
}

/// Which words [`Library::words`] is to find.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum WordLookup {
    /// Those that start so.
    Starting(String),
    /// Those that differ from this word by at most so many edits, 1 or 2. An
    /// edit adds, drops or changes a letter, or swaps two neighbours.
    Near(String, u8),
}

/// An assembly, or a part, that a query holds others against.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Example {
    #[serde(with = "serde_bytes")]
    flat: Vec<u8>,
}

impl Example {
    /// A valid signature that was read from `path`.
    pub fn new(signature: &Signature, path: &str) -> Self {
        Self { flat: flatten(signature, path) }
    }

    /// Its signature.
    pub fn view(&self) -> AssemblyView<'_> {
        AssemblyView::new(&self.flat)
    }
}
