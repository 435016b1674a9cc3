//! The search pipeline.
//!
//! Each criterion's keys are looked up first, which costs almost nothing. Then
//! the matchers run, in rising order of cost for each assembly that they
//! reject. Every stage only removes candidates, so order and threads change
//! the time and never the results.

mod candidates;
mod deadline;
mod examples;
mod folding;
mod judging;
mod query;
mod ranking;
mod results;
mod scope;
mod sorting;
mod threads;

use std::borrow::Cow;
use std::sync::Arc;
use std::time::Instant;

use cadsift_sdk::flat::AssemblyView;
use cadsift_sdk::{Column, Plan};
use fixedbitset::FixedBitSet;

use crate::plugins::{Matcher, Ranker};
use crate::{Criterion, Host, Result, sort_key, title};
use candidates::Candidates;
use deadline::Deadline;
pub(crate) use examples::Examples;
pub use examples::Sources;
use folding::Folds;
pub use folding::{Families, Version};
pub use query::Query;
pub use results::{Hit, Results, Stage, StageKind};
pub use scope::Scope;
pub use sorting::SortBy;
use sorting::Sorting;
use threads::Threads;

/// So many assemblies of a segment are indexed together, and share an overview.
pub const GROUP: u32 = 1024;

/// Some of a library's assemblies, numbered from 0 in the order of their
/// paths.
pub trait Segment: Sync {
    /// How many it holds.
    fn count(&self) -> u32;

    /// An assembly's flat signature.
    fn signature(&self, assembly: u32) -> &[u8];

    /// The file that an assembly was read from.
    fn path(&self, assembly: u32) -> &str;

    /// What a criterion wrote for an assembly when it was indexed.
    fn digest(&self, criterion: &Criterion, assembly: u32) -> &[u8];

    /// What a criterion wrote for a [`GROUP`] of assemblies.
    fn overview(&self, criterion: &Criterion, group: u32) -> &[u8];

    /// Removes the candidates that lack what a criterion's plan requires.
    fn narrow(
        &self,
        criterion: &Criterion,
        plan: &Plan,
        candidates: &mut FixedBitSet,
    );

    /// An assembly's number of placed parts. This and the next two are asked of
    /// every match, so a large segment should keep them as columns.
    fn part_count(&self, assembly: u32) -> u32 {
        AssemblyView::new(self.signature(assembly)).part_count()
    }

    /// The longest side of its box.
    fn length_mm(&self, assembly: u32) -> Option<f64> {
        Some(AssemblyView::new(self.signature(assembly)).sides_mm()?[0])
    }

    /// The [`sort_key`] of its [`title`].
    fn title_key(&self, assembly: u32) -> Cow<'_, [u8]> {
        let assembly = AssemblyView::new(self.signature(assembly));
        sort_key(title(assembly.name(), assembly.path())).into()
    }
}

/// A query that is checked, prepared and ready to run.
pub struct Search<'host> {
    host: &'host Host,
    /// In the order of the query.
    matchers: Vec<Matcher<'host>>,
    ranker: &'host Ranker,
    deadline: Deadline,
    skipped: usize,
    sorting: Option<Sorting>,
    families: Option<Arc<Families>>,
}

impl<'host> Search<'host> {
    /// Prepares a query. `ranker` overrides the configured one.
    pub fn new(
        host: &'host Host,
        query: &Query,
        ranker: Option<&str>,
        sources: &dyn Sources,
    ) -> Result<Self> {
        let (matchers, ranker) =
            (query.prepare(host, sources)?, host.ranker(ranker)?);
        let deadline = Deadline::default();
        Ok(Self {
            host,
            matchers,
            ranker,
            deadline,
            skipped: 0,
            sorting: None,
            families: None,
        })
    }

    /// Makes the search fail, rather than go on, after this moment.
    pub fn until(self, deadline: Instant) -> Self {
        Self { deadline: Deadline::at(deadline), ..self }
    }

    /// Leaves out so many of the best matches, which count towards the limit.
    pub fn skipping(self, skipped: usize) -> Self {
        Self { skipped, ..self }
    }

    /// Orders the matches by this fact, if there is one, and not by score.
    pub fn sorted(self, by: Option<SortBy>, is_descending: bool) -> Self {
        Self { sorting: by.map(|by| Sorting { by, is_descending }), ..self }
    }

    /// Lets one match stand for its copies and versions.
    pub fn folding(self, families: Arc<Families>) -> Self {
        Self { families: Some(families), ..self }
    }

