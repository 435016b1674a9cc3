//! The files that gave no assembly, so that a search can still name them.
//!
//! Those that an importer failed on are in `files`. The others are rows of
//! `meta`, which a release that does not know them passes over.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use cadsift_host::{file_on_disk, lies_under};
use cadsift_sdk::phrase::is_filler;
use cadsift_sdk::signature::Part;
use cadsift_sdk::text;

use super::{Snapshot, Store};
use crate::{Note, Result, Severity, Summary};

/// Starts the key of a skipped file, such as another CAD system's own. Its path
/// follows.
const SKIPPED: &str = "skipped ";

/// The same for a file or a folder that could not be opened.
const UNREACHED: &str = "unreached ";

/// The rows of `meta` whose key starts with the parameter.
const STARTING: &str =
    "FROM meta WHERE key >= ?1 AND key < ?1 || char(0x10FFFF)";

impl Store {
    /// The causes of one kind, by path, of the paths that start so.
    fn notes(
        &self,
        kind: &str,
        start: &str,
    ) -> Result<BTreeMap<String, String>> {
        self.with(|database| {
            let sql = format!("SELECT key, value {STARTING}");
            let mut select = database.prepare_cached(&sql)?;
            let rows =
                select.query_map([format!("{kind}{start}")], |row| {
                    let (key, cause): (String, String) = row.try_into()?;
                    Ok((key[kind.len()..].to_owned(), cause))
                })?;
            Ok(rows.collect::<Result<_, _>>()?)
        })
    }

    /// Replaces what is noted under `places` by what this update has found.
    pub(crate) fn put_unread(
        &self,
        places: &[PathBuf],
        update: &Summary,
    ) -> Result<()> {
        let mut unreached = Vec::new();
        for note in &update.failures {
            let path = Path::new(&note.path);
            let state = self.file_state(&note.path)?;
            // A path that was mistyped is no lasting problem of the library.
            if state.is_none_or(|state| state.trouble.is_none())
                && places.iter().any(|place| lies_under(path, place))
                && (file_on_disk(path).exists()
                    || self.count_files_in(path, 1)? > 0)
            {
                unreached.push(note.clone());
            }
        }
        self.put_notes(UNREACHED, places, &unreached)?;
        self.put_notes(SKIPPED, places, &update.skips)
    }

    fn put_notes(
        &self,
        kind: &str,
        places: &[PathBuf],
        notes: &[Note],
    ) -> Result<()> {
        let mut before = BTreeMap::new();
        for place in places {
            let near = self.notes(kind, &place.to_string_lossy())?.into_iter();
            before.extend(near.filter(|(p, _)| lies_under(p.as_ref(), place)));
        }
        for Note { path, cause } in notes {
            if before.remove(path).as_ref() != Some(cause) {
                self.put_meta(&format!("{kind}{path}"), Some(cause))?;
            }
        }
        before.keys().try_for_each(|path| self.drop_note(kind, path))
    }

    /// Drops the notes on files that are gone, wherever they lay. It is due when
    /// others were found to have moved.
    pub(crate) fn drop_notes_left_behind(&self) -> Result<()> {
        for kind in [SKIPPED, UNREACHED] {
            for path in self.notes(kind, "")?.keys() {
                let file = file_on_disk(Path::new(path));
                if !file.exists()
                    && (kind == SKIPPED || self.count_files_in(file, 1)? == 0)
                {
                    self.drop_note(kind, path)?;
                }
            }
        }
        Ok(())
    }

    fn drop_note(&self, kind: &str, path: &str) -> Result<()> {
        self.put_meta(&format!("{kind}{path}"), None::<&str>)
    }
}

impl Snapshot<'_> {
    /// All that failed or was skipped.
    pub(crate) fn unread(&self) -> Result<Vec<(Severity, Note)>> {
        let failures = self.failures()?.into_iter();
        let mut all = Vec::from_iter(failures.map(|n| (Severity::Failed, n)));
        for (severity, kind) in
            [(Severity::Failed, UNREACHED), (Severity::Skipped, SKIPPED)]
        {
            for (path, cause) in self.store.notes(kind, "")? {
                all.push((severity, Note { path, cause }));
            }
        }
        Ok(all)
    }

    /// How many of those have failed, and how many were skipped.
    pub(crate) fn count_unread(&self) -> Result<(usize, usize)> {
        self.store.with(|database| {
            let number = |row: &rusqlite::Row<'_>| row.get::<_, u32>(0);
            let sql = format!("SELECT count(*) {STARTING}");
            let noted = |kind| database.query_row(&sql, [kind], number);
            let sql = "SELECT count(*) FROM files WHERE failure NOT NULL";
            let failed =
                database.query_row(sql, [], number)? + noted(UNREACHED)?;
            Ok((failed as usize, noted(SKIPPED)? as usize))
        })
    }

    pub(crate) fn knows(&self, path: &str) -> Result<bool> {
        let sql = "SELECT EXISTS (SELECT 1 FROM files WHERE path = ?1)
            OR EXISTS (SELECT 1 FROM meta WHERE key IN (?2 || ?1, ?3 || ?1))";
        let values = [path, SKIPPED, UNREACHED];
        self.store.with(|d| Ok(d.query_row(sql, values, |row| row.get(0))?))
    }

    pub(crate) fn unread_named(&self, typed: &str) -> Result<Vec<Note>> {
        let mut wanted = text::words(typed);
        wanted.retain(|word| !is_filler(word));
        if wanted.is_empty() {
            return Ok(Vec::new());
        }
        let unread = self.unread()?.into_iter();
        let mut notes: Vec<_> = unread.map(|(_, note)| note).collect();
        notes.retain(|note| has_all(text::file_name(&note.path), &wanted));
        notes.sort();
        Ok(notes)
    }
}

/// Each word may stand in the name in the singular or the plural, or as two.
fn has_all(name: &str, wanted: &[String]) -> bool {
    // Splitting every name would take far longer than this test.
    let may_have = |word: &String| {
        !name.is_ascii()
            || text::with_folded(name, |name| {
                word.get(..2).is_none_or(|w| name.contains(w))
            })
    };
    if !wanted.iter().all(may_have) {
        return false;
    }
    let words = text::words(name);
    let runs = words.chunks(1).chain(words.windows(2));
    let has: Vec<_> =
        runs.map(|run| Part::normal_kind(&run.concat())).collect();
    wanted.iter().all(|word| has.contains(&Part::normal_kind(word)))
}
