//! Prints the files that failed, were skipped or have warnings, by cause.

use std::io::{self, Write};

use cadsift_index::{Note, Problem, Severity};

use super::{counted, short_path, write_lines};

pub(crate) fn write(out: &mut dyn Write, all: &[Problem]) -> io::Result<()> {
    if all.is_empty() {
        return writeln!(out, "every file was read without a warning");
    }
    let mut lines = Vec::new();
    for problem in all {
        lines.extend((!lines.is_empty()).then(String::new));
        lines.push(heading(problem));
        lines.push(format!("  what to do: {}", problem.advice));
        for Note { path, cause, .. } in &problem.files {
            lines.push(match problem.severity {
                Severity::Skipped => format!("  {}", short_path(path)),
                _ => format!("  {}: {cause}", short_path(path)),
            });
        }
        let more = problem.total - problem.files.len();
        lines.extend((more > 0).then(|| format!("  and {more} more (-v)")));
    }
    write_lines(out, &lines)
}

/// `warning: 12 files: a part has no shape`
pub(super) fn heading(problem: &Problem) -> String {
    let severity = match problem.severity {
        Severity::Failed => "failed",
        Severity::Skipped => "skipped",
        _ => "warning",
    };
    let files = counted(problem.total, "file", "files");
    format!("{severity}: {files}: {}", problem.cause)
}
