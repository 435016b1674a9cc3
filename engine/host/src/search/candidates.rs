//! The assemblies that are still in the running, with their scores so far.

use cadsift_abi::{Assembly, Verdict};
use cadsift_sdk::{Column, Plan};
use fixedbitset::FixedBitSet;
use rayon::prelude::*;

use super::{Deadline, Segment, all_of};
use crate::Result;
use crate::plugins::{Matcher, Ranker};

/// Large enough to make the call across the ABI free, small enough to share
/// out evenly.
const BATCH: usize = 256;

/// Less work than this, in microseconds, is not worth starting threads for.
const LEAST_FOR_THREADS_US: f64 = 20_000.0;

/// What an estimate is taken to cost, in microseconds.
const ESTIMATE_US: f64 = 0.2;

/// The score of a criterion that could not decide.
const UNDECIDED: f64 = f64::NAN;

/// A segment, and an assembly's number there.
pub(super) type Place = (u32, u32);

pub(super) struct Candidates<'index, S> {
    segments: &'index [S],
    /// In rising order.
    places: Vec<Place>,
    /// One row of `columns` scores for each candidate.
    scores: Vec<f64>,
    columns: usize,
    threads: usize,
    deadline: Deadline,
}

impl<'index, S: Segment> Candidates<'index, S> {
    /// Every score starts at 1, which stands where a plan proves a match.
    pub(super) fn new(
        segments: &'index [S],
        sets: &[FixedBitSet],
        columns: usize,
        threads: usize,
    ) -> Self {
        let count = sets.iter().map(|set| set.count_ones(..)).sum();
        let mut places = Vec::with_capacity(count);
        for (segment, set) in (0..).zip(sets) {
            places
                .extend(set.ones().map(|assembly| (segment, assembly as u32)));
        }
        let scores = vec![1.0; places.len() * columns];
        let deadline = Deadline::default();
        Self { segments, places, scores, columns, threads, deadline }
    }

    pub(super) fn until(self, deadline: Deadline) -> Self {
        Self { deadline, ..self }
    }

