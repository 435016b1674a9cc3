//! How far an update of the index has come, for the page to show.

use std::sync::Arc;

use cadsift_index::Progress;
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
