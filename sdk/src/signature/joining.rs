//! How parts are meant to sit, and what holds them there: the assembly
//! relation model of Kim and others.

use serde::{Deserialize, Serialize};

use super::{
    Association, Axis, CheckOutcome, Constraint, Entity, FormFeature, Freedom,
    JoiningMethod, Origin, SpatialRelationship,
};

/// The features of an assembly's parts, and the relations between them.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct RelationModel {
    /// The form features of all placed parts.
    pub features: Vec<FormFeature>,
    /// The faces, edges and lines of all form features.
    pub entities: Vec<Entity>,
    /// The relations between form features of one part.
    pub associations: Vec<Association>,
    /// One for each pair of occurrences that are joined or located.
    pub pairs: Vec<AssemblyFeature>,
}

impl RelationModel {
    /// Whether it says nothing.
    pub fn is_empty(&self) -> bool {
        self.features.is_empty() && self.pairs.is_empty()
    }

    /// Adds a form feature, and returns its index.
    pub fn add_feature(&mut self, feature: FormFeature) -> u32 {
        self.features.push(feature);
        self.features.len() as u32 - 1
    }

    /// Adds an entity, and returns its index.
    pub fn add_entity(&mut self, entity: Entity) -> u32 {
        self.entities.push(entity);
        self.entities.len() as u32 - 1
    }

    /// The form feature that an entity is a piece of.
    pub fn feature_of(&self, entity: u32) -> &FormFeature {
        &self.features[self.entities[entity as usize].feature as usize]
    }
}

/// All that relates two occurrences. Its materials are those of their parts.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct AssemblyFeature {
    /// The two occurrences.
    pub ends: [u32; 2],
    /// How they are meant to sit.
    #[serde(default)]
    pub bonds: Vec<MatingBond>,
    /// What holds them.
    #[serde(default)]
    pub joinings: Vec<JointFeature>,
    /// The motion that they are meant to keep, in the first one's coordinates.
    /// `None` means whatever the bonds leave.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub designed: Option<Freedom>,
    /// What the design implies, such as a tolerance.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub constraints: Vec<Constraint>,
    /// Whether the joining does what was meant. Analysis sets it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub check: Option<Check>,
    /// How this is known.
    pub origin: Origin,
}

impl AssemblyFeature {
    /// A declared pair with no bond and no joining yet.
    pub fn new(ends: [u32; 2]) -> Self {
        Self {
            ends,
            bonds: Vec::new(),
            joinings: Vec::new(),
            designed: None,
            constraints: Vec::new(),
            check: None,
            origin: Origin::Declared,
        }
    }

    /// The fasteners of all its joinings.
    pub fn fasteners(&self) -> impl Iterator<Item = &Fastener> + Clone {
        self.joinings.iter().flat_map(|joining| &joining.fasteners)
    }
}

/// A mating feature, which is a spatial relationship between two entities,
/// with the conditions that follow from it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct MatingBond {
    /// How the entities lie.
    pub relationship: SpatialRelationship,
    /// One entity of each end.
    pub entities: [u32; 2],
    /// The distance of an offset relationship.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub offset_mm: Option<f64>,
    /// The angle of an inclined one, between the two directions.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub angle_deg: Option<f64>,
    /// What it implies, such as that a pin is no wider than its hole.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub constraints: Vec<Constraint>,
    /// The motion that it alone leaves. Analysis sets it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub freedom: Option<Freedom>,
}

impl MatingBond {
    /// A bond with no offset and no angle.
    pub fn new(relationship: SpatialRelationship, entities: [u32; 2]) -> Self {
        Self {
            relationship,
            entities,
            offset_mm: None,
            angle_deg: None,
            constraints: Vec::new(),
            freedom: None,
        }
    }
}

/// One way in which two parts are held together.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct JointFeature {
    /// The kind of joining.
    pub method: JoiningMethod,
    /// The particular one: `gas metal arc welding`, `button rivet`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub process: Option<String>,
    /// The shape of a weld's groove: `double fillet`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub groove: Option<String>,
    /// Where the joining happens: seams and faces, of either end.
    #[serde(default)]
    pub entities: Vec<u32>,
    /// Its rivets, bolts or pins.
    #[serde(default)]
    pub fasteners: Vec<Fastener>,
    /// Its conditions, such as the places of fixtures.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub constraints: Vec<Constraint>,
}

impl JointFeature {
    /// A joining of which only the method is known.
    pub fn new(method: JoiningMethod) -> Self {
        Self {
            method,
            process: None,
            groove: None,
            entities: Vec::new(),
            fasteners: Vec::new(),
            constraints: Vec::new(),
        }
    }
}

/// One rivet, bolt or pin of a joining.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Fastener {
    /// In the coordinates of the pair's first end. With a grip, it runs from
    /// under the head into the parts.
    pub axis: Axis,
    /// The placed part that it is, if it is modelled.
    #[serde(default)]
    pub occurrence: Option<u32>,
    /// Its shank's.
    #[serde(default)]
    pub diameter_mm: Option<f64>,
    /// The thickness that it clamps.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub grip_mm: Option<f64>,
    /// The size that a catalogue gives it: `M6x25`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub size: Option<String>,
}

impl Fastener {
    /// A fastener of which only the place is known.
    pub fn new(axis: Axis) -> Self {
        let (occurrence, diameter_mm, grip_mm, size) = Default::default();
        Self { axis, occurrence, diameter_mm, grip_mm, size }
    }
}

/// A pair's designed motion against the one that its joining leaves, both in
/// the root's coordinates.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Check {
    /// How they compare.
    pub outcome: CheckOutcome,
    /// What was meant.
    pub designed: Freedom,
    /// What is left.
    pub implied: Freedom,
    /// Why the pair is invalid, if it is.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub faults: Vec<String>,
}

impl Check {
    /// A check that found no fault in the model itself.
    pub fn new(
        outcome: CheckOutcome,
        designed: Freedom,
        implied: Freedom,
    ) -> Self {
        Self { outcome, designed, implied, faults: Vec::new() }
    }
}
