//! The trait of plugins that order results.

use std::cmp::Ordering;

use serde::{Deserialize, Serialize};

use crate::Plugin;

/// Turns the criteria's scores into one order. The host breaks ties by path.
///
/// `scores` always holds one score from 0 to 1 for each of `columns`.
pub trait Ranker: Plugin {
    /// Whether to use this ranker when plugins.toml names none.
    const DEFAULT: bool = false;

    /// The score to show for one match, from 0 to 1.
    fn score(&self, columns: &[Column], scores: &[f64]) -> f64;

    /// Compares two matches: `Less` comes first. By default the higher
    /// [`Self::score`] does.
    fn compare(&self, columns: &[Column], a: &[f64], b: &[f64]) -> Ordering {
        self.score(columns, b).total_cmp(&self.score(columns, a))
    }
}

/// One criterion of a query. Columns come in the order of the query.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Column {
    /// The criterion's name.
    pub criterion: String,
    /// Its weight in plugins.toml; 1 unless set.
    pub weight: f64,
}

impl Column {
    /// The column of this criterion.
    pub fn new(criterion: impl Into<String>, weight: f64) -> Self {
        Self { criterion: criterion.into(), weight }
    }
}
