//! Changes the durable record. Writes gather in a transaction until
//! [`Store::commit`], which only ever falls between two files.

use std::path::Path;

use rusqlite::{Connection, params};

use super::{Fault, FileState, Store, Trouble, facts};
use crate::Result;
use crate::record::{Mesh, Record, pack};

/// Starts the key, in `meta`, of a folder that looks unmounted.
pub(super) const DOUBT: &str = "missing in ";

impl Store {
    pub(super) fn write(
        &self,
        work: impl FnOnce(&Connection) -> Result<(), Fault>,
    ) -> Result<()> {
        self.with(|database| {
            if database.is_autocommit() {
                database.execute_batch("BEGIN IMMEDIATE")?;
            }
            work(database)
        })
    }

    pub(crate) fn commit(&self) -> Result<()> {
        self.with(|database| match database.is_autocommit() {
            true => Ok(()),
            false => Ok(database.execute_batch("COMMIT")?),
        })
    }

    /// Replaces all that was known of a file.
    pub(crate) fn put_file(
        &self,
        path: &str,
        state: &FileState,
        records: &[Record],
    ) -> Result<()> {
        self.drop_file(path)?;
        self.write(|database| {
            let file = database
                .prepare_cached(
                    "INSERT INTO files (path, state, failure) VALUES (?, ?, ?)",
                )?
                .insert(params![path, pack(state), failure(state)])?;
            records
                .iter()
                .try_for_each(|record| insert(database, file, record))
        })
    }

    /// Replaces the state of a file, and keeps its assemblies.
    pub(crate) fn put_state(
        &self,
        path: &str,
        state: &FileState,
    ) -> Result<()> {
        self.execute(
            "UPDATE files SET state = ?, failure = ? WHERE path = ?",
            (pack(state), failure(state), path),
        )
    }

    pub(crate) fn drop_file(&self, path: &str) -> Result<()> {
        self.execute("DELETE FROM files WHERE path = ?", [path])
    }

    pub(crate) fn put_folder(
        &self,
        path: &Path,
        identity: &str,
    ) -> Result<()> {
        if self.folder_identity(path)?.as_deref() == Some(identity) {
            return Ok(());
        }
        let sql = "INSERT OR REPLACE INTO folders VALUES (?, ?)";
        self.execute(sql, (path.to_string_lossy(), identity))
    }

    /// Records how many files a folder misses, or that it is in no doubt.
    pub(crate) fn put_doubt(
        &self,
        folder: &Path,
        missing: Option<usize>,
    ) -> Result<()> {
        let key = format!("{DOUBT}{}", folder.display());
        self.put_meta(&key, missing.map(|count| count as i64))
    }

    /// Sets a row of `meta`, or deletes it.
    pub(super) fn put_meta(
        &self,
        key: &str,
        value: Option<impl rusqlite::ToSql>,
    ) -> Result<()> {
        match value {
            Some(value) => self.execute(
                "INSERT OR REPLACE INTO meta VALUES (?, ?)",
                (key, value),
            ),
            None => self.execute("DELETE FROM meta WHERE key = ?", [key]),
        }
    }

    pub(super) fn execute(
        &self,
        sql: &str,
        values: impl rusqlite::Params,
    ) -> Result<()> {
        self.write(|database| {
            database.prepare_cached(sql)?.execute(values)?;
            Ok(())
        })
    }

    /// Counts again the usages that may have changed.
    pub(crate) fn count_usages(&self) -> Result<()> {
        let sql = "SELECT EXISTS (SELECT 1 FROM recount)";
        if !self.with(|d| Ok(d.query_row(sql, [], |row| row.get(0))?))? {
            return Ok(());
        }
        self.write(|database| {
            Ok(database.execute_batch(
                "WITH counted (id, usages) AS MATERIALIZED (
                     SELECT assembly, (
                         SELECT count(DISTINCT uses.assembly)
                         FROM identities CROSS JOIN uses USING (identity)
                         WHERE identities.assembly = recount.assembly
                         AND uses.assembly != recount.assembly
                     ) FROM recount
                 )
                 UPDATE assemblies SET usages = counted.usages FROM counted
                     WHERE counted.id = assemblies.id
                     AND counted.usages != assemblies.usages;
                 DELETE FROM recount;",
            )?)
        })
    }
}

fn failure(state: &FileState) -> Option<&str> {
    match &state.trouble {
        Some(Trouble::Failed(cause)) => Some(cause),
        _ => None,
    }
}

fn insert(
    database: &Connection,
    file: i64,
    record: &Record,
) -> Result<(), Fault> {
    let statement = |sql: &str| database.prepare_cached(sql);
    let assembly =
        statement("INSERT INTO assemblies (file, signature) VALUES (?, ?)")?
            .insert(params![file, &record.signature[..]])?;
    if let Some(picture) = &record.thumbnail {
        statement("INSERT INTO thumbnails VALUES (?, ?)")?
            .execute(params![assembly, &picture[..]])?;
    }
    for answer in &record.answers {
        facts::give_stored(database, assembly, answer)?;
    }
    for Mesh { part, name, file, geometry } in &record.meshes {
        let hash = *blake3::hash(geometry).as_bytes();
        // A stored mesh that differs from its hash is damaged.
        statement(
            "INSERT INTO meshes (hash, geometry) VALUES (?1, ?2)
             ON CONFLICT (hash) DO UPDATE SET geometry = ?2 WHERE geometry != ?2",
        )?
        .execute(params![hash, &geometry[..]])?;
        statement(
            "INSERT INTO part_meshes
             SELECT ?, ?, id, ?, ? FROM meshes WHERE hash = ?",
        )?
        .execute(params![assembly, part, name, file, hash])?;
    }
    for (sql, identities) in [
        ("INSERT OR IGNORE INTO identities VALUES (?, ?)", &record.identities),
        ("INSERT OR IGNORE INTO uses VALUES (?, ?)", &record.uses),
    ] {
        let mut insert = statement(sql)?;
        for &identity in identities {
            insert.execute([assembly, identity])?;
        }
    }
    Ok(())
}
