//! Turns the solver's outcome into a verdict and evidence.

use cadsift_sdk::flat::AssemblyView;
use cadsift_sdk::query::MeanScore;
use cadsift_sdk::text::fold;
use cadsift_sdk::{Evidence, Finding, Matcher, Plan, Verdict};

use crate::line::UNNAMED;
use crate::pattern::Pattern;
use crate::solver::{self, Outcome, State, Target};
use crate::{Mating, keys};

/// A prepared `[mating]` table.
pub struct SketchMatcher {
    pub(crate) pattern: Pattern,
    pub(crate) settings: Mating,
}

/// Working memory for judging.
#[derive(Default)]
pub struct Scratch {
    target: Target,
    state: State,
}

impl SketchMatcher {
    fn place(
        &self,
        assembly: AssemblyView<'_>,
        may_take: Option<&dyn Fn(usize, usize) -> bool>,
        work: &mut Scratch,
    ) -> Verdict {
        let Scratch { target, state } = work;
        if !target.load(assembly, &self.pattern) {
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
        self.place(assembly, Some(&is_named), work)
    }
}

impl Matcher for SketchMatcher {
    type Scratch = Scratch;

    fn plan(&self) -> Plan {
        let mut plan =
            Plan::new(0.5 + 0.2 * self.pattern.nodes.len() as f64, 0.6);
        plan.keys = keys::of_pattern(&self.pattern);
        plan.uses_digest = true;
        plan
    }

    fn judge(
        &self,
        assembly: AssemblyView<'_>,
        work: &mut Scratch,
    ) -> Verdict {
        self.place(assembly, None, work)
    }

    fn evidence(&self, assembly: AssemblyView<'_>) -> Evidence {
        let mut work = Scratch::default();
        let verdict = self.judge(assembly, &mut work);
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
