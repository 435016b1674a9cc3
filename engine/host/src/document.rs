//! A TOML file that remembers its text, so that an error about a key can name
//! the line and the column.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use cadsift_sdk::text;
use serde::{Deserialize, Serialize};
use serde_json::Value;
use toml::de::{DeTable, DeValue};

use crate::{Error, Result};

/// The largest query or configuration. A sketch of 1,000 nodes takes a tenth.
const MAX_DOCUMENT_BYTES: u64 = 1 << 20;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Document {
    name: String,
    text: String,
}

impl Document {
    /// Errors call the input `name`.
    pub(crate) fn new(name: &str, input: impl Read) -> Result<Self> {
        let mut bytes = Vec::new();
        let read = input.take(MAX_DOCUMENT_BYTES + 1).read_to_end(&mut bytes);
        if read.map_err(Error::unreadable(name))? as u64 > MAX_DOCUMENT_BYTES {
            let cause = "a query or a configuration has at most 1 MB";
            return Err(cadsift_sdk::Error::new(cause).in_file(name).into());
        }
        Ok(Self { name: name.into(), text: text::decode(&bytes).into_owned() })
    }

    pub(crate) fn read(path: &Path) -> Result<Self> {
        let file = File::open(path).map_err(Error::unreadable(path))?;
        Self::new(&path.to_string_lossy(), file)
    }

    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    /// The content, which is always a table.
    pub(crate) fn parse(&self) -> Result<Value> {
        toml::from_str(&self.text).map_err(|fault: toml::de::Error| {
            let error = cadsift_sdk::Error::new(fault.message().trim_end());
            self.at(error, fault.span().map(|span| span.start))
        })
    }

    /// Adds the file, and the place where the error's key stands in it.
    pub(crate) fn locate(&self, error: cadsift_sdk::Error) -> Error {
        let offset = self.offset_of(&error.key);
        self.at(error, offset)
    }

    /// Whether the key stands in the file.
    pub(crate) fn has(&self, key: &[String]) -> bool {
        let pointer: String =
            key.iter().map(|step| format!("/{step}")).collect();
        self.parse().is_ok_and(|root| root.pointer(&pointer).is_some())
    }

    /// Where the key stands, or else the nearest table around it.
    fn offset_of(&self, key: &[String]) -> Option<usize> {
        let root =
            DeValue::Table(DeTable::parse(&self.text).ok()?.into_inner());
        let (mut value, mut offset) = (&root, None);
        for step in key {
            let inner = match value {
                DeValue::Table(table) => (table.iter())
                    .find(|(name, _)| name.get_ref() == step)
                    .map(|(name, inner)| (name.span(), inner)),
                DeValue::Array(items) => (step.parse().ok())
                    .and_then(|position: usize| items.get(position))
                    .map(|item| (item.span(), item)),
                _ => None,
            };
            let Some((span, inner)) = inner else { break };
            (value, offset) = (inner.get_ref(), Some(span.start));
        }
        offset
    }

    fn at(&self, error: cadsift_sdk::Error, offset: Option<usize>) -> Error {
        let file = match offset.and_then(|offset| self.text.get(..offset)) {
            Some(before) => {
                let line = before.matches('\n').count() + 1;
                let on_line = before.chars().rev().take_while(|&c| c != '\n');
                format!("{}:{line}:{}", self.name, on_line.count() + 1)
            }
            None if self.name.is_empty() => return error.into(),
            None => self.name.clone(),
        };
        error.in_file(file).into()
    }
}
