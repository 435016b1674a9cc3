//! Parts with a shank: bolts, set screws, rivets and pins.

mod headed;

use super::frame::Mesh;
use super::scan::Scan;
use super::slice::Slice;
use crate::types::catalogue::{self, dimensions};
use crate::types::kind::{Guess, Kind};
use headed::Headed;

/// Lengths in diameters, beyond which a plain shank is no bolt, and no pin.
const LONGEST_BOLT: f64 = 10.0;
const LONGEST_PIN: f64 = 16.0;

pub(super) fn recognise(scan: &Scan, mesh: Mesh<'_>) -> Option<Guess> {
    if scan.bore() > 0.0 || scan.length < 0.7 * scan.radius {
        return None;
    }
    let forwards = scan.slices.clone();
    let mut backwards: Vec<_> = forwards.iter().rev().copied().collect();
    backwards.iter_mut().for_each(|slice| slice.z = scan.length - slice.z);
    let ends = [forwards, backwards];
    let headed =
        ends.iter().zip([false, true]).find_map(|(slices, turned)| {
            Headed::of(scan, slices, mesh, turned)?.recognise()
        });
    headed
        .or_else(|| ends.iter().find_map(|slices| set_screw(scan, slices)))
        .or_else(|| dowel(scan))
}

fn height<'a>(slices: impl IntoIterator<Item = &'a Slice>) -> f64 {
    slices.into_iter().map(|slice| slice.height).sum()
}

/// Whether a slice goes through a socket, a cross or a slot.
fn has_recess(slice: &Slice) -> bool {
    let is_shaped = slice.inside.least > 0.0 && slice.inside.lobes >= 2;
    is_shaped && slice.cover > 0.4
}

/// A rod with a socket or a slot in its start.
fn set_screw(scan: &Scan, slices: &[Slice]) -> Option<Guess> {
    let diameter = 2.0 * scan.radius;
    let driven = slices.iter().filter(|slice| slice.z < 0.7 * scan.length);
    let socket = height(
        driven
            .clone()
            .filter(|s| s.inside.is_polygon(6) || s.inside.lobes == 6),
    );
    let slot = height(driven.filter(|s| has_recess(s) && !s.is_closed()));
    let is_rod =
        |s: &Slice| s.outside.least > 0.7 * scan.radius && s.outside.lobes < 4;
    let is_screw = (socket > 0.2 * diameter
        || (0.15..0.6).contains(&(slot / diameter)))
        && slices.iter().any(|s| s.z < 0.3 * diameter && has_recess(s))
        && scan.outline.outside.roundness > 0.9
        && scan.share(is_rod) > 0.65
        && scan.length < LONGEST_BOLT * diameter;
    let size = catalogue::thread(diameter, Some(scan.length));
    let sure = socket > 0.0 && size.is_some();
    (is_screw && (socket > 0.0 || size.is_some())).then_some(Guess {
        kind: Kind::Bolt,
        size,
        sure,
    })
}

/// A short rod of a stock size, eased at both ends. Nothing else sets a dowel
/// pin apart from a shaft.
fn dowel(scan: &Scan) -> Option<Guess> {
    let diameter = 2.0 * scan.radius;
    let is_full = |slice: &Slice| slice.outside.least > 0.98 * scan.radius;
    let is_plain = |s: &Slice| s.is_solid() && s.outside.is_circle();
    let body = scan.slices.iter().skip_while(|slice| !is_full(slice));
    let is_dowel = scan.slices.iter().all(is_plain)
        && !is_full(scan.at(0.0))
        && !is_full(scan.at(1.0))
        && height(body.take_while(|slice| is_full(slice))) > 0.7 * scan.length
        && (1.9..LONGEST_PIN).contains(&(scan.length / diameter))
        && scan.length < 61.0
        && catalogue::is_dowel(diameter, scan.length);
    let size = || dimensions(&[diameter, scan.length]);
    is_dowel.then(|| Guess::likely(Kind::Pin, Some(size())))
}
