//! `cadsift index`

use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Result, ensure};
use cadsift_host::Host;
use cadsift_index::{Note, Options, Progress, Summary};
use cadsift_sdk::text::file_name;
use clap::Args;
use indicatif::{ProgressBar, ProgressStyle};

use crate::Ending;
use crate::arguments::Common;
use crate::output::{self, counted, printable, short_path, tell};

/// Add, update and drop the files under these paths
///
/// A second run reads only what has changed. A bad file is reported, and the
/// run goes on.
#[derive(Args)]
pub(crate) struct Index {
    /// Folders and files
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,

    /// Read every file again, changed or not
    #[arg(long)]
    force: bool,

    /// Also drop the files of a folder that is missing or looks unmounted
    #[arg(long)]
    prune: bool,
}

impl Index {
    pub(crate) fn run(self, host: &Host, common: &Common) -> Result<Ending> {
        let Self { paths, force, prune } = self;
        let options = Options { worker: common.worker()?, force, prune };
        let summary = update(host, common, (&paths, &options), |_| {})?;
        match common.json {
            true => output::print_json(&summary)?,
            false => {
                output::print(|out| writeln!(out, "{}", counts(&summary)))?
            }
        }
        ensure!(
            summary.indexed_anything(),
            "nothing could be indexed; `cadsift plugins` lists the formats"
        );
        Ok(Ending::Success)
    }
}

/// Updates the index, and shows how it goes on the terminal and to `watch`.
pub(super) fn update(
    host: &Host,
    common: &Common,
    (paths, options): (&[PathBuf], &Options),
    mut watch: impl FnMut(Progress<'_>),
) -> Result<Summary> {
    let bar = ProgressBar::new_spinner().with_message("looking for files");
    bar.enable_steady_tick(Duration::from_millis(100));
    let mut show = |progress: Progress<'_>| {
        show(&bar, progress);
        watch(progress);
    };
    let summary =
        cadsift_index::update(host, &common.index, paths, options, &mut show);
    bar.finish_and_clear();
    let summary = summary?;
    for Note { path, cause, .. } in &summary.skips {
        tell(format_args!("skipped: {}: {cause}", short_path(path)));
    }
    Ok(summary)
}

fn show(bar: &ProgressBar, progress: Progress<'_>) {
    match progress {
        Progress::Waiting => {
            bar.suspend(|| tell("waiting for another update of this index"));
        }
        Progress::Found(files) => {
            let template = "{bar:30} {pos}/{len}, {eta} left  {wide_msg}";
            bar.set_style(
                ProgressStyle::with_template(template).expect("it is valid"),
            );
            bar.set_length(files as u64);
        }
        Progress::Done(path) => {
            bar.set_message(printable(file_name(path)));
            bar.inc(1);
        }
        Progress::Failed(Note { path, cause, .. }) => bar.suspend(|| {
            tell(format_args!("failed: {}: {cause}", short_path(path)));
        }),
        Progress::Warned(path, [first, others @ ..]) => bar.suspend(|| {
            let more = match others.len() {
                0 => String::new(),
                count => format!(" (and {count} more; see `cadsift show`)"),
            };
            tell(format_args!("warning: {}: {first}{more}", short_path(path)));
        }),
        Progress::Deriving => bar.set_message("preparing for searches"),
        _ => {}
    }
}

pub(super) fn counts(summary: &Summary) -> String {
    let Summary {
        added, updated, unchanged, dropped, failed, skipped, ..
    } = summary;
    format!(
        "{added} added, {updated} updated, {unchanged} unchanged, {dropped} \
         dropped, {failed} failed, {skipped} skipped; the index holds {}",
        counted(summary.assemblies, "assembly", "assemblies")
    )
}
