//! Has the system report the changes under some paths, and knows when its
//! reports cannot be complete.

use std::path::{Path, PathBuf};
use std::sync::mpsc::Sender;

use notify::{
    Config, Event, EventKindMask, RecommendedWatcher, RecursiveMode,
    Watcher as _,
};

use super::{Signal, shares};
use crate::derived;
use crate::walk::{identity_of, roots};

pub(super) struct Events {
    /// The folders to watch. A named file is watched through its folder, since
    /// programs save by replacing it.
    folders: Vec<(PathBuf, RecursiveMode)>,
    /// It may lie in the library, and its own changes must not start a scan.
    index: PathBuf,
    sender: Sender<Signal>,
    /// With the identity that each folder had when it began. A watch stays with
    /// its folder, and does not pass to another that takes the same path.
    watching: Option<(RecommendedWatcher, Vec<Option<String>>)>,
    has_given_up: bool,
    has_share: bool,
}

impl Events {
    pub(super) fn new(
        paths: Vec<PathBuf>,
        index: &Path,
        sender: Sender<Signal>,
    ) -> Self {
        let folders = paths.into_iter().map(|path| {
            let on_disk = cadsift_host::file_on_disk(&path);
            match on_disk.parent().filter(|_| on_disk.is_file()) {
                Some(folder) => (folder.into(), RecursiveMode::NonRecursive),
                None => (path, RecursiveMode::Recursive),
            }
        });
        let mut folders: Vec<(PathBuf, _)> = folders.collect();
        // The last watch of a folder counts, so the recursive ones come last.
        folders.sort_by_key(|(_, mode)| *mode == RecursiveMode::Recursive);
        folders.dedup();
        Self {
            folders,
            index: roots(&[index.to_owned()]).remove(0),
            sender,
            watching: None,
            has_given_up: false,
            has_share: false,
        }
    }

    /// Starts to watch, or starts anew if a folder has come, gone or been replaced.
    pub(super) fn subscribe(&mut self) {
        self.has_share = self.folders.iter().any(|(f, _)| shares::touch(f));
        if self.has_given_up || self.is_current() {
            return;
        }
        self.watching = None;
        let identities = self.identities();
        match self.start() {
            Ok(watcher) => self.watching = Some((watcher, identities)),
            Err(cause) => self.give_up(&cause),
        }
    }

    /// Whether every change is reported, as far as can be known.
    pub(super) fn tell_all(&self) -> bool {
        !self.has_share && self.is_current()
    }

    /// The usual cause is the system's limit on watches, which stays.
    pub(super) fn give_up(&mut self, cause: &notify::Error) {
        if !std::mem::replace(&mut self.has_given_up, true) {
            tracing::warn!(
                "the system cannot report changes ({cause}), so the folders \
                 are scanned again and again"
            );
        }
        self.watching = None;
    }

    fn is_current(&self) -> bool {
        self.watching.as_ref().is_some_and(|(_, at)| *at == self.identities())
    }

    fn identities(&self) -> Vec<Option<String>> {
        self.folders.iter().map(|(folder, _)| identity_of(folder)).collect()
    }

    fn start(&self) -> notify::Result<RecommendedWatcher> {
        let (sender, mut index) = (self.sender.clone(), self.index.clone());
        // If the library lies in the index's folder, that cannot be left out.
        if self.folders.iter().any(|(folder, _)| folder.starts_with(&index)) {
            index.push(derived::FOLDER);
        }
        let pass_on = move |event: notify::Result<Event>| {
            let is_news = match &event {
                Ok(Event { paths, .. }) => {
                    !paths.last().is_some_and(|path| path.starts_with(&index))
                }
                Err(error) => !is_out_of_reach(error),
            };
            if is_news {
                _ = sender.send(Signal::Event(event));
            }
        };
        let config =
            Config::default().with_follow_symlinks(false).with_event_kinds(
                EventKindMask::CORE | EventKindMask::ACCESS_CLOSE,
            );
        let mut watcher = RecommendedWatcher::new(pass_on, config)?;
        for (folder, mode) in &self.folders {
            if folder.is_dir() && !shares::is_silent(folder) {
                watcher.watch(folder, *mode)?;
            }
        }
        Ok(watcher)
    }
}

/// A folder that is gone or may not be read, such as `lost+found`, is not indexed
/// either. That it cannot be watched is no loss.
fn is_out_of_reach(error: &notify::Error) -> bool {
    use std::io::ErrorKind::{NotFound, PermissionDenied};

    match &error.kind {
        notify::ErrorKind::Io(cause) => {
            matches!(cause.kind(), NotFound | PermissionDenied)
        }
        kind => matches!(kind, notify::ErrorKind::PathNotFound),
    }
}
