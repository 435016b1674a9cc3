//! Boxes, cylinders, spheres and capsules, centred on the origin, along z.

use std::f64::consts::{FRAC_PI_2, TAU};

use cadsift_sdk::signature::{Body, BodyKind, Face, Geometry, Surface};
use glam::DVec3;

/// Keeps a sphere's volume within 1%.
const SEGMENTS: u32 = 48;

pub(crate) fn cuboid(size: DVec3) -> Geometry {
    let mut shape = Geometry::default();
    // Bit n of a corner's number says on which side of axis n it is.
    for corner in 0..8 {
        let side = [0, 1, 2].map(|axis| f64::from(corner >> axis & 1) - 0.5);
        shape.vertices.push((DVec3::from(side) * size).into());
    }
    for (axis, direction) in DVec3::AXES.into_iter().enumerate() {
        let [w, u, v] = [0, 1, 2].map(|n| 1 << ((axis + n) % 3));
        for (normal, a, u, v) in [(direction, w, u, v), (-direction, 0, v, u)]
        {
            let origin = (normal * size / 2.0).into();
            let plane = Surface::Plane { origin, normal: normal.into() };
            let halves = [[a, a + u, a + u + v], [a, a + u + v, a + v]];
            add_face(&mut shape, plane, halves);
        }
    }
    solid(shape)
}

pub(crate) fn cylinder(radius: f64, length: f64) -> Geometry {
    let z = length / 2.0;
    let end = |sign: f64| Surface::Plane {
        origin: [0.0, 0.0, sign * z],
        normal: [0.0, 0.0, sign],
    };
    let mut lathe = Lathe::starting_at(-z);
    lathe.face(end(-1.0), [(radius, -z)]);
    lathe.face(mantle(radius), [(radius, z)]);
    lathe.face(end(1.0), [(0.0, z)]);
    solid(lathe.shape)
}

/// With no length between its caps, it is a sphere.
pub(crate) fn capsule(radius: f64, length: f64) -> Geometry {
    let (z, rings) = (length / 2.0, SEGMENTS / 4);
    let ball = |z| Surface::Sphere { centre: [0.0, 0.0, z], radius };
    let ring = |n: u32| {
        let (sin, cos) =
            (FRAC_PI_2 * f64::from(n) / f64::from(rings)).sin_cos();
        (radius * sin, z + radius * cos)
    };
    let lower = (1..=rings).map(ring).map(|(radius, z)| (radius, -z));
    let upper = (0..rings).rev().map(ring);
    let mut lathe = Lathe::starting_at(-z - radius);
    if length > 0.0 {
        lathe.face(ball(-z), lower);
        lathe.face(mantle(radius), [(radius, z)]);
        lathe.face(ball(z), upper);
    } else {
        lathe.face(ball(0.0), lower.chain(upper));
    }
    solid(lathe.shape)
}

fn mantle(radius: f64) -> Surface {
    Surface::Cylinder { origin: [0.0; 3], axis: [0.0, 0.0, 1.0], radius }
}

/// Turns an outline about z, from the lower pole to the upper.
struct Lathe {
    shape: Geometry,
    /// The last ring's vertices; at a pole, they are all the same one.
    ring: Vec<u32>,
}

impl Lathe {
    fn starting_at(z: f64) -> Self {
        let mut lathe = Self { shape: Geometry::default(), ring: Vec::new() };
        lathe.ring = lathe.add_ring(0.0, z);
        lathe
    }

    /// Goes on through these radii and heights.
    fn face(
        &mut self,
        surface: Surface,
        outline: impl IntoIterator<Item = (f64, f64)>,
    ) {
        let mut triangles = Vec::new();
        for (radius, z) in outline {
            let above = self.add_ring(radius, z);
            for (low, high) in self.ring.windows(2).zip(above.windows(2)) {
                triangles.push([low[0], low[1], high[1]]);
                triangles.push([low[0], high[1], high[0]]);
            }
            self.ring = above;
        }
        triangles.retain(|[a, b, c]| a != b && b != c);
        add_face(&mut self.shape, surface, triangles);
    }

    /// The first vertex is listed again at the end.
    fn add_ring(&mut self, radius: f64, z: f64) -> Vec<u32> {
        let first = self.shape.vertices.len() as u32;
        let count = if radius > 0.0 { SEGMENTS } else { 1 };
        for n in 0..count {
            let (sin, cos) = (TAU * f64::from(n) / f64::from(count)).sin_cos();
            self.shape.vertices.push([radius * cos, radius * sin, z]);
        }
        (0..=SEGMENTS).map(|n| first + n % count).collect()
    }
}

fn add_face(
    shape: &mut Geometry,
    surface: Surface,
    triangles: impl IntoIterator<Item = [u32; 3]>,
) {
    let first = shape.triangles.len() as u32;
    shape.triangles.extend(triangles);
    shape.faces.push(Face::new(surface, first..shape.triangles.len() as u32));
}

fn solid(mut shape: Geometry) -> Geometry {
    shape.bodies.push(Body::new(0..shape.faces.len() as u32, BodyKind::Solid));
    shape
}
