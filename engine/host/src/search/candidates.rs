//! The assemblies that are still in the running, with their scores so far.

use std::ops::Range;

use cadsift_abi::Assembly;
use fixedbitset::FixedBitSet;

use super::{Deadline, Segment, Threads};
use crate::plugins::Matcher;

/// A segment, and an assembly's number there.
pub(super) type Place = (u32, u32);

/// The rows of each segment that has any.
pub(super) fn rows_by_segment(
    places: &[Place],
) -> impl Iterator<Item = Range<usize>> {
    places.chunk_by(|a, b| a.0 == b.0).scan(0, |end, places| {
        *end += places.len();
        Some(*end - places.len()..*end)
    })
}

pub(super) struct Candidates<'index, S> {
    pub(super) segments: &'index [S],
    /// In rising order.
    pub(super) places: Vec<Place>,
    /// One row of `columns` scores for each candidate; NaN where a criterion
    /// could not decide.
    pub(super) scores: Vec<f64>,
    pub(super) columns: usize,
    pub(super) threads: Threads,
    pub(super) deadline: Deadline,
}

impl<'index, S: Segment> Candidates<'index, S> {
    /// Every score starts at 1, which stands where a plan proves a match.
    pub(super) fn new(
        segments: &'index [S],
        sets: &[FixedBitSet],
        columns: usize,
        threads: Threads,
    ) -> Self {
        let count = sets.iter().map(|set| set.count_ones(..)).sum();
        let mut places = Vec::with_capacity(count);
        for (segment, set) in (0..).zip(sets) {
            places
                .extend(set.ones().map(|assembly| (segment, assembly as u32)));
        }
        let scores = vec![1.0; places.len() * columns];
        let deadline = Deadline::default();
        Self { segments, places, scores, columns, threads, deadline }
    }

    pub(super) fn until(self, deadline: Deadline) -> Self {
        Self { deadline, ..self }
    }

    pub(super) fn paths(&self) -> Vec<&'index str> {
        self.places.iter().map(|&place| self.path(place)).collect()
    }

    pub(super) fn len(&self) -> usize {
        self.places.len()
    }

    pub(super) fn count_single_parts(&self) -> usize {
        let is_single = |&&(segment, assembly): &&Place| {
            self.segments[segment as usize].part_count(assembly) == 1
        };
        self.places.iter().filter(is_single).count()
    }

    pub(super) fn signature(
        &self,
        (segment, assembly): Place,
    ) -> &'index [u8] {
        self.segments[segment as usize].signature(assembly)
    }

    pub(super) fn path(&self, (segment, assembly): Place) -> &'index str {
        self.segments[segment as usize].path(assembly)
    }

    #[inline]
    pub(super) fn row(&self, row: usize) -> &[f64] {
        &self.scores[row * self.columns..][..self.columns]
    }

    /// What a matcher is shown of an assembly.
    pub(super) fn lend(
        &self,
        matcher: &Matcher<'_>,
        place: Place,
    ) -> Assembly<'index> {
        let digest = match matcher.plan.uses_digest {
            true => self.segments[place.0 as usize]
                .digest(matcher.criterion, place.1),
            false => &[],
        };
        Assembly {
            signature: self.signature(place).into(),
            digest: digest.into(),
        }
    }

    /// Removes those that some matcher could not decide, and returns their
    /// signatures, by path.
    pub(super) fn take_undecided(&mut self) -> Vec<&'index [u8]> {
        let is_decided =
            |scores: &[f64]| !scores.iter().any(|score| score.is_nan());
        let mut undecided = Vec::new();
        if !is_decided(&self.scores) {
            self.retain(|_, place, scores| {
                undecided.extend((!is_decided(scores)).then_some(place));
                is_decided(scores)
            });
        }
        undecided.sort_by_key(|&place| self.path(place));
        undecided.into_iter().map(|place| self.signature(place)).collect()
    }

    pub(super) fn retain(
        &mut self,
        mut keep: impl FnMut(usize, Place, &[f64]) -> bool,
    ) {
        let (columns, mut kept) = (self.columns, 0);
        for row in 0..self.len() {
            let scores = row * columns..(row + 1) * columns;
            if keep(row, self.places[row], &self.scores[scores.clone()]) {
                self.places[kept] = self.places[row];
                self.scores.copy_within(scores, kept * columns);
                kept += 1;
            }
        }
        self.places.truncate(kept);
        self.scores.truncate(kept * columns);
    }
}
