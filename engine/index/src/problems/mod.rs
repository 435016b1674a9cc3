//! What went wrong with a library's files, grouped by cause.
//!
//! A library may have thousands of failed, skipped and partly read files, but it
//! has few causes, and one remedy serves all files of a cause. [`causes`] tells
//! which messages are of one cause.

mod causes;

use std::cmp::Reverse;
use std::collections::HashMap;

use serde::Serialize;

use crate::{Note, Segment};
use causes::Cause;

/// How badly a file is affected, the worst first.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize,
)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Severity {
    /// It could not be read.
    Failed,
    /// It is of a kind that is not read.
    Skipped,
    /// It is in the index, but some of it is missing or inexact.
    Warning,
}

/// The files that suffer from one cause.
#[derive(Debug, Serialize)]
#[non_exhaustive]
pub struct Problem {
    /// What became of them.
    pub severity: Severity,
    /// In words that fit them all.
    pub cause: String,
    /// What to do about it.
    pub advice: String,
    /// How many they are.
    pub total: usize,
    /// The first of them, each with its own first message of this cause.
    pub files: Vec<Note>,
}

/// Gathers messages into [`Problem`]s.
pub struct Problems {
    most_listed: usize,
    /// Each with the file that was counted last.
    groups: HashMap<(Severity, String), (Problem, String)>,
}

impl Problems {
    /// Each problem will list so many of its files, and count the others.
    pub fn listing(most_listed: usize) -> Self {
        Self { most_listed, groups: HashMap::new() }
    }

    /// Adds a message. A file counts once for a cause, if its messages are
    /// added one after another.
    pub fn add(&mut self, severity: Severity, path: &str, message: &str) {
        let Some(Cause { cause, advice }) = Cause::of(severity, message)
        else {
            return;
        };
        let group = self.groups.entry((severity, cause.clone()));
        let (problem, last) = group.or_insert_with(|| {
            let (total, files) = Default::default();
            (Problem { severity, cause, advice, total, files }, String::new())
        });
        if last != path {
            path.clone_into(last);
            problem.total += 1;
            if problem.files.len() < self.most_listed {
                let (path, cause) = (path.into(), message.into());
                problem.files.push(Note { path, cause });
            }
        }
    }

    pub(crate) fn add_warnings_in(&mut self, segments: &[Segment]) {
        for (path, warnings) in segments.iter().flat_map(Segment::warned) {
            for warning in warnings.lines() {
                self.add(Severity::Warning, path, warning);
            }
        }
    }

    /// The worst first, and among equally bad ones the commonest.
    pub fn finish(self) -> Vec<Problem> {
        let groups = self.groups.into_values();
        let mut all: Vec<_> = groups.map(|(problem, _)| problem).collect();
        all.iter_mut().for_each(|problem| problem.files.sort());
        all.sort_by_cached_key(|p| {
            (p.severity, Reverse(p.total), p.cause.clone())
        });
        all
    }
}
