//! Shows on standard error how the reading of many files goes.

use std::collections::BTreeMap;
use std::time::Duration;

use cadsift_index::{Note, Progress, Result, Summary};
use cadsift_sdk::text::file_name;
use indicatif::{ProgressBar, ProgressStyle};

use super::{printable, short_path, tell};

/// Runs work that reports its steps, and then says what it skipped.
pub(crate) fn showing(
    work: impl FnOnce(&mut dyn FnMut(Progress<'_>)) -> Result<Summary>,
) -> Result<Summary> {
    let bar = ProgressBar::new_spinner().with_message("looking for files");
    bar.enable_steady_tick(Duration::from_millis(100));
    let summary = work(&mut |progress| show(&bar, progress));
    bar.finish_and_clear();
    summary.inspect(|summary| tell_skips(&summary.skips))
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
        Progress::Failed(note) => bar.suspend(|| tell_failure(note)),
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
