//! Reads the files that flags name, or standard input for `-`.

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

pub(crate) fn read(path: &Path) -> Result<Vec<u8>> {
    let mut piped = Vec::new();
    match path == "-" {
        true => io::stdin().read_to_end(&mut piped).map(|_| piped),
        false => std::fs::read(path),
    }
    .with_context(|| name_of(path))
}

/// Reads what an earlier `command` printed.
pub(crate) fn read_json<T: DeserializeOwned>(
    path: &Path,
    command: &str,
) -> Result<T> {
    // PowerShell's `>` writes UTF-16.
    serde_json::from_str(&text::decode(&read(path)?)).with_context(|| {
        format!("{}: not what `{command}` prints", name_of(path))
    })
}
