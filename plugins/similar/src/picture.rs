//! Likeness to a picture: that of the assembly's view which is most like it.

use cadsift_sdk::embedding::likeness;
use cadsift_sdk::flat::AssemblyView;
use cadsift_sdk::{Evidence, Matcher, Plan, Verdict};

use crate::digest;
use crate::kind::Profile;

/// Nothing below this is a result. A picture of a machine is as a rule about 0.66
/// like a view of quite another.
const LEAST_LIKENESS: f32 = 0.5;

/// Results end so far below the likest assembly. A fixed bar would not do, since a
/// drawing is less like its own assembly than a rendering is like a stranger.
const RANGE: f32 = 0.12;

/// Hardly any stranger has a view that is so like a picture.
const VERY_LIKE: f32 = 0.85;

/// A prepared `[similar]` table whose file is a picture.
pub(crate) struct Picture {
    embedding: Vec<u8>,
    min_score: f64,
    shortlist: Option<usize>,
}

impl Picture {
    pub(crate) fn new(
        embedding: Vec<u8>,
        (min_score, shortlist): (Option<f64>, Option<usize>),
        library: &[Profile<'_>],
    ) -> Self {
        let each =
            library.iter().map(|other| likeness(&embedding, other.looks));
        let least = each.fold(LEAST_LIKENESS, |least, l| least.max(l - RANGE));
        Self {
            embedding,
            min_score: min_score.unwrap_or(least.into()),
            shortlist,
        }
    }

    fn best_view(&self, assembly: AssemblyView<'_>) -> Option<f32> {
        let views = assembly.looks()?.iter();
        views.map(|view| likeness(&self.embedding, view)).reduce(f32::max)
    }
}

impl Matcher for Picture {
    type Scratch = ();

    fn plan(&self) -> Plan {
        let mut plan = Plan::new(2.0, 0.8);
        plan.shortlist = self.shortlist;
        plan.uses_digest = self.shortlist.is_some();
        plan
    }

    fn estimate(&self, assembly: AssemblyView<'_>) -> f32 {
        likeness(&self.embedding, digest::read(assembly.digest()).1.looks)
    }

    fn judge(&self, assembly: AssemblyView<'_>, _: &mut ()) -> Verdict {
        let score = self.best_view(assembly).map(f64::from);
        score.filter(|&score| score > 0.0 && score >= self.min_score).into()
    }

    fn evidence(&self, assembly: AssemblyView<'_>) -> Evidence {
        let is_close = self.best_view(assembly) >= Some(VERY_LIKE);
        let mut evidence = Evidence::default().summed_up(match is_close {
            true => "looks much like the picture",
            false => "looks somewhat like the picture",
        });
        evidence.details.insert("relation".into(), "picture".into());
        evidence
    }
}
