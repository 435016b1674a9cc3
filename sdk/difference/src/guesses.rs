//! The motions that may lay the first assembly on the second.
//!
//! Each lays one part, the anchor, on a part that may stand for it. That leaves
//! the turn open. It comes from the two placements, which is right if both files
//! draw the part in the same coordinates; from the part's own shape; or from the
//! directions in which other parts lie, which is all there is for a round one.

use glam::{DAffine3, DMat3};

use crate::placed::{Bearing, Placed};
use crate::sides::Sides;

/// One anchor that has not moved is enough, and most have not.
const ANCHORS: usize = 12;

/// A part is laid on at most so many others.
const MOST_PARTNERS: usize = 64;

/// A part that has changed is laid on the parts that reach this share of the
/// best likeness, since each copy may be a product of its own.
const AS_LIKE: f64 = 0.9;

/// So many other parts give directions, since some of them may have moved.
const LANDMARKS: usize = 4;

/// Bounds the work where many parts are alike and evenly spaced.
const MOST_TURNS: usize = 32;

/// A part that lies nearer than this share of the anchor's radius gives no
/// reliable direction.
const LEAST_OFFSET: f64 = 0.05;

/// The distance to a landmark is the same on both sides within this share.
const SAME_DISTANCE: f64 = 0.01;

/// A part of the first assembly, and those of the second that may stand for it.
struct Landmark<'a> {
    placed: &'a Placed<'a>,
    /// Those that lie about as far out come first.
    partners: Vec<&'a Placed<'a>>,
}

impl<'a> Landmark<'a> {
    /// The partners are of the part's class, or if it has changed, the likest.
    fn of(sides: &'a Sides<'a>, placed: &'a Placed<'a>) -> Self {
        let Sides { first, second, .. } = sides;
        let mut partners = Vec::from_iter(second.of_class(placed.class));
        if partners.is_empty() {
            let likeness = |p: &Placed<'_>| placed.form.likeness(p.form);
            let best = second.all.iter().map(likeness).fold(0.0, f64::max);
            let is_as_like = |p: &&Placed<'_>| likeness(p) > AS_LIKE * best;
            partners.extend(second.all.iter().filter(is_as_like));
        }
        let off =
            |p: &Placed<'_>| (second.reach(p) - first.reach(placed)).abs();
        partners.sort_by(|a, b| off(a).total_cmp(&off(b)));
        partners.truncate(MOST_PARTNERS);
        Self { placed, partners }
    }

    /// The direction from the anchor to it, and from the anchor's partner to each
    /// of its own at the same distance.
    fn seen_from(
        &self,
        anchor: &Placed<'_>,
        partner: &Placed<'_>,
    ) -> Option<Bearing> {
        let offset = self.placed.centre - anchor.centre;
        let distance = offset.length();
        (distance > LEAST_OFFSET * anchor.form.radius()).then_some(())?;
        let slack =
            SAME_DISTANCE * distance + anchor.slack_as_changed(partner);
        let answers = self.partners.iter().filter_map(|other| {
            let to = other.centre - partner.centre;
            let is_as_far = (to.length() - distance).abs() <= slack;
            to.try_normalize().filter(|_| is_as_far)
        });
        let to = Vec::from_iter(answers.take(MOST_TURNS));
        (!to.is_empty())
            .then_some(Bearing { from: offset.try_normalize()?, to })
    }
}

/// `sample` has parts of the first assembly, the most telling first.
pub(crate) fn guesses<'a>(
    sides: &'a Sides<'a>,
    sample: &[&'a Placed<'a>],
) -> impl Iterator<Item = DAffine3> {
    let landmarks =
        Vec::from_iter(sample.iter().map(|p| Landmark::of(sides, p)));
    (0..landmarks.len().min(ANCHORS)).flat_map(move |n| {
        let Landmark { placed: anchor, partners } = &landmarks[n];
        let mut motions = Vec::new();
        for partner in partners {
            let by_frames = partner.frame * anchor.frame.inverse();
            let turns = turns(&landmarks, anchor, partner);
            motions.push(by_frames);
            for turn in turns.into_iter().chain([by_frames.matrix3]) {
                let shift = partner.centre - turn * anchor.centre;
                motions.push(DAffine3::from_mat3_translation(turn, shift));
            }
        }
        motions.retain(|m| m.is_finite() && m.matrix3.determinant() > 0.0);
        motions
    })
}

fn turns(
    landmarks: &[Landmark<'_>],
    anchor: &Placed<'_>,
    partner: &Placed<'_>,
) -> Vec<DMat3> {
    let mut bearings = anchor.bearings(partner);
    // A change of shape tilts the directions that the shape gives.
    if bearings.len() < 2 || anchor.class != partner.class {
        let own = bearings.len();
        for landmark in landmarks {
            let found = landmark.seen_from(anchor, partner);
            let is_new =
                |new: &Bearing| bearings.iter().all(|b| b.is_across(new));
            bearings.extend(found.filter(is_new));
            if bearings.len() == own + LANDMARKS {
                break;
            }
        }
    }
    if let [only] = &bearings[..] {
        // All lies on one axis, so any spin about it will do.
        let to = only.to.iter();
        let arcs = to.map(|&to| glam::DQuat::from_rotation_arc(only.from, to));
        return arcs.map(DMat3::from_quat).collect();
    }
    let pairs = bearings.iter().enumerate().flat_map(|(n, later)| {
        bearings[..n].iter().map(move |earlier| (earlier, later))
    });
    pairs.flat_map(|(a, b)| a.turns_with(b)).take(MOST_TURNS).collect()
}
