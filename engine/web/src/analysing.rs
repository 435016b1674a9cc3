//! Runs the analysers beside the server, and tells the page how far they are.
//!
//! One thread does all of it. It starts when it is first needed, so a server that
//! only shows an index never writes to it. From then on it runs the analysers
//! whenever the index has changed, whoever changed it.

use std::collections::BTreeMap;
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel};
use std::sync::{Arc, Mutex, OnceLock};
use std::time::Duration;

use cadsift_host::Analyser;
use cadsift_index::{Analysing, Index, request_analyser, run_analysers};
use serde::Serialize;
use serde_json::{Value, json};

use crate::error::{Error, Result};
use crate::library::{Library, lock};

/// How often the index is asked whether it has changed.
const INTERVAL: Duration = Duration::from_secs(1);

#[derive(Default)]
pub(crate) struct Analysers {
    /// Takes the names of the analysers that are asked for.
    requests: OnceLock<Sender<String>>,
    activities: Mutex<BTreeMap<String, Activity>>,
}

/// What an analyser that is not at rest is doing.
#[derive(Clone, Serialize)]
#[serde(tag = "is", rename_all = "lowercase")]
enum Activity {
    Downloading { done: u64, total: u64 },
    Analysing { done: usize, total: usize },
    Failed { error: String },
}

impl Library {
    /// Keeps the analysers' facts up to date from now on.
    pub(crate) fn start_analysers(self: &Arc<Self>) -> &Sender<String> {
        self.analysers.requests.get_or_init(|| {
            let (library, (sender, requests)) = (self.clone(), channel());
            std::thread::spawn(move || library.keep_analysing(&requests));
            sender
        })
    }

    /// Turns an analyser on, with any download that it needs, or off.
    pub(crate) fn want_analyser(
        self: &Arc<Self>,
        name: &str,
        is_wanted: bool,
    ) -> Result<()> {
        let analyser = self.host.analyser(name)?;
        if !analyser.is_on_request() {
            let message =
                format!("`{name}` always runs; plugins.toml turns it off");
            return Err(Error::bad_input(message));
        }
        if !is_wanted {
            self.note(name, None);
            return Ok(request_analyser(
                &self.settings.index,
                analyser,
                false,
            )?);
        }
        let total = analyser.cost()?.download_bytes;
        self.note(name, Some(Activity::Downloading { done: 0, total }));
        self.start_analysers().send(name.into()).map_err(Error::internal)
    }

    /// What `/api/status` says of each analyser.
    pub(crate) fn analysers_status(&self) -> Result<Value> {
        let listed = self.host.listings().iter();
        let each = self.host.analysers().iter().map(|analyser| {
            let name = analyser.name();
            // First, so that a request that is said to be over is in the index.
            let activity = lock(&self.analysers.activities).get(name).cloned();
            let listing = listed.clone().rfind(|listing| listing.name == name);
            let cost = analyser.cost()?;
            Ok(json!({
                "name": name,
                "summary": listing.map(|listing| &listing.summary),
                "extensions": listing.map(|listing| &listing.extensions),
                "on_request": analyser.is_on_request(),
                "in_use": self.ask(|index| index.uses(analyser))?,
                "download_bytes": cost.download_bytes,
                "seconds_each": cost.cpu_seconds / cores(),
                "activity": activity,
            }))
        });
        each.collect()
    }

    fn note(&self, name: &str, activity: Option<Activity>) {
        let mut activities = lock(&self.analysers.activities);
        match activity {
            Some(activity) => activities.insert(name.into(), activity),
            None => activities.remove(name),
        };
    }

    fn fail(&self, name: &str, error: impl ToString) {
        let error = error.to_string();
        tracing::warn!("{error}");
        self.note(name, Some(Activity::Failed { error }));
    }

    fn keep_analysing(&self, requests: &Receiver<String>) {
        let mut analysed = None;
        loop {
            match requests.recv_timeout(INTERVAL) {
                Ok(name) => match self.turn_on(&name) {
                    Ok(()) => analysed = None,
                    Err(error) => self.fail(&name, error.message),
                },
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => return,
            }
            // An update that is under way would hold up every write.
            if lock(&self.indexing).is_some() {
                continue;
            }
            let now = self.ask(Index::generations).ok();
            if now != analysed
                && now.as_ref().is_some_and(|all| !all.is_empty())
            {
                analysed = now;
                self.analyse();
            }
        }
    }

    fn turn_on(&self, name: &str) -> Result<()> {
        let analyser = self.host.analyser(name)?;
        let total = analyser.cost()?.download_bytes;
        analyser.download(&mut |done| {
            self.note(name, Some(Activity::Downloading { done, total }));
        })?;
        request_analyser(&self.settings.index, analyser, true)?;
        self.note(name, None);
        Ok(())
    }

    fn analyse(&self) {
        let outcome =
            run_analysers(&self.host, &self.settings.index, &mut |step| {
                if let Analysing::Done { analyser, done, total } = step {
                    self.note(
                        analyser,
                        Some(Activity::Analysing { done, total }),
                    );
                }
            });
        let is_running = |activity: &Activity| {
            matches!(activity, Activity::Analysing { .. })
        };
        lock(&self.analysers.activities)
            .retain(|_, activity| !is_running(activity));
        match outcome {
            Ok(all) => {
                for done in &all {
                    if let [first, ..] = &done.failures[..] {
                        self.fail(
                            &done.analyser,
                            format!("{}: {}", first.path, first.cause),
                        );
                    }
                }
            }
            Err(error) => {
                let names = self.host.analysers().iter().map(Analyser::name);
                names.for_each(|name| self.fail(name, &error));
            }
        }
    }
}

fn cores() -> f64 {
    std::thread::available_parallelism()
        .map_or(1.0, |cores| cores.get() as f64)
}
