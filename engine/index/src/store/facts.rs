//! Reads and writes what analysers said. An index of format 1 has none of it.

use std::ops::Range;

use cadsift_host::{Analyser, FactsKey};
use rusqlite::{Connection, OptionalExtension};

use super::{Fault, Store};
use crate::Result;
use crate::record::Answer;

/// So many answers are kept that no assembly has now. A file that is saved again,
/// or a folder that comes back, then costs no new analysis.
const SPARE_ANSWERS: u32 = 10_000;

/// An analyser's name, and its packed facts.
pub(super) type Packed = (String, Vec<u8>);

fn has_facts(database: &Connection) -> Result<bool, Fault> {
    let mut select = database.prepare_cached("PRAGMA user_version")?;
    Ok(select.query_row([], |row| row.get::<_, u32>(0))? >= 2)
}

/// The facts of the assemblies with these ids, each with its id.
pub(super) fn of_assemblies(
    database: &Connection,
    ids: Range<i64>,
) -> Result<Vec<(i64, Packed)>, Fault> {
    if !has_facts(database)? {
        return Ok(Vec::new());
    }
    let mut select = database.prepare_cached(
        "SELECT assembly, analyser, packed
         FROM assembly_facts JOIN facts ON facts.id = assembly_facts.facts
         WHERE assembly >= ? AND assembly < ?",
    )?;
    let rows = select.query_and_then([ids.start, ids.end], |row| {
        Ok((row.get(0)?, (row.get(1)?, row.get(2)?)))
    })?;
    rows.collect()
}

/// Gives a new assembly an answer that came with it, and has been stored.
pub(super) fn give_stored(
    database: &Connection,
    assembly: i64,
    answer: &Answer,
) -> Result<(), Fault> {
    let sql = "INSERT OR REPLACE INTO assembly_facts SELECT ?, ?, ?, id FROM facts WHERE key = ?";
    let Answer { analyser, version, key, .. } = answer;
    database.prepare_cached(sql)?.execute((
        assembly,
        analyser,
        version,
        &key[..],
    ))?;
    Ok(())
}

impl Store {
    /// Whether the analyser runs in this index.
    pub(crate) fn uses(&self, analyser: &Analyser) -> Result<bool> {
        let sql = "SELECT 1 FROM requested_analysers WHERE name = ?";
        self.with(|database| {
            Ok(!analyser.is_on_request()
                || has_facts(database)?
                    && database.prepare(sql)?.exists([analyser.name()])?)
        })
    }

    pub(crate) fn put_request(
        &self,
        name: &str,
        is_wanted: bool,
    ) -> Result<()> {
        let sql = match is_wanted {
            true => "INSERT OR IGNORE INTO requested_analysers VALUES (?)",
            false => "DELETE FROM requested_analysers WHERE name = ?",
        };
        self.execute(sql, [name])
    }

    /// The assemblies that lack the present version of an analyser's facts.
    pub(crate) fn unanalysed(&self, analyser: &Analyser) -> Result<Vec<i64>> {
        self.with(|database| {
            let sql = match has_facts(database)? {
                true => {
                    "SELECT id FROM assemblies WHERE NOT EXISTS (
                         SELECT 1 FROM assembly_facts WHERE assembly = id
                         AND analyser = ?1 AND version = ?2)"
                }
                false => "SELECT id, ?1, ?2 FROM assemblies",
            };
            let (mut select, names) = (
                database.prepare(sql)?,
                [analyser.name(), analyser.version()],
            );
            select.query_and_then(names, |row| Ok(row.get(0)?))?.collect()
        })
    }

    /// An assembly's packed signature, by which it is told from a later one that
    /// has taken its id.
    pub(crate) fn packed_signature(&self, id: i64) -> Result<Option<Vec<u8>>> {
        let sql = "SELECT signature FROM assemblies WHERE id = ?";
        self.with(|d| {
            Ok(d.query_row(sql, [id], |row| row.get(0)).optional()?)
        })
    }

    pub(crate) fn has_answer(&self, key: &FactsKey) -> Result<bool> {
        let sql = "SELECT 1 FROM facts WHERE key = ?";
        self.with(|database| {
            Ok(database.prepare_cached(sql)?.exists([key])?)
        })
    }

    /// Keeps an answer. No search sees it until an assembly is given it.
    pub(crate) fn put_answer(&self, answer: &Answer) -> Result<()> {
        let sql = "INSERT OR IGNORE INTO facts (key, packed) VALUES (?, ?)";
        self.execute(sql, (&answer.key[..], &answer.facts[..]))
    }

    /// Gives an assembly the answer with this key, if it is still the same one.
    pub(crate) fn give_answer(
        &self,
        (id, packed_signature): (i64, &[u8]),
        analyser: &Analyser,
        key: &FactsKey,
    ) -> Result<()> {
        self.execute(
            "INSERT OR REPLACE INTO assembly_facts
             SELECT assemblies.id, ?, ?, facts.id FROM assemblies, facts
             WHERE assemblies.id = ? AND signature = ? AND key = ?",
            (analyser.name(), analyser.version(), id, packed_signature, key),
        )
    }

    /// Takes away the facts of other versions, which must not be held against
    /// those of this one.
    pub(crate) fn drop_outdated_facts(
        &self,
        analyser: &Analyser,
    ) -> Result<()> {
        self.execute(
            "DELETE FROM assembly_facts WHERE analyser = ? AND version != ?",
            [analyser.name(), analyser.version()],
        )
    }

    pub(crate) fn drop_spare_answers(&self) -> Result<()> {
        self.execute(
            "DELETE FROM facts WHERE id IN (
                 SELECT id FROM facts WHERE NOT EXISTS (
                     SELECT 1 FROM assembly_facts
                     WHERE assembly_facts.facts = facts.id)
                 ORDER BY id DESC LIMIT -1 OFFSET ?)",
            [SPARE_ANSWERS],
        )
    }
}
