//! Files that were dropped on the page. They are read in a worker process and
//! kept in memory, and never enter the index.

use std::collections::VecDeque;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use axum::body::Bytes;
use axum::http::StatusCode;
use cadsift_host::{Analyser, Host};
use cadsift_index::WorkerCommand;
use cadsift_sdk::signature::Signature;
use cadsift_sdk::text::file_name;

use crate::error::{Error, Result};
use crate::library::lock;

/// Starts every id. No indexed path does, since those are absolute.
const PREFIX: &str = "upload:";

/// So many are kept. The one that has gone unused the longest makes room.
const KEPT: usize = 8;

/// Enough for an assembly whose every part has a file of its own.
pub(crate) const MOST_UPLOADED_FILES: usize = 1000;

/// Linux allows no more bytes in a file's name. Windows allows as many letters,
/// so a name from there may well be longer.
const LONGEST_NAME: usize = 255;

/// So many bytes of a longer name are kept at each end, with its extensions.
const KEPT_OF_A_NAME: usize = 100;

#[derive(Default)]
pub(crate) struct Uploads {
    kept: Mutex<VecDeque<(String, Arc<Signature>)>>,
}

impl Uploads {
    /// `None` if this is no upload's id, or one with `#piece` after it.
    pub(crate) fn get(&self, id: &str) -> Result<Option<Arc<Signature>>> {
        if !id.starts_with(PREFIX) || id.contains('#') {
            return Ok(None);
        }
        let mut kept = lock(&self.kept);
        let place = kept.iter().position(|(known, _)| known == id);
        let upload = place.and_then(|place| kept.remove(place));
        let (id, signature) = upload.ok_or_else(|| {
            let name = file_name(id);
            Error::not_found(format!(
                "{name} is no longer held; upload it again"
            ))
        })?;
        kept.push_back((id, signature.clone()));
        Ok(Some(signature))
    }

    /// Reads files that may refer to one another, keeps the largest assembly
    /// among them and in the archives among them, and returns its id.
    pub(crate) fn add(
        &self,
        (host, worker): (&Host, &WorkerCommand),
        files: &[(String, Bytes)],
    ) -> Result<String> {
        let folder = tempfile::tempdir()?;
        let (mut paths, mut hash) = (Vec::new(), blake3::Hasher::new());
        for (name, content) in files {
            let path = folder.path().join(shortened(checked_name(name)?));
            std::fs::write(&path, content).map_err(|cause| {
                match cause.kind() {
                    ErrorKind::InvalidFilename => no_file_name(name),
                    _ => cause.into(),
                }
            })?;
            hash.update(content);
            match host.is_archive(&path) {
                true => paths.extend(members((host, worker), &path)?),
                false => paths.push(path),
            }
        }
        if paths.len() > MOST_UPLOADED_FILES {
            return Err(Error::new(
                StatusCode::PAYLOAD_TOO_LARGE,
                format!(
                    "an upload holds at most {MOST_UPLOADED_FILES} CAD files"
                ),
            ));
        }
        // If none can be read, trying one gives the reason.
        if paths.iter().any(|path| host.reads(path)) {
            paths.retain(|path| host.reads(path));
        }
        // Of two with one part, the one that refers to the other is meant.
        let rank = |(path, read): &(&PathBuf, Result<Signature, String>)| {
            Some((read.as_ref().ok()?.part_count(), host.indexes(path)))
        };
        let read = paths.iter().zip(worker.import(host.config(), &paths));
        let (path, largest) = read
            .max_by_key(rank)
            .ok_or_else(|| Error::bad_input("no file was sent"))?;
        let name = path.strip_prefix(folder.path()).unwrap_or(path);
        let name = name.to_string_lossy();
        let signature = largest.map_err(|why| unreadable(&name, &why))?;
        Ok(self.keep(hash.finalize(), &name, signature))
    }

    /// Keeps what an analyser makes of a file, and returns its id.
    pub(crate) fn add_described(
        &self,
        analyser: &Analyser,
        (name, content): &(String, Bytes),
    ) -> Result<String> {
        let name = shortened(checked_name(name)?);
        let shown = (analyser.describe_file(&name, content.to_vec()))
            .map_err(|why| {
                Error::new(StatusCode::UNPROCESSABLE_ENTITY, why)
            })?;
        Ok(self.keep(blake3::hash(content), &name, shown))
    }

    fn keep(
        &self,
        hash: blake3::Hash,
        name: &str,
        signature: Signature,
    ) -> String {
        let (hash, name) = (hash.to_hex(), name.replace('#', "_"));
        let id = format!("{PREFIX}{}/{name}", &hash[..16]);
        let mut kept = lock(&self.kept);
        kept.retain(|(known, _)| *known != id);
        if kept.len() == KEPT {
            kept.pop_front();
        }
        kept.push_back((id.clone(), signature.into()));
        id
    }
}

/// The CAD files in an uploaded archive, of which there must be one at least.
fn members(
    (host, worker): (&Host, &WorkerCommand),
    archive: &Path,
) -> Result<Vec<PathBuf>> {
    let name = archive.file_name().unwrap_or_default().to_string_lossy();
    let members = worker.members(host.config(), archive);
    let members = members.map_err(|why| unreadable(&name, &why))?;
    if members.files.is_empty() {
        let why = members.unreachable.first().map(|(_, why)| why.as_str());
        let why = why.unwrap_or("the archive holds no CAD file");
        return Err(unreadable(&name, why));
    }
    Ok(members.files)
}

fn unreadable(name: &str, why: &str) -> Error {
    Error::new(StatusCode::UNPROCESSABLE_ENTITY, format!("{name}: {why}"))
}

/// The name without its folders, if it can lead nowhere else on any system.
fn checked_name(sent: &str) -> Result<&str> {
    let name = file_name(sent);
    let is_odd = name.trim_matches(['.', ' ']).is_empty()
        || name.contains(|c: char| c == ':' || c.is_control());
    match is_odd {
        true => Err(no_file_name(sent)),
        false => Ok(name),
    }
}

fn no_file_name(sent: &str) -> Error {
    Error::bad_input(format!("`{sent}` is no file name"))
}

/// A name that fits the disk. A hash in the middle keeps two long ones apart.
fn shortened(name: &str) -> String {
    if name.len() <= LONGEST_NAME {
        return name.into();
    }
    let start = &name[..name.floor_char_boundary(KEPT_OF_A_NAME)];
    let end = &name[name.ceil_char_boundary(name.len() - KEPT_OF_A_NAME)..];
    let hash = blake3::hash(name.as_bytes()).to_hex();
    format!("{start}~{}~{end}", &hash[..8])
}
