//! Finds assemblies by their most repeated part: `copies = { min = 6 }`.

use cadsift_sdk::flat::AssemblyView;
use cadsift_sdk::query::{Field, Kind, Number, Quantity, Schema};
use cadsift_sdk::{Criterion, Library, Matcher, NoSettings, Plugin};
use cadsift_sdk::{Result, Verdict};

cadsift_sdk::export_plugins!(criterion: Repeats);

struct Repeats;
impl Plugin for Repeats {
    const NAME: &str = "my_plugin";
    const SUMMARY: &str = "How often the most repeated part is placed";
    type Settings = NoSettings;
    fn new(_: NoSettings) -> Result<Self> {
        Ok(Self)
    }
}

#[derive(serde::Deserialize)]
struct Wanted {
    copies: Number,
}

impl Criterion for Repeats {
    type Query = Wanted;
    type Matcher = Wanted;
    fn schema(&self) -> Schema {
        let count = Kind::number(Quantity::Plain);
        let help = "Of the most repeated part";
        Schema::table(vec![Field::new("copies", count, help).required()])
    }
    fn prepare(&self, wanted: Wanted, _: &dyn Library) -> Result<Wanted> {
        Ok(wanted)
    }
}

impl Matcher for Wanted {
    type Scratch = ();
    fn judge(&self, assembly: AssemblyView<'_>, _: &mut ()) -> Verdict {
        let most = assembly.parts().map(|part| part.quantity()).max();
        self.copies.score(most.unwrap_or(0).into()).into()
    }
}

#[cfg(test)]
mod tests;
