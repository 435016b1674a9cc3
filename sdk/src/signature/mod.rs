//! All that cadsift knows about one assembly.
//!
//! An importer reports what its file says and leaves the rest empty; the
//! host's analysis fills in what it can infer. Lengths are millimetres, masses
//! kilograms and angles degrees, whatever the file used.
//!
//! The structs are non-exhaustive so that they can grow: make one with `new`
//! and set its fields.

mod facts;
mod features;
mod geometry;
mod holes;
mod joining;
mod joining_words;
mod measures;
mod mechanism;
mod part;
mod placement;
mod relations;
mod shape;
mod validate;
mod validate_joining;
mod vocabulary;

use std::collections::{BTreeMap, HashMap};
use std::fmt;

use serde::{Deserialize, Serialize};

pub use facts::{Fact, Facts};
pub use features::{Association, Constraint, Entity, FormFeature};
pub use geometry::{Body, BodyKind, Face, Geometry, Surface};
pub use holes::HoleGroup;
pub use joining::{
    AssemblyFeature, Check, Fastener, JointFeature, MatingBond, RelationModel,
};
pub use joining_words::{
    CheckOutcome, Containment, EntityType, JoiningMethod, SpatialRelationship,
};
pub use measures::{Balance, Measures};
pub use mechanism::{Figure, Mechanism, MechanismType};
pub use part::{Attribute, Colour, Part, ShapeLink};
pub use placement::{Placement, Vector};
pub use relations::{
    Axis, Coupling, Declares, Freedom, Joint, JointPair, Mate, Pattern,
    Relation,
};
pub use shape::{D2_BINS, Descriptor, Shape, d2_distance};
pub use vocabulary::{
    Category, JointType, MateType, MateTypes, Origin, PatternType, SurfaceType,
};

/// One assembly, or one lone part.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Signature {
    /// The assembly's name.
    pub name: String,
    /// What its file says that it is.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub description: Option<String>,
    /// Who designed it.
    pub designer: Option<String>,
    /// The drafting or conformance standards that it follows.
    pub standard: Option<String>,
    /// User properties of the assembly itself.
    pub attributes: BTreeMap<String, Attribute>,
    /// The units of those that have one, as [`Part::attribute_units`].
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub attribute_units: BTreeMap<String, String>,
    /// Figures for the whole assembly.
    pub totals: Totals,
    /// What the whole looks like. Analysis sets it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub descriptor: Option<Descriptor>,
    /// Each distinct part once.
    pub parts: Vec<Part>,
    /// The inner nodes of the tree, parents first. The root is not listed.
    pub sub_assemblies: Vec<SubAssembly>,
    /// The leaves of the tree: every placed part.
    pub occurrences: Vec<Occurrence>,
    /// Which occurrences touch, and how.
    pub mates: Vec<Mate>,
    /// What lets occurrences move against each other.
    pub joints: Vec<Joint>,
    /// How much of its mates, joints and links the file states.
    #[serde(skip_serializing_if = "Declares::is_default")]
    pub declares: Declares,
    /// Relations between joints, for files that state them without axes.
    /// Pairs of [`Self::joints`] that have ends need no entry.
    pub joint_pairs: Vec<JointPair>,
    /// Regular arrangements of repeated parts.
    pub patterns: Vec<Pattern>,
    /// What its links and joints do. Analysis sets it.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub mechanisms: Vec<Mechanism>,
    /// How parts are meant to sit, and what holds them together.
    #[serde(skip_serializing_if = "RelationModel::is_empty")]
    pub joining: RelationModel,
    /// Names of assemblies that this one uses but does not describe.
    pub uses: Vec<String>,
    /// What analysers said of it, by their names. The host sets it.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub facts: BTreeMap<String, Facts>,
    /// What could not be read, or may be wrong.
    pub warnings: Vec<Warning>,
}

impl Signature {
    /// An assembly that holds nothing yet.
    pub fn new(name: impl Into<String>) -> Self {
        Self { name: name.into(), ..Self::default() }
    }

    /// Adds a part without placing it, and returns its index.
    pub fn add_part(&mut self, part: Part) -> u32 {
        self.parts.push(part);
        self.parts.len() as u32 - 1
    }

    /// Adds a placed part, and returns its index.
    pub fn add_occurrence(&mut self, occurrence: Occurrence) -> u32 {
        self.occurrences.push(occurrence);
        self.occurrences.len() as u32 - 1
    }

    /// The part that an occurrence places.
    pub fn part_of(&self, occurrence: &Occurrence) -> &Part {
        &self.parts[occurrence.part as usize]
    }

    /// What to call each occurrence: its id, or else its part's name, numbered
    /// where several have one name.
    pub fn labels(&self) -> Vec<String> {
        let names = self.occurrences.iter().map(|placed| {
            placed.id.as_ref().unwrap_or(&self.part_of(placed).name)
        });
        let mut counts: HashMap<_, (u32, u32)> = HashMap::new();
        names.clone().for_each(|name| counts.entry(name).or_default().0 += 1);
        let numbered = names.map(|name| {
            let (total, so_far) = counts.entry(name).or_default();
            *so_far += 1;
            if *total == 1 {
                name.clone()
            } else {
                format!("{name} #{so_far}")
            }
        });
        numbered.collect()
    }

