//! `cadsift problems`

use anyhow::Result;
use cadsift_index::Index;
use clap::Args;

use crate::Ending;
use crate::arguments::Common;
use crate::output::{self, problems};

/// So many files of each cause are named, unless all are asked for.
const FEW: usize = 3;

/// List the files that failed, were skipped or have warnings, by cause
///
/// Each cause comes with what to do, and with its first files; -v and --json
/// list them all.
#[derive(Args)]
pub(crate) struct Problems {}

impl Problems {
    pub(crate) fn run(self, common: &Common) -> Result<Ending> {
        let index = Index::open(&common.index)?;
        let wants_all = common.json || common.verbose > 0;
        let most_listed = if wants_all { usize::MAX } else { FEW };
        let found = index.problems(&index.segments(&[])?, most_listed)?;
        match common.json {
            true => output::print_json(&found)?,
            false => output::print(|out| problems::write(out, &found))?,
        }
        Ok(Ending::Success)
    }
}
