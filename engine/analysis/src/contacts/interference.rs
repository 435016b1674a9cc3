//! How deep one part reaches into another: the furthest that a point on the
//! surface of either lies inside the other. Points are tried near the places
//! where the surfaces cross, so the depth is a lower bound.

use std::collections::BTreeSet;
use std::f64::consts::TAU;

use glam::DVec3;

use super::contact::Fit;
use super::pair::Pair;
use super::triangle::Triangle;

/// The crossings near which the depth is sounded.
const MOST_CROSSINGS: usize = 6;

/// Of the way from a crossing to a corner of its triangle. The corner itself
/// may be out again on the far side.
const SOUNDINGS: [f64; 4] = [1.0, 0.5, 0.15, 0.03];

/// The faces of each part that are sounded where nothing crosses.
const MOST_FACES: usize = 32;

/// Around a fit, in which its overlap is looked for.
const DIRECTIONS: u32 = 6;

impl Pair<'_> {
    /// Looks at these pairs of faces, which may cross.
    pub(super) fn interference(&self, faces: &[[u32; 2]]) -> Option<f64> {
        let depths = faces.iter().filter_map(|&faces| {
            let [a, b] = self.patches(faces);
            let margin = self.reach(faces) + a.rim.min(b.rim);
            let mut depth = None;
            self.any_triangles(faces, 0.0, |first, second| {
                depth = first.crossing(second, margin).map(|at| {
                    let of_first = self.sound(1, at, first, second) - a.rim;
                    of_first.max(self.sound(0, at, second, first) - b.rim)
                });
                depth.is_some()
            });
            depth
        });
        let deepest = depths.take(MOST_CROSSINGS).reduce(f64::max);
        deepest.filter(|&depth| depth > self.gap())
    }

    /// The same for parts whose flush faces overlap. They fill the same room,
    /// though no surfaces need cross, so the middles of faces are sounded.
    pub(super) fn buried_faces(&self, near: &[[u32; 2]]) -> Option<f64> {
        let depths = (0..2).flat_map(|n| {
            let solid = self.solids[n];
            let faces: BTreeSet<_> =
                near.iter().map(|faces| faces[n] as usize).collect();
            faces.into_iter().take(MOST_FACES).map(move |face| {
                let own = &solid.geometry.faces[face].triangles;
                let [a, b, c] = solid.corners(own.start.midpoint(own.end - 1));
                let mut middle = (a + b + c) / 3.0;
                if n == 1 {
                    middle = self.pose.forth.transform_point3(middle);
                }
                self.depth_in(1 - n, middle) - solid.patches[face].rim
            })
        });
        depths.reduce(f64::max).filter(|&depth| depth > self.gap())
    }

    /// Whether a shaft that is wider than its hole does cut into it. The outside
    /// of a tube is also wider than the bore of a tube within it.
    pub(super) fn is_real(&self, faces: [u32; 2], fit: &Fit) -> bool {
        if -fit.gap <= 2.0 * self.reach(faces) {
            return true;
        }
        let [first, second] = self.patches(faces);
        let shapes = [first.shape, second.shape.moved(&self.pose.forth)];
        let (x, y) = fit.axis.direction.any_orthonormal_pair();
        (0..DIRECTIONS).any(|step| {
            let (sin, cos) =
                (TAU * f64::from(step) / f64::from(DIRECTIONS)).sin_cos();
            let near = fit.axis.point + (x * cos + y * sin) * fit.radius;
            (0..2).any(|n| {
                shapes[n].offset(near).is_some_and(|(distance, normal)| {
                    self.depth_in(1 - n, near - normal * distance) > self.gap()
                })
            })
        })
    }

    fn depth_in(&self, solid: usize, point: DVec3) -> f64 {
        self.solids[solid].depth_of(match solid {
            0 => point,
            _ => self.pose.back.transform_point3(point),
        })
    }

    /// How deep in one of the solids a triangle lies, behind where it passes
    /// through that solid's skin.
    fn sound(
        &self,
        solid: usize,
        crossing: DVec3,
        triangle: &Triangle,
        skin: &Triangle,
    ) -> f64 {
        let heights = skin.heights(triangle);
        let corner = triangle.corners[heights.min_position()];
        let mut deepest = 0.0_f64;
        for share in SOUNDINGS {
            if -heights.min_element() * share <= deepest.max(self.gap()) {
                break;
            }
            deepest = deepest
                .max(self.depth_in(solid, crossing.lerp(corner, share)));
        }
        deepest
    }
}
