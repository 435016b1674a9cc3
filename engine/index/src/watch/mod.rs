//! Keeps an index in line with its folders for as long as a program runs.
//!
//! The system says what has changed, and only that is looked at. It says nothing
//! of what another machine does on a share, nor of what lies beyond a link, so
//! such a library is scanned again and again. The index is locked only during a
//! scan, so another update gets its turn between two.

mod events;
mod pending;
mod shares;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::{Duration, Instant};

use cadsift_host::Host;

use crate::update::{Following, update_following};
use crate::{Exclusions, Options, Progress, Result, Summary, walk};
use events::Events;
use pending::Pending;

/// How often the clocks below are looked at.
const TICK: Duration = Duration::from_millis(200);

/// Where no events come, the pause between two scans is so many times as long as
/// a scan, and at least so long. A large share then rests most of the time.
const POLLING: (u32, Duration) = (10, Duration::from_secs(2));

/// The same where events do come. Some changes send none even there, such as a
/// drive that is mounted on a folder of the library.
const MAKING_SURE: (u32, Duration) = (200, Duration::from_secs(600));

/// Why a scan is due.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Occasion {
    /// Someone asked for it.
    Asked,
    /// Files have changed.
    Changed,
    /// Files may have changed without a word.
    Routine,
}

enum Signal {
    Asked,
    Event(notify::Result<notify::Event>),
}

/// Asks a [`Watcher`] to scan all its paths, from any thread.
#[derive(Clone)]
pub struct ScanRequests(Sender<Signal>);

impl ScanRequests {
    /// Returns at once.
    pub fn ask(&self) {
        // A watcher that is gone has nothing left to scan.
        _ = self.0.send(Signal::Asked);
    }
}

/// Follows some paths. Call [`Self::scan`], and then [`Self::wait`] and `scan`
/// in turn.
pub struct Watcher {
    index: PathBuf,
    paths: Vec<PathBuf>,
    exclusions: Exclusions,
    signals: (Sender<Signal>, Receiver<Signal>),
    /// `None` if it scans only when it is asked to.
    events: Option<Events>,
    pending: Pending,
    following: Following,
    /// When the last whole scan ended, and how long one takes that reads nothing.
    last_scan: (Instant, Duration),
}

impl Watcher {
    /// One for the index in this folder. If it is not to watch, it waits for
    /// [`ScanRequests`] alone.
    pub fn new(
        index: &Path,
        (paths, exclusions): (Vec<PathBuf>, Exclusions),
        is_to_watch: bool,
    ) -> Self {
        let signals = mpsc::channel();
        let events = is_to_watch.then(|| {
            Events::new(walk::roots(&paths), index, signals.0.clone())
        });
        Self {
            index: index.to_owned(),
            paths,
            exclusions,
            signals,
            events,
            pending: Pending::default(),
            following: Following::default(),
            last_scan: (Instant::now(), Duration::ZERO),
        }
    }

    /// Whether it scans without being asked.
    pub fn is_watching(&self) -> bool {
        self.events.is_some()
    }

    /// The means to ask it for a scan.
    pub fn requests(&self) -> ScanRequests {
        ScanRequests(self.signals.0.clone())
    }

    /// Updates the index as far as the last [`Self::wait`] found it due; at
    /// first, in whole. From the second scan on, a file that fails is given time
    /// to be written to its end before it is reported.
    pub fn scan(
        &mut self,
        host: &Host,
        options: &Options,
        progress: &mut dyn FnMut(Progress<'_>),
    ) -> Result<Summary> {
        let is_whole = self.following.changed.is_none();
        if let Some(events) = self.events.as_mut().filter(|_| is_whole) {
            // Before the walk, so that nothing falls between the two.
            events.subscribe();
        }
        self.following.patience.being_written = self.pending.being_written();
        let (start, mut has_waited) = (Instant::now(), false);
        let outcome = update_following(
            host,
            &self.index,
            (&self.paths, &self.exclusions),
            (options, &mut self.following),
            &mut |step| {
                has_waited |= matches!(step, Progress::Waiting);
                progress(step);
            },
        );
        let is_first = !self.following.patience.is_on;
        self.following.patience.is_on = true;
        if is_whole {
            let was_idle = !(is_first || has_waited)
                && outcome.as_ref().is_ok_and(|s| !s.changed_anything());
            let cost =
                if was_idle { start.elapsed() } else { self.last_scan.1 };
            self.last_scan = (Instant::now(), cost);
        }
        self.following.is_behind = outcome.is_err();
        outcome
    }

    /// Blocks until a scan is due.
    pub fn wait(&mut self) -> Occasion {
        let (occasion, changed) = loop {
            if let Some(due) = self.next_tick() {
                break due;
            }
        };
        self.following.changed = changed.filter(|_| !self.following.is_behind);
        occasion
    }

    /// What is due after one more tick: why, and the paths unless it is all.
    fn next_tick(&mut self) -> Option<(Occasion, Option<BTreeSet<PathBuf>>)> {
        let first = self.signals.1.recv_timeout(TICK).ok();
        let (mut is_asked, mut has_lost_track) = (false, false);
        for signal in first.into_iter().chain(self.signals.1.try_iter()) {
            match signal {
                Signal::Asked => is_asked = true,
                Signal::Event(Ok(event)) if !event.need_rescan() => {
                    self.pending.note(event);
                }
                Signal::Event(lost) => {
                    if let (Err(cause), Some(events)) =
                        (lost, &mut self.events)
                    {
                        events.give_up(&cause);
                    }
                    has_lost_track = true;
                }
            }
        }
        if is_asked {
            return Some((Occasion::Asked, None));
        } else if has_lost_track {
            return Some((Occasion::Changed, None));
        }
        let mut changed = self.pending.take_settled();
        changed.extend(self.following.patience.take_due());
        if !changed.is_empty() {
            return Some((Occasion::Changed, Some(changed)));
        }
        self.is_routine_due().then_some((Occasion::Routine, None))
    }

    fn is_routine_due(&self) -> bool {
        let Some(events) = &self.events else { return false };
        let (ended, cost) = self.last_scan;
        let has_rested = |(times, least): (u32, Duration)| {
            ended.elapsed() >= least.max(cost * times)
        };
        let Following { leads_outside, is_behind, .. } = self.following;
        has_rested(MAKING_SURE)
            || has_rested(POLLING)
                && (leads_outside || is_behind || !events.tell_all())
    }
}
