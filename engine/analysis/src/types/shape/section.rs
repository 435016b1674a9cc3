//! The exact edges of a slice, for what is too fine for its rays.

use std::f64::consts::TAU;

use glam::{DVec2, DVec3};

/// Where a triangle crosses a height, with the material on the edge's left.
pub(super) fn cut([a, b, c]: [DVec3; 3], z: f64) -> Option<[DVec2; 2]> {
    let (mut start, mut end) = (None, None);
    for (from, to) in [(a, b), (b, c), (c, a)] {
        if (from.z < z) != (to.z < z) {
            let at = from.lerp(to, (z - from.z) / (to.z - from.z)).truncate();
            *(if from.z < z { &mut end } else { &mut start }) = Some(at);
        }
    }
    Some([start?, end?])
}

/// Where a circle about the axis meets a slice's edges.
pub(super) struct Crossings {
    /// Where it enters material, rising.
    pub(super) angles: Vec<f64>,
    /// The share of it that lies in material.
    pub(super) filled: f64,
    radius: f64,
}

impl Crossings {
    pub(super) fn of(edges: &[[DVec2; 2]], radius: f64) -> Self {
        let (mut angles, mut turned) = (Vec::new(), 0.0);
        for &[start, end] in edges {
            let (from, to) = (start.length(), end.length());
            if (from < radius) != (to < radius) {
                let at = start.lerp(end, (radius - from) / (to - from));
                if from < radius {
                    angles.push(at.to_angle());
                }
                turned += at.to_angle() * (from - to).signum();
            }
        }
        angles.sort_by(f64::total_cmp);
        Self { angles, filled: (turned / TAU).rem_euclid(1.0), radius }
    }

    /// The length of it that lies in material.
    pub(super) fn arc(&self) -> f64 {
        self.filled * TAU * self.radius
    }
}
