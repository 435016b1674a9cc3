//! The tolerances of contacts.

use cadsift_sdk::{Error, Result};
use serde::{Deserialize, Serialize};

use crate::twist::Precision;

/// The `[analysis.contacts]` table of plugins.toml.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct ContactSettings {
    /// Surfaces this close touch.
    pub gap_mm: f64,
    /// The same, as a share of the smaller part's size. The larger gap counts,
    /// but this one stops growing at `clearance_mm`.
    pub gap_share: f64,
    /// The radial gap up to which a shaft is inserted in a hole.
    pub clearance_mm: f64,
    /// Directions this close are parallel.
    pub angle_deg: f64,
}

impl Default for ContactSettings {
    fn default() -> Self {
        Self {
            gap_mm: 0.02,
            gap_share: 1e-4,
            clearance_mm: 0.5,
            angle_deg: 0.1,
        }
    }
}

impl ContactSettings {
    pub(crate) fn check(&self) -> Result<()> {
        let limits = [
            ("gap_mm", self.gap_mm, 1e-6, 10.0),
            ("gap_share", self.gap_share, 0.0, 0.1),
            ("clearance_mm", self.clearance_mm, 0.0, 100.0),
            ("angle_deg", self.angle_deg, 0.001, 5.0),
        ];
        for (key, value, least, most) in limits {
            if !(least..=most).contains(&value) {
                let message = format!("must be from {least} to {most}");
                return Err(Error::new(message).under(key));
            }
        }
        Ok(())
    }

    /// The tolerances for parts of this size.
    pub fn precision(&self, size_mm: f64) -> Precision {
        let scaled = (self.gap_share * size_mm).min(self.clearance_mm);
        Precision {
            length_mm: self.gap_mm.max(scaled),
            angle: self.angle_deg.to_radians(),
        }
    }
}
