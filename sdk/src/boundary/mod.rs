//! What carries the traits across the ABI. It is public for
//! [`export_plugins!`](crate::export_plugins) and for the host; plugin authors
//! need none of it.

mod adapters;
mod analysers;
mod export;
mod logging;
pub mod overviews;
pub mod plans;
pub mod wire;

pub use adapters::{criterion, importer, ranker};
pub use analysers::analyser;
pub use export::{BuiltIn, Export, manifests, start};
pub use {abi_stable, cadsift_abi as abi, inventory};

/// Where this crate's sources were when it was built.
pub const SOURCE_FOLDER: &str = env!("CARGO_MANIFEST_DIR");
