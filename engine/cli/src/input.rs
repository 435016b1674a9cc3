//! Reads the files that flags name, or standard input for `-`.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use anyhow::{Context, Result};
use cadsift_sdk::text;
use serde::de::DeserializeOwned;

pub(crate) fn name_of(path: &Path) -> String {
    match path == "-" {
        true => "standard input".into(),
        false => path.display().to_string(),
    }
}

pub(crate) fn open(path: &Path) -> Result<Box<dyn Read>> {
    Ok(match path == "-" {
        true => Box::new(io::stdin()),
        false => Box::new(File::open(path).with_context(|| name_of(path))?),
    })
}

/// Reads what an earlier `command` printed.
pub(crate) fn read_json<T: DeserializeOwned>(
    path: &Path,
    command: &str,
) -> Result<T> {
    let mut bytes = Vec::new();
    open(path)?.read_to_end(&mut bytes).with_context(|| name_of(path))?;
    // PowerShell's `>` writes UTF-16.
    serde_json::from_str(&text::decode(&bytes)).with_context(|| {
        format!("{}: not what `{command}` prints", name_of(path))
    })
}
