//! Orders the matches by one of their facts, in the place of their scores.
//!
//! Only the first `limit` are put in order: each segment selects its own, and
//! those are merged. The facts are columns of the segment, so a million matches
//! are sorted without a look at their signatures.

use std::cmp::Ordering;

use cadsift_sdk::Column;
use serde::Deserialize;

use super::Segment;
use super::candidates::{Candidates, Place, rows_by_segment};
use crate::Result;
use crate::plugins::Ranker;

/// What sorting one match is taken to cost, in microseconds.
const SORTING_US: f64 = 0.05;

/// A fact that results can be sorted by. Ties are ordered by path.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum SortBy {
    /// The [`title`](crate::title), with numbers in it by their value.
    Title,
    /// The path, which keeps a folder's files together.
    Path,
    /// The number of placed parts.
    Parts,
    /// The longest side. What has no size comes last in either direction.
    Size,
}

#[derive(Clone, Copy)]
pub(super) struct Sorting {
    pub(super) by: SortBy,
    pub(super) is_descending: bool,
}

impl<S: Segment> Candidates<'_, S> {
    /// The first `limit` in this order, with their scores.
    pub(super) fn sorted(
        &self,
        Sorting { by, is_descending }: Sorting,
        (ranker, columns): (&Ranker, &[Column]),
        limit: usize,
    ) -> Result<Vec<(Place, f64)>> {
        let rows =
            match by {
                SortBy::Title => self
                    .first(limit, is_descending, |s, n| Some(s.title_key(n))),
                SortBy::Path => {
                    self.first(limit, is_descending, |s, n| Some(s.path(n)))
                }
                SortBy::Parts => self
                    .first(limit, is_descending, |s, n| Some(s.part_count(n))),
                // The bits of numbers that are not negative are in their order.
                SortBy::Size => self.first(limit, is_descending, |s, n| {
                    s.length_mm(n).map(f64::to_bits)
                }),
            }?;
        let scores = rows.iter().flat_map(|&row| self.row(row)).copied();
        let (scores, count) = (Vec::from_iter(scores), rows.len());
        let mut sorted: Vec<_> =
            rows.iter().map(|&row| (self.places[row], 0.0)).collect();
        for placed in ranker.rank(columns, count, count, &scores)? {
            sorted[placed.row as usize].1 = placed.score;
        }
        Ok(sorted)
    }

    /// The rows with the first `limit` keys.
    fn first<'a, Key: Ord + Send>(
        &'a self,
        limit: usize,
        is_descending: bool,
        key_of: impl Fn(&'a S, u32) -> Option<Key> + Sync,
    ) -> Result<Vec<usize>> {
        type Keyed<Key> = (Option<Key>, usize);
        let by_key = |a: &Keyed<Key>, b: &Keyed<Key>| match (&a.0, &b.0) {
            (Some(a), Some(b)) if is_descending => b.cmp(a),
            (Some(a), Some(b)) => a.cmp(b),
            (a, b) => b.is_some().cmp(&a.is_some()),
        };
        let work_us = SORTING_US * self.len() as f64;
        let segments = rows_by_segment(&self.places).collect();
        let finalists = self.threads.map(work_us, segments, |rows| {
            self.deadline.check()?;
            let keyed = rows.map(|row| {
                let (segment, assembly) = self.places[row];
                (key_of(&self.segments[segment as usize], assembly), row)
            });
            // Within a segment, the order of the rows is that of the paths.
            Ok(least(keyed.collect(), limit, |a, b| {
                by_key(a, b).then(a.1.cmp(&b.1))
            }))
        })?;
        let order = |a: &Keyed<Key>, b: &Keyed<Key>| {
            let place = |row: usize| (self.path(self.places[row]), row);
            by_key(a, b).then_with(|| place(a.1).cmp(&place(b.1)))
        };
        let finalists = finalists.into_iter().flatten().collect();
        let mut first = least(finalists, limit, order);
        first.sort_unstable_by(order);
        Ok(first.into_iter().map(|(_, row)| row).collect())
    }
}

/// The least `count` of them, in no order.
fn least<T>(
    mut all: Vec<T>,
    count: usize,
    order: impl Fn(&T, &T) -> Ordering,
) -> Vec<T> {
    if count < all.len() {
        all.select_nth_unstable_by(count, order);
        all.truncate(count);
        all.shrink_to_fit();
    }
    all
}
