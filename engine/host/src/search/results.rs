//! What a search returns, and its form in JSON.

use std::time::Instant;

use cadsift_sdk::Evidence;
use cadsift_sdk::flat::AssemblyView;
use cadsift_sdk::signature::Vector;
use cadsift_sdk::text::round;
use serde::{Serialize, Serializer};

use super::Version;
use crate::title;

/// The answer to a query.
#[derive(Serialize)]
#[non_exhaustive]
pub struct Results<'index> {
    /// How many assemblies match, whatever the limit.
    pub total: usize,
    /// How many of those are one part alone.
    pub single_parts: usize,
    /// How many of the matches are folded into others.
    pub folded: usize,
    /// The signatures that a criterion gave up on and no other rejected.
    #[serde(serialize_with = "paths")]
    pub undecided: Vec<&'index [u8]>,
    /// The best matches, in order.
    #[serde(rename = "results")]
    pub hits: Vec<Hit<'index>>,
    /// The stages, as they ran.
    #[serde(skip)]
    pub stages: Vec<Stage>,
}

impl Results<'_> {
    /// The stage that removed the last candidates, if one did.
    pub fn emptied_by(&self) -> Option<&Stage> {
        self.stages.iter().find(|stage| stage.before > 0 && stage.after == 0)
    }

    /// The matches as the rows of a spreadsheet, under a row of headings.
    pub fn rows(&self) -> impl Iterator<Item = Vec<String>> {
        let headings = "name,path,score,parts,x_mm,y_mm,z_mm,why,title";
        let headings = headings.split(',').map(String::from).collect();
        let rows = self.hits.iter().map(|hit| {
            let [x, y, z] =
                hit.size_mm.map(|s| s.map(round)).unwrap_or_default();
            let [name, path, title] =
                [hit.name, hit.path, hit.title].map(String::from);
            let (score, parts) = (round(hit.score), hit.parts.to_string());
            vec![name, path, score, parts, x, y, z, hit.why(), title]
        });
        [headings].into_iter().chain(rows)
    }
}

/// One match.
#[derive(Serialize)]
#[non_exhaustive]
pub struct Hit<'index> {
    /// The assembly's name.
    pub name: &'index str,
    /// What to call it in a list: see [`title`].
    pub title: &'index str,
    /// The indexed file.
    pub path: &'index str,
    /// From 0 to 1.
    pub score: f64,
    /// The number of placed parts.
    pub parts: u32,
    /// The box along the file's axes.
    pub size_mm: Option<Vector>,
    /// Why it matched, by criterion.
    #[serde(serialize_with = "as_table")]
    pub evidence: Vec<(String, Evidence)>,
    /// The matches that are folded into this one.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub versions: Vec<Version<'index>>,
}

impl<'index> Hit<'index> {
    pub(super) fn new(
        signature: &'index [u8],
        score: f64,
        evidence: Vec<(String, Evidence)>,
    ) -> Self {
        let assembly = AssemblyView::new(signature);
        Self {
            name: assembly.name(),
            title: title(assembly.name(), assembly.path()),
            path: assembly.path(),
            score,
            parts: assembly.part_count(),
            size_mm: assembly.size_mm(),
            evidence,
            versions: Vec::new(),
        }
    }

    /// All the evidence in one line.
    pub fn why(&self) -> String {
        let summaries = self.evidence.iter().map(|(_, e)| e.summary.as_str());
        let folded = match self.versions.len() {
            0 => String::new(),
            1 => "stands for 1 copy or version".into(),
            count => format!("stands for {count} copies or versions"),
        };
        let phrases = summaries.chain([folded.as_str()]);
        phrases.filter(|s| !s.is_empty()).collect::<Vec<_>>().join("; ")
    }
}

/// One step of the pipeline, as it ran.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Stage {
    /// The plugin's name.
    pub name: String,
    /// What it did.
    #[serde(flatten)]
    pub kind: StageKind,
    /// The assemblies that went in.
    #[serde(rename = "in")]
    pub before: usize,
    /// The assemblies that came out.
    #[serde(rename = "out")]
    pub after: usize,
    /// How long it took.
    pub time_ms: f64,
}

/// What a stage does.
#[derive(Clone, Copy, Debug, Serialize)]
#[serde(tag = "stage", rename_all = "lowercase")]
#[non_exhaustive]
pub enum StageKind {
    /// Applies the search's [`Scope`](super::Scope).
    Scope,
    /// Looks up a criterion's keys.
    Keys,
    /// Keeps the assemblies with the best estimates.
    Shortlist,
    /// Runs a criterion's matcher.
    Match {
        /// Its estimate of the time for one assembly.
        cost_us: f64,
        /// Its estimate of the share that it rejects.
        rejected_share: f64,
        /// The assemblies that it judged one by one, since neither a proof nor
        /// screening settled them.
        judged: usize,
    },
    /// Orders the matches, and gathers evidence for the best.
    Rank,
}

impl Stage {
    pub(super) fn new(
        name: &str,
        kind: StageKind,
        before: usize,
        after: usize,
        start: Instant,
    ) -> Self {
        let time_ms = start.elapsed().as_secs_f64() * 1e3;
        tracing::debug!(name, ?kind, before, after, time_ms, "stage");
        Self { name: name.into(), kind, before, after, time_ms }
    }
}

fn paths<S: Serializer>(all: &[&[u8]], out: S) -> Result<S::Ok, S::Error> {
    out.collect_seq(all.iter().map(|bytes| AssemblyView::new(bytes).path()))
}

fn as_table<S: Serializer>(
    pairs: &[(String, Evidence)],
    out: S,
) -> Result<S::Ok, S::Error> {
    out.collect_map(pairs.iter().map(|(name, evidence)| (name, evidence)))
}
