//! Coil springs: a wire that winds round an empty axis.

use std::f64::consts::{PI, TAU};

use cadsift_sdk::signature::Surface;

use super::frame::{Mesh, Moments};
use super::scan::Scan;
use super::slice::Slice;
use crate::types::catalogue::dimensions;
use crate::types::kind::{Guess, Kind};

/// A split washer makes one turn; a spring makes more than this.
const FEWEST_TURNS: f64 = 1.8;

/// The share of the area that ground ends and straight legs may have.
const STRAIGHT_AREA: f64 = 0.55;

pub(super) fn spring(
    scan: &Scan,
    mesh: Mesh<'_>,
    moments: &Moments,
) -> Option<Guess> {
    let straight =
        mesh.faces.iter().zip(&moments.face_areas).filter(|(face, _)| {
            use Surface::{Cone, Cylinder, Extrusion, Plane};
            matches!(
                face.surface,
                Plane { .. }
                    | Cylinder { .. }
                    | Cone { .. }
                    | Extrusion { .. }
            )
        });
    if straight.map(|(_, area)| area).sum::<f64>()
        > STRAIGHT_AREA * moments.area
    {
        return None;
    }
    let wire = 2.0 * moments.gauge();
    // A tube's wall is half as wide as a wire of its area and volume would be.
    let cuts_wire = |slice: &Slice| {
        slice.inside.least > 0.6 * wire
            && (0.75 * wire..1.5 * wire).contains(&slice.width)
            && slice.outside.most - slice.inside.least < 2.2 * wire
            && !slice.outside.is_circle()
            && !slice.inside.is_circle()
            && slice.outside.lobes < 3
    };
    let coils = || scan.slices.iter().filter(|slice| cuts_wire(slice));
    let radius = coils().map(|s| s.outside.most).reduce(f64::max)?;
    let turns = moments.area / (PI * wire) / (TAU * (radius - wire / 2.0));
    let is_coil = turns > FEWEST_TURNS
        && scan.outline.is_closed()
        && scan.share(cuts_wire) > 0.4
        && 0.8 * turns * wire < scan.length;
    let size = || dimensions(&[wire, 2.0 * radius, scan.length]);
    is_coil.then(|| Guess::sure(Kind::Spring, Some(size())))
}