    pub(super) fn paths(&self) -> Vec<&'index str> {
        self.places.iter().map(|&place| self.path(place)).collect()
    }

    pub(super) fn len(&self) -> usize {
        self.places.len()
    }

    pub(super) fn signature(
        &self,
        (segment, assembly): Place,
    ) -> &'index [u8] {
        self.segments[segment as usize].signature(assembly)
    }

    fn path(&self, (segment, assembly): Place) -> &'index str {
        self.segments[segment as usize].path(assembly)
    }

    fn row(&self, row: usize) -> &[f64] {
        &self.scores[row * self.columns..][..self.columns]
    }

    /// What a matcher is shown of an assembly.
    pub(super) fn lend(
        &self,
        matcher: &Matcher<'_>,
        place: Place,
    ) -> Assembly<'index> {
        let digest = match matcher.plan.uses_digest {
            true => self.segments[place.0 as usize]
                .digest(matcher.criterion, place.1),
            false => &[],
        };
        Assembly {
            signature: self.signature(place).into(),
            digest: digest.into(),
        }
    }

    /// Has `answer` fill in one value for each of `places`, batch by batch.
    fn ask<T: Clone + Send>(
        &self,
        places: &[Place],
        (matcher, cost_us): (&Matcher<'_>, f64),
        blank: T,
        answer: impl Fn(&[Assembly<'_>], &mut [T]) -> Result<()> + Sync,
    ) -> Result<Vec<T>> {
        let mut answers = vec![blank; places.len()];
        let ask = |(places, answers): (&[Place], &mut [T])| {
            self.deadline.check()?;
            let batch: Vec<_> =
                places.iter().map(|&p| self.lend(matcher, p)).collect();
            prefetch_digests(&batch);
            answer(&batch, answers)
        };
        let most = self.deadline.batch(cost_us, BATCH);
        let worth_it = cost_us * places.len() as f64 >= LEAST_FOR_THREADS_US;
        let pool =
            (self.threads > 1 || self.threads == 0 && worth_it).then(|| {
                rayon::ThreadPoolBuilder::new()
                    .num_threads(self.threads)
                    .build()
            });
        match pool {
            Some(Ok(pool)) => pool.install(|| {
                let shares = 8 * pool.current_num_threads();
                let batch = places.len().div_ceil(shares).clamp(1, most);
                let batches = places.par_chunks(batch);
                batches.zip(answers.par_chunks_mut(batch)).try_for_each(ask)
            }),
            _ => (places.chunks(most).zip(answers.chunks_mut(most)))
                .try_for_each(ask),
        }?;
        Ok(answers)
    }

    /// Drops those that the matcher rejects. The undecided stay, since a later
    /// matcher may still reject them.
    pub(super) fn judge(
        &mut self,
        matcher: &Matcher<'_>,
        column: usize,
    ) -> Result<()> {
        let unproven = self.unproven(matcher);
        if unproven.is_empty() {
            return Ok(());
        }
        let verdicts = self.ask(
            &unproven,
            (matcher, matcher.plan.cost_us),
            Verdict::No,
            |batch, out| matcher.judge(batch, out),
        )?;
        let mut judged = unproven.into_iter().zip(verdicts).peekable();
        self.retain(|_, place, scores| {
            match judged.next_if(|&(next, _)| next == place) {
                Some((_, Verdict::No)) => return false,
                Some((_, Verdict::Yes(score))) => scores[column] = score,
                Some((_, Verdict::Undecided)) => scores[column] = UNDECIDED,
                None => {}
            }
            true
        });
        Ok(())
    }

    /// The candidates that lack the proof in the matcher's plan.
    fn unproven(&self, matcher: &Matcher<'_>) -> Vec<Place> {
        let mut proof = Plan::default();
        match &matcher.plan.proof {
            None => return self.places.clone(),
            Some(keys) if keys.is_empty() => return Vec::new(),
            Some(keys) => proof.keys.clone_from(keys),
        }
        let mut unproven = Vec::new();
        for places in self.places.chunk_by(|a, b| a.0 == b.0) {
            let segment = &self.segments[places[0].0 as usize];
            let mut proven = all_of(segment);
            segment.narrow(matcher.criterion, &proof, &mut proven);
            unproven.extend(places.iter().filter(|p| !proven[p.1 as usize]));
        }
        unproven
    }

    /// Keeps the `length` with the best estimates, with ties by path.
    pub(super) fn shortlist(
        &mut self,
        matcher: &Matcher<'_>,
        length: usize,
    ) -> Result<()> {
        let estimates = self.ask(
            &self.places,
            (matcher, ESTIMATE_US),
            0.0,
            |batch, out| matcher.estimate(batch, out),
        )?;
        let mut rows: Vec<u32> = (0..self.len() as u32).collect();
        rows.select_nth_unstable_by(length, |&a, &b| {
            let [a, b] = [a, b].map(|row| {
                (estimates[row as usize], self.places[row as usize])
            });
            b.0.total_cmp(&a.0)
                .then_with(|| self.path(a.1).cmp(self.path(b.1)))
        });
        let kept = FixedBitSet::from_iter(
            rows[..length].iter().map(|&row| row as usize),
        );
        self.retain(|row, _, _| kept.contains(row));
        Ok(())
    }

    /// Removes those that some matcher could not decide, and returns their
    /// signatures, by path.
    pub(super) fn take_undecided(&mut self) -> Vec<&'index [u8]> {
        let is_decided =
            |scores: &[f64]| !scores.iter().any(|score| score.is_nan());
        let mut undecided = Vec::new();
        if !is_decided(&self.scores) {
            self.retain(|_, place, scores| {
                undecided.extend((!is_decided(scores)).then_some(place));
                is_decided(scores)
            });
        }
        undecided.sort_by_key(|&place| self.path(place));
        undecided.into_iter().map(|place| self.signature(place)).collect()
    }

    fn retain(
        &mut self,
        mut keep: impl FnMut(usize, Place, &mut [f64]) -> bool,
    ) {
        let (columns, mut kept) = (self.columns, 0);
        for row in 0..self.len() {
            let scores = row * columns..(row + 1) * columns;
            if keep(row, self.places[row], &mut self.scores[scores.clone()]) {
                self.places[kept] = self.places[row];
                self.scores.copy_within(scores, kept * columns);
                kept += 1;
            }
        }
        self.places.truncate(kept);
        self.scores.truncate(kept * columns);
    }

    /// The first `limit` with their scores, with ties by path.
    pub(super) fn best(
        &self,
        ranker: &Ranker,
        columns: &[Column],
        limit: usize,
    ) -> Result<Vec<(Place, f64)>> {
        let rows = self.contenders(limit);
        let scores: Vec<f64> =
            rows.iter().flat_map(|&row| self.row(row)).copied().collect();
        let mut placed = ranker.rank(columns, rows.len(), limit, &scores)?;
        let place = |row: u32| self.places[rows[row as usize]];
        placed
            .sort_by_cached_key(|p| (p.rank, self.path(place(p.row)), p.row));
        Ok(placed
            .iter()
            .take(limit)
            .map(|p| (place(p.row), p.score))
            .collect())
    }

    /// The rows that may be among the first `limit`. A segment is in the order
    /// of its paths, so of its rows with equal scores only the first can be.
    fn contenders(&self, limit: usize) -> Vec<usize> {
        // Two kinds of row that share a slot merely let too many through.
        let mut seen: [Option<(usize, usize)>; 256] = [None; 256];
        let contends = |&row: &usize| {
            let mix = |hash: u64, score: &f64| {
                (hash ^ score.to_bits())
                    .wrapping_mul(0x9E37_79B9_7F4A_7C15)
                    .rotate_left(8)
            };
            let slot =
                &mut seen[self.row(row).iter().fold(0, mix) as usize % 256];
            match slot {
                Some((first, count))
                    if self.places[*first].0 == self.places[row].0
                        && self.row(*first) == self.row(row) =>
                {
                    *count += 1;
                    *count <= limit
                }
                _ => slot.insert((row, 1)).1 <= limit,
            }
        };
        (0..self.len()).filter(contends).collect()
    }
}

/// A quick matcher spends most of its time waiting for memory, one read after
/// another. These reads do not depend on one another, so their waits overlap.
fn prefetch_digests(batch: &[Assembly<'_>]) {
    const CACHE_LINE: usize = 64;
    let starts =
        batch.iter().map(|a| a.digest.iter().step_by(CACHE_LINE).take(12));
    std::hint::black_box(starts.flatten().fold(0, |all, byte| all | byte));
}
