//! Gets a matcher's verdict on each candidate, in the cheapest way that its
//! plan allows: by a proof, by screening a whole group, or one by one.

use cadsift_abi::{Assembly, Verdict};
use cadsift_sdk::Plan;
use fixedbitset::FixedBitSet;

use super::candidates::{Candidates, Place, rows_by_segment};
use super::{GROUP, Segment, all_of};
use crate::Result;
use crate::plugins::Matcher;

/// Large enough to make the call across the ABI free.
const BATCH: usize = 256;

/// Work is cut into at least so many batches, to share it out evenly.
const SHARES: usize = 64;

/// What an estimate is taken to cost, in microseconds.
const ESTIMATE_US: f64 = 0.2;

/// The score of a candidate that is about to be dropped.
const REJECTED: f64 = -1.0;

fn score_of(verdict: Verdict) -> f64 {
    match verdict {
        Verdict::Yes(score) => score,
        Verdict::No => REJECTED,
        Verdict::Undecided => f64::NAN,
    }
}

impl<S: Segment> Candidates<'_, S> {
    /// Drops those that the matcher rejects. The undecided stay, since a later
    /// matcher may still reject them. Returns how many it judged one by one.
    pub(super) fn judge(
        &mut self,
        matcher: &Matcher<'_>,
        column: usize,
    ) -> Result<usize> {
        if matcher.plan.proof.as_ref().is_some_and(Vec::is_empty) {
            return Ok(0);
        }
        let open = self.settle(matcher, column)?;
        let verdicts = self.ask(
            &open,
            (matcher, matcher.plan.cost_us),
            Verdict::No,
            |batch, out| matcher.judge(batch, out),
        )?;
        for (row, verdict) in open.iter().zip(verdicts) {
            self.scores[row * self.columns + column] = score_of(verdict);
        }
        if self.scores.contains(&REJECTED) {
            self.retain(|_, _, scores| scores[column] != REJECTED);
        }
        Ok(open.len())
    }

    /// Scores those that need not be judged one by one, and returns the rows
    /// of the others.
    fn settle(
        &mut self,
        matcher: &Matcher<'_>,
        column: usize,
    ) -> Result<Vec<usize>> {
        let Self { segments, columns, deadline, .. } = *self;
        let mut scores = &mut self.scores[..];
        let jobs = rows_by_segment(&self.places).map(|rows| {
            let scores = scores.split_off_mut(..rows.len() * columns);
            (rows.start, &self.places[rows], scores.unwrap_or_default())
        });
        let all: u32 = segments.iter().map(Segment::count).sum();
        let work_us = (matcher.plan.screening_us.unwrap_or(0.0)
            * f64::from(all))
        .min(matcher.plan.cost_us * self.places.len() as f64);
        let open = self.threads.map(work_us, jobs.collect(), |job| {
            let (first, places, scores) = job;
            deadline.check()?;
            let segment = &segments[places[0].0 as usize];
            let mut open = unproven(segment, matcher, places);
            screen(segment, matcher, places, &mut open, |row, score| {
                scores[row * columns + column] = score;
            })?;
            open.iter_mut().for_each(|row| *row += first);
            Ok(open)
        })?;
        Ok(open.concat())
    }

    /// Keeps the `length` with the best estimates, with ties by path.
    pub(super) fn shortlist(
        &mut self,
        matcher: &Matcher<'_>,
        length: usize,
    ) -> Result<()> {
        let estimates = self.ask(
            &Vec::from_iter(0..self.len()),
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

    /// Has `answer` fill in one value for each of `rows`, batch by batch.
    fn ask<T: Clone + Send>(
        &self,
        rows: &[usize],
        (matcher, cost_us): (&Matcher<'_>, f64),
        blank: T,
        answer: impl Fn(&[Assembly<'_>], &mut [T]) -> Result<()> + Sync,
    ) -> Result<Vec<T>> {
        let mut answers = vec![blank; rows.len()];
        let most = self.deadline.batch(cost_us, BATCH);
        let length = rows.len().div_ceil(SHARES).clamp(1, most);
        let jobs = rows.chunks(length).zip(answers.chunks_mut(length));
        let work_us = cost_us * rows.len() as f64;
        self.threads.map(work_us, jobs.collect(), |(rows, answers)| {
            self.deadline.check()?;
            let lend = |&row: &usize| self.lend(matcher, self.places[row]);
            let batch: Vec<_> = rows.iter().map(lend).collect();
            prefetch_digests(&batch);
            answer(&batch, answers)
        })?;
        Ok(answers)
    }
}

/// Which of one segment's places lack the proof in the matcher's plan.
fn unproven(
    segment: &impl Segment,
    matcher: &Matcher<'_>,
    places: &[Place],
) -> Vec<usize> {
    let rows = 0..places.len();
    let Some(keys) = &matcher.plan.proof else { return rows.collect() };
    let (mut proof, mut proven) = (Plan::default(), all_of(segment));
    proof.keys.clone_from(keys);
    segment.narrow(matcher.criterion, &proof, &mut proven);
    rows.filter(|&row| !proven[places[row].1 as usize]).collect()
}

/// Screens each group that has enough `open` places to repay it, and takes
/// those that it settles off the list.
fn screen(
    segment: &impl Segment,
    matcher: &Matcher<'_>,
    places: &[Place],
    open: &mut Vec<usize>,
    mut settle: impl FnMut(usize, f64),
) -> Result<()> {
    let Some(screening_us) = matcher.plan.screening_us else { return Ok(()) };
    let group_of = |row: usize| places[row].1 / GROUP;
    let mut verdicts = [Verdict::No; GROUP as usize];
    for rows in
        std::mem::take(open).chunk_by(|&a, &b| group_of(a) == group_of(b))
    {
        let group = group_of(rows[0]);
        let length = GROUP.min(segment.count() - group * GROUP);
        if matcher.plan.cost_us * (rows.len() as f64)
            < screening_us * f64::from(length)
        {
            open.extend(rows);
            continue;
        }
        let overview = segment.overview(matcher.criterion, group);
        matcher.screen(overview, &mut verdicts[..length as usize])?;
        for &row in rows {
            match verdicts[(places[row].1 % GROUP) as usize] {
                Verdict::Undecided => open.push(row),
                verdict => settle(row, score_of(verdict)),
            }
        }
    }
    Ok(())
}

/// A quick matcher spends most of its time waiting for memory, one read after
/// another. These reads do not depend on one another, so their waits overlap.
fn prefetch_digests(batch: &[Assembly<'_>]) {
    const CACHE_LINE: usize = 64;
    let starts =
        batch.iter().map(|a| a.digest.iter().step_by(CACHE_LINE).take(12));
    std::hint::black_box(starts.flatten().fold(0, |all, byte| all | byte));
}
