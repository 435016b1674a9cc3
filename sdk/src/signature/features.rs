//! The regions of placed parts that joinings refer to. They are named and
//! located, but have no bounds and no triangles.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{Axis, Containment, EntityType};

/// A region of a part that has a function: a block, a hole.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct FormFeature {
    /// Its name within its part.
    pub name: String,
    /// The occurrence that it belongs to.
    pub occurrence: u32,
    /// What it is, in a word: `block`, `hole`, `cylinder`.
    pub kind: String,
    /// Its sizes, by name.
    pub dimensions_mm: BTreeMap<String, f64>,
}

impl FormFeature {
    /// A feature with no dimensions.
    pub fn new(
        name: impl Into<String>,
        kind: impl Into<String>,
        occurrence: u32,
    ) -> Self {
        let (name, kind) = (name.into(), kind.into());
        Self { name, kind, occurrence, ..Self::default() }
    }
}

/// A face, an edge, a centre line or a point of a form feature.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Entity {
    /// Its name within its feature.
    pub name: String,
    /// The form feature that it is a piece of.
    pub feature: u32,
    /// Its shape.
    pub kind: EntityType,
    /// In the part's own coordinates: a point of it, or its centre; and its
    /// direction, its axis or its outward normal.
    pub axis: Axis,
    /// Zero unless it is round.
    #[serde(default)]
    pub radius_mm: f64,
}

impl Entity {
    /// An entity with no radius.
    pub fn new(
        name: impl Into<String>,
        feature: u32,
        kind: EntityType,
        axis: Axis,
    ) -> Self {
        Self { name: name.into(), feature, kind, axis, radius_mm: 0.0 }
    }
}

/// How two form features of one part relate: a block has a hole, there.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Association {
    /// The two form features.
    pub features: [u32; 2],
    /// What the first is to the second.
    pub containment: Containment,
    /// The dimensional constraints between them.
    #[serde(default)]
    pub constraints: Vec<Constraint>,
}

impl Association {
    /// An association with no dimensional constraint.
    pub fn new(features: [u32; 2], containment: Containment) -> Self {
        Self { features, containment, constraints: Vec::new() }
    }
}

/// A condition that is kept and shown, but not evaluated: the place of a hole,
/// a welding current, a fixture.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Constraint {
    /// What it is about.
    pub name: String,
    /// What it demands.
    pub value: Option<String>,
    /// By how much it may be missed, either way.
    pub tolerance_mm: Option<f64>,
}

impl Constraint {
    /// A constraint that is only named.
    pub fn new(name: impl Into<String>) -> Self {
        Self { name: name.into(), ..Self::default() }
    }
}

impl std::fmt::Display for Constraint {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.write_str(&self.name)?;
        self.value.iter().try_for_each(|value| write!(out, " = {value}"))?;
        self.tolerance_mm.iter().try_for_each(|mm| write!(out, " ±{mm}"))
    }
}
