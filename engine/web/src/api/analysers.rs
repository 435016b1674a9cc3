//! Turns an analyser on or off. `/api/status` tells how it goes from there.

use axum::Json;
use axum::extract::{Request, State};
use axum::response::Response;
use serde::Deserialize;

use super::{Shared, answer, json_body};
use crate::error::Result;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Choice {
    name: String,
    in_use: bool,
}

pub(super) async fn choose(
    State(library): State<Shared>,
    request: Request,
) -> Result<Response> {
    let body = json_body::receive(request).await?;
    let queue = library.turns.uploads.clone();
    let choose = move || {
        let Choice { name, in_use } = Json::from_bytes(&body)?.0;
        library.want_analyser(&name, in_use)?;
        answer(library.analysers_status()?)
    };
    queue.run(choose).await
}
