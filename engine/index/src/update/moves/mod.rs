//! Follows files that were moved or renamed, so that they are neither listed
//! twice nor imported again.
//!
//! A new file takes over an entry that has its content and whose own file is
//! gone, wherever in the index that lies. Only the path changes here. The usual
//! check then decides whether the entry still holds in its new place, where the
//! files that it refers to may differ.

mod candidates;
mod renaming;

use std::collections::{BTreeMap, HashMap};
use std::io;
use std::path::{Path, PathBuf};

use cadsift_host::{Dependency, Fingerprint, Host, real_path, split_member};
use rayon::prelude::*;

use super::writer::Writer;
use crate::store::{FileState, Store};
use crate::usages::{Identity, by_file};
use crate::worker::Worker;
use crate::{Result, WorkerCommand, walk};
use candidates::{Candidate, Candidates, Clue};

/// No recipe has this hash, so a file whose state has it is read again.
const READ_AGAIN: u64 = 0;

/// Gives each of `files` that is new the state of the entry that it takes over.
/// `unseen` has the entries that are to be dropped, and is kept up to date. Unless
/// the update `is_whole`, both ends of a move were seen, and only those are tried.
pub(super) fn follow_moves(
    (host, command): (&Host, &WorkerCommand),
    files: &mut [(PathBuf, Option<FileState>)],
    (unseen, is_whole): (&mut HashMap<String, FileState>, bool),
    writer: &mut Writer<'_>,
) -> Result<()> {
    let mut candidates = match is_whole {
        true => Candidates::outside(files, writer.store)?,
        false => Candidates::among(unseen),
    };
    if candidates.is_empty() {
        return Ok(());
    }
    writer.commit()?;
    let new = files.par_iter_mut().filter(|(_, state)| state.is_none());
    let new: Vec<_> =
        new.filter_map(|file| Some((clue_to(host, &file.0)?, file))).collect();
    let mut worker = Worker::new(command, host.config(), &[]);
    let mut moved_out = BTreeMap::<PathBuf, usize>::new();
    for ((clue, fingerprint), (path, known)) in new {
        let (store, Some(to)) = (writer.store, path.to_str()) else {
            continue;
        };
        let mut found = None;
        for candidate in candidates.likeliest(&clue, to) {
            let Some(before) = store.file_state(&candidate.path)? else {
                continue;
            };
            if has_left(candidate.on_disk(), path, store)?
                && let Some(now) = fingerprint.or_else(|| {
                    worker.renewed_fingerprint(host, path, before.fingerprint)
                })
            {
                found = Some((
                    candidate,
                    FileState { fingerprint: now, ..before },
                ));
                break;
            }
        }
        let Some((candidate, mut state)) = found else { continue };
        candidates.remove(&clue, &candidate);
        let from = candidate.path.as_str();
        if renaming::matters([from, to], &state, store)? {
            state.recipe = READ_AGAIN;
        }
        let identities = identities(&candidate, to, &state.dependencies);
        writer.move_file([from, to], &state, &identities)?;
        unseen.remove(from);
        *known = Some(state);
        let missing =
            candidate.on_disk().ancestors().take_while(|p| !p.exists());
        if let Some(outermost) = missing.last() {
            *moved_out.entry(outermost.to_owned()).or_default() += 1;
        }
    }
    drop_left_behind(moved_out, unseen, writer)
}

/// What a new file is looked up by; and its fingerprint, unless only a worker
/// may take that.
fn clue_to(host: &Host, path: &Path) -> Option<(Clue, Option<Fingerprint>)> {
    if let Some((_, member)) = split_member(path) {
        return Some((Clue::Member(member.into()), None));
    }
    let largest = host.config().import().max_file_mb.saturating_mul(1 << 20);
    path.metadata().ok().filter(|m| m.is_file() && m.len() <= largest)?;
    let fingerprint = Fingerprint::of(path).ok()?;
    Some((Clue::Content(fingerprint.content()), Some(fingerprint)))
}

/// Whether the file at `old` is really gone, and not on a drive that is away.
fn has_left(old: &Path, new: &Path, store: &Store) -> Result<bool> {
    let new = cadsift_host::file_on_disk(new);
    match real_path(old) {
        // A link was left in its place, or only the letter case changed.
        Ok(real) => return Ok(real == new && old != new),
        Err(cause) if is_absence(&cause) => {}
        Err(_) => return Ok(false),
    }
    let is_as_recorded = |recorded: &Path, now: &Path| {
        let before = store.folder_identity(recorded);
        before.map(|before| before.map(|b| Some(b) == walk::identity_of(now)))
    };
    // A folder that was renamed keeps its identity.
    let folders = old.ancestors().zip(new.ancestors()).skip(1);
    for (was, is) in folders.take_while(|(was, is)| was != is) {
        if is_as_recorded(was, is)? == Some(true) {
            return Ok(true);
        }
    }
    // If a drive is away, the nearest folder is its mount point.
    let Some(nearest) = old.ancestors().find(|folder| folder.is_dir()) else {
        return Ok(false);
    };
    let holds_anything =
        || nearest.read_dir().is_ok_and(|mut e| e.next().is_some());
    Ok(is_as_recorded(nearest, nearest)?.unwrap_or_else(holds_anything))
}

pub(super) fn is_absence(error: &io::Error) -> bool {
    use io::ErrorKind::{NotADirectory, NotFound};

    matches!(error.kind(), NotFound | NotADirectory)
}

/// The old and the new identity of a file, and of each that it refers to.
fn identities(
    from: &Candidate,
    to: &str,
    dependencies: &[Dependency],
) -> Vec<[Identity; 2]> {
    let referenced = |file: &str, dependency: &Dependency| {
        // In an archive, a reference starts from the innermost one.
        let (archive, file) = match from.is_member() {
            true => file.split_at(file.rfind('!')? + 1),
            false => ("", file),
        };
        let found = dependency.path(Path::new(file).parent()?)?;
        let found = found.to_str()?;
        Some(by_file(Path::new(&match from.is_member() {
            true => format!("{archive}{}", found.replace('\\', "/")),
            false => found.to_owned(),
        })))
    };
    let others = dependencies.iter().filter_map(|dependency| {
        Some([
            referenced(&from.path, dependency)?,
            referenced(to, dependency)?,
        ])
    });
    let own = [&from.path, to].map(|path| by_file(Path::new(path)));
    others.chain([own]).filter(|[old, new]| old != new).collect()
}

/// A folder or an archive that is gone, and most of whose files were found
/// elsewhere, was moved as a whole. Its other files were changed or deleted.
fn drop_left_behind(
    moved_out: BTreeMap<PathBuf, usize>,
    unseen: &mut HashMap<String, FileState>,
    writer: &mut Writer<'_>,
) -> Result<()> {
    for (place, moved) in moved_out {
        let left = writer.store.files_under(&place)?;
        if left.values().filter(|state| state.members.is_none()).count()
            <= moved
        {
            for (path, state) in &left {
                unseen.remove(path);
                writer.drop_file(path, state)?;
            }
        }
    }
    Ok(())
}
