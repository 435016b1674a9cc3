//! The page's files, as the build script left them.

use axum::http::{Uri, header};
use axum::response::{IntoResponse, Response};

use crate::error::{Error, Result};

/// Why this build has no page, and what to do about it; `None` if it has one.
pub const WHY_NO_PAGE: Option<&str> =
    include!(concat!(env!("OUT_DIR"), "/why_no_page.rs"));

static FILES: &[(&str, &[u8])] =
    include!(concat!(env!("OUT_DIR"), "/files.rs"));

pub(crate) async fn serve(uri: Uri) -> Result<Response> {
    let name = match uri.path().trim_start_matches('/') {
        "" => "index.html",
        name => name,
    };
    let Some(&(_, content)) = FILES.iter().find(|file| file.0 == name) else {
        let why = WHY_NO_PAGE.filter(|_| name == "index.html");
        return Err(Error::not_found(why.unwrap_or("there is nothing here")));
    };
    // Scripts and styles have a hash of their content in their names.
    let for_ever = "max-age=31536000, immutable";
    let (kind, caching) = match name.rsplit('.').next() {
        Some("html") => ("text/html; charset=utf-8", "no-cache"),
        Some("js") => ("text/javascript", for_ever),
        Some("css") => ("text/css", for_ever),
        Some("svg") => ("image/svg+xml", for_ever),
        _ => ("text/plain; charset=utf-8", "no-cache"),
    };
    let headers =
        [(header::CONTENT_TYPE, kind), (header::CACHE_CONTROL, caching)];
    Ok((headers, content).into_response())
}
