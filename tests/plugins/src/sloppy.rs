//! A criterion and a ranker that break the contract as their settings say.

use cadsift_sdk::flat::AssemblyView;
use cadsift_sdk::overview::Overview;
use cadsift_sdk::query::{Schema, Value};
use cadsift_sdk::{
    Column, Criterion, IndexEntry, Key, Library, Matcher, Plan, Plugin,
    Ranker, Result, Verdict,
};
use serde::Deserialize;

use crate::next_count;

#[derive(Clone, Default, Deserialize)]
#[serde(default)]
pub(crate) struct Sloppy {
    fault: String,
}

impl Plugin for Sloppy {
    const NAME: &str = "sloppy";
    const SUMMARY: &str = "Assemblies of more than 30 parts";
    type Settings = Self;

    fn new(settings: Self) -> Result<Self> {
        Ok(settings)
    }
}

impl Criterion for Sloppy {
    type Query = Value;
    type Matcher = Self;

    fn schema(&self) -> Schema {
        Schema::table(Vec::new())
    }

    fn index(&self, assembly: AssemblyView<'_>, entry: &mut IndexEntry<'_>) {
        let most = match &*self.fault {
            "hides" => 60,
            "invents" => 15,
            _ => 30,
        };
        if assembly.part_count() > most {
            entry.key(Key::new("large"));
        }
    }

    fn prepare(&self, _: Value, _: &dyn Library) -> Result<Self> {
        Ok(self.clone())
    }
}

impl Matcher for Sloppy {
    /// The parts so far.
    type Scratch = u32;

    fn plan(&self) -> Plan {
        let mut plan = Plan::default();
        plan.keys.push(Key::new("large"));
        plan.proof = Some(Vec::new());
        plan.screening_us = (self.fault == "screens").then_some(0.01);
        plan
    }

    fn judge(&self, assembly: AssemblyView<'_>, parts: &mut u32) -> Verdict {
        match &*self.fault {
            "remembers" => {}
            "fragile" => *parts = assembly.part(0).index(),
            _ => *parts = 0,
        }
        *parts += assembly.part_count();
        (*parts > 30).into()
    }

    fn screen(&self, _: Overview<'_>, verdicts: &mut [Verdict]) {
        verdicts.fill(Verdict::No);
    }
}

impl Ranker for Sloppy {
    fn score(&self, _: &[Column], scores: &[f64]) -> f64 {
        match &*self.fault {
            "remembers" => 1.0 / f64::from(next_count()),
            "fragile" => scores[0],
            _ => 1.0,
        }
    }
}
