//! What follows from placing a node. Each method returns false when it has
//! proved that the placed nodes lead nowhere.

use super::Solver;
use crate::bits::{self, refill};
use crate::pattern::Need;

impl Solver<'_> {
    pub(super) fn place(&mut self, node: usize, occurrence: usize) -> bool {
        self.state.image[node] = occurrence;
        bits::insert(&mut self.state.used, occurrence);
        self.state.queue.clear();
        self.state.queue.push(node);
        let links = self.pattern.nodes[node].links.iter();
        self.drain_queue()
            && (links.map(|link| link.node).chain([node]))
                .all(|near| self.open_edges_fit(near))
            && (!self.thorough || self.all_can_differ())
    }

    /// Narrows from every node. No node is placed.
    pub(super) fn narrow_all(&mut self) -> bool {
        self.state.queue.clear();
        self.state.queue.extend(0..self.pattern.nodes.len());
        self.drain_queue() && self.all_can_differ()
    }

    /// Keeps, for the open neighbours of each queued node, the occurrences
    /// that touch one of its own.
    fn drain_queue(&mut self) -> bool {
        while let Some(node) = self.state.queue.pop() {
            let mut supported = None;
            for link in &self.pattern.nodes[node].links {
                if !self.is_open(link.node) {
                    continue;
                }
                if supported.replace(link.need) != Some(link.need) {
                    self.collect_support(node, link.need);
                }
                let narrowed = self.keep_supported(link.node);
                let domain = self.domain(link.node);
                if bits::difference_len(domain, &self.state.used) == 0 {
                    self.state.failures[node] += 1;
                    self.state.failures[link.node] += 1;
                    return false;
                }
                let queue = &mut self.state.queue;
                if narrowed && self.thorough && !queue.contains(&link.node) {
                    queue.push(link.node);
                }
            }
        }
        true
    }

    /// Sets `support` to all that meets the need from where the node may be.
    fn collect_support(&mut self, node: usize, need: Need) {
        let open = self.is_open(node);
        let state = &mut *self.state;
        refill(&mut state.support, self.words, 0);
        let mut add_around = |occurrence: usize| {
            let around = self.target.around(occurrence);
            self.steps += 1 + around.len() as u64;
            for &(other, types) in around {
                if need.is_met_by(types) {
                    bits::insert(&mut state.support, other as usize);
                }
            }
        };
        if open {
            let domain = &state.domains[node * self.words..][..self.words];
            bits::difference(domain, &state.used).for_each(add_around);
        } else {
            add_around(state.image[node]);
        }
    }

    /// Cuts the node's domain down to `support`; true if that changed it.
    pub(super) fn keep_supported(&mut self, node: usize) -> bool {
        let state = &mut *self.state;
        let before = state.trail.len();
        self.steps += self.words as u64;
        for (at, &support) in (node * self.words..).zip(&state.support) {
            let word = state.domains[at];
            if word & !support != 0 {
                state.trail.push((at, word));
                state.domains[at] = word & support;
            }
        }
        state.trail.len() > before
    }

    fn all_can_differ(&mut self) -> bool {
        self.state.representatives.reset(self.words);
        let starved = (0..self.pattern.nodes.len())
            .find(|&node| self.is_open(node) && !self.add_choices_of(node));
        self.steps += self.state.representatives.steps;
        starved.inspect(|&node| self.state.failures[node] += 1).is_none()
    }

    /// Whether a placed node's typed open edges can each have a neighbour that
    /// its drawn edges do not need.
    fn open_edges_fit(&mut self, node: usize) -> bool {
        let wanted = &self.pattern.nodes[node];
        if wanted.open.is_empty() || self.is_open(node) {
            return true;
        }
        self.state.representatives.reset(self.words);
        let fits = wanted.links.iter().all(|l| self.add_choices_of(l.node))
            && wanted.open.iter().all(|&need| {
                self.collect_support(node, need);
                let state = &mut *self.state;
                state.representatives.add(state.support.iter().copied())
            });
        self.steps += self.state.representatives.steps;
        self.state.failures[node] += u32::from(!fits);
        fits
    }

    fn add_choices_of(&mut self, node: usize) -> bool {
        self.steps += self.words as u64;
        let open = self.is_open(node);
        let state = &mut *self.state;
        let domain = &state.domains[node * self.words..][..self.words];
        let image = state.image[node];
        let choices = (0..self.words).map(|word| match open {
            true => domain[word] & !state.used[word],
            false => u64::from(word == image / 64) << (image % 64),
        });
        state.representatives.add(choices)
    }
}
