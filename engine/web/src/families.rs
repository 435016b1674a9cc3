//! Keeps track of which files are copies or versions of one design.
//!
//! Finding that out takes a look at the whole library, which a search cannot
//! afford each time that a file changes. So it is done on a thread of its own.
//! In a small library a search waits for it, and in a large one it goes on with
//! what was known before.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, Condvar, Mutex, PoisonError};
use std::time::{Duration, Instant};

use cadsift_host::{Families, Segment as _};
use cadsift_index::Segment;

use crate::library::lock;

/// The longest that a search is held up.
const PATIENCE: Duration = Duration::from_secs(2);

/// In a larger library nothing is folded, since the work would take minutes and
/// gigabytes after every change.
const MOST_ASSEMBLIES: u32 = 100_000;

#[derive(Clone, Default)]
pub(crate) struct KnownFamilies(Arc<(Mutex<State>, Condvar)>);

#[derive(Default)]
struct State {
    families: Arc<Families>,
    /// Those of the segments that were last looked at.
    generations: Vec<i64>,
    busy_since: Option<Instant>,
    /// Whether the last look took too long to be waited for.
    is_slow: bool,
}

impl KnownFamilies {
    pub(crate) fn of(&self, segments: &Arc<[Segment]>) -> Arc<Families> {
        if segments.iter().map(Segment::count).sum::<u32>() > MOST_ASSEMBLIES {
            return Arc::default();
        }
        let generations =
            Vec::from_iter(segments.iter().map(Segment::generation));
        let (mut state, asked) = (lock(&self.0.0), Instant::now());
        // A look that began before the last change is followed by another.
        loop {
            if state.busy_since.is_none() {
                if state.generations == generations {
                    break;
                }
                state.generations.clone_from(&generations);
                state.busy_since = Some(Instant::now());
                let (known, segments) = (self.clone(), segments.clone());
                std::thread::spawn(move || known.look_at(&segments));
            }
            let since =
                state.busy_since.map_or(asked, |since| since.min(asked));
            let left = PATIENCE.saturating_sub(since.elapsed());
            if state.is_slow || left.is_zero() {
                break;
            }
            let waited = self.0.1.wait_timeout(state, left);
            state = waited.unwrap_or_else(PoisonError::into_inner).0;
        }
        state.families.clone()
    }

    fn look_at(&self, segments: &[Segment]) {
        // A damaged segment is for the search itself to find and mend.
        let found = catch_unwind(AssertUnwindSafe(|| Families::of(segments)));
        let mut state = lock(&self.0.0);
        state.families = found.unwrap_or_default().into();
        state.is_slow =
            state.busy_since.take().is_some_and(|t| t.elapsed() > PATIENCE);
        self.0.1.notify_all();
    }
}
