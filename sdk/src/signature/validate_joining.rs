//! The part of validation that concerns the relation model.

use std::collections::HashSet;

use super::placement::length;
use super::validate::{finite, within};
use super::{AssemblyFeature, Axis, RelationModel};
use crate::{Error, Result};

/// Directions that were written with six digits are this near to unit length.
const UNIT_ERROR: f64 = 1e-4;

impl RelationModel {
    pub(super) fn validate(&self, occurrences: usize) -> Result<()> {
        let owners = self.features.iter().map(|feature| feature.occurrence);
        within("an occurrence", owners, occurrences)?;
        let features = (self.entities.iter().map(|entity| entity.feature))
            .chain(self.associations.iter().flat_map(|a| a.features));
        within("a form feature", features, self.features.len())?;
        for entity in &self.entities {
            finite(&[entity.radius_mm]).and(located(&entity.axis))?;
        }
        for association in &self.associations {
            let [a, b] =
                association.features.map(|n| &self.features[n as usize]);
            if a.occurrence != b.occurrence {
                let message = "features of two parts are associated";
                return Err(Error::new(message));
            }
        }
        let mut seen = HashSet::new();
        self.pairs.iter().try_for_each(|pair| {
            let [a, b] = pair.ends;
            if a == b || !seen.insert((a.min(b), a.max(b))) {
                let message = format!("the pair {:?} is there twice", (a, b));
                return Err(Error::new(message));
            }
            self.validate_pair(pair, occurrences)
        })
    }

    fn validate_pair(
        &self,
        pair: &AssemblyFeature,
        occurrences: usize,
    ) -> Result<()> {
        let placed = pair.fasteners().filter_map(|one| one.occurrence);
        within("an occurrence", placed.chain(pair.ends), occurrences)?;
        let entities = (pair.bonds.iter().flat_map(|bond| &bond.entities))
            .chain(pair.joinings.iter().flat_map(|joining| &joining.entities));
        within("an entity", entities.copied(), self.entities.len())?;
        for bond in &pair.bonds {
            let [a, b] = bond.entities.map(|n| self.feature_of(n).occurrence);
            if pair.ends != [a, b] && pair.ends != [b, a] {
                let message = "a mating bond needs one entity of each end";
                return Err(Error::new(message));
            }
        }
        if let Some(designed) = &pair.designed {
            finite(designed.translations.as_flattened())?;
            designed.rotations.iter().try_for_each(located)?;
        }
        pair.fasteners().try_for_each(|fastener| located(&fastener.axis))
    }
}

fn located(axis: &Axis) -> Result<()> {
    finite(&axis.point_mm).and(finite(&axis.direction))?;
    match (length(axis.direction) - 1.0).abs() < UNIT_ERROR {
        true => Ok(()),
        false => Err(Error::new("a direction does not have unit length")),
    }
}
