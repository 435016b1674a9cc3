//! Parts around a hole: nuts, washers, circlips and bearings in one piece.

use std::f64::consts::PI;
use std::ops::Range;

use super::frame::{Mesh, Moments};
use super::scan::Scan;
use super::section::is_open;
use super::slice::Slice;
use crate::types::catalogue::{self, dimensions};
use crate::types::kind::{Guess, Kind};

/// A nut's width across flats, over its bore.
const NUT_WIDTH: Range<f64> = 1.25..2.75;

/// A nut's height over its width, from a thin nut to a domed one. Anything
/// taller is a stand-off.
const NUT_HEIGHT: Range<f64> = 0.17..1.35;

/// A washer's diameter over its bore. Narrower rings are shims and seals.
const WASHER_WIDTH: Range<f64> = 1.45..4.1;

/// A washer's bore in millimetres: larger rings are flanges and gaskets.
const WASHER_BORE: Range<f64> = 1.65..58.0;

/// A bearing's diameter over its bore. Wheels have more.
const BEARING_DIAMETER: Range<f64> = 1.15..4.1;

pub(super) fn nut(scan: &Scan) -> Option<Guess> {
    let sides = [6, 4].into_iter().find(|&sides| {
        scan.share(|s| s.is_closed() && s.outside.is_polygon(sides)) > 0.25
    })?;
    let flats = || scan.slices.iter().filter(|s| s.outside.is_polygon(sides));
    let width = 2.0 * flats().map(|s| s.outside.least).reduce(f64::max)?;
    let hole =
        flats().min_by(|a, b| a.inside.least.total_cmp(&b.inside.least))?;
    let bore = 2.0 * hole.inside.least;
    let height = scan.length / width;
    let is_nut = NUT_WIDTH.contains(&(width / bore))
        && NUT_HEIGHT.contains(&height)
        // A thread makes a hole lopsided, but gives it no corners.
        && hole.inside.lobes < 4
        && hole.inside.least > 0.72 * hole.inside.most
        && scan.share(|s| s.inside.least > 0.4 * bore) > 0.6
        && scan.share(|s| s.layered > 0.1) < 0.3
        && scan.radius < 0.95 * width;
    let size = catalogue::nut_thread(bore, width);
    match sides {
        6 if is_nut => {
            Some(Guess { kind: Kind::Nut, size, sure: height < 1.0 })
        }
        _ if is_nut && size.is_some() && (0.25..0.65).contains(&height) => {
            Some(Guess::likely(Kind::Nut, size))
        }
        _ => None,
    }
}

pub(super) fn recognise(
    scan: &Scan,
    mesh: Mesh<'_>,
    moments: &Moments,
) -> Option<Guess> {
    if scan.bore() <= 0.0 {
        return None;
    }
    circlip(scan, mesh)
        .or_else(|| bearing(scan))
        .or_else(|| washer(scan, moments))
        .or_else(|| spring_pin(scan))
}

/// A flat, open ring that has lugs or prongs, or is too narrow for a washer.
fn circlip(scan: &Scan, mesh: Mesh<'_>) -> Option<Guess> {
    let Slice { cover, inside, outside, width, .. } = scan.outline;
    let is_flat = scan.share(|s| s.cover > cover - 0.06) > 0.8
        && (0.01..0.16).contains(&(scan.length / (2.0 * outside.median)));
    let is_even = inside.roundness > 0.9 && outside.roundness > 0.9;
    let is_narrow = outside.median < 1.4 * inside.median;
    let is_clip = is_flat
        && cover > 0.55
        && inside.roundness.max(outside.roundness) > 0.4
        && (is_narrow || !is_even)
        && inside.median > 0.45 * outside.median
        && scan.radius < 2.1 * outside.median
        && width > 0.7 * scan.length
        && scan.length < 4.1
        && (cover < 0.99 || is_open(&scan.edges(mesh, scan.at(0.5))));
    // An E-clip grips with its prongs.
    let grip = if inside.lobes > 1 { inside.least } else { inside.median };
    let size = || dimensions(&[2.0 * grip, scan.length]);
    is_clip.then(|| Guess {
        kind: Kind::Circlip,
        size: Some(size()),
        sure: !is_even,
    })
}

