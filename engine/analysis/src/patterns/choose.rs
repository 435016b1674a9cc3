//! Chooses among patterns that share members, by nothing but their sizes,
//! steps and types. Equals are taken or left together, so neither the pose of
//! the assembly nor the order of its parts has a say.

use std::cmp::Reverse;

use cadsift_sdk::signature::{Pattern, PatternType};

use super::LARGE;
use super::copies::Copies;

pub(super) struct Choice<'a> {
    copies: &'a Copies,
    taken: Vec<bool>,
    chosen: Vec<Pattern>,
}

impl<'a> Choice<'a> {
    pub(super) fn new(copies: &'a Copies) -> Self {
        Self { copies, taken: vec![false; copies.count()], chosen: Vec::new() }
    }

    pub(super) fn is_free(&self, copy: u32) -> bool {
        !self.taken[copy as usize]
    }

    /// Takes, best first, the patterns that bring enough free members.
    pub(super) fn offer(&mut self, patterns: Vec<Pattern>) {
        let ranked = rank(patterns, self.copies.slack);
        for equals in ranked.chunk_by(|a, b| a.0 == b.0) {
            let patterns = equals.iter().map(|(_, pattern)| pattern);
            let news: Vec<_> = patterns.filter(|p| self.is_news(p)).collect();
            for &copy in news.iter().flat_map(|pattern| &pattern.members) {
                self.taken[copy as usize] = true;
            }
            self.chosen.extend(news.into_iter().cloned());
        }
    }

    fn is_news(&self, pattern: &Pattern) -> bool {
        let members = &pattern.members;
        let free = members.iter().filter(|&&copy| self.is_free(copy)).count();
        free >= 2 && 2 * free >= members.len()
    }

    /// The chosen patterns, with occurrences for members.
    pub(super) fn into_patterns(mut self) -> Vec<Pattern> {
        for member in self.chosen.iter_mut().flat_map(|p| &mut p.members) {
            *member = self.copies.occurrence(*member);
        }
        self.chosen
    }
}

/// The least comes first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    /// Zero for the small patterns, among which closeness counts first.
    large_size: Reverse<usize>,
    is_small_arc: bool,
    /// Steps within the slack of each other have one number.
    step: usize,
    is_circular: bool,
    size: Reverse<usize>,
    is_translational: bool,
}

fn rank(mut patterns: Vec<Pattern>, slack: f64) -> Vec<(Rank, Pattern)> {
    let step_of = |pattern: &Pattern| pattern.step_mm.unwrap_or_default();
    patterns.sort_by(|a, b| step_of(a).total_cmp(&step_of(b)));
    let (mut step, mut last) = (0, 0.0);
    let mut ranked = Vec::new();
    for pattern in patterns {
        step += usize::from(step_of(&pattern) - last > slack);
        last = step_of(&pattern);
        let size = pattern.members.len();
        let is_arc = |angle: f64| angle * (size as f64 + 0.5) < 360.0;
        let rank = Rank {
            large_size: Reverse(if size >= LARGE { size } else { 0 }),
            is_small_arc: size < LARGE
                && pattern.angle_deg.is_some_and(is_arc),
            step,
            is_circular: pattern.radius_mm.is_some(),
            size: Reverse(size),
            is_translational: pattern.kind
                == PatternType::CircularTranslational,
        };
        ranked.push((rank, pattern));
    }
    ranked.sort_by_key(|(rank, _)| *rank);
    ranked
}
