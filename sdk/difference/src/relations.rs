//! How the mates and joints of two assemblies without geometry differ.
//!
//! With geometry they follow from the parts and their places, and are inferred,
//! so two exports of one design need not agree on them.

use std::collections::BTreeMap;

use cadsift_sdk::flat::AssemblyView;

/// `pin joints 4 → 6`, for each kind whose number differs.
pub(crate) fn compare(
    first: AssemblyView<'_>,
    second: AssemblyView<'_>,
) -> Vec<String> {
    if first.shape().is_some() || second.shape().is_some() {
        return Vec::new();
    }
    let mut counts = BTreeMap::<_, [u32; 2]>::new();
    for (side, assembly) in [first, second].into_iter().enumerate() {
        let mates = assembly.mates().map(|m| format!("{} mates", m.types));
        let joints =
            assembly.joints().map(|j| format!("{} joints", j.kind.name()));
        for kind in mates.chain(joints) {
            counts.entry(kind).or_default()[side] += 1;
        }
    }
    let differing = counts.into_iter().filter(|(_, [old, new])| old != new);
    differing
        .map(|(kind, [old, new])| format!("{kind} {old} → {new}"))
        .collect()
}
