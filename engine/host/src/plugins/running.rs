//! Started plugins, with plain Rust types in place of the ABI's.

use std::path::{Path, PathBuf};

use abi_stable::sabi_trait::TD_Opaque;

use cadsift_abi::{
    self as abi, Assembly, Entries, LentAbilities, Placing, Reply,
};
use cadsift_sdk::boundary::overviews;
use cadsift_sdk::boundary::wire::{self, Manifest, decode, encode, receive};
use cadsift_sdk::phrase::Phrase;
use cadsift_sdk::query::{Schema, Value};
use cadsift_sdk::signature::Signature;
use cadsift_sdk::{Column, Evidence, Plan, Source};

use crate::{Error, Result, Stamp};

/// How much of a file an importer sees before it claims it.
const HEAD_BYTES: usize = 4096;

pub(crate) struct Identity {
    pub(super) manifest: Manifest,
    /// A hash of the name, the version, the revision and the settings.
    fingerprint: u64,
    file: Option<PathBuf>,
}

impl Identity {
    pub(super) fn new(
        manifest: Manifest,
        settings: &[u8],
        file: Option<PathBuf>,
    ) -> Self {
        let Manifest { name, version, revision, .. } = &manifest;
        let fingerprint = hash(&(name, version, revision, settings));
        Self { manifest, fingerprint, file }
    }

    /// An author who rebuilds a library need not think of raising its version.
    pub(super) fn fingerprint_with_library(&self) -> u64 {
        let file = self.file.as_ref();
        let stamp =
            file.and_then(|file| Some(Stamp::of(&file.metadata().ok()?)));
        hash(&(self.fingerprint, stamp))
    }

    pub(super) fn has_extension_of(&self, path: &Path) -> bool {
        let name = path
            .file_name()
            .unwrap_or_default()
            .to_string_lossy()
            .to_lowercase();
        self.manifest.extensions.iter().any(|extension| {
            let stem = name.strip_suffix(extension.as_str());
            stem.is_some_and(|stem| stem.ends_with('.'))
        })
    }

    pub(super) fn failed(&self, cause: cadsift_sdk::Error) -> Error {
        Error::Plugin { name: self.manifest.name.clone(), cause: cause.into() }
    }

    fn receive<T>(&self, reply: Reply<T>) -> Result<T> {
        receive(reply).map_err(|cause| self.failed(cause))
    }

    fn decode<T: serde::de::DeserializeOwned>(
        &self,
        reply: Reply<abi::Message>,
    ) -> Result<T> {
        decode(&self.receive(reply)?).map_err(|cause| self.failed(cause))
    }
}

pub(crate) fn hash(value: &impl serde::Serialize) -> u64 {
    let hash = blake3::hash(&encode(value));
    u64::from_le_bytes(*hash.as_bytes().first_chunk().expect("it has 32"))
}

/// A running importer.
pub struct Importer {
    pub(super) identity: Identity,
    pub(super) inner: abi::ImporterBox,
    pub(crate) indexed: bool,
}

impl Importer {
    /// Its name.
    pub fn name(&self) -> &str {
        &self.identity.manifest.name
    }

    pub(crate) fn fingerprint(&self) -> u64 {
        self.identity.fingerprint
    }

    pub(super) fn gives_way(&self) -> bool {
        self.identity.manifest.gives_way
    }

    pub(crate) fn extensions(&self) -> &[String] {
        &self.identity.manifest.extensions
    }

    /// Whether a file's name has one of its extensions.
    pub(crate) fn reads(&self, path: &Path) -> bool {
        self.identity.has_extension_of(path)
    }

    pub(crate) fn claims(&self, content: &[u8]) -> cadsift_sdk::Result<bool> {
        let head = &content[..content.len().min(HEAD_BYTES)];
        receive(self.inner.claims(head.into()))
    }

    pub(crate) fn import(
        &self,
        file: Source<'_>,
        files: &impl abi::Abilities,
    ) -> cadsift_sdk::Result<Vec<Signature>> {
        let files = LentAbilities::from_ptr(files, TD_Opaque);
        let reply =
            self.inner.import(file.name.into(), file.bytes.into(), files);
        decode(&receive(reply)?)
    }
}

