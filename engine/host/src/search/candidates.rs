//! The assemblies that are still in the running, with their scores so far.

use abi_stable::std_types::RSlice;
use cadsift_abi::Verdict;
use cadsift_sdk::Column;
use rayon::prelude::*;
use roaring::RoaringBitmap;

use super::Segment;
use crate::Result;
use crate::plugins::{Matcher, Ranker};

/// Large enough to make the call across the ABI free, small enough to share
/// out evenly.
const BATCH: usize = 512;

/// Less work than this, in microseconds, is not worth starting threads for.
const LEAST_FOR_THREADS_US: f64 = 5000.0;

/// The score of a criterion that could not decide.
const UNDECIDED: f64 = f64::NAN;

pub(super) struct Candidates<'index, S> {
    segments: &'index [S],
    /// The segment of each candidate, and its number there.
    places: Vec<(u32, u32)>,
    /// One row of `columns` scores for each candidate.
    scores: Vec<f64>,
    columns: usize,
}

impl<'index, S: Segment> Candidates<'index, S> {
    pub(super) fn new(
        segments: &'index [S],
        sets: &[RoaringBitmap],
        columns: usize,
    ) -> Self {
        let mut places = Vec::new();
        for (segment, set) in (0..).zip(sets) {
            places.extend(set.iter().map(|assembly| (segment, assembly)));
        }
        let scores = vec![0.0; places.len() * columns];
        Self { segments, places, scores, columns }
    }

    pub(super) fn len(&self) -> usize {
        self.places.len()
    }

    fn signature(&self, (segment, assembly): (u32, u32)) -> &'index [u8] {
        self.segments[segment as usize].signature(assembly)
    }

    fn path(&self, (segment, assembly): (u32, u32)) -> &'index str {
        self.segments[segment as usize].path(assembly)
    }

    /// Drops those that the matcher rejects. The undecided stay, since a later
    /// matcher may still reject them.
    pub(super) fn judge(
        &mut self,
        matcher: &Matcher<'_>,
        column: usize,
        threads: usize,
    ) -> Result<()> {
        let mut verdicts = vec![Verdict::No; self.len()];
        let judge = |(places, verdicts): (&[(u32, u32)], &mut [Verdict])| {
            let batch: Vec<RSlice<'_, u8>> = places
                .iter()
                .map(|&place| self.signature(place).into())
                .collect();
            matcher.judge(&batch, verdicts)
        };
        let work_us = matcher.plan.cost_us * self.len() as f64;
        let pool =
            (threads != 1 && work_us >= LEAST_FOR_THREADS_US).then(|| {
                rayon::ThreadPoolBuilder::new().num_threads(threads).build()
            });
        match pool {
            Some(Ok(pool)) => pool.install(|| {
                let shares = 8 * pool.current_num_threads();
                let batch = self.len().div_ceil(shares).clamp(1, BATCH);
                let batches = self.places.par_chunks(batch);
                batches.zip(verdicts.par_chunks_mut(batch)).try_for_each(judge)
            }),
            _ => (self.places.chunks(BATCH).zip(verdicts.chunks_mut(BATCH)))
                .try_for_each(judge),
        }?;
        self.retain(|row, _, scores| {
            scores[column] = match verdicts[row] {
                Verdict::No => return false,
                Verdict::Yes(score) => score,
                Verdict::Undecided => UNDECIDED,
            };
            true
        });
        Ok(())
    }

    /// Removes those that some matcher could not decide, and returns their
    /// signatures, by path.
    pub(super) fn take_undecided(&mut self) -> Vec<&'index [u8]> {
        let mut undecided = Vec::new();
        self.retain(|_, place, scores| {
            let decided = !scores.iter().any(|score| score.is_nan());
            undecided.extend((!decided).then_some(place));
            decided
        });
        undecided.sort_by_key(|&place| self.path(place));
        undecided.into_iter().map(|place| self.signature(place)).collect()
    }

    fn retain(
        &mut self,
        mut keep: impl FnMut(usize, (u32, u32), &mut [f64]) -> bool,
    ) {
        let (columns, mut kept) = (self.columns, 0);
        for row in 0..self.len() {
            let scores = row * columns..(row + 1) * columns;
            if keep(row, self.places[row], &mut self.scores[scores.clone()]) {
                self.places[kept] = self.places[row];
                self.scores.copy_within(scores, kept * columns);
                kept += 1;
            }
        }
        self.places.truncate(kept);
        self.scores.truncate(kept * columns);
    }

    /// The signatures and scores of the first `limit`, with ties by path.
    pub(super) fn best(
        &self,
        ranker: &Ranker,
        columns: &[Column],
        limit: usize,
    ) -> Result<Vec<(&'index [u8], f64)>> {
        let placings = ranker.rank(columns, self.len(), &self.scores)?;
        let mut rows: Vec<_> = (placings.iter().zip(&self.places))
            .map(|(placing, &place)| {
                (placing.rank, self.path(place), place, placing.score)
            })
            .collect();
        let order =
            |row: &(u32, &'index str, (u32, u32), f64)| (row.0, row.1, row.2);
        if limit < rows.len() {
            rows.select_nth_unstable_by_key(limit, order);
            rows.truncate(limit);
        }
        rows.sort_unstable_by_key(order);
        Ok(rows
            .into_iter()
            .map(|row| (self.signature(row.2), row.3))
            .collect())
    }
}
