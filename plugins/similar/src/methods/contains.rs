//! Whether an assembly holds the example as a part of itself: every part of it,
//! mated as it is there.

use super::{Case, mapping};
use crate::comparison::Comparison;
use crate::pairing::{self, SAME_SHAPE};

/// The share of the example's mates, by weight, that must be found. A contact at
/// the edge of the tolerance may be found in one file and not in the other.
const LEAST_MATES: f64 = 0.9;

/// `None` if a part is missing. The score is 0 if the parts are mated otherwise.
pub(crate) fn compare(case: Case<'_>) -> Option<Comparison> {
    let other_scale =
        case.any_size.then(|| pairing::likely_scale(case.ours, case.theirs));
    let scales = [1.0].into_iter().chain(other_scale.flatten());
    let found = scales.filter_map(|scale| at_scale(case, scale, &[]));
    found.max_by(|a, b| a.score.total_cmp(&b.score))
}

/// Looks among all their occurrences but those that are `taken`.
pub(crate) fn at_scale(
    case: Case<'_>,
    scale: f32,
    taken: &[u32],
) -> Option<Comparison> {
    let (ours, theirs) = case.models();
    let same = pairing::alike(case.models(), Some(scale), SAME_SHAPE);
    let needed = (0..ours.parts.len())
        .filter(|&part| ours.parts[part].total_weight() > 0.0);
    needed
        .clone()
        .all(|part| same.iter().any(|pair| pair.0 == part))
        .then_some(())?;
    let mut classes = pairing::classes(case.models(), same);
    let of_no_part = (ours.parts.len() + theirs.parts.len()) as u32;
    taken.iter().for_each(|&n| classes[1][n as usize] = of_no_part);
    let mapping = mapping::by_mates(case, classes);
    let (mut weight, mut parts) = (0.0, 0.0);
    for &(a, b) in &mapping.pairs {
        let (a, b) = (ours.part_of[a as usize], theirs.part_of[b as usize]);
        weight += ours.parts[a].weight;
        parts += ours.parts[a].weight
            * ours.parts[a].likeness(&theirs.parts[b], Some(scale));
    }
    (weight > 1.0 - 1e-9).then_some(())?;
    let (shared, all) = mapping.mates[0];
    let mates = if all > 0.0 { shared / all } else { 1.0 };
    Some(Comparison {
        score: if mates >= LEAST_MATES { parts * mates } else { 0.0 },
        mapping: mapping.pairs,
        scale: Some(scale),
        complete: mapping.complete,
        figures: vec![("parts", parts), ("mates", mates)],
    })
}
