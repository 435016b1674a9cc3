//! Turns a query into the command line's TOML, and back.

use axum::response::Response;
use cadsift_host::Query;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use super::answer;
use crate::error::{Error, Result};
use crate::library::Library;

/// One table for each criterion.
pub(super) type Tables = Map<String, Value>;

#[derive(Serialize, Deserialize)]
pub(super) struct AsTables {
    query: Tables,
}

#[derive(Serialize, Deserialize)]
pub(super) struct AsText {
    toml: String,
}

pub(super) fn read(library: &Library, text: AsText) -> Result<Response> {
    let query = Query::parse("query", text.toml.as_bytes())?;
    // A form cannot show what its schema does not know.
    for (name, table) in query.tables() {
        let schema = library.host.criterion(name)?.schema()?;
        schema.kind.check(table).map_err(|error| error.under(name))?;
    }
    answer(AsTables { query: query.tables().clone() })
}

pub(super) fn write(_: &Library, tables: AsTables) -> Result<Response> {
    let toml = toml::to_string(&tables.query).map_err(Error::bad_input)?;
    answer(AsText { toml })
}
