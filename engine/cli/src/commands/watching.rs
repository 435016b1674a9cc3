//! Keeps the index of `cadsift serve` current, and says what changes.
//!
//! The first scan is shown as `cadsift index` shows it. Later ones may come every
//! few seconds and meet the same bad files, so they tell only what is news.

use std::collections::BTreeSet;
use std::sync::Arc;

use anyhow::Result;
use cadsift_host::Host;
use cadsift_index::{Note, Occasion, Options, Progress, Summary, Watcher};
use cadsift_web::{Indexing, Scans};

use super::index;
use crate::output::{progress, tell};

pub(super) struct Watching {
    pub(super) host: Arc<Host>,
    pub(super) options: Options,
    pub(super) watcher: Watcher,
    pub(super) scans: Scans,
}

impl Watching {
    /// Indexes the paths for the first time.
    pub(super) fn start(&mut self, shown: Indexing) -> Result<Summary> {
        let summary = progress::showing(|show| self.scan(Some(shown), show))?;
        tell(index::counts(&summary));
        Ok(summary)
    }

    /// Follows them from then on. A scan that fails is tried again later.
    pub(super) fn go_on(mut self, first: Summary) -> ! {
        let mut told = BTreeSet::<Note>::from_iter(first.failures);
        let mut last_error = None;
        loop {
            let occasion = self.watcher.wait();
            let shown = self.scans.begin(occasion);
            let outcome = self.scan(shown, &mut |_| {});
            let error = outcome.as_ref().err().map(ToString::to_string);
            if let Some(error) = error.as_ref().filter(|_| error != last_error)
            {
                tell(format_args!("error: {error}"));
            }
            last_error = error;
            let Ok(summary) = outcome else { continue };
            let failures = summary.failures.iter();
            let new = failures.filter(|&note| told.insert(note.clone()));
            new.for_each(progress::tell_failure);
            if summary.changed_anything() || occasion == Occasion::Asked {
                tell(index::counts(&summary));
            }
        }
    }

    fn scan(
        &mut self,
        on_page: Option<Indexing>,
        show: &mut dyn FnMut(Progress<'_>),
    ) -> cadsift_index::Result<Summary> {
        self.watcher.scan(&self.host, &self.options, &mut |step| {
            show(step);
            on_page.iter().for_each(|indexing| indexing.note(step));
        })
    }
}
