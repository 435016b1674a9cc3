//! Holds the example, and compares each assembly with it.

use std::sync::Arc;

use cadsift_sdk::flat::AssemblyView;
use cadsift_sdk::{
    Error, Evidence, Example, Key, Matcher, Plan, Result, Verdict,
};

use crate::comparison::Comparison;
use crate::mechanism::Mechanism;
use crate::methods::{Case, bag, contains, kinematic, layers, weighted};
use crate::model::{Model, Part};
use crate::query::{Layer, Method, Query};
use crate::sketch::{ExampleSketch, Sketch};
use crate::{Similar, pairing, triples, uses, versions};

/// A prepared `[similar]` table.
pub struct Likeness {
    query: Query,
    method: Method,
    settings: Similar,
    example: Example,
    /// The example's parts, weighed.
    parts: Arc<[Part]>,
    mechanism: Mechanism,
    sketch: ExampleSketch,
    triples: Vec<Key>,
    /// The share of the default method's score that rests on the mechanism.
    mechanism_share: f32,
}

impl Likeness {
    pub(crate) fn new(
        mut query: Query,
        example: Example,
        settings: Similar,
    ) -> Result<Self> {
        let implied = if query.layers.is_empty() {
            Method::Default
        } else {
            Method::Layers
        };
        let method = query.method.unwrap_or(implied);
        if method != Method::Layers && !query.layers.is_empty() {
            return Err(
                Error::new("only the method `layers` has this").under("match")
            );
        } else if method != Method::Default && query.contains {
            return Err(Error::new("only the default method has this")
                .under("contains"));
        } else if method == Method::Layers && query.layers.is_empty() {
            query.layers = vec![Layer::Shape, Layer::Joints];
        }
        let model = Model::of(example.view());
        let counts = triples::count(&model);
        let mechanism = Mechanism::of(example.view());
        let moves = mechanism.is_declared && weighted::is_located(&model);
        Ok(Self {
            sketch: Sketch::of(&model, &counts).into_example(),
            triples: counts.into_keys().map(triples::key).collect(),
            mechanism_share: if moves {
                weighted::MECHANISM as f32
            } else {
                0.0
            },
            parts: model.parts,
            query,
            method,
            settings,
            example,
            mechanism,
        })
    }

    fn model(&self) -> Model<'_> {
        Model::with_parts(self.example.view(), self.parts.clone())
    }

    fn case<'a>(
        &self,
        ours: &'a Model<'a>,
        theirs: &'a Model<'a>,
    ) -> Case<'a> {
        let (any_size, budget) = (self.query.any_size, self.settings.budget);
        Case { ours, theirs, any_size, budget }
    }

    fn compare(
        &self,
        ours: &Model<'_>,
        theirs: &Model<'_>,
    ) -> Option<Comparison> {
        let case = self.case(ours, theirs);
        match self.method {
            Method::Default if self.query.contains => contains::compare(case),
            Method::Default => Some(weighted::compare(case, &self.mechanism)),
            Method::Bag => Some(bag::compare(case)),
            Method::Layers => Some(layers::compare(case, &self.query.layers)),
            Method::Kinematic => {
                self.shares_a_triple(theirs).then(|| kinematic::compare(case))
            }
        }
    }

    /// The default method tells a copy from another version.
    fn closely(
        &self,
        found: Comparison,
        ours: &Model<'_>,
        theirs: &Model<'_>,
    ) -> Comparison {
        match self.method == Method::Default && !self.query.contains {
            true => versions::lowered(found, ours, theirs),
            false => found,
        }
    }

    fn is_affordable(&self, ours: &Model<'_>, theirs: &Model<'_>) -> bool {
        let pairs_parts = match self.method {
            Method::Default | Method::Bag => true,
            Method::Layers => self.query.layers.contains(&Layer::Shape),
            Method::Kinematic => false,
        };
        (!pairs_parts || pairing::is_affordable(ours, theirs))
            && layers::is_affordable(ours, &self.query.layers)
            && layers::is_affordable(theirs, &self.query.layers)
    }

    fn shares_a_triple(&self, theirs: &Model<'_>) -> bool {
        let mut codes = triples::count(theirs).into_keys();
        self.triples.is_empty()
            || codes.any(|code| self.triples.contains(&triples::key(code)))
    }

    fn is_within_variation(&self, assembly: AssemblyView<'_>) -> bool {
        self.query.variation.is_none_or(|percent| {
            let [ours, theirs] = [self.example.view(), assembly]
                .map(|view| layers::statistics(view, &self.query.layers));
            let mut counts = ours.into_iter().zip(theirs);
            counts.all(|(a, b)| {
                a.abs_diff(b) as f64 <= a as f64 * percent / 100.0
            })
        })
    }
}

impl Matcher for Likeness {
    type Scratch = ();

    fn plan(&self) -> Plan {
        let mut plan =
            Plan::new(300.0, if self.query.contains { 0.95 } else { 0.05 });
        if self.method == Method::Kinematic {
            plan.any_of_keys.clone_from(&self.triples);
        }
        // Whatever holds the example must be found, however unlike it is.
        plan.shortlist = Some(self.settings.shortlist)
            .filter(|&n| n > 0 && !self.query.contains);
        plan.uses_digest = plan.shortlist.is_some();
        plan
    }

    fn estimate(&self, assembly: AssemblyView<'_>) -> f32 {
        let digest = assembly.digest();
        if self.method == Method::Kinematic {
            return self.sketch.common_triples(digest);
        }
        let parts = self.sketch.parts_likeness(digest, self.query.any_size);
        match self.mechanism_share {
            0.0 => parts,
            share => {
                share * self.sketch.joints_likeness(digest)
                    + (1.0 - share) * parts
            }
        }
    }

    fn judge(&self, assembly: AssemblyView<'_>, _: &mut ()) -> Verdict {
        if assembly.path() == self.example.view().path()
            || !self.is_within_variation(assembly)
        {
            return Verdict::No;
        }
        let (ours, theirs) = (self.model(), Model::of(assembly));
        if !self.is_affordable(&ours, &theirs) {
            return Verdict::Undecided;
        }
        let found = self.compare(&ours, &theirs);
        match found.map(|found| self.closely(found, &ours, &theirs)) {
            Some(found)
                if found.score > 0.0
                    && found.score >= self.query.min_score =>
            {
                Verdict::Yes(found.score)
            }
            Some(found) if self.query.contains && !found.complete => {
                Verdict::Undecided
            }
            _ => Verdict::No,
        }
    }

    fn evidence(&self, assembly: AssemblyView<'_>) -> Evidence {
        let (ours, theirs) = (self.model(), Model::of(assembly));
        let found = self.compare(&ours, &theirs);
        let told = found.map(|found| match self.method {
            Method::Default if self.query.contains => {
                uses::evidence(found, self.case(&ours, &theirs))
            }
            Method::Default => versions::evidence(found, &ours, &theirs),
            _ => found.evidence(&ours, &theirs),
        });
        told.unwrap_or_default()
    }
}
