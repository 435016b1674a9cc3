//! Brings the index in line with the files under some paths.
//!
//! One thread for each worker checks files and has the changed ones read; the
//! calling thread alone writes.

mod check;
mod summary;
mod walk;
mod writer;

use std::collections::HashMap;
use std::fs::{File, TryLockError};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, mpsc};

use cadsift_host::{Host, Resolver, project_of};

use crate::extract::Worker;
use crate::store::{FileState, Store};
use crate::{Error, Result, WorkerCommand, derived};
use check::Checker;
pub use summary::{Note, Progress, Summary};
use walk::Walk;
use writer::Writer;

/// How to update.
#[derive(Clone, Debug)]
pub struct Options {
    /// How to start a worker.
    pub worker: WorkerCommand,
    /// Read every file, changed or not.
    pub force: bool,
    /// Drop the files of a folder that is missing or looks unmounted.
    pub prune: bool,
}

/// Adds, updates and drops the files under `paths` in the index in `folder`.
/// Whatever was done before an error, or a crash, stays done.
pub fn update(
    host: &Host,
    folder: &Path,
    paths: &[PathBuf],
    options: &Options,
    progress: &mut dyn FnMut(Progress<'_>),
) -> Result<Summary> {
    let _lock = lock(folder, progress)?;
    let store = Store::create(folder)?;
    let roots: Vec<_> = paths.iter().map(|path| resolve(path)).collect();
    let mut known = HashMap::new();
    for root in &roots {
        known.extend(store.files_under(root)?);
    }
    let named = |path: &Path| roots.iter().any(|root| root == path);
    let mut walk =
        walk::walk(&roots, |file| host.indexes(file) || named(file));
    progress(Progress::Found(walk.files.len()));
    let files = std::mem::take(&mut walk.files).into_iter().map(|path| {
        let state = path.to_str().and_then(|path| known.remove(path));
        (path, state)
    });
    let files: Vec<_> = files.collect();

    let mut writer = Writer::new(&store, progress);
    drop_vanished(known, &walk, options.prune, &mut writer)?;
    let readable: Vec<_> = (roots.iter())
        .map(
            |root| if root.is_dir() { root.clone() } else { project_of(root) },
        )
        .collect::<std::collections::BTreeSet<_>>()
        .into_iter()
        .collect();
    let checker = Checker {
        host,
        roots: readable,
        force: options.force,
        resolver: Resolver::default(),
    };
    check_all(&checker, files, &options.worker, &mut writer)?;
    let mut summary = writer.finish()?;

    progress(Progress::Deriving);
    derived::refresh(folder, &store, host.criteria())?;
    summary.assemblies = store.count_assemblies()?;
    Ok(summary)
}

/// Two updates at once would each read the files that the other is reading.
/// The system lifts the lock when a process dies.
fn lock(
    folder: &Path,
    progress: &mut dyn FnMut(Progress<'_>),
) -> Result<File> {
    let path = folder.join("update.lock");
    let locked = std::fs::create_dir_all(folder).and_then(|()| {
        let file = File::options()
            .create(true)
            .append(true)
            .read(true)
            .open(&path)?;
        if let Err(TryLockError::WouldBlock) = file.try_lock() {
            progress(Progress::Waiting);
            file.lock()?;
        }
        Ok(file)
    });
    locked.map_err(Error::io(folder))
}

/// The absolute path without links, as far as it exists.
fn resolve(path: &Path) -> PathBuf {
    dunce::canonicalize(path).unwrap_or_else(|_| {
        let whole = std::path::absolute(path).unwrap_or_else(|_| path.into());
        match (whole.parent(), whole.file_name()) {
            (Some(parent), Some(name)) => resolve(parent).join(name),
            _ => whole,
        }
    })
}

/// Drops the files that the walk did not meet, unless it could not look: a
/// drive that is not mounted must not empty the index.
fn drop_vanished(
    mut unseen: HashMap<String, FileState>,
    walk: &Walk,
    prune: bool,
    writer: &mut Writer<'_>,
) -> Result<()> {
    let is_empty = |folder: &Path| {
        folder.read_dir().map_or(true, |mut entries| entries.next().is_none())
    };
    let mut blind = walk.unreachable.clone();
    for folder in &walk.folders {
        let before = writer.store.folder_identity(&folder.path)?;
        let replaced = before.is_some_and(|before| before != folder.identity);
        let held_files =
            || unseen.keys().any(|p| Path::new(p).starts_with(&folder.path));
        if replaced && !prune && is_empty(&folder.path) && held_files() {
            let cause = "it is empty and not the folder that was indexed, as \
                         if a drive were not mounted";
            blind.push((folder.path.clone(), cause.into()));
        } else {
            writer.store.put_folder(&folder.path, &folder.identity)?;
        }
    }
    for (place, cause) in blind {
        let under = |path: &String| Path::new(path).starts_with(&place);
        let held = unseen.keys().filter(|path| under(path)).count();
        let deleted_file =
            place.to_str().is_some_and(|p| unseen.contains_key(p))
                && place.symlink_metadata().is_err()
                && place.parent().is_some_and(|folder| !is_empty(folder));
        if held == 0 {
            match place.is_symlink() {
                true => {
                    tracing::info!(?place, "a link leads nowhere: {cause}")
                }
                false => writer.fail(&place, cause),
            }
        } else if !prune && !deleted_file {
            unseen.retain(|path, _| !under(path));
            let kept = "its files stay in the index unless you pass --prune";
            writer.fail(&place, format!("{cause}; {kept}"));
        }
    }
    unseen.iter().try_for_each(|(path, state)| writer.drop_file(path, state))
}

fn check_all(
    checker: &Checker<'_>,
    files: Vec<(PathBuf, Option<FileState>)>,
    command: &WorkerCommand,
    writer: &mut Writer<'_>,
) -> Result<()> {
    let config = checker.host.config();
    let workers = match config.import().workers {
        0 => std::thread::available_parallelism().map_or(1, usize::from),
        workers => workers,
    };
    let threads = workers.min(files.len());
    let files = Mutex::new(files.into_iter());
    let next = || files.lock().ok()?.next();
    std::thread::scope(|scope| {
        // Bounded, so that results do not pile up before a slow disk.
        let (sender, checked) = mpsc::sync_channel(4 * threads);
        for _ in 0..threads {
            let sender = sender.clone();
            scope.spawn(move || {
                let mut worker = Worker::new(command, config);
                while let Some((path, known)) = next() {
                    let change = checker.check(&path, known, &mut worker);
                    if sender.send((path, change)).is_err() {
                        return;
                    }
                }
            });
        }
        drop(sender);
        checked
            .into_iter()
            .try_for_each(|(path, change)| writer.apply(&path, change))
    })
}
