//! Infers what a file does not say, once, for every importer.
//!
//! What an importer declared is never changed. Nothing here does I/O.

mod recognise;
mod sphere;
mod totals;

use cadsift_sdk::Result;
use cadsift_sdk::signature::Signature;
use serde::{Deserialize, Serialize};

/// Rises when analysis starts to give other results, so that indexed files are
/// read again.
pub const REVISION: u32 = 1;

/// The `[analysis]` table of plugins.toml.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Settings {}

impl Settings {
    /// Finds a value that makes no sense. The error holds its key.
    pub fn check(&self) -> Result<()> {
        Ok(())
    }
}

/// Fills in a valid signature.
pub fn analyse(signature: &mut Signature, _settings: &Settings) {
    signature.parts.iter_mut().for_each(recognise::recognise_surfaces);
    signature.parts.iter_mut().for_each(totals::complete_part);
    totals::complete_totals(signature);
}
