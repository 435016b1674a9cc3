//! The library as files on a disk: its folders, what could not be read, a new
//! scan, and the way to a file. No file's content leaves by these routes.

use std::path::Path;

use axum::http::StatusCode;
use axum::response::{IntoResponse, Response};
use cadsift_host::{file_on_disk, folders_in, top_folder};
use serde::Deserialize;
use serde_json::json;

use super::answer;
use super::overview::Nothing;
use crate::error::{Error, Result};
use crate::guard::Client;
use crate::library::Library;

/// More files of one cause are a wall of text. The command line lists them all.
const MOST_LISTED: usize = 200;

#[derive(Deserialize)]
pub(super) struct Parent {
    path: Option<String>,
}

pub(super) fn folders(library: &Library, parent: Parent) -> Result<Response> {
    let segments = library.segments(&[])?;
    library.work_on((&segments, &[]), |all| {
        let path = parent.path.as_deref().unwrap_or_else(|| top_folder(all));
        Ok(answer(json!({ "path": path, "folders": folders_in(all, path) })))
    })?
}

pub(super) fn problems(library: &Library, _: Nothing) -> Result<Response> {
    let segments = library.segments(&[])?;
    answer(library.ask(|index| index.problems(&segments, MOST_LISTED))?)
}

pub(super) fn scan(library: &Library, _: Nothing) -> Result<Response> {
    let Some(scans) = library.scans.get() else {
        let why = "this server was given no folders; run `cadsift index`";
        return Err(Error::new(StatusCode::CONFLICT, why));
    };
    scans.ask();
    Ok(StatusCode::ACCEPTED.into_response())
}

#[derive(Deserialize)]
pub(super) struct File {
    path: String,
}

pub(super) fn reveal(
    library: &Library,
    File { path }: File,
    client: Client,
) -> Result<Response> {
    if !client.is_at_this_machine {
        let why = "only a browser on the server's own machine may ask this";
        return Err(Error::new(StatusCode::FORBIDDEN, why));
    } else if !library.ask(|index| index.knows(&path))? {
        return Err(Error::not_found(format!("{path} is not in the index")));
    }
    // A shard may bring any text as a path.
    let file = file_on_disk(Path::new(&path));
    if !file.is_absolute() || !file.exists() {
        return Err(Error::not_found(format!("{path} is not on the disk")));
    }
    crate::reveal::reveal(file)?;
    Ok(StatusCode::NO_CONTENT.into_response())
}
