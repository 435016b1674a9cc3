//! An analyser that takes the place of `looks`, and needs no model. An assembly
//! looks like its number of parts, and a picture like the number in its name.

use cadsift_sdk::embedding::{Embeddings, LOOKS, VIEWS};
use cadsift_sdk::signature::{Facts, Signature};
use cadsift_sdk::{Analyser, NoSettings, Plugin, Result, Source};

pub(crate) struct Glance;

impl Plugin for Glance {
    const NAME: &str = LOOKS;
    const SUMMARY: &str = "Counts parts at a glance";
    type Settings = NoSettings;

    fn new(_: NoSettings) -> Result<Self> {
        Ok(Self)
    }
}

impl Analyser for Glance {
    const ON_REQUEST: bool = true;
    const EXTENSIONS: &[&str] = &["png"];

    fn analyse(&self, assembly: &Signature) -> Result<Facts> {
        Ok(looking_like(assembly.occurrences.len()))
    }

    fn describe_file(&self, file: Source<'_>) -> Result<Facts> {
        Ok(looking_like(
            file.name.trim_end_matches(".png").parse().unwrap_or(0),
        ))
    }
}

fn looking_like(parts: usize) -> Facts {
    let vector = (0..100).map(|place| f32::from(place == parts)).collect();
    Facts::default().with(VIEWS, Embeddings::new(&[vector]))
}
