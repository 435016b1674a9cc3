//! `cadsift diff`

use std::path::{Path, PathBuf};

use anyhow::Result;
use cadsift_host::Host;
use cadsift_host::views::DifferenceReport;
use cadsift_sdk::signature::Signature;
use clap::Args;

use super::show::{file_and_piece, only, piece_of, read, warn};
use crate::Ending;
use crate::arguments::Common;
use crate::output;

/// List the parts that were added, removed, changed or moved between two files
///
/// Names, the order of parts, the format and the pose of the whole do not count. It needs no index, and exits with 1 if the two differ.
#[derive(Args)]
pub(crate) struct Diff {
    /// The old file; FILE#NAME for a sub-assembly or a part in it
    a: PathBuf,

    /// The new one
    b: PathBuf,
}

impl Diff {
    pub(crate) fn run(self, host: &Host, common: &Common) -> Result<Ending> {
        let old = subject(host, &self.a, common)?;
        let new = subject(host, &self.b, common)?;
        let [a, b] = [&self.a, &self.b].map(|path| path.to_string_lossy());
        let report = DifferenceReport::of((&old, &a), (&new, &b));
        match common.json {
            true => output::print_json(&report),
            false => {
                output::print(|out| output::difference::write(out, &report))
            }
        }?;
        Ok(if report.same { Ending::Success } else { Ending::Findings })
    }
}

/// Its warnings are told, since a part that could not be read looks removed.
fn subject(host: &Host, path: &Path, common: &Common) -> Result<Signature> {
    let (file, piece) = file_and_piece(host, path);
    let whole = only(read(host, file, common)?, file)?;
    warn(file, &whole);
    match piece {
        Some(name) => piece_of(host, whole, name),
        None => Ok(whole),
    }
}
