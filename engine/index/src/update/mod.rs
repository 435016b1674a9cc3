//! Brings the index in line with the files under some paths.

mod archives;
mod check;
mod dependents;
mod following;
mod moves;
mod patience;
mod summary;
mod survey;
mod tally;
mod vanished;
mod writer;

use std::path::{Path, PathBuf};

use cadsift_host::{Host, lies_under};

use crate::derived::{self, Checking};
use crate::store::{self, Store, Trouble};
use crate::{Error, Exclusions, Result, WorkerCommand, lock, shard, walk};
pub(crate) use archives::open_archives;
pub(crate) use check::{Change, Checker, Reading};
use dependents::Dependents;
pub(crate) use following::Following;
use moves::follow_moves;
pub use summary::{Note, Progress, Summary};
use survey::{Survey, Surveyor};
pub(crate) use tally::Tally;
use vanished::{Found, drop_vanished};
use writer::Writer;

/// How to update.
#[derive(Clone, Debug)]
pub struct Options {
    /// How to start a worker.
    pub worker: WorkerCommand,
    /// Read every file, changed or not, and replace a damaged database.
    pub force: bool,
    /// Drop the files of a folder that is missing, or has lost nearly all.
    pub prune: bool,
}

/// Adds, updates and drops the files under `paths` in the index in `folder`.
/// Shards that are named, or lie directly in a named folder, are taken in
/// first. Whatever was done before an error, or a crash, stays done.
pub fn update(
    host: &Host,
    folder: &Path,
    paths: &[PathBuf],
    options: &Options,
    progress: &mut dyn FnMut(Progress<'_>),
) -> Result<Summary> {
    let none = Exclusions::default();
    update_excluding(host, folder, (paths, &none), options, progress)
}

/// As [`update()`], but what is excluded is not read, and leaves the index.
pub fn update_excluding(
    host: &Host,
    folder: &Path,
    places: (&[PathBuf], &Exclusions),
    options: &Options,
    progress: &mut dyn FnMut(Progress<'_>),
) -> Result<Summary> {
    let once = &mut Following::default();
    update_following(host, folder, places, (options, once), progress)
}

/// The same as one of a series of updates.
pub(crate) fn update_following(
    host: &Host,
    folder: &Path,
    places: (&[PathBuf], &Exclusions),
    (options, following): (&Options, &mut Following),
    progress: &mut dyn FnMut(Progress<'_>),
) -> Result<Summary> {
    let _lock = lock::for_update(folder, || progress(Progress::Waiting))?;
    match run(host, folder, places, (options, following), progress) {
        Err(Error::Damaged { path, .. }) if options.force => {
            tracing::warn!(
                "{} was damaged, and is now {}; the new index holds only the \
                 paths that were named",
                path.display(),
                store::set_aside(folder)?.display()
            );
            run(host, folder, places, (options, following), progress)
        }
        outcome => outcome,
    }
}

fn run(
    host: &Host,
    folder: &Path,
    (paths, exclusions): (&[PathBuf], &Exclusions),
    (options, following): (&Options, &mut Following),
    progress: &mut dyn FnMut(Progress<'_>),
) -> Result<Summary> {
    let store = Store::create(folder)?;
    // Reading a large index in full takes minutes: too long for a single file.
    let checks_all = options.force && paths.iter().any(|path| path.is_dir());
    if checks_all {
        store.check_integrity()?;
    }
    let mut writer = Writer::new(&store, progress);
    let mut roots = walk::roots(paths);
    if following.may_touch_shards() {
        for shard in shard::among(&roots) {
            writer.take_in(&shard, options.force)?;
        }
    }
    writer.commit()?;
    roots.retain(|root| !shard::is_shard(root));

    let surveyor = Surveyor { host, store: &store, roots: &roots, exclusions };
    let Survey { places, is_whole, mut walk, mut known } =
        following.survey(&surveyor)?;
    let listed = (!options.force).then_some(&store);
    for (path, state) in
        open_archives(host, &mut walk, &options.worker, listed)?
    {
        let archive = Path::new(&path);
        let has_failed = matches!(state.trouble, Some(Trouble::Failed(_)));
        if has_failed && following.patience.waits_for(archive) {
            known.retain(|file, _| !lies_under(Path::new(file), archive));
            walk.unreachable.retain(|(place, _)| place != archive);
        } else if known.remove(&path).as_ref() != Some(&state) {
            store.put_file(&path, &state, &[])?;
        }
    }
    (writer.tally.progress)(Progress::Found(walk.files.len()));
    let files = std::mem::take(&mut walk.files).into_iter().map(|path| {
        let state = path.to_str().and_then(|path| known.remove(path));
        (path, state)
    });
    let mut files: Vec<_> = files.collect();
    follow_moves(
        (host, &options.worker),
        &mut files,
        (&mut known, is_whole),
        &mut writer,
    )?;
    let found = Found { roots: &roots, walk: &walk, files: &files };
    drop_vanished(known, &found, options.prune, &mut writer)?;
    let checker = Checker::new(host, &roots, options.force);
    checker.check_all(files, &options.worker, |checked| {
        let Some((path, change)) = checked else {
            return writer.commit_if_due();
        };
        if following.admits(path, &change) {
            writer.apply(path, &change)?;
        }
        (writer.tally.progress)(Progress::Done(path));
        Ok(())
    })?;
    let mut summary = writer.finish(&places, is_whole)?;

    progress(Progress::Deriving);
    let checking = if checks_all { Checking::ALL } else { Checking::NONE };
    summary.single_parts =
        derived::refresh(folder, &store, host.criteria(), checking)?;
    Ok(summary)
}
