//! What [analysers](crate::Analyser) say of an assembly.

use std::collections::BTreeMap;
use std::fmt;

use serde::{Deserialize, Serialize};

use crate::embedding::Embeddings;

/// All that one analyser said.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Facts {
    /// The analyser's [version](crate::Analyser::version). The host sets it.
    pub version: String,
    /// Each fact, by its name.
    pub values: BTreeMap<String, Fact>,
}

impl Facts {
    /// Adds a fact.
    pub fn with(mut self, name: &str, fact: impl Into<Fact>) -> Self {
        self.values.insert(name.into(), fact.into());
        self
    }
}

/// One thing that an analyser found.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Fact {
    /// A number. One that has a unit is in mm, kg, degrees, or an SI unit.
    Number(f64),
    /// Any text.
    Text(String),
    /// Vectors that point the same way for assemblies that are alike.
    Embeddings(Embeddings),
}

impl From<f64> for Fact {
    fn from(number: f64) -> Self {
        Self::Number(number)
    }
}

impl From<String> for Fact {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}

impl From<&str> for Fact {
    fn from(text: &str) -> Self {
        Self::Text(text.into())
    }
}

impl From<Embeddings> for Fact {
    fn from(embeddings: Embeddings) -> Self {
        Self::Embeddings(embeddings)
    }
}

impl fmt::Display for Fact {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => {
                write!(out, "{}", crate::text::round(*number))
            }
            Self::Text(text) => out.write_str(text),
            Self::Embeddings(all) => {
                let count = all.view().iter().len();
                write!(out, "{count} × {} numbers", all.view().length())
            }
        }
    }
}
