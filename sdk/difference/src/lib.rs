//! What was added, removed, changed and moved between two assemblies.
//!
//! Names, the order of parts and the pose of the whole play no part. `form`
//! tells whether two parts are the same but for their export, and `sides` sorts
//! the parts of both assemblies into classes by that. `pose` then finds the
//! motion that lays most parts of the first on their equals in the second, and
//! `pairing` accounts for all that are left.
//!
//! It reads flat signatures and no triangles, so it is quick enough for
//! criteria and for whole libraries.
//!
//! ```
//! use cadsift_difference::Difference;
//! use cadsift_sdk::flat::{AssemblyView, flatten};
//! use cadsift_sdk::signature::Part;
//! use cadsift_sdk::testing::assembly;
//!
//! let kit = |kinds: &[&str]| {
//!     let parts = kinds.iter().map(|&kind| Part::standard(kind, kind));
//!     flatten(&assembly(parts), "kit")
//! };
//! let (old, new) = (kit(&["bolt", "nut"]), kit(&["nut", "washer", "bolt"]));
//! let [old, new] = [&old, &new].map(|bytes| AssemblyView::new(bytes));
//! let difference = Difference::between(old, new);
//! assert_eq!(difference.added, [1]);
//! assert_eq!(difference.summary(), "1 part added");
//! ```

mod form;
mod guesses;
mod holes;
mod pairing;
mod placed;
mod pose;
mod relations;
mod sides;

use cadsift_sdk::flat::AssemblyView;
use cadsift_sdk::signature::{Placement, Shape};
use cadsift_sdk::text::round;

pub use form::part_changes;
use sides::Forms;

/// The factors by which a misread unit scales a model: centimetres, inches and
/// metres for millimetres.
const UNIT_MISTAKES: [f32; 3] = [10.0, 25.4, 1000.0];

/// Two assemblies are versions of one design if so much of them is
/// [kept](Difference::kept). Two machines that share a motor stay below it.
const LEAST_FOR_VERSION: f64 = 0.7;

/// How a second assembly differs from a first. Numbers are indices of
/// occurrences.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Difference {
    /// The placed parts that both have, in the order of the first.
    pub pairs: Vec<Pair>,
    /// Those that only the first has.
    pub removed: Vec<u32>,
    /// Those that only the second has.
    pub added: Vec<u32>,
    /// How the mates and joints differ, in words. They are compared only where
    /// there is no geometry to tell by.
    pub relations: Vec<String>,
    /// The factor by which the first was enlarged before it was compared.
    pub scale: f32,
    /// Whether the second is just the first seen in a mirror.
    pub is_mirror_image: bool,
    /// The motion that lays the enlarged first on the second.
    pub pose: Placement,
    /// From 0 to 1: the share of both surfaces that is in paired parts, with a
    /// changed part counted by its likeness. Where neither has geometry, it is
    /// the share of the parts that are paired and have not moved.
    pub kept: f64,
}

/// A placed part of the first assembly, and what became of it in the second.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Pair {
    /// The occurrence in the first.
    pub from: u32,
    /// The occurrence in the second.
    pub to: u32,
    /// How the part itself differs, in words: `one more hole of ⌀3.2 mm`.
    pub changes: Vec<String>,
    /// How alike the two parts are, from 0 to 1.
    pub likeness: f64,
    /// How it has moved against the parts that stayed.
    pub movement: Option<Movement>,
}

/// A change of place.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Movement {
    /// How far its centre has gone; 0 if it has only turned.
    pub distance_mm: f64,
    /// The least turn that makes it point as it now does; 0 if none is needed.
    pub angle_deg: f64,
}

impl Difference {
    /// Compares two assemblies, and allows for a mistaken unit in either.
    pub fn between(first: AssemblyView<'_>, second: AssemblyView<'_>) -> Self {
        let shapes = first.shape().zip(second.shape());
        let scale = shapes.map_or(1.0, |(a, b)| unit_scale(&a, &b));
        let as_it_is = Self::at_scale(first, second, 1.0);
        let scaled =
            (scale != 1.0).then(|| Self::at_scale(first, second, scale));
        let has_more_in_common = |scaled: &Self| {
            scaled.unchanged().count() > as_it_is.unchanged().count()
        };
        scaled.filter(has_more_in_common).unwrap_or(as_it_is)
    }

