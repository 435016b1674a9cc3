//! The criterion's one type of matcher, which is either of two.

use cadsift_sdk::flat::AssemblyView;
use cadsift_sdk::{Evidence, Matcher, Plan, Verdict};

/// A prepared `[similar]` table: likeness to an assembly, or to a picture.
pub struct Likeness(pub(crate) Box<dyn Matcher<Scratch = ()>>);

impl Matcher for Likeness {
    type Scratch = ();

    fn plan(&self) -> Plan {
        self.0.plan()
    }

    fn estimate(&self, assembly: AssemblyView<'_>) -> f32 {
        self.0.estimate(assembly)
    }

    fn judge(&self, assembly: AssemblyView<'_>, scratch: &mut ()) -> Verdict {
        self.0.judge(assembly, scratch)
    }

    fn evidence(&self, assembly: AssemblyView<'_>) -> Evidence {
        self.0.evidence(assembly)
    }
}
