//! Reads the durable record.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use cadsift_host::lies_under;
use cadsift_sdk::signature::Signature;
use rusqlite::{Connection, Params, Row, Transaction};
use serde::de::DeserializeOwned;

use super::write::DOUBT;
use super::{Fault, FileState, Store, facts};
use crate::Result;
use crate::record::{name_key, unpack};

/// As in format_1.sql.
pub(crate) const SEGMENT_BITS: u32 = 13;

/// A segment, as it was at one time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct SegmentId {
    pub(crate) number: i64,
    pub(crate) generation: i64,
}

/// The record at one moment. An update cannot commit while one is held.
pub(crate) struct Snapshot<'a> {
    pub(super) store: &'a Store,
    _transaction: Transaction<'a>,
}

impl Store {
    pub(crate) fn snapshot(&self) -> Result<Snapshot<'_>> {
        let _transaction = self.with(|d| Ok(d.unchecked_transaction()?))?;
        Ok(Snapshot { store: self, _transaction })
    }

    /// Unpacks the one value that a statement selects, if it selects any.
    pub(super) fn packed<T: DeserializeOwned>(
        &self,
        sql: &str,
        values: impl Params,
    ) -> Result<Option<T>> {
        self.with(|database| {
            let mut select = database.prepare_cached(sql)?;
            let mut rows = select.query(values)?;
            let Some(row) = rows.next()? else { return Ok(None) };
            Ok(Some(unpack(row.get_ref(0)?.as_blob()?)?))
        })
    }

    pub(crate) fn count_assemblies(&self) -> Result<usize> {
        let sql = "SELECT count(*) FROM assemblies";
        self.with(|d| {
            Ok(d.query_row(sql, [], |row| row.get::<_, i64>(0))? as usize)
        })
    }

    pub(crate) fn file_state(&self, path: &str) -> Result<Option<FileState>> {
        self.packed("SELECT state FROM files WHERE path = ?", [path])
    }

    /// The state of the file at this path, and of those in it.
    pub(crate) fn files_under(
        &self,
        root: &Path,
    ) -> Result<HashMap<String, FileState>> {
        self.with(|database| {
            let mut select = database.prepare(
                "SELECT path, state FROM files WHERE path >= ? AND path < ?",
            )?;
            let start = root.to_string_lossy();
            let mut rows =
                select.query([&*start, &format!("{start}{}", char::MAX)])?;
            let mut files = HashMap::new();
            while let Some(row) = rows.next()? {
                let path: String = row.get(0)?;
                if lies_under(Path::new(&path), root) {
                    files.insert(path, unpack(row.get_ref(1)?.as_blob()?)?);
                }
            }
            Ok(files)
        })
    }

    /// The folders whose missing files were kept, each with how many those were.
    pub(crate) fn doubted_folders(&self) -> Result<HashMap<PathBuf, usize>> {
        self.with(|database| {
            let mut select = database.prepare(
                "SELECT substr(key, length(?1) + 1), value FROM meta
                 WHERE key GLOB ?1 || '*'",
            )?;
            let rows = select.query_and_then([DOUBT], |row| {
                let (path, missing): (String, u32) = row.try_into()?;
                Ok((path.into(), missing as usize))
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

    /// The id of the first assembly in the file at this path.
    pub(crate) fn find_assembly(&self, path: &str) -> Result<Option<i64>> {
        let sql = "SELECT min(assemblies.id)
            FROM files JOIN assemblies ON files.id = file WHERE path = ?";
        self.store.with(|d| Ok(d.query_row(sql, [path], |row| row.get(0))?))
    }

    /// The assembly and the index of a part with a shape and this name or file
    /// name. Of several, it is the one in the first path.
    pub(crate) fn find_part(&self, name: &str) -> Result<Option<(i64, u32)>> {
        self.store.with(|database| {
            // `min`, since ORDER BY would set up a sorter for every node of a
            // sketch.
            let mut select = database.prepare_cached(
                "SELECT assembly, part, min(path) FROM (
                     SELECT assembly, part FROM part_meshes WHERE name = ?1
                     UNION ALL
                     SELECT assembly, part FROM part_meshes WHERE file = ?1
                 ) CROSS JOIN assemblies ON assemblies.id = assembly
                 CROSS JOIN files ON files.id = assemblies.file",
            )?;
            Ok(select.query_row([name_key(name)], |row| {
                Ok(Option::zip(row.get(0)?, row.get(1)?))
            })?)
        })
    }

    /// An assembly's path, and its signature with its geometry.
    pub(crate) fn whole_assembly(
        &self,
        id: i64,
    ) -> Result<(String, Signature)> {
        self.store.with(|database| {
            let stored = Stored::read(database, id)?;
            let mut signature = stored.signature()?;
            let mut select = database.prepare(
                "SELECT part, geometry FROM part_meshes
                 JOIN meshes ON meshes.id = mesh WHERE assembly = ?",
            )?;
            let mut meshes = select.query([id])?;
            while let Some(mesh) = meshes.next()? {
                let part =
                    signature.parts.get_mut(mesh.get::<_, u32>(0)? as usize);
                let part = part.ok_or_else(|| {
                    cadsift_sdk::Error::new("a mesh belongs to no part")
                })?;
                part.geometry = Some(unpack(mesh.get_ref(1)?.as_blob()?)?);
            }
            Ok((stored.path, signature))
        })
    }

    /// The assemblies of a segment, in the order of their paths.
    pub(crate) fn assemblies(
        &self,
        segment: SegmentId,
    ) -> Result<Vec<Stored>> {
        self.store.with(|database| {
            let mut select = database.prepare_cached(
                "SELECT path, usages, signature, assemblies.id
                 FROM assemblies JOIN files ON files.id = file
                 WHERE assemblies.id >= ? AND assemblies.id < ?
                 ORDER BY path, assemblies.id",
            )?;
            let ids = [0, 1].map(|end| (segment.number + end) << SEGMENT_BITS);
            let mut facts = HashMap::<_, Vec<_>>::new();
            for (id, some) in facts::of_assemblies(database, ids[0]..ids[1])? {
                facts.entry(id).or_default().push(some);
            }
            let with_facts = |row: &Row<'_>| {
                let facts = facts.remove(&row.get(3)?).unwrap_or_default();
                Ok(Stored { facts, ..Stored::of(row)? })
            };
            select.query_and_then(ids, with_facts)?.collect()
        })
    }
}

/// An assembly that is not yet unpacked.
pub(crate) struct Stored {
    pub(crate) path: String,
    usages: u32,
    packed: Vec<u8>,
    facts: Vec<facts::Packed>,
}

impl Stored {
    /// The one with this id, with its facts.
    pub(super) fn read(database: &Connection, id: i64) -> Result<Self, Fault> {
        let sql = "SELECT path, usages, signature FROM assemblies
            JOIN files ON files.id = file WHERE assemblies.id = ?";
        let facts = facts::of_assemblies(database, id..id + 1)?.into_iter();
        let facts = facts.map(|(_, facts)| facts).collect();
        Ok(Self { facts, ..database.query_row(sql, [id], Self::of)? })
    }

    pub(super) fn of(row: &Row<'_>) -> rusqlite::Result<Self> {
        Ok(Self {
            path: row.get(0)?,
            usages: row.get(1)?,
            packed: row.get(2)?,
            facts: Vec::new(),
        })
    }

    /// The signature without its geometry. A file may know of usages outside
    /// the index, so the higher count stands.
    pub(crate) fn signature(&self) -> cadsift_sdk::Result<Signature> {
        let mut signature: Signature = unpack(&self.packed)?;
        signature.validate()?;
        for (analyser, packed) in &self.facts {
            signature.facts.insert(analyser.clone(), unpack(packed)?);
        }
        signature.totals.usages =
            signature.totals.usages.max(Some(self.usages));
        Ok(signature)
    }
}
