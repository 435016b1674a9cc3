//! A kit for testing plugins without the host.

mod criteria;
mod importers;

pub use criteria::{Judged, assembly, judge, judge_all, judge_with, line};
pub use importers::import;

use crate::query::{Value, from_value};
use crate::{Plugin, Result};

/// Starts a plugin as the host does when plugins.toml has no settings for it.
pub fn plugin<P: Plugin>() -> Result<P> {
    P::new(from_value(&Value::Object(Default::default()))?)
}