/// A running criterion.
pub struct Criterion {
    pub(super) identity: Identity,
    pub(super) inner: abi::CriterionBox,
    pub(super) abilities: abi::SharedAbilities,
    pub(crate) weight: f64,
}

impl Criterion {
    /// Its name, which is also its table's.
    pub fn name(&self) -> &str {
        &self.identity.manifest.name
    }

    /// Changes whenever its keys may.
    pub fn fingerprint(&self) -> u64 {
        self.identity.fingerprint_with_library()
    }

    /// What its table may hold.
    pub fn schema(&self) -> Result<Schema> {
        wire::ask::<wire::GetSchema>(&self.abilities, &())
            .map_err(|cause| self.identity.failed(cause))
    }

    /// What it keeps of these flat signatures.
    pub fn index<'a>(&self, signatures: &[&'a [u8]]) -> Result<Entries> {
        let lend = |&bytes: &&'a [u8]| Assembly {
            signature: bytes.into(),
            digest: Default::default(),
        };
        let batch: Vec<_> = signatures.iter().map(lend).collect();
        self.identity.receive(self.inner.index(batch.as_slice().into()))
    }

    pub(crate) fn add_line(
        &self,
        table: Value,
        line: &str,
    ) -> cadsift_sdk::Result<Value> {
        wire::ask::<wire::AddLine>(&self.abilities, &(table, line.into()))
    }

    /// What it understands of some text. One that fails understands none.
    pub(crate) fn phrases(&self, text: &str) -> Vec<Phrase> {
        let offered = wire::ask_if_offered::<wire::OfferPhrases>(
            &self.abilities,
            &text.into(),
        );
        let mut phrases =
            offered.unwrap_or(Ok(Vec::new())).unwrap_or_else(|cause| {
                tracing::warn!("{}", self.identity.failed(cause));
                Vec::new()
            });
        phrases.retain(|p| {
            text.get(p.range.clone()).is_some_and(|w| !w.is_empty())
        });
        phrases
    }

    pub(crate) fn prepare(
        &self,
        table: &Value,
        library: &impl abi::Abilities,
    ) -> cadsift_sdk::Result<Matcher<'_>> {
        let host = LentAbilities::from_ptr(library, TD_Opaque);
        let inner =
            receive(self.inner.prepare(encode(table).as_rslice(), host))?;
        let plan = decode(&receive(inner.plan())?)?;
        Ok(Matcher { criterion: self, inner, plan })
    }
}

/// A criterion, prepared for one query.
pub(crate) struct Matcher<'host> {
    pub(crate) criterion: &'host Criterion,
    pub(crate) plan: Plan,
    inner: abi::MatcherBox,
}

impl Matcher<'_> {
    pub(crate) fn judge(
        &self,
        batch: &[Assembly<'_>],
        verdicts: &mut [abi::Verdict],
    ) -> Result<()> {
        let reply = self.inner.judge(batch.into(), verdicts.into());
        self.criterion.identity.receive(reply)
    }

    /// Writes a verdict for each assembly of the overview.
    pub(crate) fn screen(
        &self,
        overview: &[u8],
        verdicts: &mut [abi::Verdict],
    ) -> Result<()> {
        self.judge(&overviews::lend(overview), verdicts)
    }

    pub(crate) fn estimate(
        &self,
        batch: &[Assembly<'_>],
        scores: &mut [f32],
    ) -> Result<()> {
        let reply = self.inner.estimate(batch.into(), scores.into());
        self.criterion.identity.receive(reply)
    }

    pub(crate) fn evidence(&self, assembly: Assembly<'_>) -> Result<Evidence> {
        self.criterion.identity.decode(self.inner.evidence(assembly))
    }
}

pub(crate) struct Ranker {
    pub(super) identity: Identity,
    pub(super) inner: abi::RankerBox,
}

impl Ranker {
    pub(crate) fn name(&self) -> &str {
        &self.identity.manifest.name
    }

    pub(super) fn is_default(&self) -> bool {
        self.identity.manifest.default
    }

    pub(crate) fn rank(
        &self,
        columns: &[Column],
        rows: usize,
        limit: usize,
        scores: &[f64],
    ) -> Result<Vec<Placing>> {
        let columns = encode(columns);
        let reply =
            self.inner.rank(columns.as_rslice(), rows, limit, scores.into());
        Ok(self.identity.receive(reply)?.into_vec())
    }
}
