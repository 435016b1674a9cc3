//! Contacts that only the triangles show: edges, corners, and curved faces
//! without a simple surface.

use cadsift_sdk::signature::MateType;
use glam::DVec3;

use super::contact::Contact;
use super::pair::Pair;
use super::shape::Shape;
use super::solid::Patch;
use super::triangle::Triangle;
use crate::twist::{Precision, TwistSpace};

/// The pairs of faces, and of triangles on each, that are enough to tell the
/// kind of a contact.
const MOST_TOUCHES: usize = 24;

/// The cosine of the angle within which triangles count as facing each other:
/// each may lean by half a step of its mesh.
const FACING: f64 = 0.975;

/// Normals of triangles are this rough, in radians.
const MESH_ANGLE: f64 = 0.1;

/// A contact this many times longer than the gap that counts is a line.
const LINE_LENGTH: f64 = 8.0;

/// Where two faces touch.
struct Touch {
    /// The two points that are furthest apart.
    ends: [DVec3; 2],
    /// The triangles that come closest, and their gap.
    closest: ([Triangle; 2], f64),
}

impl Pair<'_> {
    pub(super) fn add_touches(
        &self,
        contact: &mut Contact,
        near: &[[u32; 2]],
    ) {
        let touches = near.iter().filter_map(|&f| Some((f, self.touch(f)?)));
        let touches: Vec<_> = touches.take(MOST_TOUCHES).collect();
        let Some((_, first)) = touches.first() else { return };
        let (mut extent, mut reach) = (first.ends, 0.0_f64);
        let (mut spaces, mut tangent_spaces) = (Vec::new(), Vec::new());
        for (faces, touch) in &touches {
            let [a, b] = &touch.closest.0;
            let [p, q] = touch.ends;
            let near = self.reach(*faces);
            touch.ends.iter().for_each(|&end| stretch(&mut extent, end));
            reach = reach.max(near);
            let patches = self.patches(*faces);
            let space = |normal: DVec3| {
                let (along, length) = (q - p)
                    .reject_from_normalized(normal)
                    .normalize_and_length();
                match length > LINE_LENGTH * near {
                    true => TwistSpace::line(p, along, normal),
                    false => TwistSpace::point(p.midpoint(q), normal),
                }
            };
            // Tangency among simple surfaces was settled exactly.
            let is_simple = |patch: &&Patch| {
                matches!(
                    patch.shape,
                    Shape::Plane(_)
                        | Shape::Cylinder { .. }
                        | Shape::Sphere { .. }
                )
            };
            if !patches.iter().all(is_simple)
                && a.normal.dot(b.normal) < -FACING
            {
                let normal = match patches[1].shape {
                    Shape::Plane(_) => -b.normal,
                    _ => a.normal,
                };
                self.note(&mut contact.tangents, normal);
                tangent_spaces.push(space(normal));
            }
            // A face bears what lies wholly in front of it.
            for (bearer, borne) in [(a, b), (b, a)] {
                let heights = bearer.heights(borne);
                if heights.min_element() >= -near
                    && heights.max_element() > near
                {
                    spaces.push(space(bearer.normal));
                }
            }
        }
        let on_one_face = (0..2)
            .any(|n| touches.iter().all(|(f, _)| f[n] == touches[0].0[n]));
        let (kind, spaces) = if !tangent_spaces.is_empty() {
            (MateType::Tangent, tangent_spaces)
        } else if extent[0].distance(extent[1]) > LINE_LENGTH * reach {
            (MateType::EdgeOnSurface, spaces)
        } else if on_one_face {
            (MateType::PointOnSurface, spaces)
        } else {
            (MateType::PointOnLine, spaces)
        };
        let rough = Precision { length_mm: reach, angle: MESH_ANGLE };
        for space in [TwistSpace::free()].into_iter().chain(spaces) {
            contact.add(kind, space, rough);
        }
    }

    fn touch(&self, faces: [u32; 2]) -> Option<Touch> {
        // However coarse the meshes, they bridge no more than a clearance.
        let reach = self.reach(faces).min(self.gap() + self.clearance);
        let (mut found, mut count) = (None::<Touch>, 0);
        self.any_triangles(faces, reach, |a, b| {
            let mut touches = false;
            for (point, gap) in a.approaches(b, reach) {
                let closest = ([*a, *b], gap);
                let touch =
                    found.get_or_insert(Touch { ends: [point; 2], closest });
                stretch(&mut touch.ends, point);
                if gap < touch.closest.1 - 1e-6 * reach {
                    touch.closest = closest;
                }
                touches = true;
            }
            count += usize::from(touches);
            count == MOST_TOUCHES
        });
        found
    }
}

/// Moves an end to a point, if that makes the segment longer.
fn stretch(ends: &mut [DVec3; 2], point: DVec3) {
    let [to_first, to_second] = ends.map(|end| end.distance(point));
    if to_first.max(to_second) > ends[0].distance(ends[1]) {
        ends[usize::from(to_first > to_second)] = point;
    }
}
