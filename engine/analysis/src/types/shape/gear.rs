//! Gears: a ring of equal teeth, about as deep as they are far apart.

use std::f64::consts::TAU;
use std::ops::Range;

use glam::DVec2;

use super::frame::Mesh;
use super::scan::Scan;
use super::section::Crossings;
use super::slice::{Contour, Slice};
use crate::types::kind::{Guess, Kind};

const FEWEST_TEETH: usize = 7;

/// Depth over pitch is 0.72 for a standard tooth, and more where a slice cuts
/// a bevel gear aslant. Belt pulleys and splines stay below; fins are above.
const DEPTH: Range<f64> = 0.46..1.5;

/// Finer teeth than this, in millimetres, are a knurl.
const LEAST_PITCH: f64 = 0.75;

/// The slices that are looked at closely.
const TRIES: usize = 4;

pub(super) fn recognise(scan: &Scan, mesh: Mesh<'_>) -> Option<Guess> {
    toothed(scan, mesh, |slice| &slice.outside, true)
        .or_else(|| toothed(scan, mesh, |slice| &slice.inside, false))
}

fn toothed(
    scan: &Scan,
    mesh: Mesh<'_>,
    contour: fn(&Slice) -> &Contour,
    external: bool,
) -> Option<Guess> {
    let is_rippled = |slice: &Slice| {
        let Contour { least, most, lobes, .. } = *contour(slice);
        // Teeth far inside the rim belong to a splined hub.
        slice.is_closed()
            && most > 0.65 * scan.radius
            && least > 0.45 * most
            // Fine teeth beat against the rays, and may show as few lobes.
 && least < 0.984 * most
 && (lobes >= 5 || least > 0.85 * most)
    };
    let rippled: Vec<_> =
        scan.slices.iter().filter(|s| is_rippled(s)).collect();
    let tips = rippled.get(rippled.len() / 2)?.outside.most;
    let has_flange = |slices: &[Slice]| {
        slices
            .iter()
            .any(|s| s.outside.is_circle() && s.outside.most > 1.05 * tips)
    };
    let middle = rippled[rippled.len() / 2].z;
    let (low, high) =
        scan.slices.split_at(scan.slices.partition_point(|s| s.z < middle));
    // A flange on each side makes a pulley.
    if scan.share(is_rippled) < 0.08 || has_flange(low) && has_flange(high) {
        return None;
    }
    let tried = (0..TRIES).map(|n| (2 * n + 1) * rippled.len() / (2 * TRIES));
    tried.map(|n| rippled[n]).find_map(|slice| {
        let edges = scan.edges(mesh, slice);
        let Contour { least, most, .. } = *contour(slice);
        let teeth = count_teeth(&edges, least, most, external)?;
        let module = 2.0 * tips / (teeth + 2) as f64;
        // Other teeth than a plain spur gear's hide their module.
        let rounded = (module * 20.0).round() / 20.0;
        let size = match external && (module / rounded - 1.0).abs() < 0.004 {
            true => format!("m{rounded} z{teeth}"),
            false => format!("z{teeth}"),
        };
        Some(Guess::sure(Kind::Gear, Some(size)))
    })
}

fn count_teeth(
    edges: &[[DVec2; 2]],
    least: f64,
    most: f64,
    external: bool,
) -> Option<usize> {
    let circle = |at: f64| Crossings::of(edges, least + at * (most - least));
    let [inner, middle, outer] = [0.25, 0.5, 0.8].map(circle);
    let teeth = middle.angles.len();
    let step = TAU / teeth as f64;
    let pitch = step * (least + most) / 2.0;
    let gaps = middle.angles.windows(2).map(|pair| pair[1] - pair[0]);
    // Slots and pegs have parallel sides; a tooth narrows towards its tip.
    let widening = outer.arc() / inner.arc();
    let narrows = if external { widening < 0.9 } else { widening > 1.1 };
    let is_gear = teeth >= FEWEST_TEETH
        && gaps.into_iter().all(|gap| (gap / step - 1.0).abs() < 0.15)
        && pitch > LEAST_PITCH
        && DEPTH.contains(&((most - least) / pitch))
        && (0.25..0.7).contains(&middle.filled)
        && narrows;
    is_gear.then_some(teeth)
}
