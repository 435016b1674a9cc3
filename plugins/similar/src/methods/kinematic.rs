//! Bai's method: the largest connected sub-graph with the same kinematic
//! relations, then the D2 histograms of the parts that it pairs.

use cadsift_sdk::signature::d2_distance;

use super::Case;
use crate::comparison::Comparison;
use crate::subgraph::{self, Graph};

/// Keeps the most unlike shapes from costing a whole matched part.
const JUST_UNDER_ONE: f64 = 0.999;

/// More matched parts always score higher; dissimilarity breaks the ties.
pub(crate) fn compare(case: Case<'_>) -> Comparison {
    let [ours, theirs] = [case.ours, case.theirs]
        .map(|model| Graph::new(vec![0; model.len()], model.relations()));
    let common = subgraph::largest([&ours, &theirs], true, case.budget);
    let distances = common.pairs.iter().map(|&(a, b)| {
        let ours = case.ours.assembly.occurrence(a).part().d2();
        let theirs = case.theirs.assembly.occurrence(b).part().d2();
        ours.zip(theirs)
            .map_or(1.0, |(ours, theirs)| d2_distance(ours, theirs))
    });
    let matched = common.pairs.len() as f64;
    let dissimilarity = distances.sum::<f64>() / matched.max(1.0);
    Comparison {
        score: (matched - JUST_UNDER_ONE * dissimilarity)
            / case.ours.len().max(1) as f64,
        mapping: common.pairs,
        scale: None,
        complete: common.complete,
        figures: vec![("matched", matched), ("dissimilarity", dissimilarity)],
    }
}
