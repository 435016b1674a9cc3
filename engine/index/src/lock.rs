//! The lock that lets one update run at a time. Two at once would each read the
//! files that the other is reading. The system lifts it when a process dies.

use std::fs::{File, TryLockError};
use std::io;
use std::path::Path;

use crate::{Error, Result};

const FILE_NAME: &str = "update.lock";

/// Makes the index's folder, and holds it until the file is dropped.
pub(crate) fn for_update(
    folder: &Path,
    before_waiting: impl FnOnce(),
) -> Result<File> {
    hold(folder, FILE_NAME, before_waiting)
}

/// Lets one process run the analysers, while updates go on.
pub(crate) fn for_analysis(
    folder: &Path,
    before_waiting: impl FnOnce(),
) -> Result<File> {
    hold(folder, "analysis.lock", before_waiting)
}

fn hold(
    folder: &Path,
    name: &str,
    before_waiting: impl FnOnce(),
) -> Result<File> {
    std::fs::create_dir_all(folder).map_err(Error::io(folder))?;
    let path = folder.join(name);
    let file =
        File::options().create(true).append(true).read(true).open(&path);
    let locked = file.and_then(|file| {
        if let Err(TryLockError::WouldBlock) = file.try_lock() {
            before_waiting();
            file.lock()?;
        }
        Ok(file)
    });
    locked.map_err(Error::io(path))
}

/// Keeps updates waiting until the file is dropped, and needs no right to write.
/// A copy of an index that was never updated in its place has no such file.
pub(crate) fn keep_updates_out(
    folder: &Path,
) -> Result<Option<File>, TryLockError> {
    match File::open(folder.join(FILE_NAME)) {
        Ok(file) => file.try_lock_shared().map(|()| Some(file)),
        Err(cause) if cause.kind() == io::ErrorKind::NotFound => Ok(None),
        Err(cause) => Err(TryLockError::Error(cause)),
    }
}
