//! The moment at which a search gives up. Matchers never see the clock, so
//! the pipeline looks at it between batches.

use std::time::Instant;

use crate::{Error, Result};

/// The estimated work between two looks at the clock, in microseconds. It is
/// small because a hard query can cost far more than its estimate.
const BETWEEN_LOOKS_US: f64 = 200.0;

/// The default is never.
#[derive(Clone, Copy, Default)]
pub(super) struct Deadline(Option<Instant>);

impl Deadline {
    pub(super) fn at(moment: Instant) -> Self {
        Self(Some(moment))
    }

    pub(super) fn check(self) -> Result<()> {
        match self.0 {
            Some(moment) if Instant::now() >= moment => Err(Error::OutOfTime),
            _ => Ok(()),
        }
    }

    /// How many assemblies of this cost to judge at once, up to `most`.
    pub(super) fn batch(self, cost_us: f64, most: usize) -> usize {
        let affordable = (BETWEEN_LOOKS_US / cost_us) as usize;
        self.0.map_or(most, |_| affordable.clamp(1, most))
    }
}
