//! `cadsift generate`

use std::fs;
use std::path::PathBuf;

use anyhow::{Context, Result};
use cadsift_host::Host;
use clap::{Args, ValueEnum};
use clap_complete::Shell;

use crate::Ending;
use crate::arguments::Arguments;

/// Write shell completions and manual pages
///
/// They include the flags of the plugins that are on.
#[derive(Args)]
pub(crate) struct Generate {
    /// Where to put the folders `completions` and `man`
    #[arg(value_name = "DIR")]
    folder: PathBuf,
}

impl Generate {
    pub(crate) fn run(self, host: &Host) -> Result<Ending> {
        let mut command = Arguments::with_flags_of(host);
        let [completions, man] =
            ["completions", "man"].map(|name| self.folder.join(name));
        let mut write = || {
            fs::create_dir_all(&man)?;
            clap_mangen::generate_to(command.clone(), &man)?;
            fs::create_dir_all(&completions)?;
            Shell::value_variants().iter().try_for_each(|&shell| {
                let folder = &completions;
                clap_complete::generate_to(
                    shell,
                    &mut command,
                    "cadsift",
                    folder,
                )
                .map(drop)
            })
        };
        write().with_context(|| self.folder.display().to_string())?;
        Ok(Ending::Success)
    }
}
