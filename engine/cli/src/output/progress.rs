//! Shows on standard error how the reading of many files goes.
//!
//! Warnings are many and mostly harmless, so they are summed up by cause at the
//! end, and shown one by one only with `-v`. Failures come last, where the eye is.

use std::collections::BTreeMap;
use std::time::Duration;

use cadsift_index::{Note, Problems, Progress, Result, Severity, Summary};
use cadsift_sdk::text::file_name;
use indicatif::{ProgressBar, ProgressStyle};
use tracing::Level;

use super::{printable, problems, short_path, tell};

/// Runs work that reports its steps, and then says what went wrong.
pub(crate) fn showing(
    work: impl FnOnce(&mut dyn FnMut(Progress<'_>)) -> Result<Summary>,
) -> Result<Summary> {
    let bar = ProgressBar::new_spinner().with_message("looking for files");
    bar.enable_steady_tick(Duration::from_millis(100));
    let (mut warnings, mut failures) = (Problems::listing(1), Vec::new());
    let summary = work(&mut |progress| match progress {
        Progress::Failed(note) => failures.push(note.clone()),
        Progress::Warned(path, all) => {
            for warning in all {
                match tracing::enabled!(Level::INFO) {
                    true => bar.suspend(|| tell_warning(path, warning)),
                    false => warnings.add(Severity::Warning, path, warning),
                }
            }
        }
        step => show(&bar, step),
    });
    bar.finish_and_clear();
    tell_warnings(warnings);
    summary.iter().for_each(|summary| tell_skips(&summary.skips));
    failures.sort();
    failures.iter().for_each(tell_failure);
    summary
}

pub(crate) fn tell_failure(Note { path, cause, .. }: &Note) {
    tell(format_args!("failed: {}: {cause}", short_path(path)));
}

fn show(bar: &ProgressBar, progress: Progress<'_>) {
    match progress {
        Progress::Waiting => {
            bar.suspend(|| tell("waiting for another update of this index"));
        }
        Progress::TakingIn(shard) => {
            bar.set_message(printable(file_name(shard)));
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
        Progress::Deriving => bar.set_message("preparing for searches"),
        _ => {}
    }
}

/// One line for each cause. If only one file has it, that file's own says more.
fn tell_warnings(warnings: Problems) {
    let causes = warnings.finish();
    for cause in &causes {
        match (&cause.files[..], cause.total) {
            ([Note { path, cause, .. }], 1) => tell_warning(path, cause),
            _ => tell(problems::heading(cause)),
        }
    }
    if causes.iter().any(|cause| cause.total > 1) {
        tell(
            "files with warnings were read all the same; -v shows each \
             warning, and `cadsift problems` says what to do",
        );
    }
}

fn tell_warning(path: &str, warning: &str) {
    tell(format_args!("warning: {}: {warning}", short_path(path)));
}

/// One line for each cause: a library may hold thousands of native files.
fn tell_skips(skips: &[Note]) {
    let mut by_cause = BTreeMap::new();
    for Note { path, cause, .. } in skips {
        by_cause.entry(cause).or_insert((path, 0)).1 += 1;
    }
    for (cause, (first, files)) in by_cause {
        let more = match files - 1 {
            0 => String::new(),
            others => format!(" (and {others} more; --json lists them)"),
        };
        tell(format_args!("skipped: {}: {cause}{more}", short_path(first)));
    }
}
