//! How far an update of the index has come, for the page to show, and the page's
//! means to ask for one.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use cadsift_index::{Occasion, Progress, ScanRequests, Watcher};
use cadsift_sdk::text::file_name;
use serde::Serialize;

use crate::library::{Library, lock};

#[derive(Clone, Default, Serialize)]
pub(crate) struct State {
    /// `None` while files are being looked for.
    total: Option<usize>,
    done: usize,
    /// The last one that was done.
    file: String,
}

/// An update that is under way. See [`Server::indexing`](crate::Server).
pub struct Indexing(Arc<Library>);

impl Indexing {
    pub(crate) fn new(library: Arc<Library>) -> Self {
        *lock(&library.indexing) = Some(State::default());
        Self(library)
    }

    /// Passes a step of the update on to the page.
    pub fn note(&self, progress: Progress<'_>) {
        let mut state = lock(&self.0.indexing);
        let state = state.get_or_insert_default();
        match progress {
            Progress::Found(files) => state.total = Some(files),
            Progress::Done(path) => {
                state.done += 1;
                state.file = file_name(path).into();
            }
            _ => {}
        }
    }
}

impl Drop for Indexing {
    fn drop(&mut self) {
        *lock(&self.0.indexing) = None;
    }
}

/// The server's end of a [`Watcher`].
pub(crate) struct Scanner {
    requests: ScanRequests,
    pub(crate) is_watching: bool,
    /// A scan counts as under way from the moment at which it is asked for.
    is_asked: AtomicBool,
}

impl Scanner {
    pub(crate) fn ask(&self) {
        if !self.is_asked.swap(true, Ordering::SeqCst) {
            self.requests.ask();
        }
    }
}

/// Shows a watcher's scans on the page. See [`Server::scans_of`](crate::Server).
pub struct Scans(Arc<Library>);

impl Scans {
    pub(crate) fn new(library: Arc<Library>, watcher: &Watcher) -> Self {
        library.scans.get_or_init(|| Scanner {
            requests: watcher.requests(),
            is_watching: watcher.is_watching(),
            is_asked: false.into(),
        });
        Self(library)
    }

    /// Has the page show a scan, until the result is dropped. A routine one seldom
    /// finds anything, and is not shown.
    pub fn begin(&self, occasion: Occasion) -> Option<Indexing> {
        let indexing = (occasion != Occasion::Routine)
            .then(|| Indexing::new(self.0.clone()));
        if let (Occasion::Asked, Some(scanner)) =
            (occasion, self.0.scans.get())
        {
            scanner.is_asked.store(false, Ordering::SeqCst);
        }
        indexing
    }
}

impl Library {
    /// The update that is under way or about to start, if there is one.
    pub(crate) fn update_state(&self) -> Option<State> {
        let is_asked = |scans: &Scanner| scans.is_asked.load(Ordering::SeqCst);
        let asked =
            self.scans.get().is_some_and(is_asked).then(State::default);
        lock(&self.indexing).clone().or(asked)
    }
}
