//! What the index keeps: keys for the assembly, and as its digest a mask for
//! each part, by which most parts are passed over unread.

use cadsift_sdk::flat::AssemblyView;
use cadsift_sdk::query::PartFilter;
use cadsift_sdk::{IndexEntry, Key, Plan};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::Entry;

/// The index knows up to so many copies of each label.
const MOST_COUNTED: u32 = 8;

/// A Bloom filter of the keys of one part, or of one part filter.
#[derive(Clone, Copy, Default)]
pub(crate) struct Mask(u128);

impl Mask {
    pub(crate) fn of(filter: &PartFilter) -> Self {
        let mut mask = Self::default();
        labels(filter).into_iter().for_each(|label| mask.add_label(label));
        filter.text_keys().into_iter().for_each(|key| mask.add_text(key));
        mask
    }

    /// The parts that may pass the filter that this was made of.
    pub(crate) fn suspects(self, digest: &[u8]) -> impl Iterator<Item = u32> {
        let masks = digest.as_chunks().0.iter();
        (0..).zip(masks).filter_map(move |(part, &mask)| {
            (u128::from_le_bytes(mask) & self.0 == self.0).then_some(part)
        })
    }

    fn add_text(&mut self, key: Key) {
        self.0 |= 1 << (key.bits() % 128);
    }

    /// A word has several keys, but a label must tell by itself.
    fn add_label(&mut self, label: Key) {
        (0..3).for_each(|n| self.add_text(label.and_number(n)));
    }
}

fn labels(filter: &PartFilter) -> Vec<Key> {
    let labels = filter.labels();
    let category = labels.category.map(|wanted| Key::new(wanted.name()));
    labels.keys.into_iter().chain(category).collect()
}

fn at_least(copies: u32, label: Key) -> Key {
    label.and_number(copies.into())
}

pub(crate) fn index(assembly: AssemblyView<'_>, entry: &mut IndexEntry<'_>) {
    let mut counts = FxHashMap::<Key, u32>::default();
    let mut texts = FxHashSet::default();
    for part in assembly.parts() {
        let mut count =
            |key| *counts.entry(key).or_default() += part.quantity();
        let mut mask = Mask::default();
        let category = Key::new(part.category().name());
        for label in PartFilter::labels_of(part).chain([category]) {
            count(label);
            mask.add_label(label);
        }
        PartFilter::proofs_of(part, count);
        PartFilter::text_keys_of(part, |key| {
            texts.insert(key);
            mask.add_text(key);
        });
        entry.digest(&mask.0.to_le_bytes());
    }
    for (label, count) in counts {
        (1..=count.min(MOST_COUNTED))
            .for_each(|n| entry.key(at_least(n, label)));
    }
    texts.into_iter().for_each(|key| entry.key(key));
}

pub(crate) fn require(entry: &Entry, plan: &mut Plan) {
    let copies = entry.needs().min(MOST_COUNTED);
    if copies > 0 {
        let labels = labels(&entry.filter).into_iter();
        plan.keys.extend(labels.map(|label| at_least(copies, label)));
        plan.keys.extend(entry.filter.text_keys());
    }
}

/// What proves a query of this entry alone.
pub(crate) fn proof(entry: &Entry) -> Option<Vec<Key>> {
    let (copies @ 1..=MOST_COUNTED, u32::MAX) = entry.count.count_bounds()
    else {
        return None;
    };
    if entry.count.is_graded() {
        None
    } else if entry.filter.labels().are_all && labels(&entry.filter).len() == 1
    {
        Some(Vec::new())
    } else {
        Some(vec![at_least(copies, entry.filter.proof()?)])
    }
}
