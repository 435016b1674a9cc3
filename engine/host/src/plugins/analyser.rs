//! A started analyser. It keeps its latest answers, since one search asks the
//! same question several times, and an answer may take seconds.

use std::collections::VecDeque;
use std::path::Path;
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use cadsift_abi as abi;
use cadsift_sdk::Cost;
use cadsift_sdk::boundary::wire::{self, Ability, AnalyserTerms};
use cadsift_sdk::signature::{Facts, Occurrence, Part, Signature};

use super::running::Identity;
use crate::{Error, Result};

/// Enough for the readings of one sentence, and for the last few examples.
const ANSWERS_KEPT: usize = 64;

/// How often a download is asked how far it has come.
const PROGRESS_INTERVAL: Duration = Duration::from_millis(100);

/// A hash of an analyser's name and version, and of a question to it. Equal keys
/// get equal facts.
pub type FactsKey = [u8; 32];

/// A running analyser.
pub struct Analyser {
    identity: Identity,
    abilities: abi::SharedAbilities,
    version: String,
    shape_only: bool,
    answers: Mutex<VecDeque<(FactsKey, Facts)>>,
}

impl Analyser {
    pub(super) fn new(
        identity: Identity,
        abilities: abi::SharedAbilities,
    ) -> Result<Self> {
        let AnalyserTerms { version, shape_only } =
            wire::ask::<wire::GetTerms>(&abilities, &())
                .map_err(|cause| identity.failed(cause))?;
        let version = version.unwrap_or_else(|| {
            let build = identity.fingerprint_with_library() as u32;
            format!("{}+{build:08x}", identity.manifest.version)
        });
        let answers = Mutex::default();
        Ok(Self { identity, abilities, version, shape_only, answers })
    }

    /// Its name, under which a signature has its facts.
    pub fn name(&self) -> &str {
        &self.identity.manifest.name
    }

    /// The version of the facts that it gives now.
    pub fn version(&self) -> &str {
        &self.version
    }

    /// Whether it runs only where it has been asked for.
    pub fn is_on_request(&self) -> bool {
        !self.identity.manifest.default
    }

    /// Whether it describes files of this name, such as pictures.
    pub fn reads(&self, path: &Path) -> bool {
        self.identity.has_extension_of(path)
    }

    /// What running it will take.
    pub fn cost(&self) -> Result<Cost> {
        self.ask::<wire::GetCost>(&())
    }

    /// Fetches what it needs, and reports how many bytes it has so far.
    pub fn download(&self, progress: &mut dyn FnMut(u64)) -> Result<()> {
        std::thread::scope(|scope| {
            let download = scope.spawn(|| self.ask::<wire::Download>(&()));
            while !download.is_finished() {
                progress(self.ask::<wire::Downloaded>(&())?);
                std::thread::sleep(PROGRESS_INTERVAL);
            }
            download.join().expect("a plugin's panics are caught")
        })
    }

    /// The key of what [`Self::analyse`] would say of this assembly.
    pub fn key_of(&self, assembly: &Signature) -> FactsKey {
        if !self.shape_only {
            return self.key::<wire::Analyse>(&self.shown(assembly));
        }
        // Not the whole signature, whose encoding a later release may change.
        let parts = assembly.parts.iter().map(|p| (&p.geometry, p.colour));
        let placed = assembly.occurrences.iter();
        let placed = placed.map(|o| (o.part, o.colour, o.placement));
        self.key::<wire::Analyse>(&(
            Vec::from_iter(parts),
            Vec::from_iter(placed),
        ))
    }

    /// Its facts about an assembly that has its geometry.
    pub fn analyse(&self, assembly: &Signature) -> Result<Facts> {
        self.answer::<wire::Analyse>(&self.shown(assembly))
    }

    /// What a file that it [reads](Self::reads) shows, as an assembly that has
    /// facts and no parts.
    pub fn describe_file(
        &self,
        name: &str,
        bytes: Vec<u8>,
    ) -> cadsift_sdk::Result<Signature> {
        let file = (name.into(), bytes.into());
        // The fault is the file's as a rule, and not the plugin's.
        let facts =
            self.answer::<wire::DescribeFile>(&file).map_err(|error| {
                match error {
                    Error::Plugin { cause, .. } => {
                        cadsift_sdk::Error::new(cause.to_string())
                    }
                    other => cadsift_sdk::Error::new(other.to_string()),
                }
            })?;
        let mut shown = Signature::new(name);
        shown.facts.insert(self.name().into(), facts);
        Ok(shown)
    }

    pub(crate) fn describe_words(&self, words: &str) -> Result<Facts> {
        self.answer::<wire::DescribeWords>(&words.into())
    }

    /// What it gets to see. That leaves out all that depends on the library.
    pub(crate) fn shown(&self, assembly: &Signature) -> Signature {
        if self.shape_only {
            return shape_of(assembly);
        }
        let mut shown = assembly.clone();
        shown.facts.clear();
        shown.totals.usages = None;
        shown
    }

    fn key<A: Ability>(&self, request: &impl serde::Serialize) -> FactsKey {
        let question = (self.name(), &self.version, A::ID, request);
        blake3::hash(&wire::encode(&question)).into()
    }

    fn answer<A: Ability<Answer = Facts>>(
        &self,
        request: &A::Request,
    ) -> Result<Facts> {
        let key = self.key::<A>(request);
        let answers =
            || self.answers.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, facts)) = answers().iter().find(|kept| kept.0 == key) {
            return Ok(facts.clone());
        }
        let mut facts = self.ask::<A>(request)?;
        facts.version.clone_from(&self.version);
        let mut answers = answers();
        answers.truncate(ANSWERS_KEPT - 1);
        answers.push_front((key, facts.clone()));
        Ok(facts)
    }

    pub(crate) fn ask<A: Ability>(
        &self,
        request: &A::Request,
    ) -> Result<A::Answer> {
        wire::ask::<A>(&self.abilities, request)
            .map_err(|cause| self.identity.failed(cause))
    }
}

/// The same assembly with nothing but what can be seen of it.
fn shape_of(assembly: &Signature) -> Signature {
    let mut shape = Signature::default();
    for part in &assembly.parts {
        let mut bare = Part::new("");
        bare.geometry.clone_from(&part.geometry);
        bare.colour = part.colour;
        shape.add_part(bare);
    }
    for placed in &assembly.occurrences {
        let mut bare = Occurrence::new(placed.part);
        (bare.colour, bare.placement) = (placed.colour, placed.placement);
        shape.add_occurrence(bare);
    }
    shape
}
