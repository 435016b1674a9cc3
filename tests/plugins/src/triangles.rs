//! An analyser that counts triangles when it is asked to, and a criterion that
//! reads the count. The analyser obeys assemblies that are called `boom`,
//! `crash` or `slow`.

use cadsift_sdk::flat::{AssemblyView, FactView};
use cadsift_sdk::query::{Field, Kind, Number, Quantity, Schema};
use cadsift_sdk::signature::{Facts, Signature};
use cadsift_sdk::{
    Analyser, Criterion, Library, Matcher, Plugin, Result, Verdict,
};
use serde::Deserialize;

#[derive(Default, Deserialize)]
#[serde(default)]
pub(crate) struct Triangles {
    /// Is added to each count.
    extra: f64,
    /// Whether another count is added each time.
    drifts: bool,
}

#[derive(Deserialize)]
pub(crate) struct Wanted {
    count: Number,
}

impl Plugin for Triangles {
    const NAME: &str = "triangles";
    const SUMMARY: &str = "The number of triangles";
    type Settings = Self;

    fn new(settings: Self) -> Result<Self> {
        Ok(settings)
    }
}

impl Analyser for Triangles {
    const ON_REQUEST: bool = true;

    fn analyse(&self, assembly: &Signature) -> Result<Facts> {
        match &*assembly.name {
            "boom" => panic!("as ordered"),
            "crash" => std::process::abort(),
            "slow" => {
                std::thread::sleep(std::time::Duration::from_millis(1100))
            }
            _ => {}
        }
        let meshes = assembly.parts.iter().flat_map(|part| &part.geometry);
        let count: usize = meshes.map(|mesh| mesh.triangles.len()).sum();
        let drift = if self.drifts { crate::next_count() } else { 0 };
        let count = count as f64 + self.extra + f64::from(drift);
        Ok(Facts::default().with("count", count).with("of", &*assembly.name))
    }
}

impl Criterion for Triangles {
    type Query = Wanted;
    type Matcher = Wanted;

    fn schema(&self) -> Schema {
        let count = Kind::number(Quantity::Plain);
        Schema::table(vec![Field::new("count", count, "").required()])
    }

    fn prepare(&self, wanted: Wanted, _: &dyn Library) -> Result<Wanted> {
        Ok(wanted)
    }
}

impl Matcher for Wanted {
    type Scratch = ();

    fn judge(&self, assembly: AssemblyView<'_>, _: &mut ()) -> Verdict {
        match assembly.fact(Triangles::NAME, "count") {
            Some(FactView::Number(count)) => self.count.score(count).into(),
            _ => Verdict::No,
        }
    }
}
