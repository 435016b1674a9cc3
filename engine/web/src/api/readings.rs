//! The things that the text in the search box may mean. Each is an ordinary
//! query, so whatever the box finds can be saved for the command line.

use cadsift_host::{Host, Query};
use cadsift_sdk::query::{is_condition, push_entry};
use serde_json::{Value, json};

use super::queries::Tables;
use crate::error::Result;

pub(super) struct Reading {
    /// `name`, `part` or `path`, or the criterion in whose short form it is.
    pub(super) name: String,
    pub(super) query: Result<Query>,
    /// The text looks like a pattern, so this counts only if it finds
    /// something, and no likelier reading does.
    pub(super) is_long_shot: bool,
}

/// The readings of `text` on top of `tables`, the likeliest first.
pub(super) fn of(host: &Host, tables: &Tables, text: &str) -> Vec<Reading> {
    let is_sketch = text.starts_with('(');
    let is_pattern = is_sketch || is_condition(text) || text.contains('+');
    let mut criteria: Vec<_> = (host.criteria().iter())
        .filter(|criterion| {
            is_pattern && is_sketch == (criterion.name() == "mating")
        })
        .filter(|criterion| criterion.schema().is_ok_and(|s| s.flag.is_some()))
        .collect();
    criteria.sort_by_key(|criterion| criterion.name() != "statistics");
    let lines = criteria.into_iter().map(|criterion| {
        let mut query = Query::of_tables(tables.clone());
        let added = query.add_line(criterion, criterion.name(), text);
        Reading {
            name: criterion.name().into(),
            query: added.map(|()| query).map_err(Into::into),
            is_long_shot: false,
        }
    });
    let names =
        [("name", "statistics"), ("part", "parts"), ("path", "statistics")];
    let names = names.into_iter().filter(|(_, c)| host.criterion(c).is_ok());
    let names = names.map(|(name, criterion)| {
        let mut tables = tables.clone();
        match (name, tables.entry(criterion).or_insert(Value::Null)) {
            ("part", list) => push_entry(list, json!({ "keyword": text })),
            (key, table @ (Value::Null | Value::Object(_))) => {
                table[key] = text.into();
            }
            // The criterion will say what is wrong with such a table.
            _ => {}
        }
        let query = Ok(Query::of_tables(tables));
        Reading { name: name.into(), query, is_long_shot: is_pattern }
    });
    lines.chain(names).collect()
}
