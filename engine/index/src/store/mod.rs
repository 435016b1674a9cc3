//! The durable record, in SQLite.

mod browse;
mod damage;
mod facts;
mod guests;
mod moving;
mod old_log;
mod open;
mod read;
mod state;
mod unread;
mod write;

use std::path::{Path, PathBuf};

use rusqlite::Connection;

use crate::Result;
pub(crate) use damage::set_aside;
pub(crate) use read::{SEGMENT_BITS, SegmentId, Snapshot, Stored};
pub(crate) use state::{FileState, Stop, Trouble};

/// The newest format that this release reads, and the one that it writes.
pub(crate) const FORMAT: u32 = 2;

/// The database, and the files that SQLite may keep beside it.
const FILE_NAME: &str = "index.sqlite";
const JOURNAL: &str = "index.sqlite-journal";
const LOG: &str = "index.sqlite-wal";
const LOG_MEMORY: &str = "index.sqlite-shm";

pub(crate) struct Store {
    path: PathBuf,
    connection: Connection,
    /// After the connection, so that it is dropped after it.
    held: guests::Held,
}

/// Whether there is nothing at this path, or nothing in the file.
fn is_empty(file: &Path) -> bool {
    file.metadata().map_or(true, |found| found.len() == 0)
}

/// The cause of an [`Error::Database`](crate::Error::Database).
type Fault = Box<dyn std::error::Error + Send + Sync>;

impl Store {
    /// Does some work on the database, and names it in any error.
    fn with<'a, T>(
        &'a self,
        work: impl FnOnce(&'a Connection) -> Result<T, Fault>,
    ) -> Result<T> {
        work(&self.connection).map_err(|cause| self.error(cause))
    }
}
