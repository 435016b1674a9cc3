//! Finds the best of the matches.

use std::ops::Range;

use cadsift_sdk::Column;

use super::Segment;
use super::candidates::{Candidates, Place, rows_by_segment};
use crate::Result;
use crate::plugins::Ranker;

/// What ranking one match is taken to cost, in microseconds.
const RANKING_US: f64 = 0.02;

/// A segment is first ranked by itself if it has so many rows for each wanted.
const CROWDED: usize = 16;

impl<S: Segment> Candidates<'_, S> {
    /// The first `limit` with their scores, with ties by path.
    pub(super) fn best(
        &self,
        ranker: &Ranker,
        columns: &[Column],
        limit: usize,
    ) -> Result<Vec<(Place, f64)>> {
        let segments = rows_by_segment(&self.places);
        let rank = |rows: &[usize]| {
            let mut scores = Vec::with_capacity(rows.len() * self.columns);
            rows.iter().for_each(|&row| scores.extend(self.row(row).iter()));
            ranker.rank(columns, rows.len(), limit, &scores)
        };
        let work_us = RANKING_US * self.len() as f64;
        let finalists =
            self.threads.map(work_us, segments.collect(), |segment| {
                let rows = self.contenders(segment, limit);
                if rows.len() / CROWDED <= limit {
                    return Ok(rows);
                }
                let mut best: Vec<_> = rank(&rows)?
                    .iter()
                    .map(|p| rows[p.row as usize])
                    .collect();
                best.sort_unstable();
                Ok(best)
            })?;
        let rows = finalists.concat();
        let mut placed = rank(&rows)?;
        let place = |row: u32| self.places[rows[row as usize]];
        placed
            .sort_by_cached_key(|p| (p.rank, self.path(place(p.row)), p.row));
        Ok(placed
            .iter()
            .take(limit)
            .map(|p| (place(p.row), p.score))
            .collect())
    }

    /// The rows of one segment that may be among the first `limit`. It is in the
    /// order of its paths, so of rows with equal scores only the first can be.
    fn contenders(&self, segment: Range<usize>, limit: usize) -> Vec<usize> {
        // Two kinds of row that share a slot merely let too many through.
        let mut seen: [Option<(usize, usize)>; 256] = [None; 256];
        let contends = |&row: &usize| {
            let mix = |hash: u64, score: &f64| {
                (hash ^ score.to_bits())
                    .wrapping_mul(0x9E37_79B9_7F4A_7C15)
                    .rotate_left(8)
            };
            let slot =
                &mut seen[self.row(row).iter().fold(0, mix) as usize % 256];
            match slot {
                Some((first, count)) if self.row(*first) == self.row(row) => {
                    *count += 1;
                    *count <= limit
                }
                _ => slot.insert((row, 1)).1 <= limit,
            }
        };
        segment.filter(contends).collect()
    }
}
