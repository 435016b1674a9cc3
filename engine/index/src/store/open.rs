//! Opens the database, for those who search and for the one who updates.
//!
//! It uses SQLite's rollback journal. A reader then makes no file and needs no
//! right to write, and all that processes share is locks on one file, which
//! network drives offer. A write-ahead log has neither property. The price is
//! that a commit and a read wait for each other, so both are kept short.

use std::fs::File;
use std::path::Path;
use std::time::Duration;

use rusqlite::{Connection, OpenFlags};

use super::guests::Held;
use super::{FILE_NAME, FORMAT, Store};
use crate::{Error, Result};

const APPLICATION_ID: i32 = i32::from_be_bytes(*b"CADS");

/// What leads to each format from the one before. Readers take any format as it
/// is, since they may not be allowed to write.
const FORMATS: [&str; FORMAT as usize] =
    [include_str!("format_1.sql"), include_str!("format_2.sql")];

/// How long to wait for another process that holds the database.
pub(super) const PATIENCE: Duration = Duration::from_secs(60);

/// The pause before something that another process is in the way of is tried
/// again. A search holds the database for about so long.
pub(super) const PAUSE: Duration = Duration::from_millis(20);

impl Store {
    /// Opens an index that exists.
    pub(crate) fn open(folder: &Path) -> Result<Self> {
        let missing = || Error::Missing(folder.to_owned());
        if !folder.join(FILE_NAME).is_file() {
            return Err(missing());
        }
        let store = Self::connect_to_read(folder)?;
        store.has_tables()?.then_some(store).ok_or_else(missing)
    }

    /// Opens an index for writing, and makes it or brings it to the newest format
    /// if need be. The caller holds the update's lock.
    pub(crate) fn create(folder: &Path) -> Result<Self> {
        let path = folder.join(FILE_NAME);
        // SQLite would let only the owner write, whatever the umask says.
        if !path.exists() {
            File::create_new(&path).map_err(Error::io(&path))?;
        }
        let store = Self::connect(folder)?;
        let is_new = !store.has_tables()?;
        let store = store.with_rollback_journal(folder)?;
        store.with(|database| {
            database.execute_batch(
                "PRAGMA foreign_keys = ON; PRAGMA cache_size = -65536;",
            )?;
            let sql = "PRAGMA user_version";
            let format: u32 = database.query_row(sql, [], |row| row.get(0))?;
            let steps = &FORMATS[if is_new { 0 } else { format as usize }..];
            if !steps.is_empty() {
                database.execute_batch(&format!(
                    "BEGIN IMMEDIATE; {}
                     INSERT OR REPLACE INTO meta VALUES ('release', '{}');
                     PRAGMA application_id = {APPLICATION_ID};
                     PRAGMA user_version = {FORMAT}; COMMIT;",
                    steps.concat(),
                    env!("CARGO_PKG_VERSION"),
                ))?;
            }
            Ok(())
        })?;
        Ok(store)
    }

    /// SQLite opens the file for reading alone if it may not be written. Those
    /// who may write roll back a commit that was cut short.
    pub(super) fn connect(folder: &Path) -> Result<Self> {
        let path = folder.join(FILE_NAME);
        let flags = OpenFlags::SQLITE_OPEN_READ_WRITE
            | OpenFlags::SQLITE_OPEN_NO_MUTEX;
        let connected =
            Connection::open_with_flags(&path, flags).and_then(|database| {
                database.busy_timeout(PATIENCE).map(|()| database)
            });
        match connected {
            Ok(connection) => {
                Ok(Self { path, connection, held: Held::default() })
            }
            Err(cause) => Err(Error::Database { path, cause: cause.into() }),
        }
    }

    /// False for an empty database; an error for one that is not ours to read.
    fn has_tables(&self) -> Result<bool> {
        // One statement, so that a first commit cannot fall between the three.
        let sql = "SELECT application_id, user_version, schema_version FROM
            pragma_application_id, pragma_user_version, pragma_schema_version";
        let (application, format, changes): (i64, i64, i64) =
            self.with(|d| Ok(d.query_row(sql, [], |row| row.try_into())?))?;
        if application != i64::from(APPLICATION_ID) {
            return self.with(|_| match changes {
                0 => Ok(false),
                _ => Err("this database is no cadsift index".into()),
            });
        }
        if format > i64::from(FORMAT) {
            let sql = "SELECT value FROM meta WHERE key = 'release'";
            let release = self.connection.query_row(sql, [], |row| row.get(0));
            return Err(Error::TooNew {
                path: self.path.clone(),
                format: format as u32,
                release: release.unwrap_or_else(|_| "(unknown)".into()),
            });
        }
        Ok(true)
    }
}
