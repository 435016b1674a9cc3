//! `cadsift show`

use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use cadsift_host::{Host, Outcome, project_of, report};
use cadsift_sdk::signature::Signature;
use clap::{Args, ValueEnum};

use crate::Ending;
use crate::arguments::Common;
use crate::output;

/// Print one assembly: its tree, parts list, mates, joints and patterns
///
/// It reads the file itself, and needs no index.
#[derive(Args)]
pub(crate) struct Show {
    /// A CAD file
    file: PathBuf,

    /// What to print
    #[arg(long, default_value = "text", conflicts_with = "json")]
    format: Format,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    /// Lists for people
    Text,
    /// The mating graph, for Graphviz
    Dot,
}

impl Show {
    pub(crate) fn run(self, host: &Host, common: &Common) -> Result<Ending> {
        for signature in read(host, &self.file)? {
            if common.json {
                output::print_json(&report(&signature))?;
                continue;
            }
            output::print(|out| match self.format {
                Format::Text => output::assembly::write(out, &signature),
                Format::Dot => output::dot::write(out, &signature),
            })?;
            for warning in &signature.warnings {
                output::tell(format_args!(
                    "warning: {}: {warning}",
                    self.file.display()
                ));
            }
        }
        Ok(Ending::Success)
    }
}

fn read(host: &Host, file: &Path) -> Result<Vec<Signature>> {
    match host.import(file, &[project_of(file)])?.outcome {
        Outcome::Read(signatures) => Ok(signatures),
        Outcome::Skipped(why) | Outcome::Failed(why) => {
            bail!("{}: {why}", file.display())
        }
    }
}
