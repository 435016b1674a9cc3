//! Index keys for every path of two or three parts, by their commonest labels.
//!
//! They are exact, so a sketch that is no more than such a path, as a shaft in
//! two bearings is, is answered without a look at any assembly.

use std::sync::LazyLock;

use cadsift_sdk::flat::{AssemblyView, PartView};
use cadsift_sdk::query::{Labels, PartFilter, Value, from_value};
use cadsift_sdk::signature::{Category, MateType};
use cadsift_sdk::{IndexEntry, Key};

use crate::pattern::{Link, Node, Pattern};

/// The labels: any part, custom, standard, and then these types.
const TYPES: [&str; 9] = [
    "bearing", "bolt", "circlip", "gear", "nut", "pin", "rivet", "spring",
    "washer",
];
const ANY_PART: usize = 0;
const FIRST_TYPE: usize = 3;
const LABELS: usize = FIRST_TYPE + TYPES.len();

/// An arm is a neighbour's label and its mate: one of these, or any.
const MATES: usize = MateType::ALL.len();
const ARMS: usize = LABELS * (MATES + 1);

/// The second arm of a path of two parts.
const NO_ARM: usize = ARMS;

/// Of a busier node, further pairs of edges say little that is new.
const MOST_LINKS: usize = 6;

static TYPE_KEYS: LazyLock<[Key; TYPES.len()]> = LazyLock::new(|| {
    TYPES.map(|kind| {
        let filter =
            from_value::<PartFilter>(&Value::from_iter([("type", kind)]));
        filter.expect("a type is a filter").labels().keys[0]
    })
});

fn type_label(key: Key) -> Option<usize> {
    Some(FIRST_TYPE + TYPE_KEYS.iter().position(|&known| known == key)?)
}

fn category_label(category: Category) -> usize {
    1 + usize::from(category == Category::Standard)
}

fn arm(label: usize, mate: Option<MateType>) -> usize {
    label * (MATES + 1) + mate.map_or(MATES, |mate| mate as usize)
}

fn key(middle: usize, a: usize, b: usize) -> Key {
    static PATH: LazyLock<Key> = LazyLock::new(|| Key::new("path"));
    PATH.and_number((middle << 16 | a.min(b) << 8 | a.max(b)) as u64)
}

/// That a type says all about a part's category, as it nearly always does.
fn typed_parts_are_standard() -> Key {
    Key::new("typed parts are standard")
}

fn members(mut set: u128) -> impl Iterator<Item = usize> + Clone {
    std::iter::from_fn(move || {
        let lowest = set.trailing_zeros() as usize;
        set &= set.checked_sub(1)?;
        Some(lowest)
    })
}

fn labels_of(part: PartView<'_>) -> u128 {
    let types = PartFilter::labels_of(part).filter_map(type_label);
    let labels = types.chain([ANY_PART, category_label(part.category())]);
    labels.fold(0, |set, label| set | 1 << label)
}

pub(crate) fn of_assembly(
    assembly: AssemblyView<'_>,
    entry: &mut IndexEntry<'_>,
) {
    let labels: Vec<_> = assembly.parts().map(labels_of).collect();
    let custom = category_label(Category::Custom);
    if labels
        .iter()
        .all(|set| set >> custom & 1 == 0 || set >> FIRST_TYPE == 0)
    {
        entry.key(typed_parts_are_standard());
    }
    let labels_at = |placed| {
        members(labels[assembly.occurrence(placed).part_index() as usize])
    };
    // For each label in the middle and each arm, the arms that go with it.
    let mut paths = [[0_u128; ARMS]; LABELS];
    for middle in 0..assembly.occurrences().len() as u32 {
        let mut earlier: u128 = 1 << NO_ARM;
        for other in assembly.neighbours(middle) {
            let mut arms = 0;
            for mate in other.types.iter().map(Some).chain([None]) {
                labels_at(other.occurrence)
                    .for_each(|l| arms |= 1 << arm(l, mate));
            }
            for label in labels_at(middle) {
                members(arms).for_each(|arm| paths[label][arm] |= earlier);
            }
            earlier |= arms;
        }
    }
    for (middle, paths) in paths.iter().enumerate() {
        for (a, &others) in paths.iter().enumerate() {
            let is_repeat = |b: usize| b < a && paths[b] >> a & 1 == 1;
            let new = members(others).filter(|&b| !is_repeat(b));
            new.for_each(|b| entry.key(key(middle, a, b)));
        }
    }
}

/// The narrowest label that every part that passes has.
fn label(labels: &Labels) -> usize {
    let of_type = labels.keys.iter().copied().find_map(type_label);
    of_type.or(labels.category.map(category_label)).unwrap_or(ANY_PART)
}

pub(crate) fn of_pattern(pattern: &Pattern) -> Vec<Key> {
    let filters = pattern.filters.iter();
    let labels: Vec<_> =
        filters.map(|(filter, _)| label(&filter.labels())).collect();
    let arm_of = |link: &Link| {
        arm(
            labels[pattern.nodes[link.node].filter],
            link.need.types.iter().next(),
        )
    };
    let mut keys = Vec::new();
    for node in &pattern.nodes {
        let links = node.links.iter().take(MOST_LINKS);
        let arms: Vec<_> = links.map(arm_of).chain([NO_ARM]).collect();
        for (n, &a) in arms.iter().enumerate() {
            keys.extend(
                arms[n + 1..].iter().map(|&b| key(labels[node.filter], a, b)),
            );
        }
    }
    keys.sort_unstable();
    keys.dedup();
    keys
}

/// What else an assembly with the keys of [`of_pattern`] needs to be a match, if
/// keys can settle that.
pub(crate) fn proof(pattern: &Pattern) -> Option<Vec<Key>> {
    let says_no_more_than_its_label = |node: &Node| {
        pattern.filters[node.filter].1.as_ref().is_some_and(|labels| {
            match (&labels.keys[..], labels.category) {
                ([], _) => true,
                (&[key], None | Some(Category::Standard)) => {
                    type_label(key).is_some()
                }
                _ => false,
            }
        })
    };
    let is_plain = |node: &Node| {
        says_no_more_than_its_label(node)
            && node.degree == node.links.len()
            && node.links.iter().all(|link| link.need.is_one_edge())
    };
    let nodes = &pattern.nodes;
    let ends: usize = nodes.iter().map(|node| node.links.len()).sum();
    let is_path = matches!((nodes.len(), ends), (2, 2) | (3, 4));
    (is_path && pattern.limits.is_empty() && nodes.iter().all(is_plain))
        .then(|| vec![typed_parts_are_standard()])
}
