//! Finds groups of equal and nearly equal parts, or assemblies, in a library.
//!
//! Nothing compares all pairs. A part meets only the groups in the cells around
//! its own in a grid of shape features. An assembly is then a bag of those
//! groups, and meets only the assemblies that share one of its rarest. What
//! is left is then compared part by part, as `cadsift diff` does it.

mod assemblies;
mod parts;

use cadsift_sdk::flat::AssemblyView;
use cadsift_sdk::text::round;
use serde::Serialize;

pub use assemblies::assemblies;
pub use parts::parts;

/// The least likeness of duplicates, unless another is asked for: that of
/// assemblies, and that of parts.
pub const USUAL_LEAST: [f64; 2] = [0.8, 0.9];

/// From here up, two shapes may be equal but for the exporter.
const EQUAL: f64 = 0.97;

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
    /// How it differs from the first, in words; empty if it is equal.
    pub difference: String,
    /// The place in the group of the first member that it is a copy of, which
    /// may be its own. Parts are only compared with the group's first.
    pub copy_of: usize,
    /// Whether its file has shapes, and not only names, to be compared by.
    #[serde(skip)]
    pub has_geometry: bool,
}

impl<'a> Member<'a> {
    /// What it is to the first: `equal`, or `nearly equal (0.93): 1 part moved`.
    pub fn relation(&self) -> String {
        let mut words = match (self.mirrored, self.equal) {
            (true, true) => "mirror image".to_owned(),
            (true, false) => {
                format!("nearly a mirror image ({:.2})", self.likeness)
            }
            (false, true) => "equal".to_owned(),
            (false, false) => format!("nearly equal ({:.2})", self.likeness),
        };
        if self.scale != 1.0 {
            words += &format!(", {} times the size", round(self.scale.into()));
        }
        if !self.difference.is_empty() {
            words += &format!(": {}", self.difference);
        }
        words
    }

    fn first(name: &'a str, assembly: AssemblyView<'a>) -> Self {
        let path = assembly.path();
        Self {
            name,
            path,
            equal: true,
            likeness: 1.0,
            mirrored: false,
            scale: 1.0,
            difference: String::new(),
            copy_of: 0,
            has_geometry: assembly.shape().is_some(),
        }
    }
}

/// Keeps the real groups, the largest first.
fn finished(mut groups: Vec<Group<'_>>) -> Vec<Group<'_>> {
    groups.retain(|group| group.members.len() > 1);
    groups.sort_by_key(|group| std::cmp::Reverse(group.members.len()));
    groups
}
