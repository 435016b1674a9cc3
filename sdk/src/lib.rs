//! All that a cadsift plugin needs.

mod error;
mod importer;
mod plugin;
pub mod signature;
pub mod testing;
pub mod text;

pub use error::{Error, Result};
pub use importer::{Files, OpenedFile, SignatureImporter, Source};
pub use plugin::{NoSettings, Plugin};
