//! Ranks by one criterion, and looks at the next only to break ties.

use std::cmp::Ordering;

use cadsift_sdk::{Column, Plugin, Ranker, Result};
use serde::Deserialize;

/// The `lexicographic` ranker, which is also its settings.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Lexicographic {
    /// The criteria that count first. The others follow by falling weight,
    /// then in the order of the query.
    order: Vec<String>,
}

impl Plugin for Lexicographic {
    const NAME: &str = "lexicographic";
    const SUMMARY: &str = "By one criterion's score, then by the next one's";
    type Settings = Self;

    fn new(settings: Self) -> Result<Self> {
        Ok(settings)
    }
}

impl Lexicographic {
    /// The one of these columns that counts most.
    fn foremost(
        &self,
        columns: &[Column],
        among: impl Iterator<Item = usize>,
    ) -> Option<usize> {
        let place = |column: &Column| {
            let listed =
                self.order.iter().position(|n| *n == column.criterion);
            listed.unwrap_or(usize::MAX)
        };
        among.min_by(|&a, &b| {
            let (a, b) = (&columns[a], &columns[b]);
            place(a).cmp(&place(b)).then(b.weight.total_cmp(&a.weight))
        })
    }
}

impl Ranker for Lexicographic {
    fn score(&self, columns: &[Column], scores: &[f64]) -> f64 {
        self.foremost(columns, 0..columns.len()).map_or(1.0, |n| scores[n])
    }

    fn compare(&self, columns: &[Column], a: &[f64], b: &[f64]) -> Ordering {
        let differing = (0..columns.len()).filter(|&n| a[n] != b[n]);
        let decisive = self.foremost(columns, differing);
        decisive.map_or(Ordering::Equal, |n| b[n].total_cmp(&a[n]))
    }
}
