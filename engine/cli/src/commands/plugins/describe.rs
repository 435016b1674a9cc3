//! `cadsift plugins describe`

use anyhow::Result;
use cadsift_host::Host;
use cadsift_sdk::query::{Field, Kind};

use crate::output::{self, Table};

pub(super) fn describe(host: &Host, name: &str, as_json: bool) -> Result<()> {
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
