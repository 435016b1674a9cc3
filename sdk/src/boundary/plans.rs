//! What the index makes of a plan, done plainly on one assembly's entries.

use cadsift_abi::Entries;

use crate::{Key, Plan};

/// Whether the assembly has all that the plan requires.
pub fn admits(plan: &Plan, entries: &Entries) -> bool {
    let has = |key| has(entries, key);
    plan.keys.iter().all(has)
        && (plan.any_of_keys.is_empty() || plan.any_of_keys.iter().any(has))
        && plan.ranges.iter().all(|&(column, low, high)| {
            let mut numbers = entries.numbers.iter();
            let last = numbers.rfind(|entry| entry.column == column.bits());
            last.is_some_and(|entry| (low..=high).contains(&entry.value))
        })
}

/// Whether the plan takes the assembly for a match without its being judged.
pub fn proves(plan: &Plan, entries: &Entries) -> bool {
    let holds = |keys: &Vec<Key>| keys.iter().all(|key| has(entries, key));
    plan.proof.as_ref().is_some_and(holds) && admits(plan, entries)
}

fn has(entries: &Entries, key: &Key) -> bool {
    entries.keys.iter().any(|entry| entry.key == key.bits())
}
