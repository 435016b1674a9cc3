//! What a criterion keeps in the index, so that most assemblies are ruled out
//! before any matcher looks at them.

use cadsift_abi::{Entries, KeyEntry, NumberEntry};
use serde::{Deserialize, Serialize};
use xxhash_rust::xxh3::xxh3_64_with_seed;

/// The hash of a fact, such as "has a bearing", or of a number's name. Each
/// criterion has keys of its own.
///
/// ```
/// use cadsift_sdk::Key;
///
/// let two_bearings = Key::new("type").and("bearing").and_number(2);
/// assert_ne!(two_bearings, Key::new("type").and("bearing"));
/// ```
#[derive(
    Clone,
    Copy,
    Debug,
    PartialEq,
    Eq,
    PartialOrd,
    Ord,
    Hash,
    Serialize,
    Deserialize,
)]
pub struct Key(u64);

impl Key {
    /// The key of one word.
    #[inline]
    pub fn new(word: &str) -> Self {
        Self(0).and(word)
    }

    /// This key, followed by a word.
    #[inline]
    pub fn and(self, word: &str) -> Self {
        Self(xxh3_64_with_seed(word.as_bytes(), self.0))
    }

    /// This key, followed by a number.
    #[inline]
    pub fn and_number(self, number: u64) -> Self {
        Self(xxh3_64_with_seed(&number.to_le_bytes(), !self.0))
    }

    /// This key, followed by another.
    #[inline]
    pub fn and_key(self, other: Self) -> Self {
        self.and_number(other.0)
    }

    /// The hash itself.
    #[inline]
    pub fn bits(self) -> u64 {
        self.0
    }
}

/// Collects the keys and numbers of one assembly.
pub struct IndexEntry<'a> {
    pub(crate) entries: &'a mut Entries,
    pub(crate) assembly: u32,
}

impl IndexEntry<'_> {
    /// Records that the assembly has this key. Repeats do no harm.
    #[inline]
    pub fn key(&mut self, key: Key) {
        let assembly = self.assembly;
        self.entries.keys.push(KeyEntry { key: key.0, assembly });
    }

    /// Adds to the assembly's digest: bytes of the criterion's own making. The
    /// digests of many assemblies lie side by side, so a matcher that needs
    /// nothing else reads far less than whole signatures.
    pub fn digest(&mut self, bytes: &[u8]) {
        self.entries.digests.extend_from_copy_slice(bytes);
    }

    /// Records the assembly's number in a column. A column takes room for
    /// every assembly, so have few.
    pub fn number(&mut self, column: Key, value: f64) {
        let (column, assembly) = (column.0, self.assembly);
        self.entries.numbers.push(NumberEntry { column, value, assembly });
    }
}
