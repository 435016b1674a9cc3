//! How deep one part reaches into another: the furthest that a point on the
//! surface of either lies inside the other. Points are tried near the places
//! where the surfaces cross, so the depth is a lower bound.

use glam::DVec3;

use super::pair::Pair;
use super::triangle::Triangle;

/// The crossings near which the depth is sounded.
const MOST_CROSSINGS: usize = 6;

/// Of the way from a crossing to a corner of its triangle. The corner itself
/// may be out again on the far side.
const SOUNDINGS: [f64; 4] = [1.0, 0.5, 0.15, 0.03];

impl Pair<'_> {
    /// Looks at these pairs of faces, which may cross.
    pub(super) fn interference(&self, faces: &[[u32; 2]]) -> Option<f64> {
        if !self.solids.iter().all(|solid| solid.has_volume) {
            return None;
        }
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
            let mut point = crossing.lerp(corner, share);
            if solid == 1 {
                point = self.pose.back.transform_point3(point);
            }
            deepest = deepest.max(self.solids[solid].depth_of(point));
        }
        deepest
    }
}
