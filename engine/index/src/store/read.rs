//! Reads the durable record.

use std::collections::HashMap;
use std::path::{MAIN_SEPARATOR, Path};

use cadsift_sdk::signature::Signature;
use rusqlite::Transaction;

use super::{FileState, Store};
use crate::Result;
use crate::record::unpack;

/// As in schema.sql.
const SEGMENT_BITS: u32 = 13;

/// A segment, as it was at one time.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct SegmentId {
    pub(crate) number: i64,
    pub(crate) generation: i64,
}

/// The record at one moment, whatever is written meanwhile.
pub(crate) struct Snapshot<'a> {
    store: &'a Store,
    _transaction: Transaction<'a>,
}

impl Store {
    pub(crate) fn snapshot(&mut self) -> Result<Snapshot<'_>> {
        let _transaction = self.with(|d| Ok(d.unchecked_transaction()?))?;
        Ok(Snapshot { store: self, _transaction })
    }

    pub(crate) fn count_assemblies(&self) -> Result<usize> {
        let sql = "SELECT count(*) FROM assemblies";
        self.with(|d| {
            Ok(d.query_row(sql, [], |row| row.get::<_, i64>(0))? as usize)
        })
    }

    /// The state of the file at this path, or of those under it.
    pub(crate) fn files_under(
        &self,
        root: &Path,
    ) -> Result<HashMap<String, FileState>> {
        self.with(|database| {
            let mut select = database.prepare(
                "SELECT path, state FROM files
                 WHERE path = ?1 OR path >= ?2 AND path < ?3",
            )?;
            let rows = select.query_and_then(path_range(root), |row| {
                Ok((row.get(0)?, unpack(row.get_ref(1)?.as_blob()?)?))
            })?;
            rows.collect()
        })
    }

    /// The identity that a folder had when it last held anything.
    pub(crate) fn folder_identity(
        &self,
        path: &Path,
    ) -> Result<Option<String>> {
        self.with(|database| {
            let mut select = database.prepare_cached(
                "SELECT identity FROM folders WHERE path = ?",
            )?;
            let mut rows = select.query([path.to_string_lossy()])?;
            Ok(rows.next()?.map(|row| row.get(0)).transpose()?)
        })
    }
}

/// A path, and the bounds between which all paths under it sort.
fn path_range(root: &Path) -> [String; 3] {
    let root = root.to_string_lossy();
    let folder = root.trim_end_matches(MAIN_SEPARATOR);
    let after_separator = char::from(MAIN_SEPARATOR as u8 + 1);
    let (first, end) = (MAIN_SEPARATOR, after_separator);
    [root.to_string(), format!("{folder}{first}"), format!("{folder}{end}")]
}

impl Snapshot<'_> {
    pub(crate) fn segments(&self) -> Result<Vec<SegmentId>> {
        self.store.with(|database| {
            let mut select = database
                .prepare("SELECT id, generation FROM segments ORDER BY id")?;
            let rows = select.query_and_then([], |row| {
                Ok(SegmentId { number: row.get(0)?, generation: row.get(1)? })
            })?;
            rows.collect()
        })
    }

    /// The assemblies of a segment, by rising id.
    pub(crate) fn assemblies(
        &self,
        segment: SegmentId,
    ) -> Result<Vec<Stored>> {
        self.store.with(|database| {
            let mut select = database.prepare_cached(
                "SELECT path, usages, signature
                 FROM assemblies JOIN files ON files.id = file
                 WHERE assemblies.id >= ? AND assemblies.id < ?
                 ORDER BY assemblies.id",
            )?;
            let ids = [0, 1].map(|end| (segment.number + end) << SEGMENT_BITS);
            let rows = select.query_and_then(ids, |row| {
                Ok(Stored {
                    path: row.get(0)?,
                    usages: row.get(1)?,
                    packed: row.get(2)?,
                })
            })?;
            rows.collect()
        })
    }
}

/// An assembly that is not yet unpacked.
pub(crate) struct Stored {
    pub(crate) path: String,
    usages: u32,
    packed: Vec<u8>,
}

impl Stored {
    /// The signature without its geometry. A file may know of usages outside
    /// the index, so the higher count stands.
    pub(crate) fn signature(&self) -> cadsift_sdk::Result<Signature> {
        let mut signature: Signature = unpack(&self.packed)?;
        signature.validate()?;
        signature.totals.usages =
            signature.totals.usages.max(Some(self.usages));
        Ok(signature)
    }
}
