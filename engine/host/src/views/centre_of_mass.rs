//! The centre of mass of an assembly.
//!
//! Most files give no materials. Then every part is taken to be of the same one,
//! and the answer says so.

use cadsift_sdk::signature::{Occurrence, Part, Signature, Vector};
use serde::Serialize;

/// A centre of mass, in the assembly's coordinates.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct CentreOfMass {
    /// Where it is.
    pub point_mm: Vector,
    /// What the parts were weighed by.
    pub weighing: Weighing,
}

/// What stands for the weight of a part.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Weighing {
    /// Its mass, which is known of every part that has a shape.
    Mass,
    /// Its volume.
    Volume,
    /// Its area, since no part is a solid.
    Area,
}

impl Weighing {
    fn weigh(self, part: &Part) -> Option<f64> {
        match self {
            Self::Mass => part.mass_kg,
            Self::Volume => part.measures.map(|measures| measures.volume_mm3),
            Self::Area => part.measures.map(|measures| measures.area_mm2),
        }
    }
}

impl CentreOfMass {
    /// Of the parts that have a shape; `None` if there are none.
    pub fn of(signature: &Signature) -> Option<Self> {
        let ways = [Weighing::Mass, Weighing::Volume, Weighing::Area];
        ways.into_iter().find_map(|weighing| {
            let (mut total, mut moment) = (0.0, [0.0; 3]);
            for placed in &signature.occurrences {
                let part = signature.part_of(placed);
                if let Some(centre) = Self::of_placed(placed, part) {
                    let weight = weighing.weigh(part)?;
                    total += weight;
                    (0..3).for_each(|n| moment[n] += weight * centre[n]);
                }
            }
            let point_mm = moment.map(|sum| sum / total);
            (total > 0.0).then_some(Self { point_mm, weighing })
        })
    }

    pub(crate) fn of_placed(
        placed: &Occurrence,
        part: &Part,
    ) -> Option<Vector> {
        Some(placed.placement.point(part.measures?.balance?.centre_of_mass_mm))
    }
}
