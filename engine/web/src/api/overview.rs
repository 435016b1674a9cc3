//! What the library holds, and what can be asked of it.

use axum::response::Response;
use cadsift_host::{Role, Segment as _, top_folder};
use cadsift_index::Index;
use serde::Deserialize;
use serde_json::{Value, json};

use super::answer;
use crate::error::Result;
use crate::guard::Client;
use crate::library::{Library, lock};

#[derive(Deserialize)]
pub(super) struct Nothing {}

pub(super) fn status(library: &Library, client: Client) -> Result<Response> {
    // First, so that an update that is said to be over is in the counts.
    let indexing = library.update_state();
    let analysers = library.analysers_status()?;
    let segments = library.segments(&[])?;
    let revision = segments.iter().fold(0, |all, s| all ^ s.generation());
    let on = library
        .host
        .listings()
        .iter()
        .filter(|plugin| plugin.enabled && plugin.kind == Role::Importer);
    let (failed, skipped) = library.ask(Index::count_unread)?;
    let warned: usize = segments.iter().map(|s| s.warned().count()).sum();
    let scans = library.scans.get();
    answer(json!({
        "version": env!("CARGO_PKG_VERSION"),
        "revision": format!("{revision:016x}"),
        "assemblies": segments.iter().map(|s| s.count()).sum::<u32>(),
        "single_parts": segments.iter().map(|s| s.single_parts()).sum::<usize>(),
        "folder": top_folder(&segments),
        "failures": library.ask(Index::failures)?.len(),
        "problems": { "failed": failed, "skipped": skipped, "warning": warned },
        "indexing": indexing,
        "watching": scans.is_some_and(|scans| scans.is_watching),
        "can_scan": scans.is_some(),
        "can_reveal": client.is_at_this_machine,
        "analysers": analysers,
        "extensions": on.flat_map(|p| &p.extensions).collect::<Vec<_>>(),
        "upload_mb": library.settings.upload_mb,
    }))
}

pub(super) fn criteria(library: &Library, _: Nothing) -> Result<Response> {
    let host = &library.host;
    let listed = host.listings().iter().filter(|p| p.kind == Role::Criterion);
    // One that is off or broken must not take the others' forms with it.
    let described = listed.filter_map(|plugin| {
        let schema = host.criterion(&plugin.name).ok()?.schema().ok()?;
        Some(json!({
            "name": plugin.name,
            "summary": plugin.summary,
            "kind": schema.kind,
            "flag": schema.flag,
        }))
    });
    answer(described.collect::<Value>())
}

pub(super) fn facets(library: &Library, _: Nothing) -> Result<Response> {
    let segments = library.segments(&[])?;
    library.work_on((&segments, &[]), |segments| {
        Ok(answer(lock(&library.facets).of(segments)))
    })?
}

pub(super) fn failures(library: &Library, _: Nothing) -> Result<Response> {
    answer(library.ask(Index::failures)?)
}
