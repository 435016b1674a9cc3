//! What an update tells its caller, during and after.

use serde::Serialize;

/// What an update did. Each file that it met is counted once.
#[derive(Debug, Default, Serialize)]
#[non_exhaustive]
pub struct Summary {
    /// Files that are new to the index.
    pub added: usize,
    /// Files that were read again.
    pub updated: usize,
    /// Files that needed no reading.
    pub unchanged: usize,
    /// How many of the files above were found at a new path.
    pub moved: usize,
    /// Files that are gone or left out, or that no importer reads any more.
    pub dropped: usize,
    /// Files and folders that could not be read.
    pub failed: usize,
    /// CAD systems' own files, and files that are not what their extension
    /// suggests.
    pub skipped: usize,
    /// How many assemblies the whole index, or the shard, now holds.
    pub assemblies: usize,
    /// How many of the index's assemblies are one part alone.
    pub single_parts: usize,
    /// The cause of each failure, by path.
    pub failures: Vec<Note>,
    /// The reason for each skipped file, by path.
    pub skips: Vec<Note>,
}

impl Summary {
    /// Whether any file under the paths is, or was until now, in the index.
    pub fn indexed_anything(&self) -> bool {
        self.added + self.updated + self.unchanged + self.dropped > 0
    }

    /// Whether searches now find anything other than before.
    pub fn changed_anything(&self) -> bool {
        self.added + self.updated + self.moved + self.dropped > 0
    }
}

/// What is the matter with one file.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[non_exhaustive]
pub struct Note {
    /// The file or folder.
    pub path: String,
    /// The place in it and the cause.
    pub cause: String,
}

/// A step of an update.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Progress<'a> {
    /// Another update holds the index, and this one waits for it.
    Waiting,
    /// The files in this shard are being taken in.
    TakingIn(&'a str),
    /// The walk is over, and found so many files.
    Found(usize),
    /// One of them is done with.
    Done(&'a str),
    /// A file or folder could not be read.
    Failed(&'a Note),
    /// A file was read, with these warnings.
    Warned(&'a str, &'a [String]),
    /// The files for searching are being built.
    Deriving,
}
