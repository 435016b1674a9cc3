//! The groups of equal and nearly equal assemblies, or parts.

use axum::response::Response;
use serde::Deserialize;
use serde_json::{Value, json};

use super::answer;
use crate::error::{Error, Result};
use crate::library::Library;

#[derive(Deserialize)]
pub(super) struct Asked {
    #[serde(default)]
    parts: bool,
    least: Option<f64>,
}

pub(super) fn duplicates(library: &Library, asked: Asked) -> Result<Response> {
    if asked.least.is_some_and(|least| !(0.5..=1.0).contains(&least)) {
        return Err(Error::bad_input("`least` must be from 0.5 to 1"));
    }
    let segments = library.segments(&[])?;
    let found: Value = library.work_on((&segments, &[]), |all| {
        let groups = cadsift_host::duplicates(all, asked.parts, asked.least);
        Ok(json!({ "total": groups.len(), "groups": groups }))
    })?;
    answer(found)
}
