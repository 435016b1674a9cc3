//! Judges many assemblies at once, from the table of their parts.
//!
//! Where no two entries want the same part, each simply takes its best. The
//! other assemblies are left to the matcher.

use std::cmp::Reverse;

use cadsift_sdk::query::{MeanScore, PartTable};
use cadsift_sdk::{Assignment, Verdict};

use crate::Entry;

/// What one entry finds in one assembly.
#[derive(Clone, Copy, Default)]
struct Found {
    copies: u32,
    /// The scores of the copies that it takes, added up.
    taken: f64,
}

/// An assembly that has met every entry so far.
#[derive(Clone, Copy, Default)]
struct Standing {
    counts: MeanScore,
    closeness: MeanScore,
}

pub(crate) fn screen<'a>(
    entries: impl ExactSizeIterator<Item = &'a Entry>,
    table: PartTable<'_>,
    verdicts: &mut [Verdict],
) {
    let mut standings = vec![Some(Standing::default()); verdicts.len()];
    let (mut wanted_rows, may_compete) = (Vec::new(), entries.len() > 1);
    for entry in entries {
        let (rows, needs) = (table.select(&entry.filter), entry.needs());
        if may_compete && needs > 0 {
            wanted_rows.extend(rows.iter().map(|&(row, _)| row));
        }
        let found = find(table, rows, needs, verdicts.len());
        for (standing, found) in standings.iter_mut().zip(found) {
            *standing = standing.and_then(|s| s.after(entry, needs, found));
        }
    }
    for (verdict, standing) in verdicts.iter_mut().zip(standings) {
        *verdict = standing.map(|s| s.counts.get() * s.closeness.get()).into();
    }
    wanted_rows.sort();
    for contested in wanted_rows.chunk_by(usize::eq).filter(|r| r.len() > 1) {
        for (assembly, _) in table.holders(contested[0]) {
            if verdicts[assembly] != Verdict::No {
                verdicts[assembly] = Verdict::Undecided;
            }
        }
    }
}

/// Has each of so many assemblies take its best `needs` copies of these rows.
fn find(
    table: PartTable<'_>,
    mut rows: Vec<(usize, f64)>,
    needs: u32,
    assemblies: usize,
) -> Vec<Found> {
    // The best one can be told in any order, and sorting would take longest.
    if needs > 1 {
        rows.sort_by_key(|&(_, score)| Reverse(score.to_bits()));
    }
    let mut found = vec![Found::default(); assemblies];
    for (row, score) in rows {
        let score = Assignment::rounded(score);
        for (assembly, copies) in table.holders(row) {
            let Found { copies: before, taken } = found[assembly];
            let more = copies.min(needs.saturating_sub(before));
            let taken = match needs {
                1 if copies > 0 && score > taken => score,
                1 => taken,
                _ => taken + score * f64::from(more),
            };
            found[assembly] = Found { copies: before + copies, taken };
        }
    }
    found
}

impl Standing {
    fn after(
        mut self,
        entry: &Entry,
        needs: u32,
        found: Found,
    ) -> Option<Self> {
        self.counts.add(entry.count.score(f64::from(found.copies)))?;
        let mean =
            if needs > 0 { found.taken / f64::from(needs) } else { 1.0 };
        self.closeness.add(Some(mean))?;
        Some(self)
    }
}
