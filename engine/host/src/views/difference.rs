//! What `cadsift diff --json` prints. Scripts rely on these keys.

use cadsift_difference::{Difference, Pair};
use cadsift_sdk::flat::{AssemblyView, flatten};
use cadsift_sdk::signature::{Placement, Signature};
use serde::Serialize;

/// How an assembly `b` differs from `a`. Each list has one entry for each placed
/// part, and no part is in two lists.
#[derive(Serialize)]
#[non_exhaustive]
pub struct DifferenceReport<'a> {
    /// The path of the first.
    pub a: &'a str,
    /// The path of the second.
    pub b: &'a str,
    /// Whether nothing differs, the scale included.
    pub same: bool,
    /// `another version: 2 parts changed, 1 moved`
    pub summary: String,
    /// The parts that only `b` has.
    pub added: Vec<Entry<'a>>,
    /// Those that only `a` has.
    pub removed: Vec<Entry<'a>>,
    /// Those whose shape or material differs, moved or not.
    pub changed: Vec<Entry<'a>>,
    /// Those that are the same, in another place.
    pub moved: Vec<Entry<'a>>,
    /// How many are the same, in the same place.
    pub unchanged: usize,
    /// How the mates and joints of files without geometry differ.
    pub relations: Vec<String>,
    /// The size of `b` over that of `a`: 1, unless a unit was mistaken.
    pub scale: f32,
    /// Whether `b` is just `a` seen in a mirror.
    pub mirrored: bool,
    /// The motion that lays `a` on `b`.
    pub pose: Placement,
}

/// One placed part that differs.
#[derive(Default, Serialize)]
#[non_exhaustive]
pub struct Entry<'a> {
    /// Its name in `b`, or in `a` if it was removed.
    pub name: &'a str,
    /// Its name in `a`, if both have it.
    pub from: Option<&'a str>,
    /// Its index among the occurrences of `a`.
    pub a: Option<u32>,
    /// Its index among those of `b`.
    pub b: Option<u32>,
    /// `one more hole of ⌀3.2 mm`, or `moved 21.5 mm`.
    pub how: String,
    /// How far its centre has moved.
    pub distance_mm: f64,
    /// How far it has turned.
    pub angle_deg: f64,
}

impl<'a> DifferenceReport<'a> {
    /// Compares two analysed assemblies, each given with its path.
    pub fn of(
        (first, a): (&'a Signature, &'a str),
        (second, b): (&'a Signature, &'a str),
    ) -> Self {
        let flat = [flatten(first, a), flatten(second, b)];
        let [old, new] = flat.each_ref().map(|flat| AssemblyView::new(flat));
        let found = Difference::between(old, new);
        let name = |whole: &'a Signature, occurrence: u32| {
            whole
                .part_of(&whole.occurrences[occurrence as usize])
                .name
                .as_str()
        };
        let paired = |pair: &Pair| {
            let movement = pair.movement.unwrap_or_default();
            Entry {
                name: name(second, pair.to),
                from: Some(name(first, pair.from)),
                a: Some(pair.from),
                b: Some(pair.to),
                how: pair.describe(),
                distance_mm: movement.distance_mm,
                angle_deg: movement.angle_deg,
            }
        };
        let added = (found.added.iter()).map(|&n| Entry {
            name: name(second, n),
            b: Some(n),
            ..Entry::default()
        });
        let removed = (found.removed.iter()).map(|&n| Entry {
            name: name(first, n),
            a: Some(n),
            ..Entry::default()
        });
        let changed = Vec::from_iter(found.changed().map(paired));
        let moved = Vec::from_iter(found.moved().map(paired));
        Self {
            a,
            b,
            same: found.is_empty() && found.scale == 1.0,
            summary: found.verdict(),
            added: added.collect(),
            removed: removed.collect(),
            unchanged: found.pairs.len() - changed.len() - moved.len(),
            changed,
            moved,
            scale: found.scale,
            mirrored: found.is_mirror_image,
            pose: found.pose,
            relations: found.relations,
        }
    }
}
