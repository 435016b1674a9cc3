//! Prints the results of a search.

use std::io;

use cadsift_host::{Hit, Results, Stage, StageKind};
use cadsift_sdk::flat::AssemblyView;
use cadsift_sdk::text::round;
use serde::Serialize;

use super::words::Words;
use super::{Table, short_path, tell};

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Format {
    Table,
    Json,
    Csv,
}

#[derive(Serialize)]
struct Json<'a> {
    #[serde(flatten)]
    results: &'a Results<'a>,
    #[serde(flatten)]
    words: Option<&'a Words>,
    #[serde(skip_serializing_if = "Option::is_none")]
    emptied_by: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    explain: Option<&'a [Stage]>,
}

pub(crate) fn print(
    results: &Results<'_>,
    words: Option<&Words>,
    format: Format,
    explain: bool,
) -> io::Result<()> {
    if let Some(words) = words.filter(|_| format != Format::Json) {
        words.tell_meaning();
    }
    match format {
        Format::Table => {
            super::print(|out| table(&results.hits).write_to_fit(out))
        }
        Format::Csv => super::print_csv(results.rows()),
        Format::Json => super::print_json(&Json {
            results,
            words,
            emptied_by: results.emptied_by().map(|stage| stage.name.as_str()),
            explain: explain.then_some(&results.stages),
        }),
    }?;
    if results.total == 0 {
        tell(
            words.map_or_else(
                || why_nothing(results),
                |_| "nothing found".into(),
            ),
        );
    } else if format == Format::Table
        && results.hits.len() + results.folded < results.total
    {
        let (shown, total) =
            (results.hits.len(), results.total - results.folded);
        tell(format_args!("{shown} of {total} matches; --limit 0 shows all"));
    }
    if let Some(words) = words.filter(|_| format != Format::Json) {
        words.tell_alternatives();
    }
    for &signature in &results.undecided {
        tell(format_args!(
            "undecided: {}: it may match, but is too intricate to be checked \
             in full",
            short_path(AssemblyView::new(signature).path())
        ));
    }
    if explain {
        stages(&results.stages).write(&mut io::stderr())?;
    }
    Ok(())
}

fn why_nothing(results: &Results<'_>) -> String {
    let Some(stage) = results.emptied_by() else {
        return match results.undecided.len() {
            0 => "nothing found: the index is empty".into(),
            _ => "nothing found for certain".into(),
        };
    };
    if matches!(stage.kind, StageKind::Scope) {
        let flags = "--folder, --within or --exclude";
        return format!("nothing found: {flags} left no file to search");
    }
    let mut others = results.stages.iter().filter(|s| s.name != stage.name);
    let has_others = others.any(|other| other.after < other.before);
    format!(
        "nothing found: no file meets the conditions on {}{}; try fewer or \
         wider ones",
        stage.name,
        if has_others { " as well as the others" } else { "" },
    )
}

fn table(hits: &[Hit<'_>]) -> Table {
    let mut table =
        Table::new(&[">score", "title", ">parts", "size (mm)", "file", "why"]);
    for hit in hits {
        table.add(&[
            &format!("{:.2}", hit.score),
            hit.title,
            &hit.parts.to_string(),
            &super::size(hit.size_mm),
            short_path(hit.path),
            &hit.why(),
        ]);
    }
    table
}

fn stages(stages: &[Stage]) -> Table {
    let mut table = Table::new(&[
        "stage",
        "plugin",
        "cost estimate",
        ">in",
        ">out",
        ">time (ms)",
        ">one by one",
    ]);
    for stage in stages {
        let (step, estimate) = match stage.kind {
            StageKind::Match { cost_us, rejected_share, .. } => {
                let (cost, rejected) =
                    (round(cost_us), round(100.0 * rejected_share));
                ("match", format!("{cost} µs each, rejects {rejected}%"))
            }
            StageKind::Keys => ("keys", String::new()),
            StageKind::Shortlist => ("shortlist", String::new()),
            StageKind::Scope => ("scope", String::new()),
            _ => ("rank", String::new()),
        };
        let one_by_one = match stage.kind {
            StageKind::Match { judged, .. } => judged.to_string(),
            _ => String::new(),
        };
        table.add(&[
            step,
            &stage.name,
            &estimate,
            &stage.before.to_string(),
            &stage.after.to_string(),
            &format!("{:.2}", stage.time_ms),
            &one_by_one,
        ]);
    }
    table
}
