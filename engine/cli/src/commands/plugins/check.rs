//! `cadsift plugins check`

use std::path::PathBuf;

use anyhow::Result;
use cadsift_host::Host;
use cadsift_host::contract::{self, Outcome, Ruling};
use clap::Args;
use serde_json::json;

use crate::Ending;
use crate::arguments::Common;
use crate::output::{self, printable};

/// Test a plugin library against the contract
///
/// Its plugins run on made-up assemblies and queries, and on any that you add.
/// They run with your rights.
#[derive(Args)]
pub(super) struct Check {
    /// The library, or a folder that holds it
    library: PathBuf,

    /// CAD files, and saved queries (.toml), to try it on as well
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
}

impl Check {
    pub(super) fn run(self, host: &Host, common: &Common) -> Result<Ending> {
        let rulings =
            contract::check(host.config(), &self.library, &self.files)?;
        match common.json {
            true => output::print_json(&json!({ "rules": rulings })),
            false => output::print(|out| {
                rulings.iter().try_for_each(|r| writeln!(out, "{}", line(r)))
            }),
        }?;
        match rulings.iter().any(|ruling| ruling.outcome == Outcome::Broken) {
            true => Ok(Ending::Findings),
            false => Ok(Ending::Success),
        }
    }
}

fn line(Ruling { plugin, rule, outcome, detail, .. }: &Ruling) -> String {
    let outcome = match outcome {
        Outcome::Kept => "kept",
        Outcome::Broken => "BROKEN",
        _ => "untried",
    };
    printable(&format!("{outcome:8} {plugin}: {rule} ({detail})"))
}
