//! Reads files into a shard. It shares nothing with any index or any other
//! run, so any number of machines can do it at once.

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::path::{Path, PathBuf};

use cadsift_host::{Analyser, FactsKey, Host};

use crate::record::{Answer, Record};
use crate::update::{Change, Checker, Reading, Tally, open_archives};
use crate::walk::{self, Walk};
use crate::{
    Exclusions, Note, Progress, Result, ShardWriter, Summary, WorkerCommand,
    analysers,
};

/// The files that an update of these paths would meet, and the places that it
/// could not look into. An archive is one file, so that one machine unpacks it.
pub fn list_files(
    host: &Host,
    paths: &[PathBuf],
) -> (Vec<PathBuf>, Vec<Note>) {
    let Walk { files, unreachable, .. } =
        Walk::of(host, &walk::roots(paths), &Exclusions::default());
    (files, notes(unreachable))
}

/// A link that leads nowhere is not worth a note.
fn notes(unreachable: Vec<(PathBuf, String)>) -> Vec<Note> {
    let is_broken_link = |at: &Path| at.is_symlink() && !at.exists();
    let places = unreachable.into_iter().filter(|(at, _)| !is_broken_link(at));
    places
        .map(|(at, cause)| Note { path: at.to_string_lossy().into(), cause })
        .collect()
}

/// Reads the files under `paths` into a shard; or `only` some of those that
/// [`list_files`] gives. A bad file is noted in the shard, and is no error.
pub fn extract(
    host: &Host,
    files: (&[PathBuf], Option<Vec<PathBuf>>),
    shard: &Path,
    worker: &WorkerCommand,
    progress: &mut dyn FnMut(Progress<'_>),
) -> Result<Summary> {
    extract_analysing((host, &[]), files, shard, worker, progress)
}

/// As [`extract()`], and the shard also has the facts of these analysers.
pub fn extract_analysing(
    (host, analysers): (&Host, &[&Analyser]),
    (paths, only): (&[PathBuf], Option<Vec<PathBuf>>),
    shard: &Path,
    worker: &WorkerCommand,
    progress: &mut dyn FnMut(Progress<'_>),
) -> Result<Summary> {
    let (mut shard, mut tally) =
        (ShardWriter::create(shard)?, Tally::new(progress));
    let mut walk = match only {
        Some(files) => Walk { files, ..Walk::default() },
        None => Walk::of(host, &walk::roots(paths), &Exclusions::default()),
    };
    open_archives(host, &mut walk, worker, None)?;
    let Walk { files, unreachable, .. } = walk;
    for Note { path, cause } in notes(unreachable) {
        tally.fail(&path, &cause);
        shard.add(&path, &Reading::Unreadable(cause))?;
    }
    (tally.progress)(Progress::Found(files.len()));
    let files = files.into_iter().map(|path| (path, None)).collect();
    let checker = Checker::new(host, &walk::roots(paths), true);
    let (threads, mut known) = (analysers::threads(host), HashMap::new());
    checker.check_all(files, worker, |checked| {
        let Some((path, change)) = checked else { return Ok(()) };
        tally.count(path, &change);
        (tally.progress)(Progress::Done(path));
        match change {
            Change::Read { mut reading, .. } => {
                if let Reading::Tried { records, .. } = &mut reading {
                    for record in records {
                        threads.install(|| {
                            add_answers((path, record), analysers, &mut known);
                        });
                    }
                }
                shard.add(path, &reading)
            }
            Change::Same { .. } => unreachable!("no file was known"),
        }
    })?;
    shard.finish()?;
    Ok(tally.finish())
}

/// Where an analyser fails, the index that takes the shard in will try again.
fn add_answers(
    (path, record): (&str, &mut Record),
    analysers: &[&Analyser],
    known: &mut HashMap<FactsKey, Answer>,
) {
    for analyser in analysers {
        let mut answer = || -> cadsift_host::Result<Answer> {
            let assembly = record.whole()?;
            let key = analyser.key_of(&assembly);
            if let Entry::Vacant(new) = known.entry(key) {
                new.insert(Answer::new(
                    analyser,
                    key,
                    &analyser.analyse(&assembly)?,
                ));
            }
            Ok(known[&key].clone())
        };
        match answer() {
            Ok(answer) => record.answers.push(answer),
            Err(error) => tracing::warn!("{path}: {error}"),
        }
    }
}
