//! Finds the best of the matches.

use cadsift_sdk::Column;

use super::Segment;
use super::candidates::{Candidates, Place};
use crate::Result;
use crate::plugins::Ranker;

impl<S: Segment> Candidates<'_, S> {
    /// The first `limit` with their scores, with ties by path.
    pub(super) fn best(
        &self,
        ranker: &Ranker,
        columns: &[Column],
        limit: usize,
    ) -> Result<Vec<(Place, f64)>> {
        let rows = self.contenders(limit);
        let scores: Vec<f64> =
            rows.iter().flat_map(|&row| self.row(row)).copied().collect();
        let mut placed = ranker.rank(columns, rows.len(), limit, &scores)?;
        let place = |row: u32| self.places[rows[row as usize]];
        placed
            .sort_by_cached_key(|p| (p.rank, self.path(place(p.row)), p.row));
        Ok(placed
            .iter()
            .take(limit)
            .map(|p| (place(p.row), p.score))
            .collect())
    }

    /// The rows that may be among the first `limit`. A segment is in the order
    /// of its paths, so of its rows with equal scores only the first can be.
    fn contenders(&self, limit: usize) -> Vec<usize> {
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
                Some((first, count))
                    if self.places[*first].0 == self.places[row].0
                        && self.row(*first) == self.row(row) =>
                {
                    *count += 1;
                    *count <= limit
                }
                _ => slot.insert((row, 1)).1 <= limit,
            }
        };
        (0..self.len()).filter(contends).collect()
    }
}
