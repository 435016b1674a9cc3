//! Turns the solver's outcome into a verdict and evidence.

use cadsift_sdk::flat::AssemblyView;
use cadsift_sdk::query::MeanScore;
use cadsift_sdk::text::fold;
use cadsift_sdk::{Evidence, Finding, Matcher, Plan, Verdict};

use crate::digest::Digest;
use crate::line::UNNAMED;
use crate::pattern::Pattern;
use crate::solver::{self, Outcome, State, Target};
use crate::walk::Walk;
use crate::{Mating, keys, paths};

/// A prepared `[mating]` table.
pub struct SketchMatcher {
    pattern: Pattern,
    settings: Mating,
    /// Whether a digest holds all that the pattern asks for.
    uses_digest: bool,
    walk: Option<Walk>,
}

/// Working memory for judging.
#[derive(Default)]
pub struct Scratch {
    target: Target,
    state: State,
}

impl SketchMatcher {
    pub(crate) fn new(pattern: Pattern, settings: Mating) -> Self {
        let uses_digest = pattern.filters.iter().all(|f| f.1.is_some());
        let walk =
            Walk::new(&pattern, settings.budget.min(settings.quick_steps));
        Self { pattern, settings, uses_digest, walk }
    }

    fn place(
        &self,
        graph: (AssemblyView<'_>, Option<&Digest<'_>>),
        may_take: Option<&dyn Fn(usize, usize) -> bool>,
        work: &mut Scratch,
    ) -> Verdict {
        let Scratch { target, state } = work;
        if !target.load(graph, &self.pattern) {
            return Verdict::No;
        }
        match solver::solve(
            &self.pattern,
            target,
            self.settings,
            may_take,
            state,
        ) {
            Outcome::Impossible => Verdict::No,
            Outcome::OutOfSteps => Verdict::Undecided,
            Outcome::Found => {
                let mut mean = MeanScore::default();
                for (node, &at) in self.pattern.nodes.iter().zip(&state.image)
                {
                    mean.add(Some(target.score(node.filter, at)));
                }
                Verdict::Yes(mean.get())
            }
        }
    }

    /// Places the nodes again, each on a part that is named like its id if there
    /// is one. Among equally good answers, the node `shaft` should be shown on
    /// the shaft, not on the housing.
    fn place_by_name(
        &self,
        assembly: AssemblyView<'_>,
        work: &mut Scratch,
    ) -> Verdict {
        let names: Vec<_> =
            assembly.occurrences().map(|o| fold(o.part().name())).collect();
        let ids: Vec<_> = (self.pattern.nodes.iter())
            .map(|node| fold(&node.name))
            .map(|id| {
                (id.len() > 2 && names.iter().any(|n| n.contains(&id)))
                    .then_some(id)
            })
            .collect();
        let is_named = |node: usize, at: usize| {
            ids[node].as_ref().is_none_or(|id| names[at].contains(id))
        };
        self.place((assembly, None), Some(&is_named), work)
    }
}

impl Matcher for SketchMatcher {
    type Scratch = Scratch;

    fn plan(&self) -> Plan {
        let cost_us = if self.walk.is_some() { 0.05 } else { 1.0 };
        let mut plan =
            Plan::new(cost_us * self.pattern.nodes.len() as f64, 0.6);
        plan.keys = keys::of_pattern(&self.pattern);
        plan.keys.extend(paths::of_pattern(&self.pattern));
        plan.proof = paths::proof(&self.pattern);
        plan.uses_digest = self.uses_digest;
        plan
    }

    fn judge(
        &self,
        assembly: AssemblyView<'_>,
        work: &mut Scratch,
    ) -> Verdict {
        let digest =
            Digest::read(assembly.digest()).filter(|_| self.uses_digest);
        match self.walk.as_ref().zip(digest.as_ref()).map(|(w, d)| w.run(d)) {
            Some(Outcome::Found) => Verdict::Yes(1.0),
            Some(Outcome::Impossible) => Verdict::No,
            _ => self.place((assembly, digest.as_ref()), None, work),
        }
    }

    fn evidence(&self, assembly: AssemblyView<'_>) -> Evidence {
        let mut work = Scratch::default();
        let verdict = self.place((assembly, None), None, &mut work);
        if !matches!(verdict, Verdict::Yes(_)) {
            return Evidence::default();
        }
        let mut by_name = Scratch::default();
        if self.place_by_name(assembly, &mut by_name) == verdict {
            work = by_name;
        }
        let placed = self.pattern.nodes.iter().zip(work.state.image);
        let findings: Vec<_> = placed
            .map(|(node, at)| {
                let part = assembly.occurrence(at as u32).part();
                Finding::new(&node.name, part.name()).on([at as u32])
            })
            .collect();
        let phrases: Vec<_> = findings.iter().map(phrase).collect();
        Evidence::new(findings).summed_up(phrases.join(", "))
    }
}

fn phrase(finding: &Finding) -> String {
    let Finding { query, found, .. } = finding;
    match query.starts_with(UNNAMED) || query == found {
        true => found.clone(),
        false => format!("{query}: {found}"),
    }
}
