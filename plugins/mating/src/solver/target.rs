//! The assembly's mating graph, and which of its parts pass which filter.

use cadsift_sdk::flat::AssemblyView;
use cadsift_sdk::query::PartFilter;
use cadsift_sdk::signature::MateTypes;

use crate::bits::{self, refill};
use crate::digest::Digest;
use crate::pattern::Pattern;

#[derive(Default)]
pub(crate) struct Target {
    /// Where each occurrence's neighbours start; then their end.
    starts: Vec<u32>,
    neighbours: Vec<(u32, MateTypes)>,
    /// For each filter, the occurrences that pass it.
    passing: Vec<u64>,
    /// For each filter, the score of each occurrence; empty if all that pass
    /// score 1.
    scores: Vec<Vec<f64>>,
    part_scores: Vec<Option<f64>>,
}

impl Target {
    /// Takes the graph from the digest, if there is one. It then has other
    /// numbers than the occurrences, and all filters must be labels.
    ///
    /// False if counting alone shows that the pattern cannot fit.
    pub(crate) fn load(
        &mut self,
        (assembly, digest): (AssemblyView<'_>, Option<&Digest<'_>>),
        pattern: &Pattern,
    ) -> bool {
        self.starts.clear();
        self.neighbours.clear();
        self.starts.push(0);
        match digest {
            Some(digest) => self.copy_graph(digest),
            None => self.read_graph(assembly),
        }
        let words = self.words();
        refill(&mut self.passing, pattern.filters.len() * words, 0);
        self.scores.resize_with(pattern.filters.len(), Vec::new);
        for (index, (filter, labels)) in pattern.filters.iter().enumerate() {
            self.scores[index].clear();
            match digest.zip(labels.as_ref()) {
                Some((digest, labels)) => {
                    let set = digest.with(labels);
                    let halves = [set as u64, (set >> 64) as u64];
                    self.passing[index * words..][..words]
                        .copy_from_slice(&halves[..words]);
                }
                None => self.apply(index, filter, assembly),
            }
        }
        self.len() >= pattern.nodes.len()
            && pattern.limits.iter().all(|&(filter, most)| {
                self.passing(filter)
                    .iter()
                    .map(|w| w.count_ones())
                    .sum::<u32>()
                    <= most
            })
    }

    fn copy_graph(&mut self, digest: &Digest<'_>) {
        for node in 0..digest.len() {
            self.neighbours.extend(digest.around(node).iter().map(
                |&[other, types]| {
                    (other.into(), MateTypes::from_bits(types.into()))
                },
            ));
            self.starts.push(self.neighbours.len() as u32);
        }
    }

    fn read_graph(&mut self, assembly: AssemblyView<'_>) {
        for occurrence in 0..assembly.occurrences().len() as u32 {
            let around = assembly.neighbours(occurrence);
            self.neighbours.extend(around.map(|n| (n.occurrence, n.types)));
            self.starts.push(self.neighbours.len() as u32);
        }
    }

    fn apply(
        &mut self,
        index: usize,
        filter: &PartFilter,
        assembly: AssemblyView<'_>,
    ) {
        self.part_scores.clear();
        self.part_scores
            .extend(assembly.parts().map(|part| filter.score(part)));
        let start = index * self.words();
        for placed in assembly.occurrences() {
            let score = self.part_scores[placed.part_index() as usize];
            self.scores[index].push(score.unwrap_or(0.0));
            if score.is_some() {
                bits::insert(
                    &mut self.passing[start..],
                    placed.index() as usize,
                );
            }
        }
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.starts.len() - 1
    }

    /// The words that a set of occurrences takes.
    #[inline]
    pub(crate) fn words(&self) -> usize {
        self.len().div_ceil(64).max(1)
    }

    #[inline]
    pub(crate) fn around(&self, occurrence: usize) -> &[(u32, MateTypes)] {
        let (start, end) =
            (self.starts[occurrence], self.starts[occurrence + 1]);
        &self.neighbours[start as usize..end as usize]
    }

    #[inline]
    pub(crate) fn passing(&self, filter: usize) -> &[u64] {
        &self.passing[filter * self.words()..][..self.words()]
    }

    /// One word of the set of occurrences with at least so many neighbours.
    #[inline]
    pub(crate) fn with_degree(&self, least: usize, word: usize) -> u64 {
        let starts =
            &self.starts[word * 64..self.starts.len().min(word * 64 + 65)];
        let spans = starts.iter().zip(&starts[1..]).rev();
        spans.fold(0, |set, (start, end)| {
            set << 1 | u64::from(end - start >= least as u32)
        })
    }

    /// The score of an occurrence that passes the filter.
    #[inline]
    pub(crate) fn score(&self, filter: usize, occurrence: usize) -> f64 {
        self.scores[filter].get(occurrence).copied().unwrap_or(1.0)
    }

    /// Whether the pattern cannot tell two occurrences apart.
    pub(crate) fn are_twins(&self, a: usize, b: usize) -> bool {
        let mut sets = self.passing.chunks_exact(self.words());
        self.around(a) == self.around(b)
            && sets.all(|set| bits::contains(set, a) == bits::contains(set, b))
    }
}
