//! What plugins.toml can change.

use cadsift_sdk::{Error, Result};
use serde::Deserialize;

/// The tree is read by recursion, which this keeps within a thread's stack.
const DEEPEST_ALLOWED: u32 = 256;

/// The importer's `settings` table.
#[derive(Clone, Debug, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Settings {
    /// How far a curve or a surface may turn within one side of a triangle.
    pub angular_step_deg: f64,
    /// The size to which a compressed file may unpack.
    pub max_decompressed_mb: u64,
    /// The levels of sub-assemblies and referenced files.
    pub max_depth: u32,
    /// The placed parts and sub-assemblies, with every copy counted.
    pub max_occurrences: u32,
    /// The triangles of all distinct parts together.
    pub max_triangles: u32,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            // 32 sides, so that a circle keeps its four extreme points.
            angular_step_deg: 11.25,
            max_decompressed_mb: 1024,
            max_depth: 100,
            max_occurrences: 1_000_000,
            max_triangles: 30_000_000,
        }
    }
}

impl Settings {
    pub(crate) fn check(&self) -> Result<()> {
        if !(1.0..=45.0).contains(&self.angular_step_deg) {
            let error = Error::new("must be from 1 to 45 degrees");
            return Err(error.under("angular_step_deg"));
        }
        if !(1..=DEEPEST_ALLOWED).contains(&self.max_depth) {
            let message = format!("must be from 1 to {DEEPEST_ALLOWED}");
            return Err(Error::new(message).under("max_depth"));
        }
        Ok(())
    }
}
