//! What every plugin has, whatever its kind.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::Result;

/// A plugin's identity and its start. Implement this and one of
/// [`SignatureImporter`](crate::SignatureImporter),
/// [`Analyser`](crate::Analyser), [`Criterion`](crate::Criterion) and
/// [`Ranker`](crate::Ranker), then name the type in
/// [`export_plugins!`](crate::export_plugins).
pub trait Plugin: Sized + Send + Sync + 'static {
    /// Its name in plugins.toml and, for a criterion, in queries.
    const NAME: &'static str;

    /// One line on what it does.
    const SUMMARY: &'static str;

    /// Raise this when what the plugin puts into the index changes within one
    /// version of its crate. The host then redoes that work.
    const REVISION: u32 = 0;

    /// Its `settings` table in plugins.toml, which may be empty.
    type Settings: DeserializeOwned;

    /// Starts the plugin, once in each process.
    fn new(settings: Self::Settings) -> Result<Self>;
}

/// The settings of a plugin that has none.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct NoSettings {}
