//! Index keys: which labelled parts an assembly has, and which of them mate.

use cadsift_sdk::flat::AssemblyView;
use cadsift_sdk::query::PartFilter;
use cadsift_sdk::signature::MateTypes;
use cadsift_sdk::{IndexEntry, Key};

use crate::pattern::Pattern;

fn any_part() -> Key {
    Key::new("any")
}

/// The keys of a mate between two labels: bare, and with each type.
fn mate_keys(a: Key, b: Key, types: MateTypes) -> impl Iterator<Item = Key> {
    let pair = a.min(b).and_key(a.max(b));
    types.iter().map(move |mate| pair.and(mate.name())).chain([pair])
}

pub(crate) fn of_assembly(
    assembly: AssemblyView<'_>,
    entry: &mut IndexEntry<'_>,
) {
    let labels: Vec<Vec<Key>> = (assembly.parts())
        .map(|part| PartFilter::labels_of(part).chain([any_part()]).collect())
        .collect();
    labels.iter().flatten().for_each(|&label| entry.key(label));
    let labels_at =
        |placed| &labels[assembly.occurrence(placed).part_index() as usize];
    for placed in 0..assembly.occurrences().len() as u32 {
        for other in
            assembly.neighbours(placed).filter(|n| n.occurrence < placed)
        {
            for &a in labels_at(placed) {
                for &b in labels_at(other.occurrence) {
                    mate_keys(a, b, other.types)
                        .for_each(|key| entry.key(key));
                }
            }
        }
    }
}

pub(crate) fn of_pattern(pattern: &Pattern) -> Vec<Key> {
    let labels: Vec<Key> = (pattern.nodes.iter())
        .map(|node| pattern.filters[node.filter].0.labels().keys)
        .map(|keys| keys.first().copied().unwrap_or(any_part()))
        .collect();
    let mut keys = labels.clone();
    for (node, &label) in pattern.nodes.iter().zip(&labels) {
        for link in &node.links {
            keys.extend(mate_keys(label, labels[link.node], link.need.types));
        }
        for need in &node.open {
            keys.extend(mate_keys(label, any_part(), need.types));
        }
    }
    keys.sort_unstable();
    keys.dedup();
    keys
}
