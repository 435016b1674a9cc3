//! Counts how many times an assembly holds the example.
//!
//! Each use takes parts of its own, so the search is repeated among the parts
//! that are left. Where the assembly has the very parts of the example, those
//! that are only nearly the same are not counted.

use cadsift_difference::part_changes;
use cadsift_sdk::Evidence;

use crate::comparison::Comparison;
use crate::methods::{Case, contains};
use crate::pairing::SAME_SHAPE;

/// Each use of a sub-assembly costs a search, so no more are counted.
const MOST_SEARCHES: usize = 200;

/// Pairs of occurrences, the example's first.
type Use = Vec<(u32, u32)>;

pub(crate) fn evidence(found: Comparison, case: Case<'_>) -> Evidence {
    let Case { ours, theirs, .. } = case;
    let scale = found.scale.unwrap_or(1.0);
    let (mut uses, is_all) = match ours.len() {
        1 => (uses_of_part(case, scale), true),
        _ => uses_of_group(case, scale, &found),
    };
    let is_exact = |one: &Use| {
        one.iter().all(|&(a, b)| {
            let a = ours.assembly.occurrence(a).part();
            let b = theirs.assembly.occurrence(b).part();
            part_changes(a, b, scale).is_empty()
        })
    };
    let has_it = uses.iter().any(is_exact);
    uses.retain(|one| !has_it || is_exact(one));
    let what = if has_it { "it" } else { "a variant of it" };
    let summary = match uses.len() {
        1 if ours.len() == theirs.len() && has_it => {
            "the same, on its own".into()
        }
        1 if ours.len() == theirs.len() => {
            "a variant of it, on its own".into()
        }
        1 => format!("holds {what} once"),
        2 if is_all => format!("holds {what} twice"),
        times if is_all => format!("holds {what} {times} times"),
        times => format!("holds {what} at least {times} times"),
    };
    let mapping = uses.first().cloned().unwrap_or_default();
    let mut evidence = Comparison { mapping, ..found }
        .evidence(ours, theirs)
        .summed_up(summary);
    let places =
        uses.iter().map(|one| Vec::from_iter(one.iter().map(|p| p.1)));
    evidence.details.insert("times".into(), uses.len().into());
    evidence.details.insert("uses".into(), places.collect());
    evidence
}

fn uses_of_part(Case { ours, theirs, .. }: Case<'_>, scale: f32) -> Vec<Use> {
    let wanted = &ours.parts[ours.part_of[0]];
    let parts = (0..).zip(&theirs.part_of);
    let alike = parts.filter(|&(_, &part)| {
        wanted.likeness(&theirs.parts[part], Some(scale)) > SAME_SHAPE
    });
    alike.map(|(occurrence, _)| vec![(0, occurrence)]).collect()
}

/// The uses, and whether those are all.
fn uses_of_group(
    case: Case<'_>,
    scale: f32,
    first: &Comparison,
) -> (Vec<Use>, bool) {
    let mut uses = vec![first.mapping.clone()];
    while uses.len() < MOST_SEARCHES {
        let taken = Vec::from_iter(uses.iter().flatten().map(|pair| pair.1));
        match contains::at_scale(case, scale, &taken) {
            Some(next) if next.score > 0.0 => uses.push(next.mapping),
            next => return (uses, next.is_none_or(|next| next.complete)),
        }
    }
    (uses, false)
}
