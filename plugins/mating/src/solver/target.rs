//! The assembly's mating graph, copied out of its signature for quick access.

use cadsift_sdk::flat::AssemblyView;
use cadsift_sdk::signature::MateTypes;

use crate::pattern::Pattern;

#[derive(Default)]
pub(crate) struct Target {
    /// The part of each occurrence.
    parts: Vec<u32>,
    /// Where each occurrence's neighbours start; then their end.
    starts: Vec<u32>,
    neighbours: Vec<(u32, MateTypes)>,
    /// For each part, the score that each filter gives it.
    scores: Vec<Option<f64>>,
    filters: usize,
}

impl Target {
    /// False if counting alone shows that the pattern cannot fit.
    pub(crate) fn load(
        &mut self,
        assembly: AssemblyView<'_>,
        pattern: &Pattern,
    ) -> bool {
        if assembly.occurrences().len() < pattern.nodes.len() {
            return false;
        }
        self.filters = pattern.filters.len();
        self.scores.clear();
        for part in assembly.parts() {
            self.scores.extend(pattern.filters.iter().map(|f| f.score(part)));
        }
        self.parts.clear();
        self.starts.clear();
        self.neighbours.clear();
        self.starts.push(0);
        for occurrence in assembly.occurrences() {
            self.parts.push(occurrence.part_index());
            let around = assembly.neighbours(occurrence.index());
            self.neighbours.extend(around.map(|n| (n.occurrence, n.types)));
            self.starts.push(self.neighbours.len() as u32);
        }
        pattern.limits.iter().all(|&(filter, most)| {
            let passing =
                (0..self.len()).filter_map(|n| self.score(filter, n));
            passing.count() <= most as usize
        })
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.parts.len()
    }

    #[inline]
    pub(crate) fn around(&self, occurrence: usize) -> &[(u32, MateTypes)] {
        let (start, end) =
            (self.starts[occurrence], self.starts[occurrence + 1]);
        &self.neighbours[start as usize..end as usize]
    }

    #[inline]
    fn scores_of(&self, occurrence: usize) -> &[Option<f64>] {
        let part = self.parts[occurrence] as usize;
        &self.scores[part * self.filters..][..self.filters]
    }

    #[inline]
    pub(crate) fn score(
        &self,
        filter: usize,
        occurrence: usize,
    ) -> Option<f64> {
        self.scores_of(occurrence)[filter]
    }

    /// Whether the pattern cannot tell two occurrences apart.
    pub(crate) fn are_twins(&self, a: usize, b: usize) -> bool {
        self.around(a) == self.around(b)
            && self.scores_of(a) == self.scores_of(b)
    }
}
