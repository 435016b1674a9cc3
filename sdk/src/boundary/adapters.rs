//! Wraps each plain trait in its counterpart of the ABI.

use std::cmp::Ordering;
use std::path::PathBuf;
use std::sync::Arc;

use abi_stable::sabi_trait::TD_Opaque;
use abi_stable::std_types::{RArc, ROption, RSlice, RSliceMut, RStr, RVec};
use cadsift_abi::{
    self as abi, Batch, Entries, LentAbilities, Message, Placing, Reply,
    Request, Role, SharedAbilities, Started,
};
use serde_json::Value;

use super::wire::{self, decode, encode, guard};
use super::{Export, overviews};
use crate::flat::AssemblyView;
use crate::phrase::Sentence;
use crate::query::from_value;
use crate::signature::Facts;
use crate::{
    Column, Criterion, Example, Files, Key, KeyCounts, Library, Matcher,
    OpenedFile, Plugin, Ranker, Result, SignatureImporter, Source, Verdict,
    WordLookup,
};

/// Exports an importer.
pub const fn importer<I: SignatureImporter>() -> Export {
    let mut export = Export::of::<I>("importer", I::EXTENSIONS, |settings| {
        let plugin = Adapter(new::<I>(settings)?);
        let importer = abi::ImporterBox::from_value(plugin, TD_Opaque);
        Ok(started(Role::Importer(importer), wire::NoAbilities))
    });
    export.default = I::INDEXED;
    export.gives_way = I::GIVES_WAY;
    export
}

/// Exports a criterion.
pub const fn criterion<C: Criterion>() -> Export {
    Export::of::<C>("criterion", &[], |settings| {
        let plugin = Arc::new(new::<C>(settings)?);
        let criterion =
            abi::CriterionBox::from_value(Adapter(plugin.clone()), TD_Opaque);
        Ok(started(Role::Criterion(criterion), Adapter(plugin)))
    })
}

/// Exports a ranker.
pub const fn ranker<R: Ranker>() -> Export {
    let mut export = Export::of::<R>("ranker", &[], |settings| {
        let plugin = Adapter(new::<R>(settings)?);
        let ranker = abi::RankerBox::from_value(plugin, TD_Opaque);
        Ok(started(Role::Ranker(ranker), wire::NoAbilities))
    });
    export.default = R::DEFAULT;
    export
}

pub(super) fn new<P: Plugin>(settings: &Value) -> Result<P> {
    P::new(from_value(settings)?)
}

pub(super) fn started(
    role: Role,
    abilities: impl abi::Abilities + 'static,
) -> Started {
    let abilities = SharedAbilities::from_ptr(RArc::new(abilities), TD_Opaque);
    Started { role, abilities }
}

struct Adapter<T>(T);

impl<I: SignatureImporter> abi::Importer for Adapter<I> {
    fn claims(&self, head: RSlice<'_, u8>) -> Reply<bool> {
        guard(|| Ok(self.0.claims(&head)))
    }

    fn import(
        &self,
        name: RStr<'_>,
        bytes: RSlice<'_, u8>,
        host: LentAbilities<'_>,
    ) -> Reply<Message> {
        let source = Source { name: &name, bytes: &bytes };
        guard(|| Ok(encode(&self.0.import(source, &Adapter(host))?)))
    }
}

impl Files for Adapter<LentAbilities<'_>> {
    fn open(&self, from: &str, reference: &str) -> Result<Option<OpenedFile>> {
        wire::ask::<wire::OpenFile>(&self.0, &(from.into(), reference.into()))
    }

    fn find(&self, from: &str, reference: &str) -> Result<Option<OpenedFile>> {
        let request = (from.into(), reference.into());
        wire::ask_if_offered::<wire::FindFile>(&self.0, &request)
            .unwrap_or_else(|| self.open(from, reference))
    }

    fn find_in_package(
        &self,
        from: &str,
        package: &str,
        path: &str,
    ) -> Result<Option<OpenedFile>> {
        let request = (from.into(), package.into(), path.into());
        wire::ask_if_offered::<wire::FindInPackage>(&self.0, &request)
            .unwrap_or(Ok(None))
    }
}

