//! Ranks by the weighted mean of the criteria's scores.

use cadsift_sdk::{Column, NoSettings, Plugin, Ranker, Result};

/// The `weighted` ranker.
pub struct Weighted;

impl Plugin for Weighted {
    const NAME: &str = "weighted";
    const SUMMARY: &str = "Closest first, by the weighted mean of the scores";
    type Settings = NoSettings;

    fn new(_: NoSettings) -> Result<Self> {
        Ok(Self)
    }
}

impl Ranker for Weighted {
    const DEFAULT: bool = true;

    fn score(&self, columns: &[Column], scores: &[f64]) -> f64 {
        let weights = columns.iter().map(|column| column.weight);
        let total: f64 = weights.clone().sum();
        let sum: f64 = weights.zip(scores).map(|(w, score)| w * score).sum();
        if total > 0.0 { sum / total } else { 1.0 }
    }
}
