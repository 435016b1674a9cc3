//! One assembly, indexed or uploaded: its facts, its parts list, its picture and
//! its geometry, and how it differs from another.

use std::sync::Arc;

use axum::body::Bytes;
use axum::extract::multipart::{MultipartError, MultipartRejection};
use axum::extract::{Multipart, State};
use axum::http::{StatusCode, header};
use axum::response::{IntoResponse, Response};
use cadsift_host::report;
use cadsift_host::views::{DifferenceReport, PartsList};
use cadsift_index::Thumbnail;
use cadsift_sdk::signature::Signature;
use serde::Deserialize;
use serde_json::json;

use super::{Shared, answer};
use crate::error::{Error, Result};
use crate::library::Library;
use crate::uploads::MOST_UPLOADED_FILES;
use crate::{gltf, graph_picture};

/// What a form may take besides its files: a kilobyte of headers for each.
pub(super) const FORM_BYTES: usize = MOST_UPLOADED_FILES << 10;

#[derive(Deserialize)]
pub(super) struct Target {
    /// An indexed path, or an upload's id.
    path: String,
    part: Option<u32>,
}

#[derive(Deserialize)]
pub(super) struct Subject {
    path: String,
    /// A sub-assembly or a part, in the place of the whole.
    piece: Option<String>,
}

#[derive(Deserialize)]
pub(super) struct Listing {
    path: String,
    piece: Option<String>,
    #[serde(default)]
    indented: bool,
    #[serde(default)]
    csv: bool,
}

#[derive(Deserialize)]
pub(super) struct Two {
    a: String,
    b: String,
    a_piece: Option<String>,
    b_piece: Option<String>,
}

/// Only a piece needs the geometry, since it is measured anew.
fn read(
    library: &Library,
    path: &str,
    piece: Option<&str>,
) -> Result<Arc<Signature>> {
    let Some(name) = piece else {
        return library.assembly(path, |index| index.outline(path));
    };
    let whole = library.assembly(path, |index| index.assembly(path))?;
    Ok(library.host.piece(&whole, name)?.into())
}

pub(super) fn assembly(
    library: &Library,
    Subject { path, piece }: Subject,
) -> Result<Response> {
    answer(report(&*read(library, &path, piece.as_deref())?))
}

pub(super) fn parts(library: &Library, asked: Listing) -> Result<Response> {
    let signature = read(library, &asked.path, asked.piece.as_deref())?;
    let list = PartsList::of(&signature, asked.indented);
    let kind = (header::CONTENT_TYPE, "text/csv; charset=utf-8");
    match asked.csv {
        true => Ok(([kind], list.csv()).into_response()),
        false => answer(list),
    }
}

pub(super) fn diff(library: &Library, two: Two) -> Result<Response> {
    let a = read(library, &two.a, two.a_piece.as_deref())?;
    let b = read(library, &two.b, two.b_piece.as_deref())?;
    answer(DifferenceReport::of((&a, &two.a), (&b, &two.b)))
}

pub(super) fn thumbnail(
    library: &Library,
    Target { path, .. }: Target,
) -> Result<Response> {
    let shaded = match library.uploads.get(&path)? {
        Some(upload) => Thumbnail::render(&upload),
        None => library.ask(|index| index.thumbnail(&path))?,
    };
    let (kind, picture) = match shaded {
        Some(shaded) => ("image/png", png(&shaded).map_err(Error::internal)?),
        None => {
            let outline = library.assembly(&path, |i| i.outline(&path))?;
            ("image/svg+xml", graph_picture::draw(&outline).into())
        }
    };
    // Long enough for scrolling back and forth.
    let caching = (header::CACHE_CONTROL, "private, max-age=120");
    Ok(([(header::CONTENT_TYPE, kind), caching], picture).into_response())
}

fn png(thumbnail: &Thumbnail) -> Result<Vec<u8>, png::EncodingError> {
    let (width, height) = (Thumbnail::WIDTH as u32, Thumbnail::HEIGHT as u32);
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, width, height);
    encoder.set_color(png::ColorType::Rgba);
    encoder.set_compression(png::Compression::Fastest);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(&thumbnail.rgba())?;
    writer.finish()?;
    Ok(file)
}

pub(super) fn model(
    library: &Library,
    Target { path, part }: Target,
) -> Result<Response> {
    let signature = library.assembly(&path, |index| match part {
        Some(part) => index.outline_with_part(&path, part),
        None => index.assembly(&path),
    })?;
    let model = gltf::write(&signature, part).ok_or_else(|| {
        let what = part.map_or(String::new(), |n| format!(" for part {n}"));
        Error::not_found(format!("{path} has no geometry{what}"))
    })?;
    Ok(([(header::CONTENT_TYPE, "model/gltf-binary")], model).into_response())
}

pub(super) async fn upload(
    State(library): State<Shared>,
    form: Result<Multipart, MultipartRejection>,
) -> Result<Response> {
    let too_much = || {
        let message = format!(
            "an upload holds at most {} MB (`--upload-mb`) in \
             {MOST_UPLOADED_FILES} files",
            library.settings.upload_mb
        );
        Error::new(StatusCode::PAYLOAD_TOO_LARGE, message)
    };
    let explain = |error: MultipartError| match error.status() {
        StatusCode::PAYLOAD_TOO_LARGE => too_much(),
        _ => error.into(),
    };
    let (mut form, mut files) = (form?, Vec::new());
    let mut room = (library.settings.upload_mb as usize) << 20;
    while let Some(field) = form.next_field().await.map_err(explain)? {
        if files.len() == MOST_UPLOADED_FILES {
            return Err(too_much());
        }
        let name = field.file_name().unwrap_or_default().to_owned();
        let content = field.bytes().await.map_err(explain)?;
        room = room.checked_sub(content.len()).ok_or_else(too_much)?;
        files.push((name, content));
    }
    let queue = library.turns.uploads.clone();
    let read = move || {
        let reader = (&*library.host, &library.settings.worker);
        let path = match described(&library, &files)? {
            Some(path) => path,
            None => library.uploads.add(reader, &files)?,
        };
        answer(json!({ "path": path }))
    };
    queue.run(read).await
}

/// Keeps a lone file that an analyser reads, such as a picture. Beside other files
/// it is taken for their texture.
fn described(
    library: &Library,
    files: &[(String, Bytes)],
) -> Result<Option<String>> {
    let [file @ (name, _)] = files else { return Ok(None) };
    let mut analysers = library.host.analysers().iter();
    let Some(analyser) = analysers.find(|a| a.reads(name.as_ref())) else {
        return Ok(None);
    };
    if !library.ask(|index| index.uses(analyser))? {
        let message = format!(
            "a search by {name} needs `{}`, which this index lacks",
            analyser.name()
        );
        return Err(Error::new(StatusCode::CONFLICT, message));
    }
    library.uploads.add_described(analyser, file).map(Some)
}
