//! Writes for people and for programs. Names come from strangers' files, so
//! each form makes sure that they stay text.

pub(crate) mod assembly;
pub(crate) mod check;
pub(crate) mod difference;
pub(crate) mod dot;
pub(crate) mod gard;
pub(crate) mod problems;
pub(crate) mod progress;
pub(crate) mod results;
mod table;
pub(crate) mod words;

use std::fmt::Display;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use cadsift_host::views::no_formula;
use cadsift_sdk::signature::Vector;
use cadsift_sdk::text;
use serde::Serialize;

pub(crate) use table::Table;

/// Lends standard output, buffered.
pub(crate) fn print(
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let mut out = BufWriter::new(io::stdout().lock());
    write(&mut out)?;
    out.flush()
}

pub(crate) fn write_lines(
    out: &mut dyn Write,
    lines: &[String],
) -> io::Result<()> {
    lines.iter().try_for_each(|line| writeln!(out, "{}", printable(line)))
}

pub(crate) fn print_json(value: &impl Serialize) -> io::Result<()> {
    print(|out| {
        serde_json::to_writer(&mut *out, value)?;
        writeln!(out)
    })
}

/// With no byte order mark, which the scripts that read this would take for a piece
/// of the first heading.
pub(crate) fn print_csv(
    rows: impl Iterator<Item = Vec<String>>,
) -> io::Result<()> {
    print(|out| {
        // Written to memory first, because csv's errors hide a closed pipe.
        let mut csv = csv::Writer::from_writer(Vec::new());
        for row in rows {
            csv.write_record(
                row.iter().map(|cell| no_formula(printable(cell))),
            )?;
        }
        out.write_all(&csv.into_inner().map_err(|error| error.into_error())?)
    })
}

/// Writes a line to standard error.
pub(crate) fn tell(message: impl Display) {
    // There is nowhere left to report a failure to.
    let _ = writeln!(io::stderr(), "{}", printable(&message.to_string()));
}

pub(crate) fn is_closed_pipe(error: &anyhow::Error) -> bool {
    let cause = error.downcast_ref::<io::Error>();
    cause.is_some_and(|cause| cause.kind() == io::ErrorKind::BrokenPipe)
}

/// Spells out the characters that a terminal would obey.
pub(crate) fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for letter in text.chars() {
        let reorders = matches!(letter, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
        match letter.is_control() || reorders {
            true => shown.extend(letter.escape_default()),
            false => shown.push(letter),
        }
    }
    shown
}

/// The path from the working folder, if it lies under that.
pub(crate) fn short_path(path: &str) -> &str {
    static HERE: LazyLock<Option<PathBuf>> =
        LazyLock::new(|| dunce::canonicalize(".").ok());
    let below =
        HERE.as_ref().and_then(|here| Path::new(path).strip_prefix(here).ok());
    below.and_then(Path::to_str).filter(|p| !p.is_empty()).unwrap_or(path)
}

/// `200 × 150 × 84`
pub(crate) fn size(size_mm: Option<Vector>) -> String {
    size_mm.map(|sides| sides.map(text::round).join(" × ")).unwrap_or_default()
}

/// `1 part`, `2 parts`
pub(crate) fn counted(count: usize, one: &str, several: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { several })
}
