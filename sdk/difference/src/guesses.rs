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

/// An anchor is laid on at most so many parts, those that lie about as far out.
const MOST_PARTNERS: usize = 64;

/// So many other parts give directions, since some of them may have moved.
const LANDMARKS: usize = 4;

/// Bounds the work where many parts are alike and evenly spaced.
const MOST_TURNS: usize = 32;

/// A part that lies nearer than this share of the anchor's radius gives no
/// reliable direction.
const LEAST_OFFSET: f64 = 0.05;

/// The distance to a landmark is the same on both sides within this share.
const SAME_DISTANCE: f64 = 0.01;

/// `sample` has parts of the first assembly, the most telling first.
pub(crate) fn guesses<'a>(
    sides: &'a Sides<'a>,
    sample: &'a [&Placed<'a>],
) -> impl Iterator<Item = Vec<DAffine3>> {
    sample.iter().take(ANCHORS).map(|&anchor| {
        let mut motions = Vec::new();
        for partner in partners(sides, anchor) {
            let by_frames = partner.frame * anchor.frame.inverse();
            let turns = turns(sides, sample, (anchor, partner));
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

/// The parts of the anchor's class, or if it has changed, the likest part.
fn partners<'a>(
    Sides { first, second, .. }: &'a Sides<'a>,
    anchor: &Placed<'_>,
) -> Vec<&'a Placed<'a>> {
    let mut partners = Vec::from_iter(second.of_class(anchor.class));
    if partners.is_empty() {
        let rated =
            second.all.iter().map(|p| (anchor.form.likeness(p.form), p));
        let likest = rated.max_by(|a, b| a.0.total_cmp(&b.0));
        partners.extend(
            likest.into_iter().flat_map(|l| second.of_class(l.1.class)),
        );
    }
    let off = |p: &Placed<'_>| (second.reach(p) - first.reach(anchor)).abs();
    partners.sort_by(|a, b| off(a).total_cmp(&off(b)));
    partners.truncate(MOST_PARTNERS);
    partners
}

fn turns(
    sides: &Sides<'_>,
    sample: &[&Placed<'_>],
    (anchor, partner): (&Placed<'_>, &Placed<'_>),
) -> Vec<DMat3> {
    let mut bearings = anchor.bearings(partner);
    if bearings.len() < 2 {
        let own = bearings.len();
        for landmark in sample {
            let found = towards(sides, landmark, (anchor, partner));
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

/// The direction from the anchor to a landmark, and from the partner to each
/// part of that class at the same distance.
fn towards(
    sides: &Sides<'_>,
    landmark: &Placed<'_>,
    (anchor, partner): (&Placed<'_>, &Placed<'_>),
) -> Option<Bearing> {
    let offset = landmark.centre - anchor.centre;
    let distance = offset.length();
    (distance > LEAST_OFFSET * anchor.form.radius()).then_some(())?;
    let answers = sides.second.of_class(landmark.class);
    let to = Vec::from_iter(
        (answers.map(|other| other.centre - partner.centre))
            .filter(|to| {
                (to.length() - distance).abs() <= SAME_DISTANCE * distance
            })
            .filter_map(|to| to.try_normalize())
            .take(MOST_TURNS),
    );
    (!to.is_empty()).then_some(Bearing { from: offset.try_normalize()?, to })
}
