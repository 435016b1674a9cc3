//! Joins meshed bodies into one part, with its measures and colours.

use std::collections::BTreeMap;

use cadsift_sdk::signature::{
    self, BodyKind, Colour, Geometry, Measures, Part, Surface,
};
use glam::{DAffine3, DMat3, DVec3};

use crate::Body;
use crate::face::Integrals;
use crate::geometry::describe;

/// Scales that differ by less than this share are one.
const SAME_SCALE: f64 = 1e-6;

/// The bodies of one part. Its volume, area and centre come from the curved
/// faces, and so are nearer the truth than those of its triangles.
#[derive(Default)]
pub struct Shape {
    geometry: Geometry,
    solids: Integrals,
    sheets: Integrals,
    /// The area of each colour, and of none.
    painted: BTreeMap<Option<Colour>, f64>,
}

impl Shape {
    /// Adds a body. `transform` is in millimetres; it may mirror and scale.
    /// `colour` is for the faces that have none.
    pub fn add(
        &mut self,
        body: &Body,
        transform: DAffine3,
        colour: Option<Colour>,
    ) {
        if !keeps_angles(transform.matrix3) {
            let stretched = body.stretched(transform.matrix3);
            let shift = DAffine3::from_translation(transform.translation);
            return self.add(&stretched, shift, colour);
        }
        let transform =
            transform * DAffine3::from_scale(DVec3::splat(body.unit_mm));
        let scale = transform.x_axis.length();
        let is_mirrored = transform.matrix3.determinant() < 0.0;
        let Geometry { vertices, triangles, faces, bodies, .. } =
            &mut self.geometry;
        let mut renumbered = vec![None; body.vertices.len()];
        let first_face = faces.len() as u32;
        for face in &body.faces {
            let first = triangles.len() as u32;
            for &[a, b, c] in &face.patch.triangles {
                let corners = if is_mirrored { [a, c, b] } else { [a, b, c] };
                triangles.push(corners.map(|corner| {
                    *renumbered[corner as usize].get_or_insert_with(|| {
                        let point = transform
                            .transform_point3(body.vertices[corner as usize]);
                        vertices.push(point.to_array());
                        vertices.len() as u32 - 1
                    })
                }));
            }
            let (point, outward) = face.patch.sample;
            let (surface, concave) = (face.surface.as_ref())
                .map_or((Surface::Faceted, false), |s| {
                    describe(s, point, outward, &transform)
                });
            let mut added =
                signature::Face::new(surface, first..triangles.len() as u32);
            added.concave = concave;
            added.colour = face.colour.or(colour);

            let Integrals { volume, area, moment } = face.patch.integrals;
            let moment = transform.transform_vector3(moment)
                + transform.translation * area;
            let placed = Integrals {
                volume: volume * scale.powi(3),
                area: area * scale.powi(2),
                moment: moment * scale.powi(2),
            };
            *self.painted.entry(added.colour).or_default() += placed.area;
            match body.kind {
                BodyKind::Sheet => self.sheets += placed,
                _ => self.solids += placed,
            }
            faces.push(added);
        }
        if !body.faces.is_empty() {
            bodies.push(signature::Body::new(
                first_face..faces.len() as u32,
                body.kind,
            ));
        }
    }

    /// Gives a part this shape, unless it has no area.
    pub fn finish(self, part: &mut Part) {
        let Self { mut geometry, solids, sheets, painted } = self;
        let area = solids.area + sheets.area;
        if area <= 0.0 {
            return;
        }
        // A face with no colour would take the part's, so then there is none.
        if !painted.contains_key(&None) {
            let commonest =
                painted.into_iter().max_by(|a, b| a.1.total_cmp(&b.1));
            part.colour = commonest.and_then(|(colour, _)| colour);
        }
        for face in
            geometry.faces.iter_mut().filter(|face| face.colour == part.colour)
        {
            face.colour = None;
        }
        let points = || geometry.vertices.iter().copied().map(DVec3::from);
        let size = points().fold(DVec3::MIN, DVec3::max)
            - points().fold(DVec3::MAX, DVec3::min);
        let mut measures = Measures::default();
        measures.volume_mm3 = solids.volume;
        measures.area_mm2 = if solids.area > 0.0 { solids.area } else { area };
        measures.centre_mm =
            ((solids.moment + sheets.moment) / area).to_array();
        measures.size_mm = size.to_array();
        measures.is_exact = geometry.faces.iter().all(is_exact);
        (part.measures, part.geometry) = (Some(measures), Some(geometry));
    }
}

fn is_exact(face: &signature::Face) -> bool {
    face.surface != signature::Surface::Faceted
}

/// Whether a map scales all directions alike, so that what is round stays so.
fn keeps_angles(map: DMat3) -> bool {
    let squared = map.x_axis.length_squared();
    (map.transpose() * map)
        .abs_diff_eq(DMat3::IDENTITY * squared, SAME_SCALE * squared)
}
