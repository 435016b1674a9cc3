//! Lays a pattern on an assembly by backtracking.
//!
//! Each node keeps the set of occurrences that it may still take. Nearly every
//! assembly is settled by a quick search that only narrows the neighbours of
//! each placed node. That search would try every order of a hub's 200 bolts
//! before it saw that some other node can never fit, so it is cut short, and a
//! thorough one takes over, which
//!
//! - passes each narrowing on through the whole pattern,
//! - checks that the open nodes can still have distinct occurrences,
//! - rules out all interchangeable nodes and occurrences with the one tried,
//! - and restarts, taking first the nodes that have failed most.
//!
//! Between restarts it probes single choices, and strikes those that fail at
//! once. What is ruled out at the top level stays so, and the time between
//! restarts doubles, so the search is complete.

mod narrow;
mod target;

use crate::Mating;
use crate::bits::{self, Representatives, refill};
use crate::pattern::Pattern;
pub(crate) use target::Target;

const UNPLACED: usize = usize::MAX;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Outcome {
    Found,
    Impossible,
    OutOfSteps,
}

/// The solver's memory, reused from one assembly to the next.
#[derive(Default)]
pub(crate) struct State {
    /// The occurrence of each node.
    pub(crate) image: Vec<usize>,
    /// For each node, the occurrences that it may take.
    domains: Vec<u64>,
    used: Vec<u64>,
    /// Words of `domains` as they were before they changed.
    trail: Vec<(usize, u64)>,
    failures: Vec<u32>,
    support: Vec<u64>,
    queue: Vec<usize>,
    representatives: Representatives,
}

struct Solver<'a> {
    pattern: &'a Pattern,
    target: &'a Target,
    state: &'a mut State,
    words: usize,
    thorough: bool,
    steps: u64,
    limit: u64,
}

/// `may_take` can keep a node from an occurrence that its filter passes.
pub(crate) fn solve(
    pattern: &Pattern,
    target: &Target,
    Mating { budget, quick_steps }: Mating,
    may_take: Option<&dyn Fn(usize, usize) -> bool>,
    state: &mut State,
) -> Outcome {
    let words = target.words();
    let mut slice =
        quick_steps.saturating_mul(pattern.nodes.len() as u64).max(1);
    let limit = slice.min(budget);
    let mut solver = Solver {
        pattern,
        target,
        state,
        words,
        thorough: false,
        steps: 0,
        limit,
    };
    if !solver.start(may_take) {
        return Outcome::Impossible;
    }
    let mut outcome = solver.descend();
    solver.thorough = true;
    while outcome == Outcome::OutOfSteps && solver.steps < budget {
        slice = slice.saturating_mul(2);
        solver.limit = budget.min(solver.steps.saturating_add(slice));
        if !solver.narrow_all() || !solver.probe() {
            return Outcome::Impossible;
        }
        solver.limit = budget.min(solver.steps.saturating_add(slice));
        outcome = solver.descend();
    }
    outcome
}

