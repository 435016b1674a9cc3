//! Lets how an assembly looks count beside its names, where the index has looks.
//!
//! The analyser `looks` embeds the typed words as it does views. An assembly that
//! looks the part is then found though nothing in it is named so, and one that is
//! named so ranks higher if it also looks it.

use cadsift_sdk::embedding::{LOOKS, VIEWS, likeness};
use cadsift_sdk::flat::AssemblyView;
use cadsift_sdk::overview::{Overview, OverviewWriter};
use cadsift_sdk::signature::Fact;
use cadsift_sdk::{Key, Library, Result};

/// From this likeness, looks alone make a match. Four in five of the right
/// assemblies reach it, one in eight of the others, and next to none for nonsense.
const LEAST_ALONE: f32 = 0.08;

/// Looks earn nothing up to the likeness of an average stranger, and all from one
/// that hardly any assembly reaches.
const NO_LIKENESS: f32 = 0.04;
const FULL_LIKENESS: f32 = 0.16;

/// The share of the score that rests on looks. From 0.5 to 0.7 does as well.
const SHARE: f32 = 0.6;

/// What some words would look like.
pub(crate) struct Description(Vec<u8>);

impl Description {
    /// `None` if the index has no looks.
    pub(crate) fn of(
        words: &str,
        library: &dyn Library,
    ) -> Result<Option<Self>> {
        let facts = library.facts_of_words(words, LOOKS)?.unwrap_or_default();
        Ok(match facts.values.get(VIEWS) {
            Some(Fact::Embeddings(all)) => Some(Self(all.view().mean())),
            _ => None,
        })
    }

    /// `by_names` is 0 if the names do not match, and so is the result if the
    /// looks do not either.
    pub(crate) fn score(&self, by_names: f32, looks: &[u8]) -> f32 {
        let likeness = likeness(&self.0, looks);
        if by_names == 0.0 && likeness < LEAST_ALONE {
            return 0.0;
        }
        let gain = likeness - NO_LIKENESS;
        let by_looks = (gain / (FULL_LIKENESS - NO_LIKENESS)).clamp(0.0, 1.0);
        (1.0 - SHARE) * by_names + SHARE * by_looks
    }

    pub(crate) fn fits(&self, looks: &[u8]) -> bool {
        likeness(&self.0, looks) >= LEAST_ALONE
    }
}

/// The mean of an assembly's views; empty if it has none.
pub(crate) fn of(assembly: AssemblyView<'_>) -> Vec<u8> {
    assembly.looks().map_or_else(Vec::new, |views| views.mean())
}

fn column() -> Key {
    Key::new(LOOKS)
}

/// Writes a row for each assembly, all of one length, or nothing if none has looks.
pub(crate) fn write(all: &[AssemblyView<'_>], out: &mut OverviewWriter) {
    let mut rows = Vec::from_iter(all.iter().copied().map(of));
    let length = rows.iter().map(Vec::len).max().unwrap_or(0);
    if length > 0 {
        rows.iter_mut().for_each(|row| row.resize(length, 0));
        out.bytes(column(), rows.concat());
    }
}

/// What [`write`] wrote for `count` assemblies.
pub(crate) fn rows(
    overview: Overview<'_>,
    count: usize,
) -> impl Iterator<Item = &[u8]> {
    let bytes = overview.bytes_of(column());
    let length = bytes.len() / count.max(1);
    (0..count).map(move |row| &bytes[row * length..][..length])
}
