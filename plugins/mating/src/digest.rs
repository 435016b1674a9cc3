//! The mating graph in a few hundred bytes, which a search reads as they lie.
//! Its nodes are the occurrences, renumbered from the busiest down.
//!
//! ```text
//! nodes, labels               1 byte each
//! the standard parts          a `Set`
//! where neighbours start      2 bytes for each node, and for the end
//! a neighbour, its mate types 1 byte each, by rising neighbour
//! a label's key               8 bytes for each label
//! where its nodes start       2 bytes for each label, and for the end
//! a node                      1 byte each
//! ```
//!
//! A graph too large for that has no digest, and is read from its signature.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use cadsift_sdk::Key;
use cadsift_sdk::flat::AssemblyView;
use cadsift_sdk::query::{Labels, PartFilter};
use cadsift_sdk::signature::Category;

/// A bit for each node.
pub(crate) type Set = u128;

type Offset = [u8; 2];

pub(crate) struct Digest<'a> {
    standard: Set,
    starts: &'a [Offset],
    neighbours: &'a [[u8; 2]],
    labels: &'a [[u8; 8]],
    label_starts: &'a [Offset],
    labelled: &'a [u8],
}

impl<'a> Digest<'a> {
    pub(crate) fn write(assembly: AssemblyView<'_>) -> Option<Vec<u8>> {
        let count = assembly.occurrences().len() as u32;
        if count > Set::BITS {
            return None;
        }
        let mut order: Vec<u32> = (0..count).collect();
        order.sort_by_cached_key(|&n| Reverse(assembly.neighbours(n).count()));
        let mut node_of = [0; Set::BITS as usize];
        (0..).zip(&order).for_each(|(node, &n)| node_of[n as usize] = node);

        let (mut standard, mut around): (Set, _) = (0, Vec::new());
        let mut labels = BTreeMap::<Key, Vec<u8>>::new();
        for (node, &occurrence) in (0..).zip(&order) {
            let part = assembly.occurrence(occurrence).part();
            standard |=
                Set::from(part.category() == Category::Standard) << node;
            for label in PartFilter::labels_of(part) {
                labels.entry(label).or_default().push(node);
            }
            let neighbours = assembly.neighbours(occurrence).map(|other| {
                let types = other.types.bits().try_into().ok()?;
                Some([node_of[other.occurrence as usize], types])
            });
            let mut neighbours = neighbours.collect::<Option<Vec<_>>>()?;
            neighbours.sort_unstable();
            around.push(neighbours);
        }
        let mut bytes = vec![count as u8, labels.len().try_into().ok()?];
        bytes.extend(standard.to_le_bytes());
        bytes.extend(starts(around.iter().map(Vec::len))?);
        bytes.extend(around.iter().flatten().flatten());
        bytes.extend(labels.keys().flat_map(|key| key.bits().to_le_bytes()));
        bytes.extend(starts(labels.values().map(Vec::len))?);
        bytes.extend(labels.values().flatten());
        Some(bytes)
    }

    #[inline]
    pub(crate) fn read(mut bytes: &'a [u8]) -> Option<Self> {
        let [nodes, labels] = take(&mut bytes, 1)?[0].map(usize::from);
        let standard = Set::from_le_bytes(take(&mut bytes, 1)?[0]);
        let starts = take(&mut bytes, nodes + 1)?;
        Some(Self {
            standard,
            starts,
            neighbours: take(&mut bytes, offset(starts, nodes))?,
            labels: take(&mut bytes, labels)?,
            label_starts: take(&mut bytes, labels + 1)?,
            labelled: bytes,
        })
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.starts.len() - 1
    }

    /// Each neighbour with its mate types.
    #[inline]
    pub(crate) fn around(&self, node: usize) -> &'a [[u8; 2]] {
        &self.neighbours
            [offset(self.starts, node)..offset(self.starts, node + 1)]
    }

    /// The nodes that have these labels.
    #[inline]
    pub(crate) fn with(&self, wanted: &Labels) -> Set {
        let all = Set::MAX.unbounded_shr(Set::BITS - self.len() as u32);
        let of_category = match wanted.category {
            None => all,
            Some(Category::Standard) => self.standard,
            Some(_) => all & !self.standard,
        };
        wanted
            .keys
            .iter()
            .fold(of_category, |set, &key| set & self.labelled(key))
    }

    #[inline]
    fn labelled(&self, key: Key) -> Set {
        // A scan, since a binary search would wait for memory at every step.
        let key = key.bits().to_le_bytes();
        let Some(label) = self.labels.iter().position(|l| *l == key) else {
            return 0;
        };
        let [start, end] =
            [label, label + 1].map(|n| offset(self.label_starts, n));
        self.labelled[start..end].iter().fold(0, |set, node| set | 1 << node)
    }
}

/// Where lists of these lengths start when laid end to end; then their end.
fn starts(lengths: impl Iterator<Item = usize>) -> Option<Vec<u8>> {
    let (mut bytes, mut end) = (vec![0; 2], 0);
    for length in lengths {
        end += length;
        bytes.extend(u16::try_from(end).ok()?.to_le_bytes());
    }
    Some(bytes)
}

#[inline]
fn offset(starts: &[Offset], index: usize) -> usize {
    u16::from_le_bytes(starts[index]).into()
}

#[inline]
fn take<'a, const N: usize>(
    bytes: &mut &'a [u8],
    count: usize,
) -> Option<&'a [[u8; N]]> {
    Some(bytes.split_off(..count * N)?.as_chunks().0)
}