impl Solver<'_> {
    /// Fills the domains; false if one is empty.
    fn start(
        &mut self,
        may_take: Option<&dyn Fn(usize, usize) -> bool>,
    ) -> bool {
        let (nodes, state) = (&self.pattern.nodes, &mut *self.state);
        refill(&mut state.image, nodes.len(), UNPLACED);
        refill(&mut state.failures, nodes.len(), 0);
        refill(&mut state.used, self.words, 0);
        refill(&mut state.domains, nodes.len() * self.words, 0);
        state.trail.clear();
        let domains = state.domains.chunks_exact_mut(self.words);
        nodes.iter().zip(domains).enumerate().all(|(index, (node, domain))| {
            let passing = self.target.passing(node.filter);
            for (word, (set, &passing)) in
                domain.iter_mut().zip(passing).enumerate()
            {
                if passing != 0 {
                    *set =
                        passing & self.target.with_degree(node.degree, word);
                }
            }
            if let Some(may_take) = may_take {
                let barred =
                    (0..self.target.len()).filter(|&at| !may_take(index, at));
                barred.for_each(|at| bits::remove(domain, at));
            }
            domain.iter().any(|&word| word != 0)
        })
    }

    fn domain(&self, node: usize) -> &[u64] {
        &self.state.domains[node * self.words..][..self.words]
    }

    fn is_open(&self, node: usize) -> bool {
        self.state.image[node] == UNPLACED
    }

    /// Places the open nodes. Unless they were found a place, they are all
    /// open again afterwards, less the choices that were ruled out.
    fn descend(&mut self) -> Outcome {
        let Some(node) = self.most_constrained() else {
            return Outcome::Found;
        };
        while let Some(occurrence) = self.best_choice(node) {
            if self.steps >= self.limit {
                return Outcome::OutOfSteps;
            }
            let mark = self.state.trail.len();
            let outcome = match self.place(node, occurrence) {
                true => self.descend(),
                false => Outcome::Impossible,
            };
            if outcome == Outcome::Found {
                return outcome;
            }
            self.unplace(node, mark);
            if outcome == Outcome::OutOfSteps {
                return outcome;
            }
            self.rule_out(node, occurrence);
        }
        self.state.failures[node] += 1;
        Outcome::Impossible
    }

    /// The open node with the fewest choices for its links and failures.
    fn most_constrained(&mut self) -> Option<usize> {
        self.steps += self.pattern.nodes.len() as u64;
        let open = (0..self.pattern.nodes.len()).filter(|&n| self.is_open(n));
        let rated = open.map(|node| {
            let choices =
                bits::difference_len(self.domain(node), &self.state.used);
            let links = self.pattern.nodes[node].links.len() as u64;
            let weight = 1 + links + u64::from(self.state.failures[node]);
            (node, u64::from(choices), weight)
        });
        rated.min_by(|a, b| (a.1 * b.2).cmp(&(b.1 * a.2))).map(|best| best.0)
    }

    /// The free occurrence that suits the node best.
    fn best_choice(&self, node: usize) -> Option<usize> {
        let filter = self.pattern.nodes[node].filter;
        let mut best = (None, -1.0);
        for choice in bits::difference(self.domain(node), &self.state.used) {
            let score = self.target.score(filter, choice);
            if score == 1.0 {
                return Some(choice);
            } else if score > best.1 {
                best = (Some(choice), score);
            }
        }
        best.0
    }

    fn unplace(&mut self, node: usize, mark: usize) {
        let state = &mut *self.state;
        bits::remove(&mut state.used, state.image[node]);
        state.image[node] = UNPLACED;
        for (at, word) in state.trail.drain(mark..).rev() {
            state.domains[at] = word;
        }
    }

    /// Records that the node cannot take this occurrence, and so that neither
    /// can its twins, nor take the occurrence's twins.
    fn rule_out(&mut self, node: usize, occurrence: usize) {
        let (nodes, target) = (&self.pattern.nodes, self.target);
        refill(&mut self.state.support, self.words, !0);
        bits::remove(&mut self.state.support, occurrence);
        if !self.thorough {
            self.keep_supported(node);
            return;
        }
        self.steps += (target.len() + nodes.len()) as u64;
        for other in 0..target.len() {
            if target.are_twins(occurrence, other) {
                bits::remove(&mut self.state.support, other);
            }
        }
        for other in 0..nodes.len() {
            if nodes[other].twin == nodes[node].twin && self.is_open(other) {
                self.keep_supported(other);
            }
        }
    }

    /// Tries single choices, of the nodes that fail most first, and rules out
    /// those that fail at once. False if nothing is left.
    fn probe(&mut self) -> bool {
        let nodes = &self.pattern.nodes;
        let mut order: Vec<_> =
            (0..nodes.len()).filter(|&n| nodes[n].twin == n).collect();
        order
            .sort_by_key(|&node| std::cmp::Reverse(self.state.failures[node]));
        for node in order {
            for occurrence in 0..self.target.len() {
                if self.steps >= self.limit {
                    return true;
                }
                if bits::contains(self.domain(node), occurrence) {
                    let mark = self.state.trail.len();
                    let holds = self.place(node, occurrence);
                    self.unplace(node, mark);
                    if !holds {
                        self.rule_out(node, occurrence);
                    }
                }
            }
            if !self.narrow_all() {
                return false;
            }
        }
        true
    }
}
