//! `cadsift plugins`

mod check;
mod describe;
mod new;

use anyhow::Result;
use cadsift_host::Host;

use clap::{Args, Subcommand};
use serde_json::json;

use crate::Ending;
use crate::arguments::Common;
use crate::output::{self, Table};

/// List the plugins, or describe, write or check one
///
/// The list gives each one's kind and version, and where it was loaded from.
#[derive(Args)]
pub(crate) struct Plugins {
    #[command(subcommand)]
    action: Option<Action>,
}

#[derive(Subcommand)]
enum Action {
    /// List the keys of a criterion's table
    Describe {
        /// The criterion
        name: String,
    },
    New(new::New),
    Check(check::Check),
}

impl Plugins {
    pub(crate) fn run(self, host: &Host, common: &Common) -> Result<Ending> {
        match self.action {
            None => list(host, common.json)?,
            Some(Action::Describe { name }) => {
                describe::describe(host, &name, common.json)?
            }
            Some(Action::New(new)) => new.run(host, common)?,
            Some(Action::Check(check)) => return check.run(host, common),
        }
        Ok(Ending::Success)
    }
}

fn list(host: &Host, as_json: bool) -> Result<()> {
    let config = host.config().file();
    if as_json {
        let listed = json!({ "config": config, "plugins": host.listings() });
        return Ok(output::print_json(&listed)?);
    }
    let mut table =
        Table::new(&["name", "kind", "version", "state", "from", "about"]);
    for plugin in host.listings() {
        let library =
            plugin.library.as_ref().map(|file| file.to_string_lossy());
        table.add(&[
            &plugin.name,
            plugin.kind.name(),
            &plugin.version,
            if plugin.enabled { "on" } else { "off" },
            library.as_deref().map_or("built-in", output::short_path),
            &plugin.summary,
        ]);
    }
    output::print(|out| table.write(out))?;
    output::tell(format_args!(
        "configuration: {}",
        config.unwrap_or("built-in")
    ));
    Ok(())
}
