//! Gathers events until the changes that they tell of are over.
//!
//! To save, copy or move sends many events. Those are taken together, so that a
//! file is read once, and a move is seen as one and not as a loss and a gain.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::path::PathBuf;
use std::time::{Duration, Instant};

use notify::event::ModifyKind;
use notify::{Event, EventKind};

/// With no event for so long, a change is taken to be over.
const QUIET: Duration = Duration::from_millis(600);

/// In a library that is never quiet, what is ready is taken this often.
const LONGEST_WAIT: Duration = Duration::from_secs(3);

/// A file that stays open is read all the same after so long without a write.
const LONGEST_OPEN: Duration = Duration::from_secs(60);

/// Whether the system says when a file that was written to is closed.
const TELLS_OF_CLOSING: bool = cfg!(target_os = "linux");

#[derive(Default)]
pub(super) struct Pending {
    paths: HashMap<PathBuf, Touch>,
    /// The first and the last event since paths were last taken.
    burst: Option<(Instant, Instant)>,
}

/// The last event of a path.
struct Touch {
    at: Instant,
    is_write: bool,
}

impl Pending {
    pub(super) fn note(&mut self, event: Event) {
        let at = Instant::now();
        let (is_write, is_in_place) = match event.kind {
            EventKind::Modify(ModifyKind::Name(_)) => (false, false),
            EventKind::Modify(ModifyKind::Metadata(_)) => (false, true),
            EventKind::Modify(_) => (true, true),
            _ => (false, false),
        };
        for path in event.paths {
            // A folder is said to change with each file in it.
            if !(is_in_place && path.is_dir()) {
                self.paths.insert(path, Touch { at, is_write });
                self.burst.get_or_insert((at, at)).1 = at;
            }
        }
    }

    /// The paths that are ready to be looked at.
    pub(super) fn take_settled(&mut self) -> BTreeSet<PathBuf> {
        let is_going_on = self.burst.is_some_and(|(first, last)| {
            last.elapsed() < QUIET && first.elapsed() < LONGEST_WAIT
        });
        if is_going_on {
            return BTreeSet::new();
        }
        self.burst = None;
        let settled = self.paths.extract_if(|_, t| !t.is_being_written());
        settled.map(|(path, _)| path).collect()
    }

    pub(super) fn being_written(&self) -> HashSet<PathBuf> {
        let open = self.paths.iter().filter(|(_, t)| t.is_being_written());
        open.map(|(path, _)| path.clone()).collect()
    }
}

impl Touch {
    fn is_being_written(&self) -> bool {
        let longest = if TELLS_OF_CLOSING { LONGEST_OPEN } else { QUIET };
        self.is_write && self.at.elapsed() < longest
    }
}