impl Library for Adapter<LentAbilities<'_>> {
    fn example(&self, reference: &str) -> Result<Option<Example>> {
        wire::ask::<wire::FindExample>(&self.0, &reference.into())
    }

    fn example_with_facts(
        &self,
        reference: &str,
        analyser: &str,
    ) -> Result<Option<Example>> {
        let request = (reference.into(), analyser.into());
        wire::ask_if_offered::<wire::FindExampleWithFacts>(&self.0, &request)
            .unwrap_or_else(|| self.example(reference))
    }

    fn facts_of_words(
        &self,
        words: &str,
        analyser: &str,
    ) -> Result<Option<Facts>> {
        let request = (words.into(), analyser.into());
        wire::ask_if_offered::<wire::FindFactsOfWords>(&self.0, &request)
            .unwrap_or(Ok(None))
    }

    fn sample_digests(&self, most: u32) -> Result<Vec<Vec<u8>>> {
        let sample =
            wire::ask_if_offered::<wire::SampleDigests>(&self.0, &most);
        let sample = sample.unwrap_or(Ok(Vec::new()))?;
        Ok(sample.into_iter().map(|digest| digest.into_vec()).collect())
    }

    fn count_keys(&self, keys: &[Key]) -> Result<Option<KeyCounts>> {
        wire::ask_if_offered::<wire::CountKeys>(&self.0, &keys.into())
            .unwrap_or(Ok(None))
    }

    fn words(&self, lookup: &WordLookup) -> Result<Vec<(String, u32)>> {
        wire::ask_if_offered::<wire::FindWords>(&self.0, lookup)
            .unwrap_or(Ok(Vec::new()))
    }

    fn settings_folder(&self) -> PathBuf {
        let folder = wire::ask::<wire::SettingsFolder>(&self.0, &());
        folder.unwrap_or_default().into()
    }
}

impl<C: Criterion> abi::Criterion for Adapter<Arc<C>> {
    fn index(&self, batch: Batch<'_>) -> Reply<Entries> {
        let views: Vec<_> = batch.iter().map(view).collect();
        guard(|| Ok(overviews::index(&*self.0, &views)))
    }

    fn prepare(
        &self,
        table: Request<'_>,
        host: LentAbilities<'_>,
    ) -> Reply<abi::MatcherBox> {
        guard(|| {
            let matcher = crate::criterion::prepare(
                &*self.0,
                &decode(&table)?,
                &Adapter(host),
            )?;
            Ok(abi::MatcherBox::from_value(Adapter(matcher), TD_Opaque))
        })
    }
}

impl<C: Criterion> abi::Abilities for Adapter<Arc<C>> {
    fn call(
        &self,
        id: RStr<'_>,
        request: Request<'_>,
    ) -> ROption<Reply<Message>> {
        let add_line = |(mut table, line): (Value, String)| {
            self.0.add_line(&mut table, &line).map(|()| table)
        };
        let phrases = |text: String| Ok(self.0.phrases(&Sentence::new(&text)));
        wire::serve::<wire::GetSchema>(&id, request, |()| Ok(self.0.schema()))
            .or_else(|| wire::serve::<wire::AddLine>(&id, request, add_line))
            .or_else(|| {
                wire::serve::<wire::OfferPhrases>(&id, request, phrases)
            })
    }
}

impl<M: Matcher> abi::Matcher for Adapter<M> {
    fn plan(&self) -> Reply<Message> {
        guard(|| Ok(encode(&self.0.plan())))
    }

    fn judge(
        &self,
        batch: Batch<'_>,
        verdicts: RSliceMut<'_, abi::Verdict>,
    ) -> Reply<()> {
        guard(|| {
            if let Some(overview) = overviews::lent(&batch) {
                let mut screened = vec![Verdict::Undecided; verdicts.len()];
                self.0.screen(overview, &mut screened);
                for (screened, verdict) in screened.into_iter().zip(verdicts) {
                    *verdict = sent(screened);
                }
                return Ok(());
            }
            let mut scratch = M::Scratch::default();
            for (lent, verdict) in batch.iter().zip(verdicts) {
                *verdict = sent(self.0.judge(view(lent), &mut scratch));
            }
            Ok(())
        })
    }

