//! Gives a file's entry another path, and keeps all that was read of it.

use std::path::Path;

use cadsift_sdk::signature::Signature;

use super::{FileState, Store, Stored};
use crate::Result;
use crate::record::{pack, unpack};
use crate::usages::Identity;

impl Store {
    /// Shows every file's path and state.
    pub(crate) fn each_file(
        &self,
        mut visit: impl FnMut(&str, FileState),
    ) -> Result<()> {
        self.with(|database| {
            let mut select =
                database.prepare("SELECT path, state FROM files")?;
            let mut rows = select.query([])?;
            while let Some(row) = rows.next()? {
                let state = unpack(row.get_ref(1)?.as_blob()?)?;
                visit(row.get_ref(0)?.as_str()?, state);
            }
            Ok(())
        })
    }

    pub(crate) fn count_files(&self) -> Result<usize> {
        let sql = "SELECT count(*) FROM files";
        self.with(|d| {
            Ok(d.query_row(sql, [], |row| row.get::<_, i64>(0))? as usize)
        })
    }

    pub(crate) fn has_files(&self) -> Result<bool> {
        let sql = "SELECT EXISTS (SELECT 1 FROM files)";
        self.with(|d| Ok(d.query_row(sql, [], |row| row.get(0))?))
    }

    /// Counts the file at this path, or those in this folder, up to `most`.
    pub(crate) fn count_files_in(
        &self,
        place: &Path,
        most: usize,
    ) -> Result<usize> {
        self.with(|database| {
            let mut select = database.prepare_cached(
                "SELECT count(*) FROM (SELECT 1 FROM files WHERE path = ?1
                 OR path > ?2 AND path < ?2 || char(0x10FFFF) LIMIT ?3)",
            )?;
            let inside = place.join("");
            let [own, inside] = [place, &inside].map(Path::to_string_lossy);
            let most = i64::try_from(most).unwrap_or(i64::MAX);
            let count =
                select.query_row((own, inside, most), |row| row.get(0));
            Ok(count.map(|count: i64| count as usize)?)
        })
    }

    /// The signatures in a file, without their geometry.
    pub(crate) fn outlines_in(&self, path: &str) -> Result<Vec<Signature>> {
        self.with(|database| {
            let mut select = database.prepare_cached(
                "SELECT path, usages, signature
                 FROM files JOIN assemblies ON files.id = file WHERE path = ?",
            )?;
            let unpacked =
                |row: &rusqlite::Row<'_>| Ok(Stored::of(row)?.signature()?);
            select.query_and_then([path], unpacked)?.collect()
        })
    }

    /// `identities` has the old and the new identity of this file and of each
    /// that it refers to, since those are made from paths.
    pub(crate) fn move_file(
        &self,
        [from, to]: [&str; 2],
        state: &FileState,
        identities: &[[Identity; 2]],
    ) -> Result<()> {
        self.write(|database| {
            let statement = |sql: &str| database.prepare_cached(sql);
            let file: i64 = statement(
                "UPDATE files SET path = ?, state = ? WHERE path = ? RETURNING id",
            )?
            .query_row((to, pack(state), from), |row| row.get(0))?;
            for &[old, new] in identities {
                for table in ["identities", "uses"] {
                    statement(&format!(
                        "UPDATE OR IGNORE {table} SET identity = ?1
                         WHERE identity = ?2 AND assembly IN
                             (SELECT id FROM assemblies WHERE file = ?3)"
                    ))?
                    .execute([new, old, file])?;
                }
                statement(
                    "INSERT OR IGNORE INTO recount
                     SELECT assembly FROM identities WHERE identity IN (?, ?)",
                )?
                .execute([old, new])?;
            }
            // The derived files hold paths too.
            statement(
                "UPDATE segments SET generation = random() WHERE id IN
                     (SELECT id >> ? FROM assemblies WHERE file = ?)",
            )?
            .execute((super::SEGMENT_BITS, file))?;
            Ok(())
        })
    }
}