fn washer(scan: &Scan, moments: &Moments) -> Option<Guess> {
    let Slice { cover, inside, outside, .. } = scan.outline;
    // The ends of a split ring may lean into its hole.
    let bore =
        2.0 * if inside.lobes < 3 { inside.median } else { inside.least };
    let diameter = 2.0 * outside.most;
    let footprint = PI * (diameter.powi(2) - bore.powi(2)) / 4.0;
    let thickness = moments.volume / footprint;
    if !WASHER_WIDTH.contains(&(diameter / bore))
        || !WASHER_BORE.contains(&bore)
        || !(0.03..0.17).contains(&(thickness / diameter))
        || thickness > 0.36 * bore
    {
        return None;
    }
    let is_round = inside.roundness > 0.9 && outside.roundness > 0.9;
    let is_plain = scan.share(|s| s.is_ring() && s.layered == 0.0) > 0.95
        && (thickness > 0.85 * scan.length || is_dished(scan))
        // Thick rings of a large bore are spacers.
        && thickness < 1.3 + 0.16 * bore;
    let is_split = is_round
        && cover > 0.85
        && scan.share(Slice::is_closed) < 0.2
        && scan.outline.layered < 0.2
        && scan.length < 3.2 * thickness;
    let has_teeth = |round: bool, lobes| round && lobes >= 6;
    let is_toothed = (has_teeth(inside.is_circle(), outside.lobes)
        || has_teeth(outside.is_circle(), inside.lobes))
        && !outside.is_polygon(6)
        && !inside.is_polygon(6)
        && diameter < 2.35 * bore
        && thickness < 0.075 * diameter
        && scan.length < 0.25 * diameter;
    let size = catalogue::cleared_thread(bore)
        .unwrap_or_else(|| dimensions(&[bore, diameter, thickness]));
    let sure = is_split || is_toothed;
    (sure || is_plain).then_some(Guess {
        kind: Kind::Washer,
        size: Some(size),
        sure,
    })
}

/// Whether it is a shallow cone, whose hole and rim widen together.
fn is_dished(scan: &Scan) -> bool {
    let (near, far) = (scan.at(0.1), scan.at(0.9));
    let rim = far.outside.most - near.outside.most;
    let hole = far.inside.most - near.inside.most;
    scan.length < 0.3 * scan.radius && rim * hole > (0.1 * scan.radius).powi(2)
}

/// A ring whose faces show an inner and an outer race, or a sleeve with the
/// grooves of a linear bearing, or either in a catalogue's size.
fn bearing(scan: &Scan) -> Option<Guess> {
    // The body, not a flange.
    let diameter = 2.0
        * scan
            .at(0.5)
            .outside
            .most
            .max(scan.at(0.35).outside.most.min(scan.at(0.65).outside.most));
    let size = [scan.bore(), diameter, scan.length];
    let is_sleeve = |slice: &Slice| {
        slice.is_closed()
            && slice.outside.is_circle()
            && slice.outside.most > 0.45 * diameter
    };
    if !BEARING_DIAMETER.contains(&(diameter / scan.bore()))
        || scan.share(is_sleeve) < 0.85
        || !scan.outline.inside.is_circle() && scan.length < diameter
        || scan.radius > 0.62 * diameter
    {
        return None;
    }
    let (low, high) = scan.slices.split_at(scan.slices.len() / 2);
    let shows_races = |half: &[Slice]| {
        half.iter().any(|slice| slice.is_ring() && slice.layered > 0.99)
    };
    let straight_bore = scan.share(|s| s.inside.least < 0.53 * size[0]) > 0.7;
    let has_races = shows_races(low)
        && shows_races(high)
        && straight_bore
        && (0.08..0.7).contains(&(scan.length / diameter));
    let is_listed = catalogue::bearing(size).is_some();
    let is_linear = (1.1..4.0).contains(&(scan.length / diameter))
        && (1.4..2.2).contains(&(diameter / size[0]))
        && has_two_grooves(scan, diameter / 2.0);
    // Small plain rings come in a bearing's size by chance.
    let by_size = is_listed && diameter > 9.5 && scan.outline.is_ring();
    (has_races || is_linear || by_size).then(|| Guess {
        kind: Kind::Bearing,
        size: Some(catalogue::bearing_size(size)),
        sure: is_listed && (has_races || is_linear),
    })
}

/// Whether shallow grooves for circlips lie alike near the two ends.
fn has_two_grooves(scan: &Scan, radius: f64) -> bool {
    let is_groove =
        |slice: &Slice| (0.88..0.98).contains(&(slice.outside.most / radius));
    let pairs = scan.slices.iter().zip(scan.slices.iter().rev());
    let mut near_ends =
        pairs.filter(|(s, _)| (0.07..0.3).contains(&(s.z / scan.length)));
    near_ends.any(|(a, b)| is_groove(a) && is_groove(b))
        && scan.share(is_groove) < 0.3
}

/// A tube that is slit from end to end.
fn spring_pin(scan: &Scan) -> Option<Guess> {
    let Slice { cover, inside, outside, .. } = scan.outline;
    let diameter = 2.0 * outside.most;
    let is_pin = (0.8..0.99).contains(&cover)
        && outside.roundness > 0.9
        && (0.5..0.85).contains(&(inside.median / outside.median))
        && (2.0..25.0).contains(&(scan.length / diameter))
        && diameter < 21.0;
    let size = || dimensions(&[diameter, scan.length]);
    is_pin.then(|| Guess::likely(Kind::Pin, Some(size())))
}
