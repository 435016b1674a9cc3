//! Tells a copy from another version of one design.
//!
//! The score rests on whole shapes and on mates, which a new hole or a part that
//! has slid along a face leaves as they were. So an assembly that scores high is
//! also compared part by part, as `cadsift diff` does it.

use std::collections::BTreeMap;

use cadsift_difference::{Difference, Pair};
use cadsift_sdk::Evidence;
use cadsift_sdk::query::Value;
use serde_json::json;

use crate::comparison::{Comparison, by_part};
use crate::model::Model;

/// Below this score nothing is a version, even with all its mates changed.
const LEAST_SCORE: f64 = 0.6;

/// What is not a copy loses this share of the score that it has above the least,
/// and as much again if every part differs.
const LOSS: f64 = 0.05;

fn difference(
    found: &Comparison,
    ours: &Model<'_>,
    theirs: &Model<'_>,
) -> Option<Difference> {
    let (a, b) = (ours.assembly, theirs.assembly);
    (found.score > LEAST_SCORE)
        .then(|| Difference::at_scale(a, b, found.scale.unwrap_or(1.0)))
}

/// Puts the score of a version a little under that of a copy.
pub(crate) fn lowered(
    mut found: Comparison,
    ours: &Model<'_>,
    theirs: &Model<'_>,
) -> Comparison {
    let difference = difference(&found, ours, theirs);
    if let Some(difference) = difference.filter(|d| !d.is_empty()) {
        let differing = difference.changed().chain(difference.moved());
        let weight: f64 =
            differing.map(|p| ours.weight(p.from as usize)).sum();
        found.score -= (found.score - LEAST_SCORE) * LOSS * (1.0 + weight);
    }
    found
}

/// For a copy or a version, what became of each part. For anything else, what the
/// method itself found.
pub(crate) fn evidence(
    found: Comparison,
    ours: &Model<'_>,
    theirs: &Model<'_>,
) -> Evidence {
    let difference = difference(&found, ours, theirs);
    let Some(difference) = difference.filter(Difference::is_one_design) else {
        return found.evidence(ours, theirs);
    };
    let mapping = difference.pairs.iter().map(|p| (p.from, p.to)).collect();
    let mut evidence = Comparison { mapping, ..found }
        .evidence(ours, theirs)
        .summed_up(difference.verdict());
    let lists = [
        ("changed", listed(difference.changed(), ours, theirs)),
        ("moved", listed(difference.moved(), ours, theirs)),
        ("added", by_part(theirs, difference.added.iter().copied())),
        ("removed", by_part(ours, difference.removed.iter().copied())),
    ];
    evidence.details.extend(lists.map(|(key, list)| (key.into(), list)));
    evidence
}

/// One entry for the copies of a part that have had the same fate.
fn listed<'a>(
    pairs: impl Iterator<Item = &'a Pair>,
    ours: &Model<'_>,
    theirs: &Model<'_>,
) -> Value {
    let mut alike = BTreeMap::<_, Vec<_>>::new();
    for pair in pairs {
        let from = ours.assembly.occurrence(pair.from).part().name();
        let name = theirs.assembly.occurrence(pair.to).part().name();
        alike.entry((name, from, pair.describe())).or_default().push(pair);
    }
    let entries = alike.into_iter().map(|((name, from, how), pairs)| {
        json!({
            "from": from,
            "name": name,
            "how": how,
            "likeness": pairs[0].likeness,
            "occurrences": Vec::from_iter(pairs.iter().map(|pair| pair.to)),
        })
    });
    entries.collect()
}