    fn estimate(
        &self,
        batch: Batch<'_>,
        scores: RSliceMut<'_, f32>,
    ) -> Reply<()> {
        guard(|| {
            for (lent, score) in batch.iter().zip(scores) {
                *score = self.0.estimate(view(lent));
            }
            Ok(())
        })
    }

    fn evidence(&self, assembly: abi::Assembly<'_>) -> Reply<Message> {
        guard(|| Ok(encode(&self.0.evidence(view(&assembly)))))
    }
}

#[inline]
fn sent(verdict: Verdict) -> abi::Verdict {
    match verdict {
        Verdict::No => abi::Verdict::No,
        Verdict::Yes(score) => abi::Verdict::Yes(unit(score)),
        Verdict::Undecided => abi::Verdict::Undecided,
    }
}

#[inline]
fn view<'a>(lent: &abi::Assembly<'a>) -> AssemblyView<'a> {
    AssemblyView::with_digest(
        lent.signature.as_slice(),
        lent.digest.as_slice(),
    )
}

impl<R: Ranker> abi::Ranker for Adapter<R> {
    fn rank(
        &self,
        columns: Request<'_>,
        rows: usize,
        limit: usize,
        scores: RSlice<'_, f64>,
    ) -> Reply<RVec<Placing>> {
        guard(|| {
            let columns: Vec<Column> = decode(&columns)?;
            let scores = scores.as_slice();
            let row = |n: usize| &scores[n * columns.len()..][..columns.len()];
            let compare = |a, b| self.0.compare(&columns, row(a), row(b));
            let mut order = first_with_ties(rows, limit, compare);
            order.sort_by(|&a, &b| compare(a, b));
            let mut placings = Vec::with_capacity(order.len());
            let ties = order.chunk_by(|&a, &b| compare(a, b).is_eq());
            for (rank, tied) in (0..).zip(ties) {
                placings.extend(tied.iter().map(|&n| {
                    let score = unit(self.0.score(&columns, row(n)));
                    Placing { score, rank, row: n as u32 }
                }));
            }
            Ok(placings.into())
        })
    }
}

/// The first `limit` rows and all that tie with the last of them, in any order.
/// Most rows are compared just once, with the last so far.
fn first_with_ties(
    rows: usize,
    limit: usize,
    compare: impl Fn(usize, usize) -> Ordering,
) -> Vec<usize> {
    let (mut kept, mut last, mut room) =
        (Vec::new(), None, limit.saturating_mul(2));
    for row in 0..rows {
        if last.is_none_or(|last| compare(row, last).is_le()) {
            kept.push(row);
        }
        if limit > 0
            && kept.len() > limit
            && (kept.len() > room || row + 1 == rows)
        {
            let nth = *kept
                .select_nth_unstable_by(limit - 1, |&a, &b| compare(a, b))
                .1;
            kept.retain(|&other| compare(other, nth).is_le());
            (last, room) = (Some(nth), 2 * kept.len());
        }
    }
    kept
}

/// Keeps a plugin's stray NaN or 1.0001 out of the results.
#[inline]
fn unit(score: f64) -> f64 {
    if score.is_nan() { 0.0 } else { score.clamp(0.0, 1.0) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_rows_are_those_of_a_full_sort() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..500 {
            let (rows, limit) = (random.usize(1..200), random.usize(1..20));
            let values: Vec<_> = (0..rows).map(|_| random.u8(..40)).collect();
            let mut sorted = values.clone();
            sorted.sort_unstable();
            let last = sorted[limit.min(rows) - 1];
            let mut first =
                first_with_ties(rows, limit, |a, b| values[a].cmp(&values[b]));
            first.sort_unstable();
            assert!((0..rows).filter(|&row| values[row] <= last).eq(first));
        }
    }
}
