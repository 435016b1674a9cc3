//! The matcher, on cases worked by hand, on hard ones, and beside brute force.

mod brute_force;
mod cases;
mod symmetric;

use std::collections::BTreeMap;

use cadsift_mating::Mating;
use cadsift_sdk::query::from_value;
use cadsift_sdk::signature::{Mate, MateType, MateTypes, Part, Signature};
use cadsift_sdk::testing;

/// An assembly of standard parts of these types, or custom ones for `""`.
fn assembly(kinds: &[&str], mates: &[(u32, u32, MateType)]) -> Signature {
    let parts = kinds.iter().map(|&kind| match kind {
        "" => Part::new("plate"),
        kind => Part::standard(kind, kind),
    });
    let mut signature = testing::assembly(parts);
    let mut pairs = BTreeMap::<_, MateTypes>::new();
    for &(a, b, mate) in mates {
        pairs.entry((a.min(b), a.max(b))).or_default().insert(mate);
    }
    let mates =
        pairs.into_iter().map(|((a, b), types)| Mate::new(a, b, types));
    signature.mates = mates.collect();
    signature
}

fn with_budget(steps: u64) -> Mating {
    from_value(&serde_json::json!({ "budget": steps })).unwrap()
}
