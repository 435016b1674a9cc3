//! `cadsift index`

use std::path::PathBuf;

use anyhow::{Result, ensure};
use cadsift_host::Host;
use cadsift_index::{Exclusions, Options, Summary, update_excluding};
use clap::Args;

use crate::arguments::Common;
use crate::output::{self, counted, progress};
use crate::{Ending, analysers};

/// Add, update and drop the files under these paths
///
/// A second run reads only what has changed. A bad file is reported, and the
/// run goes on.
#[derive(Args)]
pub(crate) struct Index {
    /// Folders, files and archives, or the shards that `cadsift extract` made of them
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,

    /// Read every file again, changed or not, and replace a damaged index
    #[arg(long)]
    force: bool,

    /// Also drop the files of a folder that is missing, or has lost nearly all of them
    #[arg(long)]
    prune: bool,

    #[command(flatten)]
    excluded: Excluded,
}

/// The flag of every command that indexes.
#[derive(Args)]
pub(super) struct Excluded {
    /// Leave out the files and folders that match, such as 'old/' or '*-draft.step'. A
    /// .cadsiftignore file in a folder does so for good
    #[arg(long, value_name = "GLOB")]
    exclude: Vec<String>,
}

impl Excluded {
    pub(super) fn read(&self) -> Result<Exclusions> {
        Ok(Exclusions::new(&self.exclude)?)
    }
}

impl Index {
    pub(crate) fn run(self, host: &Host, common: &Common) -> Result<Ending> {
        let Self { paths, force, prune, excluded } = self;
        let places = (&paths[..], &excluded.read()?);
        let options = Options { worker: common.worker()?, force, prune };
        common.analysers.record(host, &common.index)?;
        let summary = progress::showing(|show| {
            update_excluding(host, &common.index, places, &options, show)
        })?;
        if !common.json {
            output::print(|out| writeln!(out, "{}", counts(&summary)))?;
        }
        let analysed = analysers::run(host, &common.index)?;
        if common.json {
            let mut all = serde_json::to_value(&summary)?;
            all["analysers"] = serde_json::to_value(analysed)?;
            output::print_json(&all)?;
        }
        ensure!(
            summary.indexed_anything(),
            "nothing could be indexed; `cadsift plugins` lists the formats"
        );
        Ok(Ending::Success)
    }
}

pub(super) fn counts(summary: &Summary) -> String {
    let Summary {
        added, updated, unchanged, dropped, failed, skipped, ..
    } = summary;
    let moved = match summary.moved {
        0 => String::new(),
        moved => format!("; {moved} moved"),
    };
    let Summary { assemblies, single_parts, .. } = *summary;
    let held = counted(
        assemblies.saturating_sub(single_parts),
        "assembly",
        "assemblies",
    );
    let parts = match single_parts {
        0 => String::new(),
        _ => format!(
            " and {}",
            counted(single_parts, "single part", "single parts")
        ),
    };
    format!(
        "{added} added, {updated} updated, {unchanged} unchanged, {dropped} \
         dropped, {failed} failed, {skipped} skipped{moved}; the index holds \
         {held}{parts}"
    )
}
