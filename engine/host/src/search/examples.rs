//! Answers a criterion while it prepares a query: finds the files, sub-assemblies
//! and parts that it points to, and passes its questions on to the index.

use std::sync::Once;

use abi_stable::std_types::{ROption, RStr};
use cadsift_abi::{Abilities, Message, Reply, Request};
use cadsift_sdk::boundary::wire::{self, serve};
use cadsift_sdk::signature::{Facts, Occurrence, Origin, Signature};
use cadsift_sdk::{Error, Example, Key, KeyCounts, Result, WordLookup, text};

use crate::pieces::{Names, Piece};
use crate::{Analyser, Criterion, Host};

/// Where the things that queries point to come from. The command line reads
/// any file; a server must not.
pub trait Sources: Sync {
    /// The path and the full signature of the file that a query names.
    fn file(&self, reference: &str) -> Result<Option<(String, Signature)>>;

    /// An indexed part that has a shape and this name or file name: the path
    /// and the full signature of its assembly, and its index there.
    fn part(&self, name: &str) -> Result<Option<(String, Signature, u32)>>;

    /// How many indexed assemblies have each of a criterion's keys. `None` if
    /// there is no index.
    fn count_keys(
        &self,
        _: &Criterion,
        _: &[Key],
    ) -> Result<Option<KeyCounts>> {
        Ok(None)
    }

    /// The words of a criterion's vocabulary that fit, the commonest first.
    fn words(
        &self,
        _: &Criterion,
        _: &WordLookup,
    ) -> Result<Vec<(String, u32)>> {
        Ok(Vec::new())
    }

    /// A criterion's digests of at most so many assemblies.
    fn sample_digests(&self, _: &Criterion, _: u32) -> Result<Vec<Vec<u8>>> {
        Ok(Vec::new())
    }

    /// Whether an analyser runs in the index.
    fn uses(&self, analyser: &Analyser) -> Result<bool> {
        Ok(!analyser.is_on_request())
    }

    /// The path and the content of a file that an analyser
    /// [reads](Analyser::reads), such as a picture.
    fn content(&self, _reference: &str) -> Result<Option<(String, Vec<u8>)>> {
        Ok(None)
    }
}

pub(crate) struct Examples<'a> {
    pub(crate) host: &'a Host,
    pub(crate) sources: &'a dyn Sources,
    /// The one that asks.
    pub(crate) criterion: &'a Criterion,
}

impl Examples<'_> {
    /// The path and the signature of what a query names.
    fn find(&self, reference: &str) -> Result<Option<(String, Signature)>> {
        if let Some(whole) = self.sources.file(reference)? {
            return Ok(Some(whole));
        }
        // Names and paths may both hold the mark.
        for (at, _) in reference.match_indices('#') {
            if let Some((path, whole)) = self.sources.file(&reference[..at])? {
                let piece = self.host.piece(&whole, &reference[at + 1..])?;
                return Ok(Some(with_path(piece, &path)));
            }
        }
        match self.sources.part(reference)? {
            Some((path, whole, part)) => {
                let piece = self.host.analysed(lone_part(&whole, part))?;
                Ok(Some(with_path(piece, &path)))
            }
            None => Ok(None),
        }
    }

    fn example(&self, reference: &str) -> Result<Option<Example>> {
        let found = self.find(reference)?;
        Ok(found.map(|(path, signature)| Example::new(&signature, &path)))
    }

    fn example_with_facts(
        &self,
        reference: &str,
        name: &str,
    ) -> Result<Option<Example>> {
        let analyser = self.analyser_in_use(name)?;
        if let Some(described) = self.described(reference, name)? {
            return Ok(Some(described));
        }
        let Some((path, mut whole)) = self.find(reference)? else {
            return Ok(None);
        };
        let stored = whole.facts.remove(name);
        let facts = analyser.and_then(|analyser| {
            let current = stored.filter(|f| f.version == analyser.version());
            current.or_else(|| or_without(analyser.analyse(&whole)))
        });
        whole.facts.extend(facts.map(|facts| (name.into(), facts)));
        Ok(Some(Example::new(&whole, &path)))
    }

    /// The example that an analyser makes of a file of its own, such as a picture.
    fn described(
        &self,
        reference: &str,
        name: &str,
    ) -> Result<Option<Example>> {
        let analyser = self.host.analyser(name).ok();
        let Some(analyser) = analyser.filter(|a| a.reads(reference.as_ref()))
        else {
            return Ok(None);
        };
        let Some((path, content)) = self.sources.content(reference)? else {
            return Ok(None);
        };
        if !self.sources.uses(analyser)? {
            return Err(Error::new(format!(
                "a search by {} needs `{name}`, which this index lacks; add it \
                 with `cadsift index --{name}`",
                text::file_name(&path)
            )));
        }
        let shown = analyser.describe_file(text::file_name(&path), content)?;
        Ok(Some(Example::new(&shown, &path)))
    }

    fn facts_of_words(
        &self,
        words: &str,
        name: &str,
    ) -> Result<Option<Facts>> {
        let analyser = self.analyser_in_use(name)?;
        Ok(analyser.and_then(|a| or_without(a.describe_words(words))))
    }

    fn analyser_in_use(&self, name: &str) -> Result<Option<&Analyser>> {
        let Ok(analyser) = self.host.analyser(name) else { return Ok(None) };
        Ok(self.sources.uses(analyser)?.then_some(analyser))
    }
}