    /// The criteria whose entries the segments will be asked for.
    pub fn keyed_criteria(&self) -> Vec<&'host Criterion> {
        let keyed = self.matchers.iter().filter(|Matcher { plan, .. }| {
            uses_keys(plan)
                || plan.uses_digest
                || plan.proof.is_some()
                || plan.screening_us.is_some()
        });
        keyed.map(|matcher| matcher.criterion).collect()
    }

    /// The paths of all that may match, unranked: a scope for another search.
    pub fn paths<'index>(
        &self,
        segments: &'index [impl Segment],
        scope: &Scope,
    ) -> Result<Vec<&'index str>> {
        Ok(self.sift(segments, scope)?.0.paths())
    }

    /// How many may match.
    pub fn count(
        &self,
        segments: &[impl Segment],
        scope: &Scope,
    ) -> Result<usize> {
        Ok(self.sift(segments, scope)?.0.len())
    }

    /// Runs every stage but the ranking.
    fn sift<'index, S: Segment>(
        &self,
        segments: &'index [S],
        scope: &Scope,
    ) -> Result<(Candidates<'index, S>, Vec<Stage>)> {
        let mut stages = Vec::new();
        let order = self.order();
        let sets = self.look_up(segments, scope, &order, &mut stages);
        let threads = Threads(self.host.config().tables.search.threads);
        let mut candidates =
            Candidates::new(segments, &sets, order.len(), threads)
                .until(self.deadline);
        for column in order {
            let matcher = &self.matchers[column];
            let (name, plan) = (matcher.criterion.name(), &matcher.plan);
            if let Some(length) =
                plan.shortlist.filter(|&n| n < candidates.len())
            {
                let (before, start) = (candidates.len(), Instant::now());
                candidates.shortlist(matcher, length)?;
                stages.push(Stage::new(
                    name,
                    StageKind::Shortlist,
                    before,
                    length,
                    start,
                ));
            }
            let (before, start) = (candidates.len(), Instant::now());
            let judged = candidates.judge(matcher, column)?;
            let (cost_us, rejected_share) =
                (least_cost_us(plan), plan.rejected_share);
            let kind = StageKind::Match { cost_us, rejected_share, judged };
            stages.push(Stage::new(
                name,
                kind,
                before,
                candidates.len(),
                start,
            ));
        }
        Ok((candidates, stages))
    }

    /// Finds every match, and returns the best `limit` with their evidence.
    pub fn run<'index>(
        &self,
        segments: &'index [impl Segment],
        scope: &Scope,
        limit: usize,
    ) -> Result<Results<'index>> {
        let (mut candidates, mut stages) = self.sift(segments, scope)?;
        let undecided = candidates.take_undecided();
        let (total, start) = (candidates.len(), Instant::now());
        let single_parts = candidates.count_single_parts();
        let (ranker, columns) = (self.ranker, &self.columns()[..]);
        let folds = self.families.as_ref().map(|f| Folds::of(f, &candidates));
        let folds = folds.unwrap_or_default();
        let (folded, ranked) =
            (folds.len(), limit.saturating_add(folds.len()));
        let mut best = match self.sorting {
            Some(order) => candidates.sorted(order, (ranker, columns), ranked),
            None => candidates.best(ranker, columns, ranked),
        }?;
        folds.apply(&mut best, limit);
        let hits =
            best.into_iter().skip(self.skipped).map(|(place, score)| {
                self.deadline.check()?;
                let evidence = self.matchers.iter().map(|matcher| {
                    let evidence =
                        matcher.evidence(candidates.lend(matcher, place))?;
                    Ok((matcher.criterion.name().into(), evidence))
                });
                let evidence = evidence.collect::<Result<_>>()?;
                let hit =
                    Hit::new(candidates.signature(place), score, evidence);
                Ok(Hit { versions: folds.behind(place), ..hit })
            });
        let hits = hits.collect::<Result<Vec<_>>>()?;
        let name = self.ranker.name();
        stages.push(Stage::new(
            name,
            StageKind::Rank,
            total,
            hits.len(),
            start,
        ));
        Ok(Results { total, single_parts, folded, hits, undecided, stages })
    }

    /// The pinned criteria as they are listed, then the others. A shortlist
    /// depends on what came before it, so those come last whatever is pinned.
    fn order(&self) -> Vec<usize> {
        let pinned = &self.host.config().tables.search.order;
        let place = |column: usize| {
            let Matcher { criterion, plan, .. } = &self.matchers[column];
            let pin = pinned.iter().position(|name| name == criterion.name());
            let cost_to_reject =
                least_cost_us(plan) / plan.rejected_share.max(1e-6);
            let last = plan.shortlist.map(|_| criterion.name());
            ((last, pin.unwrap_or(usize::MAX)), cost_to_reject)
        };
        let mut order: Vec<_> = (0..self.matchers.len()).collect();
        order.sort_by(|&a, &b| {
            let (a, b) = (place(a), place(b));
            a.0.cmp(&b.0).then(a.1.total_cmp(&b.1))
        });
        order
    }

    /// For each segment, the assemblies in scope that have every key.
    fn look_up(
        &self,
        segments: &[impl Segment],
        scope: &Scope,
        order: &[usize],
        stages: &mut Vec<Stage>,
    ) -> Vec<FixedBitSet> {
        let mut sets: Vec<_> = segments.iter().map(all_of).collect();
        type Narrow<'a> = &'a dyn Fn(&dyn Segment, &mut FixedBitSet);
        let mut stage = |name: &str, kind, narrow: Narrow<'_>| {
            let (mut before, mut after, start) = (0, 0, Instant::now());
            for (set, segment) in sets.iter_mut().zip(segments) {
                before += set.count_ones(..);
                narrow(segment, set);
                after += set.count_ones(..);
            }
            stages.push(Stage::new(name, kind, before, after, start));
        };
        if !scope.is_everything() {
            stage("scope", StageKind::Scope, &|segment, set| {
                scope.narrow(segment, set);
            });
        }
        for Matcher { criterion, plan, .. } in
            order.iter().map(|&n| &self.matchers[n])
        {
            if uses_keys(plan) {
                stage(criterion.name(), StageKind::Keys, &|segment, set| {
                    segment.narrow(criterion, plan, set);
                });
            }
        }
        sets
    }

    fn columns(&self) -> Vec<Column> {
        let criteria = self.matchers.iter().map(|matcher| matcher.criterion);
        criteria.map(|c| Column::new(c.name(), c.weight)).collect()
    }
}

/// For one assembly, judged or screened.
fn least_cost_us(plan: &Plan) -> f64 {
    plan.screening_us.map_or(plan.cost_us, |us| us.min(plan.cost_us))
}

fn uses_keys(plan: &Plan) -> bool {
    plan.keys.len() + plan.any_of_keys.len() + plan.ranges.len() > 0
}

/// The set of a segment's assemblies.
fn all_of(segment: &impl Segment) -> FixedBitSet {
    let mut all = FixedBitSet::with_capacity(segment.count() as usize);
    all.insert_range(..);
    all
}
