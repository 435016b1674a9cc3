//! Holds the example, and compares each assembly with it.

use std::sync::Arc;

use cadsift_sdk::flat::AssemblyView;
use cadsift_sdk::{
    Error, Evidence, Example, Key, Matcher, Plan, Result, Verdict,
};

use crate::comparison::Comparison;
use crate::kind::{self, Kind, Profile};
use crate::mechanism::Mechanism;
use crate::methods::{Case, bag, contains, kinematic, layers, weighted};
use crate::model::{Model, Part};
use crate::query::{Layer, Method, Query};
use crate::sketch::{ExampleSketch, Sketch};
use crate::{Similar, digest, pairing, triples, uses, versions};

/// Likeness to an assembly or a part.
pub(crate) struct ToAssembly {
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
    /// `None` unless the query [is plain](Query::is_plain).
    kind: Option<Kind>,
}

impl ToAssembly {
    pub(crate) fn new(
        mut query: Query,
        example: Example,
        settings: Similar,
        library: &[Profile<'_>],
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
        let kind = query.is_plain().then(|| {
            let own = Profile::bytes_of(example.view());
            Kind::new(Profile::new(&own), library, query.any_size)
        });
        Ok(Self {
            kind,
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

impl Matcher for ToAssembly {
    type Scratch = ();

    fn plan(&self) -> Plan {
        let mut plan =
            Plan::new(300.0, if self.query.contains { 0.95 } else { 0.05 });
        if self.method == Method::Kinematic {
            plan.any_of_keys.clone_from(&self.triples);
        }
        // Whatever holds the example must be found, however unlike it is.
        plan.shortlist =
            self.settings.shortlist().filter(|_| !self.query.contains);
        plan.uses_digest = plan.shortlist.is_some();
        plan
    }

    fn estimate(&self, assembly: AssemblyView<'_>) -> f32 {
        let (sketch, profile) = digest::read(assembly.digest());
        if self.method == Method::Kinematic {
            return self.sketch.common_triples(sketch);
        }
        let parts = self.sketch.parts_likeness(sketch, self.query.any_size);
        let as_version = match self.mechanism_share {
            0.0 => parts,
            share => {
                share * self.sketch.joints_likeness(sketch)
                    + (1.0 - share) * parts
            }
        };
        self.kind.as_ref().map_or(as_version, |kind| {
            kind.score(profile, as_version.into()) as f32
        })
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
        let Some(found) = self.compare(&ours, &theirs) else {
            return Verdict::No;
        };
        let is_complete = found.complete;
        let (score, usual_least) = match &self.kind {
            Some(kind) => {
                let found = versions::lowered(found, &ours, &theirs);
                let profile = Profile::bytes_of(assembly);
                (
                    kind.score(Profile::new(&profile), found.score),
                    kind::LEAST_SCORE,
                )
            }
            None => (found.score, 0.0),
        };
        if score > 0.0 && score >= self.query.min_score.unwrap_or(usual_least)
        {
            Verdict::Yes(score)
        } else if self.query.contains && !is_complete {
            Verdict::Undecided
        } else {
            Verdict::No
        }
    }

    fn evidence(&self, assembly: AssemblyView<'_>) -> Evidence {
        let (ours, theirs) = (self.model(), Model::of(assembly));
        let Some(found) = self.compare(&ours, &theirs) else {
            return Evidence::default();
        };
        match &self.kind {
            Some(kind) => {
                let mut evidence =
                    versions::evidence(found.clone(), &ours, &theirs);
                kind.explain((&found, &ours, &theirs), &mut evidence);
                evidence
            }
            None if self.query.contains => {
                uses::evidence(found, self.case(&ours, &theirs))
            }
            None => found.evidence(&ours, &theirs),
        }
    }
}
