//! Draws an assembly's mating graph for Graphviz.

use std::collections::HashMap;
use std::io::{self, Write};

use cadsift_sdk::signature::{Category, Signature};

use super::assembly::occurrence_names;
use super::printable;

/// Standard parts are grey, and the mates that carry a joint are red.
pub(crate) fn write(
    out: &mut dyn Write,
    signature: &Signature,
) -> io::Result<()> {
    writeln!(out, "graph {} {{", quoted(&[&signature.name]))?;
    writeln!(
        out,
        "  node [shape=box, style=\"rounded,filled\", fillcolor=white];"
    )?;
    writeln!(out, "  edge [fontsize=10];")?;
    let occurrences =
        signature.occurrences.iter().zip(occurrence_names(signature));
    for (index, (occurrence, name)) in occurrences.enumerate() {
        let is_standard =
            signature.part_of(occurrence).category == Some(Category::Standard);
        let fill = if is_standard { ", fillcolor=gray88" } else { "" };
        writeln!(out, "  {index} [label={}{fill}];", quoted(&[&name]))?;
    }
    let joints = signature.joints.iter().filter_map(|joint| {
        joint.ends.map(|[a, b]| {
            ((a.min(b), a.max(b)), format!("{} joint", joint.kind))
        })
    });
    let joints: HashMap<_, _> = joints.collect();
    for mate in &signature.mates {
        let (a, b) = (mate.a.min(mate.b), mate.a.max(mate.b));
        let (types, joint) = (mate.types.to_string(), joints.get(&(a, b)));
        let freedom = mate.freedom.as_ref().map(ToString::to_string);
        let lines = [Some(&types), freedom.as_ref(), joint];
        let label = quoted(&lines.into_iter().flatten().collect::<Vec<_>>());
        let stress =
            if joint.is_some() { ", color=red3, penwidth=2" } else { "" };
        writeln!(out, "  {a} -- {b} [label={label}{stress}];")?;
    }
    writeln!(out, "}}")
}

/// Lines of text as one DOT string, in which nothing is markup.
pub(super) fn quoted(lines: &[&String]) -> String {
    let escaped = lines.iter().map(|line| {
        printable(line)
            .replace('\\', "\\\\")
            .replace('"', "\\\"")
            .replace('&', "&amp;")
    });
    format!("\"{}\"", escaped.collect::<Vec<_>>().join("\\n"))
}
