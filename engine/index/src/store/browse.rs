//! Reads the pieces of the record that a viewer asks for one at a time.

use cadsift_sdk::signature::{Geometry, Signature};

use super::{Snapshot, Stored};
use crate::{Note, Result, Thumbnail};

impl Snapshot<'_> {
    /// An assembly's signature without its geometry.
    pub(crate) fn outline(&self, id: i64) -> Result<Signature> {
        self.store
            .with(|database| Ok(Stored::read(database, id)?.signature()?))
    }

    pub(crate) fn geometry(
        &self,
        assembly: i64,
        part: u32,
    ) -> Result<Option<Geometry>> {
        let sql = "SELECT geometry FROM part_meshes
            JOIN meshes ON meshes.id = mesh WHERE assembly = ? AND part = ?";
        self.store.packed(sql, (assembly, part))
    }

    pub(crate) fn thumbnail(&self, id: i64) -> Result<Option<Thumbnail>> {
        self.store
            .packed("SELECT picture FROM thumbnails WHERE assembly = ?", [id])
    }

    pub(crate) fn failures(&self) -> Result<Vec<Note>> {
        self.store.with(|database| {
            let mut select = database.prepare(
                "SELECT path, failure FROM files
                 WHERE failure NOT NULL ORDER BY path",
            )?;
            let rows = select.query_and_then([], |row| {
                Ok(Note { path: row.get(0)?, cause: row.get(1)? })
            })?;
            rows.collect()
        })
    }
}
