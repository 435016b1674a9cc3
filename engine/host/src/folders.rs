//! The library as a tree of folders, made from the indexed paths alone.
//!
//! A folder is spelt with its closing mark, as `/library/arm/`, and an archive
//! is one too: `/library/pack.zip!`. What lies in a folder is then whatever
//! starts with that text. A segment is in the order of its paths, so this is one
//! run of it, and a listing costs a few binary searches however large it is.

use std::collections::BTreeMap;
use std::ops::Range;
use std::path::{MAIN_SEPARATOR, is_separator};

use serde::Serialize;

use crate::import::has_archive_extension;
use crate::{Segment, sort_key};

/// A folder or an archive that holds indexed files.
#[derive(Debug, Serialize)]
#[non_exhaustive]
pub struct Folder<'index> {
    /// Its last step.
    pub name: &'index str,
    /// With its closing mark.
    pub path: &'index str,
    /// The assemblies and single parts in it and below it.
    pub total: usize,
    /// Whether any of those lies in a further folder.
    pub has_folders: bool,
}

/// The deepest folder that holds the whole library. It is empty if there is
/// none, as when the library lies on two drives.
pub fn top_folder(segments: &[impl Segment]) -> &str {
    let filled = segments.iter().filter(|segment| segment.count() > 0);
    let ends = filled.flat_map(|s| [s.path(0), s.path(s.count() - 1)]);
    let shared = ends.map(folder_of).reduce(|a, b| {
        let same = steps(a).zip(steps(b)).take_while(|(a, b)| a == b);
        &a[..same.map(|(step, _)| step.len()).sum()]
    });
    shared.unwrap_or_default()
}

/// The folders that lie directly in this one, by name.
pub fn folders_in<'index>(
    segments: &'index [impl Segment],
    folder: &str,
) -> Vec<Folder<'index>> {
    let folder = with_closing_mark(folder);
    let mut found = BTreeMap::new();
    for segment in segments {
        let mut rest = run_in(segment, &folder);
        while let Some((inner, run)) = next_folder(segment, &folder, &rest) {
            let entry = found.entry(inner).or_insert_with(|| Folder {
                name: name_of(&inner[folder.len()..]),
                path: inner,
                total: 0,
                has_folders: false,
            });
            entry.total += run.len();
            entry.has_folders = entry.has_folders
                || next_folder(segment, inner, &run).is_some();
            rest.start = run.end;
        }
    }
    let mut found: Vec<_> = found.into_values().collect();
    found.sort_by_cached_key(|folder| sort_key(folder.name));
    found
}

/// The first folder in `folder` that holds any of these assemblies, and its run.
fn next_folder<'index>(
    segment: &'index impl Segment,
    folder: &str,
    assemblies: &Range<u32>,
) -> Option<(&'index str, Range<u32>)> {
    assemblies.clone().find_map(|assembly| {
        let path = segment.path(assembly);
        let inner = &path[..folder.len() + step_end(&path[folder.len()..])?];
        Some((inner, run_in(segment, inner)))
    })
}

/// The assemblies of a segment that lie in a folder.
pub(crate) fn run_in(
    segment: &(impl Segment + ?Sized),
    folder: &str,
) -> Range<u32> {
    let first_that_is_not = |is_before: &dyn Fn(&str) -> bool| {
        let (mut low, mut high) = (0, segment.count());
        while low < high {
            let middle = low.midpoint(high);
            match is_before(segment.path(middle)) {
                true => low = middle + 1,
                false => high = middle,
            }
        }
        low
    };
    first_that_is_not(&|path| path < folder)..first_that_is_not(&|path| {
        path < folder || path.starts_with(folder)
    })
}

/// A folder's path as this module spells it, whether or not it has its mark.
pub(crate) fn with_closing_mark(folder: &str) -> String {
    match folder_of(folder) == folder {
        true => folder.into(),
        false if has_archive_extension(folder) => format!("{folder}!"),
        false => format!("{folder}{MAIN_SEPARATOR}"),
    }
}

/// The folder or archive that a file lies in, with its closing mark.
pub fn folder_of(path: &str) -> &str {
    let folders = steps(path).filter_map(step_end);
    &path[..folders.sum()]
}

/// Each folder of a path with its closing mark, and then the file.
pub(crate) fn steps(mut path: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let step;
        (step, path) = path.split_at(step_end(path).unwrap_or(path.len()));
        (!step.is_empty()).then_some(step)
    })
}

/// A folder's step without its mark. The root of a file system has no other name.
pub(crate) fn name_of(step: &str) -> &str {
    if step.len() > 1 { &step[..step.len() - 1] } else { step }
}

/// Where the first folder ends, after its mark.
fn step_end(path: &str) -> Option<usize> {
    let mut marks = path.match_indices(|c| c == '!' || is_separator(c));
    let closes = |&(at, mark): &(usize, &str)| {
        mark != "!" || has_archive_extension(&path[..at])
    };
    marks.find(closes).map(|(at, mark)| at + mark.len())
}
