//! `cadsift similar`

use anyhow::Result;
use cadsift_host::{Host, Query};
use clap::Args;
use serde::Serialize;

use super::search::{Asked, SearchOptions};
use crate::Ending;
use crate::arguments::{Common, Line};

/// Rank the index by likeness to a file, indexed or not
///
/// Copies and versions come first, and then other machines of the same kind.
/// This is `search` with a [similar] table, so the flags of other criteria narrow it.
#[derive(Args)]
pub(crate) struct Similar {
    #[command(flatten)]
    table: Table,

    #[command(flatten)]
    options: SearchOptions,
}

#[derive(Args, Serialize)]
struct Table {
    /// A file; FILE#NAME for a sub-assembly or a part in it; the name of an indexed part;
    /// or a PNG or JPEG picture, if the index has looks
    file: String,

    /// Find the assemblies that hold this one: where is it used?
    #[arg(long)]
    contains: bool,

    /// Let size not count
    #[arg(long)]
    any_size: bool,

    /// Leave out results that score less, from 0 to 1 [default: where likeness ends]
    #[arg(long, value_name = "SCORE")]
    #[serde(skip_serializing_if = "Option::is_none")]
    min_score: Option<f64>,

    /// default, kinematic (Bai's), layers (Lupinetti's) or bag (of parts)
    #[arg(long)]
    #[serde(skip_serializing_if = "Option::is_none")]
    method: Option<String>,

    /// What the method `layers` must find equal: any of shape, joints, patterns, structure
    #[arg(long = "match", value_name = "LAYERS", value_delimiter = ',')]
    #[serde(rename = "match")]
    layers: Vec<String>,

    /// Leave out assemblies whose counts of parts, joints and patterns differ by more
    #[arg(long, value_name = "PERCENT")]
    #[serde(skip_serializing_if = "Option::is_none")]
    variation: Option<f64>,
}

impl Similar {
    pub(crate) fn run(
        self,
        host: &Host,
        common: &Common,
        lines: &[Line<'_>],
    ) -> Result<Ending> {
        let mut query = Query::default();
        query.set_table(
            "similar",
            "the command line",
            serde_json::to_value(&self.table)?,
        );
        self.options.run(
            host,
            common,
            Asked { query, ..Asked::default() },
            lines,
        )
    }
}
