//! `cadsift plugins`

use anyhow::Result;
use cadsift_host::Host;
use cadsift_sdk::query::{Field, Kind};
use clap::{Args, Subcommand};
use serde_json::json;

use crate::Ending;
use crate::arguments::Common;
use crate::output::{self, Table};

/// List the plugins: kind, version, and where each was loaded from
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
}

impl Plugins {
    pub(crate) fn run(self, host: &Host, common: &Common) -> Result<Ending> {
        match self.action {
            None => list(host, common.json)?,
            Some(Action::Describe { name }) => {
                describe(host, &name, common.json)?
            }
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

fn describe(host: &Host, name: &str, as_json: bool) -> Result<()> {
    let schema = host.criterion(name)?.schema()?;
    if as_json {
        return Ok(output::print_json(&schema)?);
    }
    let mut table = Table::new(&["key", "meaning", "takes"]);
    add_fields(&mut table, "", &schema.kind);
    Ok(output::print(|out| {
        match schema.kind {
            Kind::List { .. } => writeln!(out, "[[{name}]]")?,
            _ => writeln!(out, "[{name}]")?,
        }
        table.write(out)?;
        schema.flag.iter().try_for_each(|flag| {
            writeln!(out, "\n--{} {}\n  {}", flag.name, flag.value, flag.help)
        })
    })?)
}

fn add_fields(table: &mut Table, prefix: &str, kind: &Kind) {
    match kind {
        Kind::Table { fields } => {
            for Field { name, help, kind, .. } in fields {
                table.add(&[
                    &format!("{prefix}{name}"),
                    help,
                    &kind.describe(),
                ]);
                add_fields(table, &format!("{prefix}{name}."), kind);
            }
        }
        Kind::List { item } => add_fields(table, prefix, item),
        Kind::Either { kinds } => {
            kinds.iter().for_each(|kind| add_fields(table, prefix, kind));
        }
        _ => {}
    }
}
