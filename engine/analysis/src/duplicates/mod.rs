//! Finds groups of equal and nearly equal parts, or assemblies, in a library.
//!
//! Nothing compares all pairs. A part meets only the groups in the cells around
//! its own in a grid of shape features. An assembly is then a bag of those
//! groups, and meets only the assemblies that share one of its rarest.

mod assemblies;
mod parts;

use cadsift_sdk::flat::AssemblyView;
use cadsift_sdk::signature::Shape;
use serde::Serialize;

pub use assemblies::assemblies;
pub use parts::parts;

/// From here up, two shapes are equal but for the exporter.
const EQUAL: f64 = 0.97;

/// The factors by which a misread unit scales a model: centimetres, inches and
/// metres for millimetres.
const UNIT_MISTAKES: [f32; 3] = [10.0, 25.4, 1000.0];

/// Things that are duplicates of the first among them.
#[derive(Debug, Serialize)]
#[non_exhaustive]
pub struct Group<'a> {
    /// At least two.
    pub members: Vec<Member<'a>>,
}

/// An assembly, or a part in one, and how it relates to its group's first.
#[derive(Debug, Serialize)]
#[non_exhaustive]
pub struct Member<'a> {
    /// The name of the assembly or the part.
    pub name: &'a str,
    /// The indexed file.
    pub path: &'a str,
    /// Equal, not just nearly.
    pub equal: bool,
    /// From 0 to 1.
    pub likeness: f64,
    /// A mirror image.
    pub mirrored: bool,
    /// Its size over the first's: 1, unless a unit was mistaken.
    pub scale: f32,
}

impl<'a> Member<'a> {
    fn first(name: &'a str, assembly: AssemblyView<'a>) -> Self {
        let path = assembly.path();
        Self {
            name,
            path,
            equal: true,
            likeness: 1.0,
            mirrored: false,
            scale: 1.0,
        }
    }
}

/// The scale, 1 or a mistake of units, that comes nearest to making one shape the
/// other.
fn unit_scale(from: &Shape, to: &Shape) -> f32 {
    let off = |scale: &f32| (from.radius_mm * scale / to.radius_mm).ln().abs();
    let scales =
        UNIT_MISTAKES.into_iter().flat_map(|factor| [factor, 1.0 / factor]);
    scales.chain([1.0]).min_by(|a, b| off(a).total_cmp(&off(b))).unwrap_or(1.0)
}

/// Keeps the real groups, the largest first.
fn finished(mut groups: Vec<Group<'_>>) -> Vec<Group<'_>> {
    groups.retain(|group| group.members.len() > 1);
    groups.sort_by_key(|group| std::cmp::Reverse(group.members.len()));
    groups
}
