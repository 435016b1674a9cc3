//! Ranks each match by the criterion that it meets least well.

use cadsift_sdk::{Column, NoSettings, Plugin, Ranker, Result};

cadsift_sdk::export_plugins!(ranker: Weakest);

struct Weakest;

impl Plugin for Weakest {
    const NAME: &str = "my_plugin";
    const SUMMARY: &str = "The least of the criteria's scores";
    type Settings = NoSettings;

    fn new(_: NoSettings) -> Result<Self> {
        Ok(Self)
    }
}

impl Ranker for Weakest {
    fn score(&self, _: &[Column], scores: &[f64]) -> f64 {
        scores.iter().copied().fold(1.0, f64::min)
    }
}

#[cfg(test)]
mod tests;