    /// How often each part is placed.
    pub fn quantities(&self) -> Vec<u32> {
        let mut quantities = vec![0; self.parts.len()];
        for occurrence in &self.occurrences {
            quantities[occurrence.part as usize] += 1;
        }
        quantities
    }

    /// The number of placed parts.
    pub fn part_count(&self) -> u32 {
        self.totals.parts.unwrap_or(self.occurrences.len() as u32)
    }

    /// How many of the placed parts are fasteners.
    pub fn fastener_count(&self) -> u32 {
        self.totals.fasteners.unwrap_or_else(|| {
            let parts = self.occurrences.iter().map(|o| self.part_of(o));
            parts.filter(|part| part.is_fastener()).count() as u32
        })
    }

    /// Levels below the root: 0 for a lone part, 1 for a flat assembly.
    pub fn depth(&self) -> u32 {
        if self.sub_assemblies.is_empty() {
            return u32::from(self.occurrences.len() > 1);
        }
        let mut levels: Vec<u32> = Vec::new();
        for node in &self.sub_assemblies {
            levels.push(node.parent.map_or(1, |p| levels[p as usize] + 1));
        }
        levels.into_iter().max().unwrap_or(0) + 1
    }
}

/// Figures for a whole assembly. Those that an importer sets are kept;
/// analysis computes the others where it can.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Totals {
    /// The bounding box along the file's axes.
    pub size_mm: Option<Vector>,
    /// The diameter of the smallest sphere that holds the assembly.
    pub sphere_diameter_mm: Option<f64>,
    /// The volume of all placed parts.
    pub volume_mm3: Option<f64>,
    /// The surface area of all placed parts.
    pub area_mm2: Option<f64>,
    /// The mass of the whole.
    pub mass_kg: Option<f64>,
    /// The number of placed parts.
    pub parts: Option<u32>,
    /// How many of those are fasteners.
    pub fasteners: Option<u32>,
    /// The share of rotationally symmetric parts, from 0 to 100.
    pub percent_rotational: Option<f64>,
    /// The share of sheet-metal parts, from 0 to 100.
    pub percent_sheet_metal: Option<f64>,
    /// In how many other assemblies this one is used.
    pub usages: Option<u32>,
}

/// One placed copy of a group of parts.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct SubAssembly {
    /// The name of its product.
    pub name: String,
    /// What its file says that its product is.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub description: Option<String>,
    /// The name of this copy, if it has one of its own.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub occurrence_name: Option<String>,
    /// Any number that copies of one product share, and no others.
    pub product: u32,
    /// Its type, if it is a standard part as a whole: `bearing`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub kind: Option<String>,
    /// What it looks like. Analysis sets it on the first copy of a product.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub descriptor: Option<Descriptor>,
    /// The sub-assembly that holds it; `None` is the root.
    pub parent: Option<u32>,
    /// From its own coordinates to the root's.
    pub placement: Placement,
}

impl SubAssembly {
    /// A copy of `product` at the root's origin.
    pub fn new(name: impl Into<String>, product: u32) -> Self {
        Self { name: name.into(), product, ..Self::default() }
    }
}

/// One placed copy of a part.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Occurrence {
    /// An index into [`Signature::parts`].
    pub part: u32,
    /// The word by which its file refers to it, if people choose such words.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub id: Option<String>,
    /// The name of this copy, if it has one of its own.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    /// What its file says of this copy, besides its name.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub description: Option<String>,
    /// The colour of this copy, in the place of [`Part::colour`].
    #[serde(skip_serializing_if = "Option::is_none")]
    pub colour: Option<Colour>,
    /// The sub-assembly that holds it; `None` is the root.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub parent: Option<u32>,
    /// From the part's coordinates to the root's, not the parent's.
    #[serde(skip_serializing_if = "Placement::is_identity")]
    pub placement: Placement,
    /// The occurrence that stands for the rigid link that this one belongs
    /// to. `None` makes it a link of its own.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub link: Option<u32>,
    /// For a piece of something that is bought whole, such as a bearing's ring
    /// or ball: the occurrence that stands for the whole, and whose part has
    /// the whole's type. In mating searches that one touches all that the
    /// pieces touch outside.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub unit: Option<u32>,
}

impl Occurrence {
    /// A copy of `part` at the root's origin.
    pub fn new(part: u32) -> Self {
        Self { part, ..Self::default() }
    }
}

/// A fault that did not stop the import.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Warning {
    /// The file, if it is not the imported one.
    pub file: Option<String>,
    /// Where in the file, such as `#120` or `line 7`.
    pub place: Option<String>,
    /// What is wrong, and what follows from it.
    pub message: String,
}

impl Warning {
    /// A warning about the imported file as a whole.
    pub fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), ..Self::default() }
    }

    /// Says where in the file.
    pub fn at(mut self, place: impl Into<String>) -> Self {
        self.place = Some(place.into());
        self
    }

    /// Says in which other file.
    pub fn in_file(mut self, file: impl Into<String>) -> Self {
        self.file = Some(file.into());
        self
    }
}

impl From<crate::Error> for Warning {
    fn from(error: crate::Error) -> Self {
        Self { file: error.file, place: error.place, message: error.message }
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        crate::error::write_located(
            out,
            [&self.file, &self.place],
            &self.message,
        )
    }
}
