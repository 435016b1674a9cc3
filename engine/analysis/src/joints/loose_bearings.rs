//! Recognises a bearing whose rings and balls lie loose in an assembly: a
//! circle of rolling elements that all touch the same two rings.

use std::collections::{BTreeMap, BTreeSet};

use cadsift_sdk::signature::{Category, MateType, Origin, Signature, Surface};
use glam::DVec3;

use super::machine::Machine;
use super::outline::Outline;

/// The smallest catalogue bearings have six balls; models leave some out.
const FEWEST_ROLLERS: usize = 5;

/// A rolling element touches two rings, a cage or two, and its neighbours.
const MOST_CONTACTS: usize = 8;

/// A ring reaches at most this many times as far as the circle of balls. What
/// is larger is a housing or a wheel with a raceway cut into it.
const WIDEST_RING: f64 = 2.0;

/// The balls lie on one circle to within this share of its radius.
const ROUNDNESS: f64 = 0.02;

pub(super) struct LooseBearing {
    outer_ring: u32,
    pieces: BTreeSet<u32>,
}

impl LooseBearing {
    pub(super) fn record(&self, signature: &mut Signature) {
        let part = signature.occurrences[self.outer_ring as usize].part;
        let part = &mut signature.parts[part as usize];
        if part.origin != Some(Origin::Declared) {
            part.kind = Some("bearing".to_owned());
            part.category = Some(Category::Standard);
            part.nominal_size = None;
            part.origin = Some(Origin::Inferred);
        }
        for &piece in &self.pieces {
            signature.occurrences[piece as usize].unit = Some(self.outer_ring);
        }
    }
}

pub(super) fn find(machine: &Machine<'_>) -> Vec<LooseBearing> {
    let is_loose =
        |n: u32| machine.signature.occurrences[n as usize].unit.is_none();
    let rolls: Vec<_> = machine
        .occurrences()
        .map(|n| is_loose(n) && may_roll(machine, n))
        .collect();
    let mut rollers_on: BTreeMap<u32, Vec<u32>> = BTreeMap::new();
    for roller in machine.occurrences().filter(|&n| rolls[n as usize]) {
        for (race, _) in machine.touching(roller) {
            if is_loose(race) && !rolls[race as usize] {
                rollers_on.entry(race).or_default().push(roller);
            }
        }
    }
    let rings: BTreeMap<u32, Outline> = (rollers_on.iter())
        .filter_map(|(&race, on)| Some((race, ring(machine, race, on)?)))
        .collect();
    let mut widest_first: Vec<_> = rings.iter().collect();
    widest_first.sort_by(|a, b| b.1.outer_radius.total_cmp(&a.1.outer_radius));

    let (mut found, mut taken) = (Vec::new(), BTreeSet::new());
    for (&outer_ring, outline) in widest_first {
        let rollers = &rollers_on[&outer_ring];
        if rollers.iter().any(|roller| taken.contains(roller)) {
            continue;
        }
        let touched = rollers.iter().flat_map(|&n| machine.touching(n));
        let mut pieces: BTreeSet<_> = (touched.map(|(race, _)| race))
            .filter(|race| rings.contains_key(race))
            .collect();
        // Rollers may run straight on a shaft, but one ring alone with its
        // balls shows nothing that turns.
        if rollers.iter().any(|&n| machine.touching(n).len() < 2) {
            continue;
        }
        pieces.extend(rollers);
        let near = pieces.iter().flat_map(|&n| machine.touching(n));
        let shields: Vec<_> = (near.map(|(other, _)| other))
            .filter(|&n| is_loose(n) && !pieces.contains(&n))
            .filter(|&n| machine.touching(n).all(|(o, _)| pieces.contains(&o)))
            .filter(|&n| lies_within(machine, n, outline))
            .collect();
        pieces.extend(shields);
        taken.extend(pieces.iter().copied());
        found.push(LooseBearing { outer_ring, pieces });
    }
    found
}

/// A ball, or a turned part that lies on two others and is in no hole.
fn may_roll(machine: &Machine<'_>, n: u32) -> bool {
    let part = machine.part(n);
    let is_ball = part.geometry.as_ref().is_some_and(|geometry| {
        let mut faces = geometry.faces.iter();
        faces.all(|face| matches!(face.surface, Surface::Sphere { .. }))
    });
    let tangents = (machine.touching(n))
        .filter(|(_, contact)| contact.types.contains(MateType::Tangent));
    machine.touching(n).len() <= MOST_CONTACTS
        && (is_ball
            || machine.is(n, &["rolling element"])
            || (part.rotational == Some(true)
                && tangents.count() >= 2
                && machine.shafts_in(n).next().is_none()
                && machine
                    .touching(n)
                    .all(|(o, _)| machine.area(o) >= machine.area(n))))
}

/// The outline of a part that is a ring, with these rollers all around it.
fn ring(machine: &Machine<'_>, race: u32, rollers: &[u32]) -> Option<Outline> {
    if rollers.len() < FEWEST_ROLLERS {
        return None;
    }
    let outline = machine.outline(race)?;
    let radii = rollers.iter().filter_map(|&n| {
        let centre = DVec3::from(machine.part(n).measures?.centre_mm);
        let centre = machine.motion(n).transform_point3(centre);
        Some(outline.axis.arm(centre).length())
    });
    let least = radii.clone().reduce(f64::min)?;
    let most = radii.reduce(f64::max)?;
    (most - least <= ROUNDNESS * most
        && outline.outer_radius <= WIDEST_RING * most
        && outline.length <= 2.0 * WIDEST_RING * most)
        .then_some(outline)
}

fn lies_within(machine: &Machine<'_>, n: u32, ring: &Outline) -> bool {
    machine.outline_about(n, ring.axis).is_some_and(|own| {
        let reach = ring.axis.height(own.axis.point).abs() + own.length / 2.0;
        own.outer_radius < ring.outer_radius
            && reach <= ring.length / 2.0 + machine.precision.length_mm
    })
}
