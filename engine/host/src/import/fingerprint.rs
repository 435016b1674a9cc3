//! Tells whether a file has changed: by its stamp where that is enough, by its
//! content where it is not.

use std::fs::{File, Metadata};
use std::io::{self, Read};
use std::path::Path;
use std::time::UNIX_EPOCH;

use serde::{Deserialize, Serialize};

use crate::plugins::hash;

/// What the file system says of a file, hashed. It changes with every write,
/// and with some things that are no write.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Stamp(u64);

impl Stamp {
    /// The stamp of a file with this metadata.
    pub fn of(metadata: &Metadata) -> Self {
        let modified = metadata.modified().ok();
        let modified =
            modified.and_then(|at| at.duration_since(UNIX_EPOCH).ok());
        // Copying can restore the time of the last write, but not this one.
        #[cfg(unix)]
        let changed = {
            use std::os::unix::fs::MetadataExt;
            (metadata.ctime(), metadata.ctime_nsec())
        };
        #[cfg(not(unix))]
        let changed = ();
        Self(hash(&(metadata.len(), modified, changed)))
    }
}

/// A file's stamp, and a hash of what it held then.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Fingerprint {
    stamp: Stamp,
    content: u128,
}

impl Fingerprint {
    /// Reads a file. The stamp is taken first, so that a write during the read
    /// shows up the next time.
    pub(super) fn read(
        path: &Path,
        max_mb: u64,
    ) -> io::Result<(Vec<u8>, Self)> {
        // Opening a pipe would wait for ever.
        let metadata = path.metadata()?;
        if !metadata.is_file() {
            return Err(io::Error::other("this is not a file"));
        }
        if metadata.len() > max_mb.saturating_mul(1 << 20) {
            return Err(io::Error::other(format!(
                "the file is larger than {max_mb} MB (`max_file_mb` under \
                 [import] in plugins.toml)"
            )));
        }
        let mut bytes = Vec::with_capacity(metadata.len() as usize);
        File::open(path)?.read_to_end(&mut bytes)?;
        let content = shorten(blake3::hash(&bytes));
        Ok((bytes, Self { stamp: Stamp::of(&metadata), content }))
    }

    /// The fingerprint of a file, which is not kept in memory.
    pub fn of(path: &Path) -> io::Result<Self> {
        let stamp = Stamp::of(&path.metadata()?);
        let mut hasher = blake3::Hasher::new();
        hasher.update_reader(File::open(path)?)?;
        Ok(Self { stamp, content: shorten(hasher.finalize()) })
    }

    /// The fingerprint of bytes that lie in no file.
    pub fn of_content(bytes: &[u8]) -> Self {
        Self { stamp: Stamp(0), content: shorten(blake3::hash(bytes)) }
    }

    /// Whether the file still holds the same. If it does under a new stamp,
    /// this takes the stamp, to spare the next check the reading.
    pub fn still_fits(&mut self, path: &Path) -> bool {
        if path.metadata().is_ok_and(|now| Stamp::of(&now) == self.stamp) {
            return true;
        }
        let now =
            Self::of(path).ok().filter(|now| now.content == self.content);
        now.inspect(|&now| *self = now).is_some()
    }
}

fn shorten(hash: blake3::Hash) -> u128 {
    u128::from_le_bytes(*hash.as_bytes().first_chunk().expect("it has 32"))
}
