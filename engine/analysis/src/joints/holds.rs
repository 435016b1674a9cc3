//! Which parts each bolt, rivet and pin passes through or clamps.

use cadsift_sdk::signature::JoiningMethod;

use super::machine::{Machine, longest};
use crate::contacts::Line;

/// A fastener, and what it holds.
pub(crate) struct Hold {
    pub(crate) fastener: u32,
    pub(crate) method: JoiningMethod,
    pub(crate) axis: Line,
    pub(crate) diameter: Option<f64>,
    /// In order along the axis. A fork is listed once for each prong.
    pub(crate) seats: Vec<Seat>,
}

/// A part on a fastener.
#[derive(Clone, Copy)]
pub(crate) struct Seat {
    pub(crate) occurrence: u32,
    /// How far along the axis its middle is.
    pub(crate) height: f64,
    /// The diameter and the depth of its hole, unless that is too wide to fit
    /// the shank or was not drawn.
    pub(crate) hole: Option<(f64, f64)>,
}

pub(super) fn hold_of(machine: &Machine<'_>, fastener: u32) -> Option<Hold> {
    let method = match machine.part(fastener).kind.as_deref()? {
        "bolt" => JoiningMethod::Bolt,
        "rivet" => JoiningMethod::Rivet,
        "pin" => JoiningMethod::Pin,
        _ => return None,
    };
    let shank = longest(machine.holes_around(fastener)).map(|hole| hole.1);
    let axis = match shank {
        Some(fit) => fit.axis,
        None => machine.outline(fastener)?.axis,
    };
    let mut seats = Vec::new();
    let mut clamps = vec![fastener];
    for (occurrence, fit) in machine.holes_around(fastener) {
        if is_body(machine, occurrence) {
            let hole = Some((2.0 * (fit.radius + fit.gap), fit.length));
            let height = axis.height(fit.axis.point);
            seats.push(Seat { occurrence, height, hole });
        } else if machine.part(occurrence).is_fastener() {
            clamps.push(occurrence);
        }
    }
    if method != JoiningMethod::Pin {
        add_clamped(machine, axis, &clamps, &mut seats);
    }
    seats.sort_by(|a, b| a.height.total_cmp(&b.height));
    let diameter = shank.map(|fit| 2.0 * fit.radius);
    Some(Hold { fastener, method, axis, diameter, seats })
}

fn is_body(machine: &Machine<'_>, n: u32) -> bool {
    !machine.part(n).is_fastener() && !machine.is(n, &["spring"])
}

/// Adds what a head, a washer or a nut presses on, or a thread cuts into.
fn add_clamped(
    machine: &Machine<'_>,
    axis: Line,
    clamps: &[u32],
    seats: &mut Vec<Seat>,
) {
    for &clamp in clamps {
        for (occurrence, contact) in machine.touching(clamp) {
            let bites = clamp == clamps[0] && contact.interference.is_some();
            if (bites || machine.presses(contact, axis))
                && is_body(machine, occurrence)
                && seats.iter().all(|seat| seat.occurrence != occurrence)
                && let Some(measures) = machine.part(occurrence).measures
            {
                let motion = machine.motion(occurrence);
                let centre =
                    motion.transform_point3(measures.centre_mm.into());
                let height = axis.height(centre);
                seats.push(Seat { occurrence, height, hole: None });
            }
        }
    }
}
