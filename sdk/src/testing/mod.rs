//! A kit for testing plugins without the host.

mod importers;

pub use importers::import;
