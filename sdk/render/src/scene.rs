//! Places an assembly before the eye, and lights it.

use cadsift_sdk::signature::{
    BodyKind, Colour, Geometry, Occurrence, Part, Signature, Surface,
};
use glam::{DAffine3, DMat3, DVec3, Vec3};

use crate::{Camera, Canvas, Paint, colour_of};

/// From above and to the left of the eye, in the canvas's axes.
const LIGHT: Vec3 = Vec3::new(-0.36, -0.66, 0.66);

/// The share of the picture that the assembly may fill.
const FILLED: f64 = 0.92;

/// A part whose box is fewer pixels across is a speck: so many vertices are
/// not worth placing, and so many faces not worth outlining.
const SPECK_PIXELS: f64 = 4.0;
const OUTLINED_PIXELS: f64 = 24.0;

/// Each part is framed by so many of its vertices at most. What that misses
/// falls into the margin.
const FRAMING_VERTICES: usize = 2048;

/// `None` if there is nothing to see.
pub(crate) fn draw(
    signature: &Signature,
    camera: Camera,
    canvas: &mut Canvas,
) -> Option<()> {
    let placed = signature.occurrences.iter().filter_map(|placed| {
        Some((placed, signature.part_of(placed).geometry.as_ref()?))
    });
    let (view, scale) = frame(placed.clone(), camera, canvas)?;
    let mut points = Vec::new();
    let diagonals = Vec::from_iter(signature.parts.iter().map(diagonal_mm));
    for (number, (placed, geometry)) in placed.enumerate() {
        let to_canvas = view * placement(placed);
        let project = |&vertex: &[f64; 3]| {
            to_canvas.transform_point3(vertex.into()).as_vec3()
        };
        let colour = (placed.colour)
            .unwrap_or_else(|| colour_of(signature, placed.part as usize));
        let across = diagonals[placed.part as usize] * scale;
        if let Some(vertex) = geometry.vertices.first()
            && across < SPECK_PIXELS
        {
            let speck = [Vec3::ZERO, Vec3::X, Vec3::Y]
                .map(|corner| project(vertex) + corner * across as f32);
            canvas.fill(speck, |normal| shade(colour, normal, tag(number, 0)));
            continue;
        }
        points.clear();
        points.extend(geometry.vertices.iter().map(project));
        // The back of a solid is hidden by its front. Meshes with no exact
        // faces come from files that often wind their triangles at random.
        let is_solid = !geometry.bodies.is_empty()
            && geometry.bodies.iter().all(|b| b.kind == BodyKind::Solid);
        let front = to_canvas.matrix3.determinant().signum() as f32;
        for (index, face) in geometry.faces.iter().enumerate() {
            let is_exact = face.surface != Surface::Faceted;
            let is_outlined = is_exact && across >= OUTLINED_PIXELS;
            let tag = tag(number, if is_outlined { index } else { 0 });
            let colour = face.colour.unwrap_or(colour);
            for &[a, b, c] in geometry.triangles_of(face) {
                let [a, b, c] = [
                    points[a as usize],
                    points[b as usize],
                    points[c as usize],
                ];
                let turn = (b - a).truncate().perp_dot((c - a).truncate());
                if turn * front > 0.0 || !(is_solid && is_exact) {
                    canvas
                        .fill([a, b, c], |normal| shade(colour, normal, tag));
                }
            }
        }
    }
    Some(())
}

/// Of its box, which analysis has measured unless it has not run.
fn diagonal_mm(part: &Part) -> f64 {
    let measured = part.measures.map(|measures| DVec3::from(measures.size_mm));
    let sides = measured.unwrap_or_else(|| {
        let points = part.geometry.iter().flat_map(|mesh| &mesh.vertices);
        let points = points.map(|&point| DVec3::from(point));
        points.clone().fold(DVec3::NEG_INFINITY, DVec3::max)
            - points.fold(DVec3::INFINITY, DVec3::min)
    });
    sides.length()
}

fn placement(placed: &Occurrence) -> DAffine3 {
    let axes = DMat3::from_cols_array_2d(&placed.placement.axes);
    DAffine3::from_mat3_translation(axes, placed.placement.origin.into())
}

/// From the root's coordinates to the canvas's, and the pixels in a
/// millimetre.
fn frame<'a>(
    parts: impl Iterator<Item = (&'a Occurrence, &'a Geometry)>,
    camera: Camera,
    canvas: &Canvas,
) -> Option<(DAffine3, f64)> {
    let towards = DVec3::from(camera.eye).normalize();
    let right = DVec3::from(camera.up).cross(towards).normalize();
    let axes = DMat3::from_cols(right, right.cross(towards), towards);
    let turn = DAffine3::from_mat3(axes.transpose());
    let (mut low, mut high) = (DVec3::INFINITY, DVec3::NEG_INFINITY);
    for (placed, Geometry { vertices, .. }) in parts {
        let to_view = turn * placement(placed);
        let step = vertices.len() / FRAMING_VERTICES + 1;
        for &vertex in vertices.iter().step_by(step) {
            let point = to_view.transform_point3(vertex.into());
            (low, high) = (low.min(point), high.max(point));
        }
    }
    let size = high - low;
    let (width, height) = (canvas.width as f64, canvas.height as f64);
    let scale = FILLED * (width / size.x).min(height / size.y);
    let middle = DVec3::new(width / 2.0, height / 2.0, size.z * scale + width);
    let view = DAffine3::from_translation(middle)
        * DAffine3::from_scale(DVec3::splat(scale))
        * DAffine3::from_translation(-(low + high) / 2.0)
        * turn;
    (size.is_finite() && view.is_finite()).then_some((view, scale))
}

/// Never 0, which is the background's. Neighbouring faces of a part differ
/// unless they are 255 apart.
fn tag(occurrence: usize, face: usize) -> u8 {
    ((occurrence * 97 + face) % 255 + 1) as u8
}

fn shade([r, g, b, _]: Colour, normal: Vec3, tag: u8) -> Paint {
    let normal = normal.normalize_or_zero();
    let light = 0.46 + 0.26 * normal.z + 0.34 * normal.dot(LIGHT).max(0.0);
    // Few levels make long runs. Black is lifted so that it shows its shape.
    let light = (light * 48.0) as i32 as f32 / 48.0;
    let lit = |channel: u8| ((44.0 + 0.83 * f32::from(channel)) * light) as u8;
    [lit(r), lit(g), lit(b), tag]
}
