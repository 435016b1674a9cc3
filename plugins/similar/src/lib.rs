//! The `similar` criterion: likeness to an example.
//!
//! Every method works on a `Model` of each assembly, and ends in a
//! `Comparison`: a score, and which placed part stands for which. `methods`
//! has one module for each; `subgraph` is the exact search that three share.

mod comparison;
mod heaviest;
mod matcher;
mod mechanism;
mod methods;
mod model;
mod pairing;
mod query;
mod sketch;
mod subgraph;
mod triples;
mod uses;
mod versions;

use cadsift_sdk::flat::AssemblyView;
use cadsift_sdk::query::{self as lines, Schema, Value};
use cadsift_sdk::{Criterion, Error, IndexEntry, Library, Plugin, Result};
use serde::Deserialize;

use matcher::Likeness;
use model::Model;
use query::Query;
use sketch::Sketch;

cadsift_sdk::export_plugins!(criterion: Similar);

/// The `similar` criterion, which is also its settings.
#[derive(Clone, Copy, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Similar {
    /// How many assemblies are compared in full; 0 is all.
    shortlist: usize,
    /// The steps that the sub-graph search may take in one assembly, beyond
    /// those of its first answer.
    budget: u64,
}

impl Default for Similar {
    fn default() -> Self {
        Self { shortlist: 500, budget: 200_000 }
    }
}

impl Plugin for Similar {
    const NAME: &str = "similar";
    const SUMMARY: &str = "Likeness to a file, a sub-assembly or a part";
    const REVISION: u32 = 1;
    type Settings = Self;

    fn new(settings: Self) -> Result<Self> {
        Ok(settings)
    }
}

impl Criterion for Similar {
    type Query = Query;
    type Matcher = Likeness;

    fn schema(&self) -> Schema {
        Schema::table(query::fields()).with_flag(
            "like",
            "FILE",
            "Likeness to a file, such as 'vise.step' or 'vise.step#jaw, \
             contains=true'",
        )
    }

    fn index(&self, assembly: AssemblyView<'_>, entry: &mut IndexEntry<'_>) {
        let model = Model::of(assembly);
        let triples = triples::count(&model);
        triples.keys().for_each(|&code| entry.key(triples::key(code)));
        entry.digest(Sketch::of(&model, &triples).bytes());
    }

    fn prepare(
        &self,
        query: Query,
        library: &dyn Library,
    ) -> Result<Likeness> {
        let found = library.example(&query.file).and_then(|example| {
            example.ok_or_else(|| {
                Error::new(format!(
                    "`{}` is no file that an importer reads, and no indexed part",
                    query.file
                ))
            })
        });
        Likeness::new(query, found.map_err(|e| e.under("file"))?, *self)
    }

    fn add_line(&self, table: &mut Value, line: &str) -> Result<()> {
        for item in lines::split_list(line) {
            let condition = match lines::is_condition(item) {
                true => item.to_owned(),
                false => format!("file={item}"),
            };
            lines::add_condition(table, &query::fields(), &condition)?;
        }
        Ok(())
    }
}
