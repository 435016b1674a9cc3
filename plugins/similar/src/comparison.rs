//! What a method found, and how it is told.

use std::collections::BTreeMap;

use cadsift_sdk::query::Value;
use cadsift_sdk::{Evidence, Finding, text};
use serde_json::json;

use crate::model::Model;
use crate::pairing::SAME_SHAPE;

/// The example against one assembly.
#[derive(Clone)]
pub(crate) struct Comparison {
    pub(crate) score: f64,
    /// An occurrence of the example, and the one that stands for it.
    pub(crate) mapping: Vec<(u32, u32)>,
    /// By how much the example was enlarged; `None` if size did not count.
    pub(crate) scale: Option<f32>,
    /// False if a longer search might have found a better mapping.
    pub(crate) complete: bool,
    /// The method's own figures.
    pub(crate) figures: Vec<(&'static str, f64)>,
}

impl Comparison {
    pub(crate) fn evidence(
        &self,
        ours: &Model<'_>,
        theirs: &Model<'_>,
    ) -> Evidence {
        let mut by_parts: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for &(a, b) in &self.mapping {
            let parts = (ours.part_of[a as usize], theirs.part_of[b as usize]);
            by_parts.entry(parts).or_default().push((a, b));
        }
        let (mut findings, mut changed, mut changed_copies) =
            (vec![], vec![], 0);
        for ((our_part, their_part), pairs) in by_parts {
            let [from, to] = [(ours, our_part), (theirs, their_part)]
                .map(|(model, part)| model.assembly.part(part as u32).name());
            let mut finding = Finding::new(from, to);
            (finding.example_occurrences, finding.occurrences) =
                pairs.into_iter().unzip();
            let likeness = ours.parts[our_part]
                .likeness(&theirs.parts[their_part], self.scale);
            if likeness < SAME_SHAPE {
                changed_copies += finding.occurrences.len();
                changed.push(json!({
                    "from": from,
                    "name": to,
                    "likeness": likeness,
                    "occurrences": finding.occurrences,
                }));
            }
            findings.push(finding);
        }
        let removed = left_over(ours, self.mapping.iter().map(|pair| pair.0));
        let added = left_over(theirs, self.mapping.iter().map(|pair| pair.1));
        let summary = self.summary(changed_copies, ours.len(), theirs.len());
        let mut evidence = Evidence::new(findings).summed_up(summary);
        let details = [
            ("changed", changed.into()),
            ("moved", json!([])),
            ("added", added),
            ("removed", removed),
            ("scale", self.scale.into()),
            ("lower_bound", (!self.complete).into()),
        ];
        let figures =
            self.figures.iter().map(|&(name, figure)| (name, figure.into()));
        evidence.details.extend(
            details.into_iter().chain(figures).map(|(k, v)| (k.into(), v)),
        );
        evidence
    }

    fn summary(&self, changed: usize, ours: usize, theirs: usize) -> String {
        let mapped = self.mapping.len();
        let mut phrases =
            vec![format!("{} of {ours} parts the same", mapped - changed)];
        let counts = [
            (changed, "changed"),
            (ours - mapped, "removed"),
            (theirs - mapped, "added"),
        ];
        phrases.extend(
            counts
                .iter()
                .filter(|c| c.0 > 0)
                .map(|(n, what)| format!("{n} {what}")),
        );
        if let Some(scale) = self.scale.filter(|&scale| scale != 1.0) {
            phrases
                .push(format!("{} times the size", text::round(scale.into())));
        }
        phrases.extend((!self.complete).then(|| "a lower bound".into()));
        phrases.join(", ")
    }
}

/// The occurrences that are not mapped, part by part.
fn left_over(model: &Model<'_>, mapped: impl Iterator<Item = u32>) -> Value {
    let mut is_left = vec![true; model.len()];
    mapped.for_each(|occurrence| is_left[occurrence as usize] = false);
    by_part(model, (0..model.len() as u32).filter(|&n| is_left[n as usize]))
}

/// The name of each part, with those of these occurrences that place it.
pub(crate) fn by_part(
    model: &Model<'_>,
    occurrences: impl Iterator<Item = u32>,
) -> Value {
    let mut by_part: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for occurrence in occurrences {
        let part = model.part_of[occurrence as usize];
        by_part.entry(part).or_default().push(occurrence);
    }
    let entries = by_part.into_iter().map(|(part, occurrences)| {
        json!({ "name": model.assembly.part(part as u32).name(), "occurrences": occurrences })
    });
    entries.collect()
}
