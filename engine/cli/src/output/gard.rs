//! Draws the generic assembly relationship diagram for Graphviz.

use std::io::{self, Write};

use cadsift_host::views::{EdgeKind, Gard};
use cadsift_sdk::signature::{CheckOutcome, Signature};

use super::dot::quoted;

/// Parts are dotted and features solid. A joining that fails its check is red.
pub(crate) fn write(
    out: &mut dyn Write,
    signature: &Signature,
) -> io::Result<()> {
    let gard = Gard::of(signature);
    writeln!(out, "digraph {} {{", quoted(&[&signature.name]))?;
    writeln!(out, "  edge [fontsize=10];")?;
    for (index, node) in gard.nodes.iter().enumerate() {
        let facts: Vec<_> = node.facts.iter().map(|f| f.join(": ")).collect();
        writeln!(
            out,
            "  {index} [label={}, style={}, tooltip={}];",
            quoted(&[&node.label]),
            if node.is_part { "dotted" } else { "solid" },
            quoted(&Vec::from_iter(&facts)),
        )?;
    }
    for edge in &gard.edges {
        let ends = match edge.kind {
            EdgeKind::BelongsTo => "arrowhead=normal",
            EdgeKind::Contains => "dir=back, arrowtail=dot",
            EdgeKind::Beside => "dir=none",
            EdgeKind::Joining => {
                "dir=both, arrowtail=dot, arrowhead=odot, penwidth=2"
            }
        };
        let fails = edge.outcome.is_some_and(|o| o != CheckOutcome::Satisfied);
        let colour = if fails { ", color=red3" } else { "" };
        let (from, to) = (edge.from, edge.to);
        let label = quoted(&Vec::from_iter(&edge.lines));
        writeln!(out, "  {from} -> {to} [label={label}, {ends}{colour}];")?;
    }
    writeln!(out, "}}")
}