    /// Compares two assemblies after enlarging the first by `scale`.
    pub fn at_scale(
        first: AssemblyView<'_>,
        second: AssemblyView<'_>,
        scale: f32,
    ) -> Self {
        let compare = |scale: f32| {
            let forms = Forms::of([first, second], scale.into());
            let sides = forms.sides();
            pairing::pair_up(&sides, pose::find(&sides))
        };
        let shapes = first.shape().zip(second.shape());
        let mut difference = Self { scale, ..compare(scale) };
        // A negative scale is a mirror.
        difference.is_mirror_image = !difference.is_empty()
            && shapes.is_some_and(|(a, b)| a.mirrors(&b))
            && compare(-scale).is_empty();
        difference.relations = relations::compare(first, second);
        difference
    }

    /// The pairs whose part differs, wherever it lies.
    pub fn changed(&self) -> impl Iterator<Item = &Pair> {
        self.pairs.iter().filter(|pair| !pair.changes.is_empty())
    }

    /// The pairs whose part is the same, in another place.
    pub fn moved(&self) -> impl Iterator<Item = &Pair> {
        self.unchanged().filter(|pair| pair.movement.is_some())
    }

    fn unchanged(&self) -> impl Iterator<Item = &Pair> {
        self.pairs.iter().filter(|pair| pair.changes.is_empty())
    }

    /// Whether nothing differs, unless it is the [`Self::scale`].
    pub fn is_empty(&self) -> bool {
        self.counts().iter().all(|&(count, _)| count == 0)
            && self.relations.is_empty()
    }

    fn counts(&self) -> [(usize, &'static str); 4] {
        [
            (self.changed().count(), "changed"),
            (self.moved().count(), "moved"),
            (self.added.len(), "added"),
            (self.removed.len(), "removed"),
        ]
    }

    /// `2 parts changed, 1 moved`; empty if [`Self::is_empty`].
    pub fn summary(&self) -> String {
        let counts = self.counts().into_iter().filter(|&(count, _)| count > 0);
        let phrases =
            counts.enumerate().map(|(place, (count, what))| {
                match (place, count) {
                    (0, 1) => format!("1 part {what}"),
                    (0, _) => format!("{count} parts {what}"),
                    _ => format!("{count} {what}"),
                }
            });
        let phrases = phrases.chain(self.relations.iter().cloned());
        Vec::from_iter(phrases).join(", ")
    }

    /// Whether the two are copies or versions of one design.
    pub fn is_one_design(&self) -> bool {
        self.kept >= LEAST_FOR_VERSION || self.is_mirror_image
    }

    /// What the second is to the first: `a copy`, or `another version: 2 parts
    /// changed, 1 moved`.
    pub fn verdict(&self) -> String {
        let (what, summary) = match self {
            _ if self.is_empty() => ("a copy", None),
            _ if self.is_mirror_image => ("a mirror image", None),
            _ if self.is_one_design() => {
                ("another version", Some(self.summary()))
            }
            _ => ("another design", Some(self.summary())),
        };
        let mut words = what.to_owned();
        if self.scale != 1.0 {
            words += &format!(", {} times the size", round(self.scale.into()));
        }
        words.extend(summary.map(|summary| format!(": {summary}")));
        words
    }
}

impl Pair {
    /// All that happened to it: `one more hole of ⌀3 mm, moved 21.5 mm`.
    pub fn describe(&self) -> String {
        let Movement { distance_mm, angle_deg } =
            self.movement.unwrap_or_default();
        let hundredths = (distance_mm * 100.0).round() / 100.0;
        let tenths = (angle_deg * 10.0).round() / 10.0;
        let movements = [
            (hundredths > 0.0)
                .then(|| format!("moved {} mm", round(hundredths))),
            (tenths > 0.0).then(|| format!("turned {}°", round(tenths))),
        ];
        let changes = self.changes.iter().cloned();
        Vec::from_iter(changes.chain(movements.into_iter().flatten()))
            .join(", ")
    }
}

/// The scale, 1 or a mistake of units, that comes nearest to making one shape
/// the other.
pub fn unit_scale(from: &Shape, to: &Shape) -> f32 {
    let off = |scale: &f32| (from.radius_mm * scale / to.radius_mm).ln().abs();
    let scales =
        UNIT_MISTAKES.into_iter().flat_map(|factor| [factor, 1.0 / factor]);
    scales.chain([1.0]).min_by(|a, b| off(a).total_cmp(&off(b))).unwrap_or(1.0)
}
