//! The `similar` criterion: likeness to an example.
//!
//! Every method works on a `Model` of each assembly, and ends in a
//! `Comparison`: a score, and which placed part stands for which. `methods`
//! has one module for each; `subgraph` is the exact search that three share.
//! The default method finds versions so, and asks `kind` about all the others.

mod comparison;
mod digest;
mod heaviest;
mod kind;
mod likeness;
mod matcher;
mod mechanism;
mod methods;
mod model;
mod pairing;
mod picture;
mod query;
mod sketch;
mod subgraph;
mod triples;
mod uses;
mod versions;

use cadsift_sdk::embedding::LOOKS;
use cadsift_sdk::flat::AssemblyView;
use cadsift_sdk::query::{self as lines, Schema, Value};
use cadsift_sdk::{Criterion, Error, IndexEntry, Library, Plugin, Result};
use serde::Deserialize;

use kind::Profile;
use likeness::Likeness;
use matcher::ToAssembly;
use model::Model;
use picture::Picture;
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

impl Similar {
    fn shortlist(&self) -> Option<usize> {
        Some(self.shortlist).filter(|&length| length > 0)
    }
}

impl Plugin for Similar {
    const NAME: &str = "similar";
    const SUMMARY: &str =
        "Likeness to a file, a sub-assembly, a part or a picture";
    const REVISION: u32 = 2;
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
        let sketch = Sketch::of(&model, &triples);
        entry.digest(&digest::write(
            sketch.bytes(),
            &Profile::bytes_of(assembly),
        ));
    }

    fn prepare(
        &self,
        query: Query,
        library: &dyn Library,
    ) -> Result<Likeness> {
        let found = match query.is_plain() {
            true => library.example_with_facts(&query.file, LOOKS),
            false => library.example(&query.file),
        };
        let found = found
            .and_then(|example| example.ok_or_else(|| unknown(&query.file)));
        let example = found.map_err(|e| e.under("file"))?;
        let view = example.view();
        let sample = match query.is_plain() {
            true => library.sample_digests(kind::SAMPLE)?,
            false => Vec::new(),
        };
        let sample = Vec::from_iter(sample.iter().map(|d| digest::read(d).1));
        Ok(Likeness(match view.looks().filter(|_| view.parts().len() == 0) {
            Some(picture) => {
                let limits = (query.min_score, self.shortlist());
                Box::new(Picture::new(picture.mean(), limits, &sample))
            }
            None => Box::new(ToAssembly::new(query, example, *self, &sample)?),
        }))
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

fn unknown(file: &str) -> Error {
    const PICTURES: [&str; 9] =
        ["bmp", "gif", "heic", "jpeg", "jpg", "png", "tif", "tiff", "webp"];

    let extension = file.rsplit('.').next().unwrap_or_default().to_lowercase();
    let advice = match PICTURES.contains(&extension.as_str()) {
        true => {
            "; a picture must be a PNG or a JPEG, and needs looks and the default method"
        }
        false => "",
    };
    Error::new(format!(
        "`{file}` is no file that an importer reads, and no indexed part{advice}"
    ))
}
