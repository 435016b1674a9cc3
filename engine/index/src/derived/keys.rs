//! One criterion's keys and numbers for one segment.

use std::collections::BTreeMap;
use std::io;
use std::path::Path;

use cadsift_abi::KeyEntry;
use cadsift_host::Criterion;
use cadsift_sdk::Plan;
use rayon::prelude::*;
use roaring::RoaringBitmap;

use super::file::{SectionWriter, Sections};
use super::signatures::Signatures;
use crate::Result;

/// Sorted hashes, and for each a roaring bitmap of the assemblies.
const KEYS: usize = 0;
const POSTINGS: usize = 1;
const POSTING_ENDS: usize = 2;
/// Sorted hashes, and for each a number for every assembly.
const COLUMNS: usize = 3;
const NUMBERS: usize = 4;

const BATCH: usize = 64;

pub(super) struct Keys(pub(super) Sections);

/// What a criterion made of a segment.
pub(super) struct Collected {
    keys: Vec<KeyEntry>,
    columns: BTreeMap<u64, Vec<f64>>,
}

impl Collected {
    pub(super) fn new(
        criterion: &Criterion,
        signatures: &Signatures,
    ) -> Result<Self> {
        let all: Vec<_> =
            (0..signatures.count()).map(|n| signatures.signature(n)).collect();
        let batches = all.par_chunks(BATCH).map(|batch| {
            let mut entries = criterion.index(batch)?;
            let mut keys = std::mem::take(&mut entries.keys).into_vec();
            keys.sort_unstable();
            keys.dedup();
            Ok((keys, entries.numbers))
        });
        let (mut keys, mut columns) = (Vec::new(), BTreeMap::new());
        let firsts = (0..).step_by(BATCH);
        for (first, batch) in firsts.zip(batches.collect::<Result<Vec<_>>>()?)
        {
            keys.extend(batch.0.into_iter().map(
                |KeyEntry { key, assembly }| KeyEntry {
                    key,
                    assembly: first + assembly,
                },
            ));
            for entry in batch.1 {
                let column = columns.entry(entry.column);
                let column =
                    column.or_insert_with(|| vec![f64::NAN; all.len()]);
                column[(first + entry.assembly) as usize] = entry.value;
            }
        }
        keys.par_sort_unstable();
        Ok(Self { keys, columns })
    }

    pub(super) fn write(
        self,
        mut writer: SectionWriter,
        path: &Path,
    ) -> io::Result<Keys> {
        let (mut hashes, mut postings, mut ends) = (vec![], vec![], vec![]);
        for same in self.keys.chunk_by(|a, b| a.key == b.key) {
            let assemblies = same.iter().map(|entry| entry.assembly);
            let mut posting = RoaringBitmap::from_sorted_iter(assemblies)
                .map_err(io::Error::other)?;
            posting.optimize();
            posting.serialize_into(&mut postings)?;
            hashes.push(same[0].key);
            ends.push(postings.len() as u64);
        }
        writer.section(&hashes)?;
        writer.section(&postings)?;
        writer.section(&ends)?;
        writer.section(&self.columns.keys().copied().collect::<Vec<_>>())?;
        writer.section(
            &self.columns.into_values().flatten().collect::<Vec<_>>(),
        )?;
        writer.finish(path).map(Keys)
    }
}

impl Keys {
    pub(super) fn narrow(&self, plan: &Plan, candidates: &mut RoaringBitmap) {
        let find =
            |section, hash| self.0.get::<u64>(section).binary_search(&hash);
        for key in &plan.keys {
            let Ok(index) = find(KEYS, key.bits()) else {
                return candidates.clear();
            };
            let posting = self.0.run(POSTINGS, POSTING_ENDS, index);
            if let Ok(posting) = RoaringBitmap::deserialize_from(posting) {
                *candidates &= posting;
            }
            if candidates.is_empty() {
                return;
            }
        }
        for &(column, low, high) in &plan.ranges {
            let Ok(index) = find(COLUMNS, column.bits()) else {
                return candidates.clear();
            };
            let numbers: &[f64] = self.0.get(NUMBERS);
            let rows = numbers.len() / self.0.get::<u64>(COLUMNS).len();
            let column = &numbers[index * rows..][..rows];
            let within = |&n: &u32| (low..=high).contains(&column[n as usize]);
            *candidates = candidates.iter().filter(within).collect();
        }
    }
}
