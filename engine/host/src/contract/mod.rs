//! Tests a library's plugins against what the host relies on.

mod analyser;
mod criterion;
mod importer;
mod ranker;
mod tables;

use std::path::{Path, PathBuf};

use cadsift_sdk::signature::Signature;
use serde::Serialize;

use crate::{
    Config, Error, Host, LibraryFault, Query, Result, Role, project_of,
};

/// How one plugin fared with one rule.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Ruling {
    /// The plugin's name.
    pub plugin: String,
    /// What must hold.
    pub rule: &'static str,
    /// Whether it did.
    pub outcome: Outcome,
    /// The first case that broke it; else how often it was tried, or why not.
    pub detail: String,
}

/// Whether a rule held.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Outcome {
    /// In every case.
    Kept,
    /// Not in every case.
    Broken,
    /// No case put it to the test.
    Untried,
}

const DETERMINISTIC: &str = "it answers the same every time";
const SURVIVES_EMPTY: &str = "it survives empty input";

/// Loads `library` beside what the configuration names, and tests its plugins
/// on made-up cases and on `files`: saved queries (.toml) and CAD files.
pub fn check(
    config: &Config,
    library: &Path,
    files: &[PathBuf],
) -> Result<Vec<Ruling>> {
    let path =
        std::path::absolute(library).map_err(Error::unreadable(library))?;
    let mut config = config.clone();
    config.tables.libraries.push(path.clone());
    let host = Host::start(config)?;
    let (queries, models): (Vec<_>, Vec<_>) = (files.iter().cloned())
        .partition(|file| file.extension().is_some_and(|end| end == "toml"));
    let queries = queries.iter().map(|file| Query::read(file));
    let queries = queries.collect::<Result<Vec<_>>>()?;
    let signatures = read_all(&host, &models)?;
    let mut rulings = Vec::new();
    for listing in host.listings() {
        if !listing.library.as_ref().is_some_and(|l| l.starts_with(&path)) {
            continue;
        }
        let name = listing.name.as_str();
        let trials = match listing.kind {
            Role::Importer => {
                importer::test(&host, host.importer(name)?, &models)?
            }
            Role::Criterion => {
                let criterion = host.criterion(name)?;
                criterion::test(&host, criterion, &signatures, &queries)?
            }
            Role::Analyser => {
                analyser::test(host.analyser(name)?, &signatures)?
            }
            Role::Ranker => ranker::test(host.ranker(Some(name))?),
        };
        rulings.extend(trials.into_iter().map(|trial| trial.ruling(name)));
    }
    match rulings.is_empty() {
        true => {
            Err(Error::Library { path, fault: LibraryFault::NoneInFolder })
        }
        false => Ok(rulings),
    }
}

fn read_all(host: &Host, files: &[PathBuf]) -> Result<Vec<Signature>> {
    let mut signatures = Vec::new();
    for file in files {
        match host.import(file, &[project_of(file)])?.outcome {
            crate::Outcome::Read(all) => signatures.extend(all),
            crate::Outcome::Skipped(why) | crate::Outcome::Failed(why) => {
                tracing::warn!("{}: {why}", file.display());
            }
        }
    }
    Ok(signatures)
}

/// The cases that one rule has been put through.
struct Trial {
    rule: &'static str,
    /// What to do if there were none.
    advice: &'static str,
    cases: usize,
    first_breach: Option<String>,
}

impl Trial {
    fn new(rule: &'static str, advice: &'static str) -> Self {
        Self { rule, advice, cases: 0, first_breach: None }
    }

    fn expect(&mut self, holds: bool, case: impl FnOnce() -> String) {
        self.cases += 1;
        if !holds {
            self.first_breach.get_or_insert_with(case);
        }
    }

    /// A case in which the plugin must not fail.
    fn attempt<T>(
        &mut self,
        answer: Result<T>,
        case: impl FnOnce() -> String,
    ) -> Option<T> {
        let fault = answer.as_ref().err().map(ToString::to_string);
        self.expect(fault.is_none(), || {
            format!("{}: {}", case(), fault.unwrap_or_default())
        });
        answer.ok()
    }

    fn ruling(self, plugin: &str) -> Ruling {
        let (outcome, detail) = match (self.first_breach, self.cases) {
            (Some(breach), _) => (Outcome::Broken, breach),
            (None, 0) => (Outcome::Untried, self.advice.into()),
            (None, cases) => (Outcome::Kept, format!("cases: {cases}")),
        };
        Ruling { plugin: plugin.into(), rule: self.rule, outcome, detail }
    }
}
