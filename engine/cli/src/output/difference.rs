//! Prints how two assemblies differ, for people.

use std::collections::BTreeMap;
use std::io::{self, Write};

use cadsift_host::views::DifferenceReport;

use super::{Table, printable};

pub(crate) fn write(
    out: &mut dyn Write,
    report: &DifferenceReport<'_>,
) -> io::Result<()> {
    let DifferenceReport { a, b, summary, .. } = report;
    let heading = format!("against {a}, {b} is {summary}");
    writeln!(out, "{}", printable(&heading))?;
    let mut table = Table::new(&["what", ">qty", "part", "was", "how"]);
    let lists = [
        ("changed", &report.changed),
        ("moved", &report.moved),
        ("added", &report.added),
        ("removed", &report.removed),
    ];
    for (what, entries) in lists {
        let mut counts = BTreeMap::<_, u32>::new();
        for entry in entries {
            let was = entry.from.filter(|&from| from != entry.name);
            *counts.entry((entry.name, was, &entry.how)).or_default() += 1;
        }
        for ((name, was, how), count) in counts {
            let count = count.to_string();
            table.add(&[what, &count, name, was.unwrap_or_default(), how]);
        }
    }
    if !table.is_empty() {
        writeln!(out)?;
    }
    table.write(out)
}
