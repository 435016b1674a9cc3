//! Infers what a file does not say, once, for every importer.
//!
//! What an importer declared is never changed. Nothing here does I/O.

mod catalogue;
mod descriptor;
mod eigen;
mod patterns;
mod sphere;
mod totals;

use cadsift_sdk::Result;
use cadsift_sdk::signature::Signature;
use serde::{Deserialize, Serialize};

pub use catalogue::StandardPart;

/// Rises when analysis starts to give other results, so that indexed files are
/// read again.
pub const REVISION: u32 = 2;

/// The `[analysis]` table of plugins.toml.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Settings {
    patterns: patterns::Settings,
}

impl Settings {
    /// Finds a value that makes no sense. The error holds its key.
    pub fn check(&self) -> Result<()> {
        self.patterns.check().map_err(|error| error.under("patterns"))
    }
}

/// Fills in a valid signature.
pub fn analyse(
    signature: &mut Signature,
    settings: &Settings,
    catalogue: &[StandardPart],
) {
    signature.parts.iter_mut().for_each(totals::complete_part);
    descriptor::describe(signature);
    for part in &mut signature.parts {
        catalogue::look_up(part, catalogue);
    }
    totals::complete_totals(signature);
    patterns::complete(signature, &settings.patterns);
}
