//! Index keys: which labelled parts an assembly has, how busy they are, and
//! which of them mate.

use std::cmp::Reverse;

use cadsift_sdk::flat::AssemblyView;
use cadsift_sdk::query::PartFilter;
use cadsift_sdk::signature::{Category, MateTypes};
use cadsift_sdk::{IndexEntry, Key};

use crate::bits;
use crate::pattern::{Node, Pattern};

/// Most pairs of labels occur once in a library, and a list of assemblies for
/// each would be most of the index. Facts that share one of so many keys merely
/// let a few more assemblies through to the matcher.
const KEYS: u64 = 1 << 16;

/// The numbers of neighbours that the index tells apart.
const DEGREES: [usize; 8] = [0, 2, 3, 4, 6, 9, 13, 20];

/// The hash of a fact. There are thousands in an assembly, so it is cheap.
#[derive(Clone, Copy)]
struct Fact(u64);

impl Fact {
    const ANY_PART: Self = Self(1);

    fn label(key: Key) -> Self {
        Self(key.bits())
    }

    fn category(category: Category) -> Self {
        Self::ANY_PART.and(2 + u64::from(category == Category::Standard))
    }

    fn and(self, number: u64) -> Self {
        Self(
            (self.0.rotate_left(29) ^ number)
                .wrapping_mul(0x9E37_79B9_7F4A_7C15),
        )
    }

    /// That such a part has at least so many neighbours, rounded down.
    fn with_degree(
        self,
        degree: usize,
    ) -> impl DoubleEndedIterator<Item = Self> {
        let reached = DEGREES.into_iter().filter(move |&d| d <= degree);
        reached.map(move |d| self.and(!(d as u64)))
    }

    /// That two such parts mate: at all, and in each of these ways.
    fn mated(
        self,
        other: Self,
        types: MateTypes,
    ) -> impl Iterator<Item = Self> {
        let pair = Self(self.0.min(other.0)).and(self.0.max(other.0));
        types.iter().map(move |mate| pair.and(mate as u64)).chain([pair])
    }

    fn slot(self) -> usize {
        (self.and(0).0 >> (64 - KEYS.ilog2())) as usize
    }
}

fn key(slot: usize) -> Key {
    Key::new("").and_number(slot as u64)
}

pub(crate) fn of_assembly(
    assembly: AssemblyView<'_>,
    entry: &mut IndexEntry<'_>,
) {
    let mut slots = [0; KEYS as usize / 64];
    let mut add = |fact: Fact| {
        if !bits::contains(&slots, fact.slot()) {
            bits::insert(&mut slots, fact.slot());
            entry.key(key(fact.slot()));
        }
    };
    let labels: Vec<Vec<Fact>> = (assembly.parts())
        .map(|part| {
            let general = [Fact::category(part.category()), Fact::ANY_PART];
            PartFilter::labels_of(part)
                .map(Fact::label)
                .chain(general)
                .collect()
        })
        .collect();
    let labels_at =
        |placed| &labels[assembly.occurrence(placed).part_index() as usize];
    for placed in 0..assembly.occurrences().len() as u32 {
        let around = || assembly.neighbours(placed);
        for &label in labels_at(placed) {
            label.with_degree(around().count()).for_each(&mut add);
            for other in around().filter(|n| n.occurrence < placed) {
                for &theirs in labels_at(other.occurrence) {
                    label.mated(theirs, other.types).for_each(&mut add);
                }
            }
        }
    }
}

/// The likeliest to be rare come first, since a look-up ends when no assembly is
/// left.
pub(crate) fn of_pattern(pattern: &Pattern) -> Vec<Key> {
    let label_of = |node: &Node| {
        let labels = pattern.filters[node.filter].0.labels();
        match (labels.keys.first(), labels.category) {
            (Some(&key), Some(Category::Custom)) => (Fact::label(key), 5),
            (Some(&key), _) => (Fact::label(key), 3),
            (None, Some(category)) => (Fact::category(category), 1),
            (None, None) => (Fact::ANY_PART, 0),
        }
    };
    let labels: Vec<_> = pattern.nodes.iter().map(label_of).collect();
    let mut facts = Vec::new();
    for (node, &(label, rarity)) in pattern.nodes.iter().zip(&labels) {
        let busy = label.with_degree(node.degree).next_back();
        facts.extend(busy.map(|fact| (rarity + node.degree / 3, fact)));
        let drawn = node.links.iter().map(|l| (labels[l.node], l.need));
        let open = node.open.iter().map(|&need| ((Fact::ANY_PART, 0), need));
        for ((other, its_rarity), need) in drawn.chain(open) {
            let telling = label
                .mated(other, need.types)
                .take(need.types.len().max(1) as usize);
            facts.extend(telling.map(|fact| (rarity + its_rarity + 1, fact)));
        }
    }
    facts.sort_by_key(|&(rarity, fact)| (Reverse(rarity), fact.0));
    let mut keys: Vec<_> = facts.iter().map(|(_, f)| key(f.slot())).collect();
    keys.dedup();
    keys
}
