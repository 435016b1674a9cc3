//! The one error type of plugins.

use std::fmt;

use serde::{Deserialize, Serialize};

/// The result of a plugin's work.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// A cause, and where it lies. The host adds the name of the imported file,
/// or turns a key into a line of the query or of plugins.toml.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Error {
    /// What is wrong, and if possible what to do.
    pub message: String,
    /// The file, if it is not the imported one.
    pub file: Option<String>,
    /// Where in the file, such as `#120` or `line 7`.
    pub place: Option<String>,
    /// The keys and list positions that lead to a bad value in a table.
    pub key: Vec<String>,
}

impl Error {
    /// An error with no place.
    pub fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), ..Self::default() }
    }

    /// Says where in the file.
    pub fn at(mut self, place: impl Into<String>) -> Self {
        self.place = Some(place.into());
        self
    }

    /// Says in which other file.
    pub fn in_file(mut self, file: impl Into<String>) -> Self {
        self.file = Some(file.into());
        self
    }

    /// Says under which key or list position. Call it from the inside out.
    pub fn under(mut self, key: impl ToString) -> Self {
        self.key.insert(0, key.to_string());
        self
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut key: Option<String> = None;
        for step in &self.key {
            key = Some(match (key, step.parse::<usize>()) {
                (None, _) => step.clone(),
                (Some(key), Ok(position)) => format!("{key}[{position}]"),
                (Some(key), Err(_)) => format!("{key}.{step}"),
            });
        }
        write_located(out, [&self.file, &self.place, &key], &self.message)
    }
}

impl std::error::Error for Error {}

pub(crate) fn write_located<const N: usize>(
    out: &mut fmt::Formatter<'_>,
    places: [&Option<String>; N],
    message: &str,
) -> fmt::Result {
    for place in places.into_iter().flatten() {
        write!(out, "{place}: ")?;
    }
    out.write_str(message)
}
