//! Refuses files that would take unbounded time or memory.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

use cadsift_sdk::{Error, Result};

use crate::Settings;

/// Holds one import, with all the files that it refers to, to the settings.
pub(crate) struct Limits<'a> {
    settings: &'a Settings,
    triangles: AtomicU64,
    exceeded: AtomicBool,
}

impl<'a> Limits<'a> {
    pub(crate) fn new(settings: &'a Settings) -> Self {
        Self { settings, triangles: 0.into(), exceeded: false.into() }
    }

    /// Whether a limit was passed. That ends the import, where any other
    /// fault of an entity or a referenced file is only a warning.
    pub(crate) fn exceeded(&self) -> bool {
        self.exceeded.load(Relaxed)
    }

    pub(crate) fn check_depth(&self, depth: usize) -> Result<()> {
        let limit = self.settings.max_depth;
        self.check(depth as u64, limit, "levels of nesting", "max_depth")
    }

    pub(crate) fn check_occurrences(&self, count: u64) -> Result<()> {
        let limit = self.settings.max_occurrences;
        self.check(count, limit, "occurrences", "max_occurrences")
    }

    /// Checks that there is room for this many more triangles.
    pub(crate) fn foresee_triangles(&self, count: usize) -> Result<()> {
        let total = self.triangles.load(Relaxed) + count as u64;
        let limit = self.settings.max_triangles;
        self.check(total, limit, "triangles", "max_triangles")
    }

    pub(crate) fn spend_triangles(&self, count: usize) -> Result<()> {
        self.triangles.fetch_add(count as u64, Relaxed);
        self.foresee_triangles(0)
    }

    fn check(
        &self,
        count: u64,
        limit: u32,
        what: &str,
        setting: &str,
    ) -> Result<()> {
        if count <= limit.into() {
            return Ok(());
        }
        self.exceeded.store(true, Relaxed);
        Err(Error::new(format!(
            "the model has more than {limit} {what}; to read it, raise \
             `{setting}` in the settings of the step plugin"
        )))
    }
}
