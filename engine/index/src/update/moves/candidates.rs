//! The entries that a new file may have been moved from.
//!
//! They are found by content, so the disk is asked only about the few that fit.
//! A library may hold thousands of equal files. Each set of them is ordered by
//! its paths read backwards, which puts those that end alike side by side.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::path::{Path, PathBuf};

use crate::Result;
use crate::store::{FileState, Store};

/// So many equal files on each side of a path are tried, since some may still be
/// in their places. It bounds the questions to a slow drive.
const MOST_TRIED: usize = 32;

/// What a file is known by, wherever it lies.
#[derive(PartialEq, Eq, Hash)]
pub(super) enum Clue {
    Content(u128),
    /// Its path within its archive. Only a worker may look at the content.
    Member(String),
}

#[derive(Clone)]
pub(super) struct Candidate {
    pub(super) path: String,
    /// How much of the path names a file on the disk.
    length_on_disk: usize,
}

impl Candidate {
    /// The file itself, or its archive.
    pub(super) fn on_disk(&self) -> &Path {
        Path::new(&self.path[..self.length_on_disk])
    }

    pub(super) fn is_member(&self) -> bool {
        self.length_on_disk < self.path.len()
    }
}

#[derive(Default)]
pub(super) struct Candidates(HashMap<Clue, BTreeMap<Vec<u8>, Candidate>>);

impl Candidates {
    /// The entries of all but these files; none if none of them is new.
    pub(super) fn outside(
        files: &[(PathBuf, Option<FileState>)],
        store: &Store,
    ) -> Result<Self> {
        let mut all = Self::default();
        let known = files.iter().filter(|(_, state)| state.is_some());
        let count = known.clone().count();
        if count == files.len() || count == store.count_files()? {
            return Ok(all);
        }
        let met: HashSet<_> = known.filter_map(|(p, _)| p.to_str()).collect();
        store.each_file(|path, state| {
            all.add(path, &state, |path| !met.contains(path));
        })?;
        Ok(all)
    }

    pub(super) fn among(entries: &HashMap<String, FileState>) -> Self {
        let mut all = Self::default();
        for (path, state) in entries {
            all.add(path, state, |path| entries.contains_key(path));
        }
        all
    }

    /// Adds a file, or the members of an archive.
    fn add(
        &mut self,
        path: &str,
        state: &FileState,
        is_wanted: impl Fn(&str) -> bool,
    ) {
        let length_on_disk = path.len();
        let mut add = |clue, path: &str| {
            if is_wanted(path) {
                let one = Candidate { path: path.into(), length_on_disk };
                self.0.entry(clue).or_default().insert(backwards(path), one);
            }
        };
        let Some(members) = &state.members else {
            return add(Clue::Content(state.fingerprint.content()), path);
        };
        for member in members.files.iter().filter_map(|file| file.to_str()) {
            if let Some(inner) = member.get(length_on_disk + 1..) {
                add(Clue::Member(inner.into()), member);
            }
        }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Those with this clue, the ones whose paths end most like `path` first.
    pub(super) fn likeliest(&self, clue: &Clue, path: &str) -> Vec<Candidate> {
        let Some(equal) = self.0.get(clue) else { return Vec::new() };
        let wanted = backwards(path);
        let before = equal.range(..wanted.clone()).rev().take(MOST_TRIED);
        let after = equal.range(wanted.clone()..).take(MOST_TRIED);
        let mut near: Vec<_> = before.chain(after).collect();
        near.sort_by_cached_key(|(other, _)| {
            let shared = wanted.iter().zip(*other).take_while(|(a, b)| a == b);
            std::cmp::Reverse(shared.count())
        });
        near.into_iter().map(|(_, candidate)| candidate.clone()).collect()
    }

    pub(super) fn remove(&mut self, clue: &Clue, taken: &Candidate) {
        if let Some(equal) = self.0.get_mut(clue) {
            equal.remove(&backwards(&taken.path));
        }
    }
}

fn backwards(path: &str) -> Vec<u8> {
    path.bytes().rev().collect()
}
