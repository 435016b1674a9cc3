//! `cadsift extract`

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use cadsift_host::Host;
use cadsift_index::{SHARD_EXTENSION, Summary, extract_analysing, list_files};
use clap::Args;

use crate::Ending;
use crate::arguments::Common;
use crate::input::read_json;
use crate::output::{self, counted, progress};

/// Read files into a shard, for `cadsift index` to take in later
///
/// It needs no index and shares no state, so a cluster can run many at once. A
/// bad file is noted in the shard, and the run goes on.
#[derive(Args)]
pub(crate) struct Extract {
    /// Folders and files, as `cadsift index` would be given them
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,

    /// The shard to write; its name ends in .shard
    #[arg(short, long, value_name = "FILE", required_unless_present = "list")]
    output: Option<PathBuf>,

    /// Read nothing, and print the files under these paths as a JSON list
    #[arg(long, conflicts_with_all = ["output", "only"])]
    list: bool,

    /// Read only this piece of what --list printed; `-` is standard input
    #[arg(long, value_name = "FILES.json")]
    only: Option<PathBuf>,

    /// Read so many files at once, whatever plugins.toml says; 0 is one for
    /// each core
    #[arg(long, value_name = "N")]
    workers: Option<usize>,
}

impl Extract {
    pub(crate) fn run(
        self,
        mut host: Host,
        common: &Common,
    ) -> Result<Ending> {
        if let Some(workers) = self.workers {
            host.set_import_workers(workers);
        }
        match &self.output {
            Some(shard) => self.write(shard, &host, common)?,
            None => self.list(&host)?,
        }
        Ok(Ending::Success)
    }

    fn list(&self, host: &Host) -> Result<()> {
        let (files, unreachable) = list_files(host, &self.paths);
        unreachable.iter().for_each(progress::tell_failure);
        ensure!(!files.is_empty(), "there is no CAD file under these paths");
        let files: Vec<_> =
            files.iter().map(|f| f.to_string_lossy()).collect();
        Ok(output::print_json(&files)?)
    }

    fn write(&self, shard: &Path, host: &Host, common: &Common) -> Result<()> {
        ensure!(
            shard.extension().is_some_and(|end| end == SHARD_EXTENSION),
            "{}: the name of a shard must end in .{SHARD_EXTENSION}",
            shard.display()
        );
        let only = self.only.as_ref();
        let only = only.map(|list| read_json(list, "extract --list"));
        let (files, worker) =
            ((&self.paths[..], only.transpose()?), common.worker()?);
        let analysers = common.analysers.made_ready(host)?;
        let summary = progress::showing(|show| {
            extract_analysing((host, &analysers), files, shard, &worker, show)
        })?;
        let Summary { added, failed, skipped, assemblies, .. } = summary;
        match common.json {
            true => output::print_json(&summary)?,
            false => output::print(|out| {
                writeln!(
                    out,
                    "{added} read, {failed} failed, {skipped} skipped; the \
                     shard holds {}",
                    counted(assemblies, "assembly", "assemblies")
                )
            })?,
        }
        Ok(())
    }
}
