//! Finds which placed parts touch, and how.
//!
//! Boxes choose the pairs of parts, and then the pairs of faces. The exact
//! surfaces say what kind of contact two faces could have, and the triangles
//! whether they have it. Two parts in the same relative position are solved
//! once, so a repeated sub-assembly costs little more than one copy.

mod contact;
mod interference;
mod pair;
mod relation;
mod settings;
mod shape;
mod solid;
mod touches;
mod tree;
mod triangle;

use std::cell::OnceCell;
use std::ops::ControlFlow;

use cadsift_sdk::signature::{Mate, Origin, Placement, Signature, Warning};
use glam::{DAffine3, DVec3};
use rustc_hash::{FxHashMap, FxHashSet};

pub(crate) use contact::{Contact, Fit, FitKind};
pub use settings::ContactSettings;
pub(crate) use shape::{Line, Shape};

use pair::Pair;
use solid::Solid;
use tree::{Bounds, Pose, Tree};

/// A curved face bulges beyond its vertices by less than this share of the
/// part's size.
const BULGE: f64 = 0.005;

/// Parts piled on one spot have a pair for every two. Past this many pairs,
/// and so many more for each part, the search gives up.
const MOST_PAIRS: (usize, usize) = (100_000, 100);

/// Relative positions are the same when they agree to this, in millimetres
/// and in direction cosines.
const SAME_POSITION: (f64, f64) = (1e-5, 1e-8);

/// What the search for contacts found, in the root's coordinates.
pub(crate) struct Survey {
    /// In the order of [`Self::neighbours`].
    pub(crate) contacts: Vec<Contact>,
    /// The pairs of occurrences whose boxes meet, sorted.
    pub(crate) neighbours: Vec<[u32; 2]>,
    /// The size of the smallest part that touches another.
    pub(crate) finest_mm: f64,
}

/// Adds a mate for each pair of touching parts that has no declared one.
pub(crate) fn infer_mates(
    signature: &mut Signature,
    settings: &ContactSettings,
) -> Survey {
    let (survey, is_complete) = survey(signature, settings);
    if !is_complete {
        signature.warnings.push(Warning::new(
            "too many parts or triangles lie in one place, so some contacts \
             were not looked for",
        ));
    }
    let ordered = |a: u32, b: u32| (a.min(b), a.max(b));
    let declared: FxHashSet<_> =
        signature.mates.iter().map(|mate| ordered(mate.a, mate.b)).collect();
    for contact in &survey.contacts {
        let (a, b) = ordered(contact.ends[0], contact.ends[1]);
        if !declared.contains(&(a, b)) {
            let mut mate = Mate::new(a, b, contact.types);
            mate.freedom = contact.space.map(|space| space.freedom());
            mate.interference_mm = contact.interference;
            mate.origin = Origin::Inferred;
            signature.mates.push(mate);
        }
    }
    survey
}

pub(crate) fn motion(placement: &Placement) -> DAffine3 {
    let [x, y, z] = placement.axes.map(DVec3::from);
    DAffine3::from_cols(x, y, z, placement.origin.into())
}

/// Also says whether every pair was looked at in full.
fn survey(
    signature: &Signature,
    settings: &ContactSettings,
) -> (Survey, bool) {
    let mut survey = Survey {
        contacts: Vec::new(),
        neighbours: Vec::new(),
        finest_mm: f64::INFINITY,
    };
    if signature.occurrences.len() < 2 {
        return (survey, true);
    }
    let geometry = |part: usize| signature.parts[part].geometry.as_ref();
    let boxes: Vec<_> = (0..signature.parts.len())
        .map(|part| {
            Bounds::around(geometry(part)?.vertices.iter().map(|&v| v.into()))
        })
        .collect();
    let mut is_complete =
        find_neighbours(signature, &boxes, settings, &mut survey.neighbours);

    let solids: Vec<_> = boxes.iter().map(|_| OnceCell::new()).collect();
    let solid = |part: usize| {
        let geometry = geometry(part)?;
        let prepare = || Solid::new(geometry, settings.clearance_mm);
        Some(solids[part].get_or_init(prepare))
    };
    let mut solved = FxHashMap::default();
    for &[a, b] in &survey.neighbours {
        // Either order may come first in a file; the answer must not differ.
        let [one, other] =
            [[a, b], [b, a]].map(|ends| Meeting::new(signature, ends));
        let meeting = if one.key <= other.key { one } else { other };
        let parts = meeting.key.parts;
        let sizes = parts.map(|p| boxes[p].map_or(0.0, |b| b.diagonal()));
        let size = sizes[0].min(sizes[1]);
        let contact = solved.entry(meeting.key).or_insert_with(|| {
            let pair = Pair::new(
                [solid(parts[0])?, solid(parts[1])?],
                meeting.second,
                settings.precision(size),
                settings.clearance_mm,
            );
            let contact = pair.solve();
            is_complete &= pair.tests_left.get() > 0;
            contact
        });
        if let Some(contact) = contact {
            survey.contacts.push(contact.placed(meeting.ends, &meeting.first));
            survey.finest_mm = survey.finest_mm.min(size);
        }
    }
    (survey, is_complete)
}

/// Lists the pairs in order, and says whether that is all of them.
fn find_neighbours(
    signature: &Signature,
    boxes: &[Option<Bounds>],
    settings: &ContactSettings,
    pairs: &mut Vec<[u32; 2]>,
) -> bool {
    let placed =
        (0..).zip(&signature.occurrences).filter_map(|(n, placed)| {
            let own = boxes[placed.part as usize]?;
            let grown = own.grown(BULGE * own.diagonal());
            Some((n, grown.moved(&motion(&placed.placement))))
        });
    let tree = Tree::new(placed);
    let most = MOST_PAIRS.0 + MOST_PAIRS.1 * signature.occurrences.len();
    let reach = settings.gap_mm + settings.clearance_mm;
    let flow =
        tree.pairs(&tree, &Pose::new(DAffine3::IDENTITY), reach, |a, b| {
            pairs.extend((a < b).then_some([a, b]));
            match pairs.len() < most {
                true => ControlFlow::Continue(()),
                false => ControlFlow::Break(()),
            }
        });
    pairs.sort_unstable();
    flow.is_continue()
}

/// Two occurrences, seen from the first.
struct Meeting {
    ends: [u32; 2],
    /// From the first's coordinates to the root's.
    first: DAffine3,
    /// From the second's coordinates to the first's.
    second: DAffine3,
    key: MeetingKey,
}

/// Equal for meetings that have the same answer.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct MeetingKey {
    triangles: [usize; 2],
    parts: [usize; 2],
    position: [i64; 12],
}

impl Meeting {
    fn new(signature: &Signature, ends: [u32; 2]) -> Self {
        let placed = ends.map(|end| &signature.occurrences[end as usize]);
        let first = motion(&placed[0].placement);
        let second = first.inverse() * motion(&placed[1].placement);
        let numbers = second.to_cols_array();
        let key = MeetingKey {
            triangles: placed.map(|placed| {
                let geometry = signature.part_of(placed).geometry.as_ref();
                geometry.map_or(0, |geometry| geometry.triangles.len())
            }),
            parts: placed.map(|placed| placed.part as usize),
            position: std::array::from_fn(|n| {
                let step =
                    if n < 9 { SAME_POSITION.1 } else { SAME_POSITION.0 };
                (numbers[n] / step).round() as i64
            }),
        };
        Self { ends, first, second, key }
    }
}