/// An analyser that fails makes a search worse, and does not end it. Its warning
/// is given once, though one search may ask many times.
fn or_without(facts: crate::Result<Facts>) -> Option<Facts> {
    static WARNING: Once = Once::new();
    let warn = |error: &crate::Error| {
        WARNING.call_once(|| tracing::warn!("{error}; searching without it"));
    };
    facts.inspect_err(warn).ok()
}

/// A piece's path is not its file's, which should be among its results.
fn with_path(piece: Signature, path: &str) -> (String, Signature) {
    (format!("{path}#{}", piece.name), piece)
}

impl Host {
    /// What `FILE#NAME` means: the first sub-assembly of this name, or else the
    /// part, analysed as if a file held it alone. `NAME#2` is the second that has
    /// the name.
    pub fn piece(&self, whole: &Signature, name: &str) -> Result<Signature> {
        self.analysed(piece(whole, name)?)
    }

    fn analysed(&self, mut piece: Signature) -> Result<Signature> {
        self.analyse(&mut piece).map_err(|e| Error::new(e.to_string()))?;
        Ok(piece)
    }
}

impl Abilities for Examples<'_> {
    fn call(
        &self,
        id: RStr<'_>,
        request: Request<'_>,
    ) -> ROption<Reply<Message>> {
        let Self { host, sources, criterion } = *self;
        let count = |keys: Vec<Key>| sources.count_keys(criterion, &keys);
        let words = |lookup| sources.words(criterion, &lookup);
        let folder = |()| Ok(host.config().folder().to_string_lossy().into());
        let sample = |most| {
            let digests = sources.sample_digests(criterion, most)?;
            Ok(digests.into_iter().map(Into::into).collect())
        };
        serve::<wire::FindExample>(&id, request, |name| self.example(&name))
            .or_else(|| {
                serve::<wire::FindExampleWithFacts>(
                    &id,
                    request,
                    |(name, of)| self.example_with_facts(&name, &of),
                )
            })
            .or_else(|| {
                serve::<wire::FindFactsOfWords>(&id, request, |(words, of)| {
                    self.facts_of_words(&words, &of)
                })
            })
            .or_else(|| serve::<wire::SampleDigests>(&id, request, sample))
            .or_else(|| serve::<wire::CountKeys>(&id, request, count))
            .or_else(|| serve::<wire::FindWords>(&id, request, words))
            .or_else(|| serve::<wire::SettingsFolder>(&id, request, folder))
    }
}

fn piece(whole: &Signature, name: &str) -> Result<Signature> {
    Ok(match Names::of(whole).find(name)? {
        Piece::Part(part) => lone_part(whole, part),
        Piece::SubAssembly(node) => sub_assembly(whole, node),
    })
}

fn lone_part(whole: &Signature, part: u32) -> Signature {
    let part = whole.parts[part as usize].clone();
    let mut piece = Signature::new(&part.name);
    let index = piece.add_part(part);
    piece.add_occurrence(Occurrence::new(index));
    piece
}

/// Keeps what was declared, so that analysis infers the rest as it would for a
/// file that held this sub-assembly alone.
fn sub_assembly(whole: &Signature, root: u32) -> Signature {
    let mut piece = Signature::new(&whole.sub_assemblies[root as usize].name);
    piece
        .description
        .clone_from(&whole.sub_assemblies[root as usize].description);
    piece.declares = whole.declares;
    // For each node inside, the parent that its children get.
    let mut nodes = vec![None; whole.sub_assemblies.len()];
    nodes[root as usize] = Some(None);
    for (index, node) in whole.sub_assemblies.iter().enumerate() {
        if let Some(parent) = node.parent.and_then(|p| nodes[p as usize]) {
            nodes[index] = Some(Some(piece.sub_assemblies.len() as u32));
            let mut node = node.clone();
            node.parent = parent;
            piece.sub_assemblies.push(node);
        }
    }
    let mut parts = vec![None; whole.parts.len()];
    let places = whole.occurrences.iter().map(|placed| {
        let parent = nodes[placed.parent? as usize]?;
        let part = *parts[placed.part as usize].get_or_insert_with(|| {
            piece.add_part(whole.part_of(placed).clone())
        });
        let mut inside = Occurrence::new(part);
        (inside.parent, inside.placement) = (parent, placed.placement);
        (inside.name, inside.colour) = (placed.name.clone(), placed.colour);
        Some(piece.add_occurrence(inside))
    });
    let places: Vec<_> = places.collect();
    let moved =
        |[a, b]: [u32; 2]| Some([places[a as usize]?, places[b as usize]?]);
    for mate in
        whole.mates.iter().filter(|mate| mate.origin == Origin::Declared)
    {
        if let Some(ends) = moved([mate.a, mate.b]) {
            let mut mate = mate.clone();
            [mate.a, mate.b] = ends;
            piece.mates.push(mate);
        }
    }
    for joint in whole.joints.iter().filter(|j| j.origin == Origin::Declared) {
        let mut joint = joint.clone();
        joint.ends = joint.ends.and_then(moved);
        piece.joints.extend(joint.ends.map(|_| joint));
    }
    piece
}
