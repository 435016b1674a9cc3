//! Prints joined pairs, and the findings of a check, for people.

use std::io::{self, Write};

use cadsift_analysis::joining::Finding;
use cadsift_host::views::describe_joinings;
use cadsift_sdk::signature::Signature;

use super::{Table, counted, printable};

/// A floating group may have thousands of parts. The JSON lists them all.
const MOST_NAMED: usize = 4;

pub(crate) fn write(
    out: &mut dyn Write,
    signature: &Signature,
    findings: &[Finding],
) -> io::Result<()> {
    let names = signature.labels();
    let table = pairs(signature, &names);
    if !table.is_empty() {
        table.write(out)?;
        writeln!(out)?;
    }
    for Finding { kind, occurrences, message } in findings {
        let named = occurrences.iter().take(MOST_NAMED);
        let mut named: Vec<_> = named.map(|&n| &*names[n as usize]).collect();
        named.extend((occurrences.len() > MOST_NAMED).then_some("…"));
        let line = format!("{}: {}: {message}", kind.name(), named.join(", "));
        writeln!(out, "{}", printable(&line))?;
    }
    writeln!(
        out,
        "{}: {}, {}",
        printable(&signature.name),
        counted(signature.joining.pairs.len(), "pair", "pairs"),
        counted(findings.len(), "finding", "findings"),
    )
}

pub(super) fn pairs(signature: &Signature, names: &[String]) -> Table {
    let mut table = Table::new(&[
        "between", "and", "held by", "designed", "left", "outcome", "origin",
    ]);
    for pair in &signature.joining.pairs {
        let Some(check) = &pair.check else { continue };
        table.add(&[
            &names[pair.ends[0] as usize],
            &names[pair.ends[1] as usize],
            &describe_joinings(pair),
            &check.designed.to_string(),
            &check.implied.to_string(),
            check.outcome.name(),
            pair.origin.name(),
        ]);
    }
    table
}
