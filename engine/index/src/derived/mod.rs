//! What makes search fast. All of it can be deleted at any time.
//!
//! A file's name holds everything that its content depends on, so a stale file
//! is never opened, and two processes that build the same one agree.

mod damage;
mod file;
mod keys;
mod load;
mod posting;
mod sample;
mod signatures;
mod vocabulary;

use std::borrow::Cow;
use std::path::{Path, PathBuf};

use cadsift_host::Criterion;
use cadsift_sdk::Plan;
use cadsift_sdk::boundary::wire::SDK_REVISION;
use fixedbitset::FixedBitSet;

use crate::store::{SegmentId, Stored};
use crate::{Error, Result};
pub use damage::unless_damaged;
pub(crate) use file::Checking;
use file::{Content, Sections};
use keys::{Collected, Keys};
pub(crate) use load::{FOLDER, load, refresh};
pub use sample::sample_digests;
use signatures::Signatures;
pub use vocabulary::{count_keys, find_words};

/// Rises when the layout of the derived files changes.
const LAYOUT: u32 = 6;

/// Who needs a file that is missing.
#[derive(Clone, Copy)]
enum Need {
    /// It must be stored.
    Update,
    /// If the folder is read-only or the disk full, memory will do.
    Search,
}

impl Need {
    fn build(self, path: &Path, content: Content<'_>) -> Result<Sections> {
        tracing::info!(?path, "building");
        let built = match (Sections::store(path, content), self) {
            (Err(cause), Self::Search) => {
                tracing::info!(?path, "kept in memory only: {cause}");
                Sections::in_memory(content)
            }
            (stored, _) => stored,
        };
        built.map_err(Error::io(path))
    }
}

/// Up to 8,192 assemblies, mapped into memory.
pub struct Segment {
    /// The start of its files' paths.
    stem: PathBuf,
    generation: i64,
    signatures: Signatures,
    keys: Vec<(String, Keys)>,
}

impl Segment {
    /// A number that stays the same for as long as its content does.
    pub fn generation(&self) -> i64 {
        self.generation
    }

    /// How many of its assemblies are one part alone.
    pub fn single_parts(&self) -> usize {
        let counts = self.signatures.part_counts();
        counts.iter().filter(|&&parts| parts == 1).count()
    }

    /// The path of each assembly that has warnings, and those on a line each.
    pub fn warned(&self) -> impl Iterator<Item = (&str, &str)> {
        self.signatures.warned()
    }

    fn new(folder: &Path, id: SegmentId, signatures: Sections) -> Self {
        Self {
            stem: stem_of(folder, id),
            generation: id.generation,
            signatures: Signatures(signatures),
            keys: Vec::new(),
        }
    }

    /// `None` if its file is missing or damaged.
    fn open(
        folder: &Path,
        id: SegmentId,
        checking: &mut Checking,
    ) -> Option<Self> {
        let path = signatures_path(&stem_of(folder, id));
        Some(Self::new(folder, id, Sections::open(&path, checking)?))
    }

    fn build(
        folder: &Path,
        id: SegmentId,
        assemblies: &[Stored],
        need: Need,
    ) -> Result<Self> {
        let path = signatures_path(&stem_of(folder, id));
        let built =
            need.build(&path, &|out| Signatures::write(assemblies, out))?;
        Ok(Self::new(folder, id, built))
    }

    /// Checks all its files in full.
    fn is_whole(&self) -> bool {
        self.signatures.0.is_whole()
            && self.keys.iter().all(|(_, keys)| keys.0.is_whole())
    }

    #[inline]
    fn keys_of(&self, criterion: &Criterion) -> &Keys {
        let loaded =
            self.keys.iter().find(|(name, _)| name == criterion.name());
        &loaded.expect("segments are loaded with the search's criteria").1
    }

    /// False if the keys must be built, and the signatures prove to be damaged.
    fn load_keys(
        &mut self,
        criterion: &Criterion,
        need: Need,
        checking: &mut Checking,
    ) -> Result<bool> {
        let path = keys_path(&self.stem, criterion);
        let keys = Keys(match Sections::open(&path, checking) {
            Some(sections) => sections,
            None => {
                let source = &mut self.signatures.0;
                source.is_checked = source.is_checked || source.is_whole();
                if !source.is_checked {
                    return Ok(false);
                }
                let collected = Collected::new(criterion, &self.signatures)?;
                need.build(&path, &|out| collected.write(out))?
            }
        });
        self.keys.push((criterion.name().into(), keys));
        Ok(true)
    }
}

fn stem_of(folder: &Path, id: SegmentId) -> PathBuf {
    let SegmentId { number, generation } = id;
    folder.join(format!("{number}-{generation:016x}-{LAYOUT}-{SDK_REVISION}"))
}

fn signatures_path(stem: &Path) -> PathBuf {
    stem.with_extension("signatures")
}

fn keys_path(stem: &Path, criterion: &Criterion) -> PathBuf {
    stem.with_extension(format!("{:016x}.keys", criterion.fingerprint()))
}

impl cadsift_host::Segment for Segment {
    fn count(&self) -> u32 {
        self.signatures.count()
    }

    #[inline]
    fn signature(&self, assembly: u32) -> &[u8] {
        self.signatures.signature(assembly)
    }

    #[inline]
    fn path(&self, assembly: u32) -> &str {
        self.signatures.path(assembly)
    }

    #[inline]
    fn digest(&self, criterion: &Criterion, assembly: u32) -> &[u8] {
        self.keys_of(criterion).digest(assembly)
    }

    fn overview(&self, criterion: &Criterion, group: u32) -> &[u8] {
        self.keys_of(criterion).overview(group)
    }

    fn narrow(
        &self,
        criterion: &Criterion,
        plan: &Plan,
        set: &mut FixedBitSet,
    ) {
        self.keys_of(criterion).narrow(plan, set);
    }

    #[inline]
    fn part_count(&self, assembly: u32) -> u32 {
        self.signatures.part_counts()[assembly as usize]
    }

    #[inline]
    fn length_mm(&self, assembly: u32) -> Option<f64> {
        self.signatures.length_mm(assembly)
    }

    #[inline]
    fn title_key(&self, assembly: u32) -> Cow<'_, [u8]> {
        self.signatures.title_key(assembly).into()
    }
}
