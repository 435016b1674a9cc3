//! Scores assemblies by the concepts that they meet.
//!
//! The score is the mean [strength](crate::strength) of the concepts, in which
//! each counts by its importance: that is BM25, scaled to lie between 0 and 1.

use cadsift_sdk::flat::AssemblyView;
use cadsift_sdk::overview::Overview;
use cadsift_sdk::{Evidence, Key, Matcher, Plan, Verdict};

use crate::looks::{self, Description};
use crate::postings::Postings;
use crate::query::Concept;
use crate::strength::Weights;
use crate::{evidence, weights};

/// The concepts that a match meets must have more than this share of the
/// query's importance. So it may lack a common word, but not a telling one.
const LEAST_SHARE_MET: f32 = 0.5;

/// A prepared `[words]` table.
pub struct Wanted {
    concepts: Vec<Concept>,
    /// An assembly is out if it names all the concepts of one of these.
    unwanted: Vec<Vec<Concept>>,
    description: Option<Description>,
}

impl Wanted {
    pub(crate) fn new(
        mut concepts: Vec<Concept>,
        mut unwanted: Vec<Vec<Concept>>,
        description: Option<Description>,
    ) -> Self {
        // A word that no assembly has is left to the looks: "red" in "red gripper".
        if description.is_some() && !concepts.iter().all(is_absent) {
            concepts.retain(|concept| !is_absent(concept));
            let total: f32 = concepts.iter().map(|c| c.importance).sum();
            concepts
                .iter_mut()
                .for_each(|concept| concept.importance /= total);
        }
        unwanted.retain(|concepts| !concepts.is_empty());
        Self { concepts, unwanted, description }
    }

    /// Whether it asks for something that no assembly has. Results that all
    /// lack it would hide that.
    fn is_hopeless(&self) -> bool {
        self.concepts.iter().any(is_absent)
    }

    /// Each row's score, or 0 if it does not match. Literals are not looked at.
    fn scores(&self, weights: &impl Weights) -> Vec<f32> {
        if self.concepts.is_empty() || self.is_hopeless() {
            return vec![f32::from(self.concepts.is_empty()); weights.rows()];
        }
        let mut met = vec![0.0_f32; weights.rows()];
        let mut scores = met.clone();
        for concept in &self.concepts {
            let share = concept.importance;
            let unmet =
                if concept.is_needed { f32::NEG_INFINITY } else { 0.0 };
            let rows = scores.iter_mut().zip(&mut met);
            for ((score, met), strength) in
                rows.zip(weights.strengths(concept))
            {
                *score += share * strength;
                *met += if strength > 0.0 { share } else { unmet };
            }
        }
        for (score, met) in scores.iter_mut().zip(met) {
            *score = if met > LEAST_SHARE_MET { score.min(1.0) } else { 0.0 };
        }
        scores
    }

    /// For each row, whether it has the names of all these concepts.
    fn have_all(weights: &impl Weights, concepts: &[Concept]) -> Vec<bool> {
        let mut have = vec![true; weights.rows()];
        for concept in concepts {
            let named = have.iter_mut().zip(weights.names(concept));
            named.for_each(|(has, strength)| *has &= strength > 0.0);
        }
        have
    }

    /// Terms of which every match has one: those of the most important concepts,
    /// until the others could not make a match by themselves.
    fn needed_terms(&self) -> Vec<Key> {
        let mut concepts: Vec<_> = self.concepts.iter().collect();
        concepts.sort_by(|a, b| b.importance.total_cmp(&a.importance));
        let (mut terms, mut left) = (Vec::new(), 1.0);
        for concept in concepts {
            if concept.spellings().next().is_none() {
                return Vec::new();
            }
            terms
                .extend(concept.spellings().map(|spelling| spelling.terms[0]));
            left -= concept.importance;
            // The margin is for rounding.
            if concept.is_needed || left < LEAST_SHARE_MET - 1e-3 {
                break;
            }
        }
        terms
    }
}

fn is_absent(concept: &Concept) -> bool {
    concept.literal.is_none() && concept.spellings().next().is_none()
}

fn has_literal(concepts: &[Concept]) -> bool {
    concepts.iter().any(|concept| concept.literal.is_some())
}

impl Matcher for Wanted {
    type Scratch = ();

    fn plan(&self) -> Plan {
        let mut plan = Plan::new(20.0, 0.5);
        if self.description.is_some() {
            // Any assembly may look the part, whatever its keys.
            plan.screening_us = Some(0.2);
            return plan;
        }
        plan.screening_us = Some(0.01);
        plan.any_of_keys = self.needed_terms();
        if self.is_hopeless() {
            // No term is empty.
            plan.keys.push(Key::new(""));
        }
        plan
    }

    fn judge(&self, assembly: AssemblyView<'_>, _: &mut ()) -> Verdict {
        let weights = weights::of(assembly);
        let has_literals = |concepts: &[Concept]| {
            let mut literals =
                concepts.iter().filter_map(|c| c.literal.as_ref());
            literals.all(|literal| evidence::stands_in(assembly, literal))
        };
        let is_unwanted = self.unwanted.iter().any(|concepts| {
            Self::have_all(&weights, concepts)[0] && has_literals(concepts)
        });
        let mut score = self.scores(&weights)[0];
        if let Some(description) = &self.description {
            score = description.score(score, &looks::of(assembly));
        }
        let matches =
            score > 0.0 && !is_unwanted && has_literals(&self.concepts);
        matches.then_some(score.into()).into()
    }

    fn screen(&self, overview: Overview<'_>, verdicts: &mut [Verdict]) {
        let weights = (Postings::new(overview), verdicts.len());
        let needs_text = has_literal(&self.concepts);
        let mut scores = self.scores(&weights);
        if let Some(description) = &self.description {
            let rows = looks::rows(overview, verdicts.len());
            for (score, looks) in scores.iter_mut().zip(rows) {
                *score = description.score(*score, looks);
            }
        }
        for (verdict, score) in verdicts.iter_mut().zip(scores) {
            *verdict = match score > 0.0 {
                true if needs_text => Verdict::Undecided,
                true => Verdict::Yes(score.into()),
                false => Verdict::No,
            };
        }
        for concepts in &self.unwanted {
            let out = if has_literal(concepts) {
                Verdict::Undecided
            } else {
                Verdict::No
            };
            let rows =
                verdicts.iter_mut().zip(Self::have_all(&weights, concepts));
            rows.filter(|(verdict, has)| *has && **verdict != Verdict::No)
                .for_each(|(verdict, _)| *verdict = out);
        }
    }

    fn evidence(&self, assembly: AssemblyView<'_>) -> Evidence {
        let mut evidence = evidence::of(assembly, &self.concepts);
        if let Some(description) = &self.description
            && description.fits(&looks::of(assembly))
        {
            evidence.summary = match evidence.matches.is_empty() {
                true => "looks like it".into(),
                false => format!("{}; looks like it", evidence.summary),
            };
            evidence.details.insert("looks_like_it".into(), true.into());
        }
        evidence
    }
}
