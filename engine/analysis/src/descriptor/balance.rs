//! Where a part's mass lies, and which way the part points.

use cadsift_sdk::signature::{Balance, BodyKind, Geometry};
use glam::DVec3;

use super::moments::Moments;

pub(super) fn of(geometry: &Geometry, moments: &Moments) -> Balance {
    let spread = moments.spread();
    let entries = [(0, 0), (1, 1), (2, 2), (0, 1), (0, 2), (1, 2)];
    let centre = centre_of_volume(geometry, moments.centre);
    let mut balance = Balance::default();
    balance.centre_of_mass_mm = centre.unwrap_or(moments.centre).into();
    balance.spread = entries.map(|(i, j)| spread.col(i)[j] as f32);
    balance.lean = moments.lean().as_vec3().into();
    balance
}

/// Sums the tetrahedra between each triangle of the solids and an `apex` near
/// them. `None` if they enclose nothing.
fn centre_of_volume(geometry: &Geometry, apex: DVec3) -> Option<DVec3> {
    let solids = geometry.bodies.iter().filter(|b| b.kind != BodyKind::Sheet);
    let faces = solids.flat_map(|body| geometry.faces_of(body));
    let (mut volume, mut moment) = (0.0, DVec3::ZERO);
    for &triangle in faces.flat_map(|face| geometry.triangles_of(face)) {
        let corners = geometry.corners(triangle);
        let [a, b, c] = corners.map(|corner| DVec3::from(corner) - apex);
        let share = a.dot(b.cross(c));
        volume += share;
        moment += share * (a + b + c) / 4.0;
    }
    Some(apex + moment / volume).filter(|c| volume > 0.0 && c.is_finite())
}
