//! The routes. Each is described in `openapi.json`.

mod analysers;
mod assemblies;
mod duplicates;
mod files;
mod json_body;
mod overview;
mod queries;
mod search;
mod text;

use std::sync::Arc;

use axum::extract::rejection::QueryRejection;
use axum::extract::{DefaultBodyLimit, Query, Request, State};
use axum::http::header;
use axum::response::Response;
use axum::routing::{MethodRouter, get, post};
use axum::{Json, Router};
use serde::de::DeserializeOwned;

use crate::error::Result;
use crate::guard::Client;
use crate::library::Library;

type Shared = Arc<Library>;

/// Answers a request, and may block.
type Handler<Input> = fn(&Library, Input) -> Result<Response>;

pub(crate) fn router(library: Shared) -> Router {
    // The handler counts the files' own bytes, which is what the limit is for.
    let upload_bytes = (library.settings.upload_mb as usize) << 20;
    let form_bytes = upload_bytes.saturating_add(assemblies::FORM_BYTES);
    let upload =
        post(assemblies::upload).layer(DefaultBodyLimit::max(form_bytes));
    let description = (
        [(header::CONTENT_TYPE, "application/json")],
        include_str!("../../openapi.json"),
    );
    Router::new()
        .route("/api/openapi.json", get(description))
        .route("/api/status", get(status))
        .route("/api/criteria", on_get(overview::criteria))
        .route("/api/facets", on_get(overview::facets))
        .route("/api/failures", on_get(overview::failures))
        .route("/api/problems", on_get(files::problems))
        .route("/api/folders", on_get(files::folders))
        .route("/api/scan", on_post(files::scan))
        .route("/api/reveal", post(reveal))
        .route("/api/completions", on_get(text::completions))
        .route("/api/search", on_post(search::search))
        .route("/api/export", on_post(search::export))
        .route("/api/query/read", on_post(queries::read))
        .route("/api/query/write", on_post(queries::write))
        .route("/api/assembly", on_get(assemblies::assembly))
        .route("/api/parts", on_get(assemblies::parts))
        .route("/api/diff", on_get(assemblies::diff))
        .route("/api/duplicates", on_get(duplicates::duplicates))
        .route("/api/thumbnail", on_get(assemblies::thumbnail))
        .route("/api/model", on_get(assemblies::model))
        .route("/api/analysers", post(analysers::choose))
        .route("/api/uploads", upload)
        .with_state(library)
}

/// A handler whose input is the parameters in the address.
fn on_get<Input: DeserializeOwned + Send + 'static>(
    handler: Handler<Input>,
) -> MethodRouter<Shared> {
    type Given<Input> = Result<Query<Input>, QueryRejection>;
    get(move |State(library): State<Shared>, input: Given<Input>| async move {
        let Query(input) = input?;
        let queue = library.turns.look_ups.clone();
        queue.run(move || handler(&library, input)).await
    })
}

/// A handler whose input is the body, in JSON.
fn on_post<Input: DeserializeOwned + Send + 'static>(
    handler: Handler<Input>,
) -> MethodRouter<Shared> {
    post(move |State(library): State<Shared>, request: Request| async move {
        let body = json_body::receive(request).await?;
        let queue = library.turns.searches.clone();
        queue.run(move || handler(&library, Json::from_bytes(&body)?.0)).await
    })
}

async fn status(
    State(library): State<Shared>,
    request: Request,
) -> Result<Response> {
    let (client, queue) =
        (Client::of(&request), library.turns.look_ups.clone());
    queue.run(move || overview::status(&library, client)).await
}

async fn reveal(
    State(library): State<Shared>,
    request: Request,
) -> Result<Response> {
    let (client, queue) =
        (Client::of(&request), library.turns.look_ups.clone());
    let body = json_body::receive(request).await?;
    let work =
        move || files::reveal(&library, Json::from_bytes(&body)?.0, client);
    queue.run(work).await
}

fn answer(body: impl serde::Serialize) -> Result<Response> {
    Ok(axum::response::IntoResponse::into_response(Json(body)))
}
