//! `cadsift duplicates`

use anyhow::{Result, ensure};
use cadsift_analysis::duplicates::Group;
use cadsift_host::duplicates;
use cadsift_index::{Index, Segment};
use clap::Args;
use serde_json::json;

use crate::Ending;
use crate::arguments::Common;
use crate::output::{self, Table};

/// List groups of equal and nearly equal assemblies, or parts
///
/// Names, pose, exporter and a mistaken unit do not hide a duplicate. Mirror images are marked.
#[derive(Args)]
pub(crate) struct Duplicates {
    /// Group parts, not assemblies
    #[arg(long)]
    parts: bool,

    /// The least likeness, from 0.5 to 1 [default: 0.8 for assemblies, 0.9 for parts]
    #[arg(long, value_name = "LIKENESS")]
    least: Option<f64>,
}

impl Duplicates {
    pub(crate) fn run(self, common: &Common) -> Result<Ending> {
        let is_in_range = |least: f64| (0.5..=1.0).contains(&least);
        ensure!(
            self.least.is_none_or(is_in_range),
            "--least must be from 0.5 to 1"
        );
        let index = Index::open(&common.index)?;
        index.with_segments(&[], |all| Ok(self.list(all, common)))?
    }

    fn list(&self, segments: &[Segment], common: &Common) -> Result<Ending> {
        let groups = duplicates(segments, self.parts, self.least);
        match common.json {
            true => output::print_json(
                &json!({ "total": groups.len(), "groups": groups }),
            )?,
            false => output::print(|out| table(&groups).write(out))?,
        }
        if groups.is_empty() {
            output::tell("no duplicates found");
            return Ok(Ending::NothingFound);
        }
        Ok(Ending::Success)
    }
}

fn table(groups: &[Group<'_>]) -> Table {
    let mut table = Table::new(&[">group", "name", "file", "to the first"]);
    for (number, group) in (1..).zip(groups) {
        for (place, member) in group.members.iter().enumerate() {
            let (number, relation) = match place {
                0 => (format!("{number}"), String::new()),
                _ => (String::new(), member.relation()),
            };
            table.add(&[
                &number,
                member.name,
                output::short_path(member.path),
                &relation,
            ]);
        }
    }
    table
}
