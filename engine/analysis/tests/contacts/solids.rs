//! Simple solids, and assemblies of them.

use std::f64::consts::TAU;

use cadsift_analysis::{Settings, analyse};
use cadsift_sdk::signature::{
    Body, BodyKind, Face, Geometry, Occurrence, Part, Placement, Signature,
    Surface,
};
use glam::{DAffine3, DVec3};

const SIDES: u32 = 32;

pub(crate) fn at(x: f64, y: f64, z: f64) -> DAffine3 {
    DAffine3::from_translation(DVec3::new(x, y, z))
}

pub(crate) fn placement(motion: DAffine3) -> Placement {
    let [x, y, z, origin] = motion.to_cols_array_2d();
    Placement { axes: [x, y, z], origin }
}

/// Its faces are bare triangles, from which analysis finds the surfaces.
#[derive(Clone, Default)]
pub(crate) struct Shape(Geometry);

impl Shape {
    /// From the origin to this corner.
    pub(crate) fn block(x: f64, y: f64, z: f64) -> Self {
        let corner = |n: u32| {
            [(x, 1), (y, 2), (z, 4)]
                .map(|(far, bit)| if n & bit == 0 { 0.0 } else { far })
        };
        let mut shape = Self::default();
        shape.0.vertices = (0..8).map(corner).collect();
        let sides = [
            [0, 2, 3, 1],
            [4, 5, 7, 6],
            [0, 1, 5, 4],
            [2, 6, 7, 3],
            [0, 4, 6, 2],
            [1, 3, 7, 5],
        ];
        for side in sides {
            shape.add_face([side]);
        }
        shape
    }

    /// An outline of radii and heights, counter-clockwise, turned about z.
    pub(crate) fn turned(outline: &[(f64, f64)]) -> Self {
        let mut shape = Self::default();
        for &(radius, z) in outline {
            shape.0.vertices.extend((0..SIDES).map(|n| {
                let (sin, cos) =
                    (TAU * f64::from(n) / f64::from(SIDES)).sin_cos();
                [radius * cos, radius * sin, z]
            }));
        }
        for ring in 0..outline.len() {
            let next = (ring + 1) % outline.len();
            if outline[ring].0 + outline[next].0 > 0.0 {
                let [a, b] = [ring, next].map(|ring| ring as u32 * SIDES);
                let steps = (0..SIDES).map(|n| (n, (n + 1) % SIDES));
                shape.add_face(
                    steps.map(|(n, m)| [a + n, a + m, b + m, b + n]),
                );
            }
        }
        shape
    }

    pub(crate) fn tube(inner: f64, outer: f64, height: f64) -> Self {
        Self::turned(&[
            (inner, 0.0),
            (outer, 0.0),
            (outer, height),
            (inner, height),
        ])
    }

    pub(crate) fn rod(radius: f64, height: f64) -> Self {
        Self::tube(0.0, radius, height)
    }

    /// With the faces of another solid added.
    pub(crate) fn and(mut self, other: &Self, motion: DAffine3) -> Self {
        let (vertices, triangles) =
            (self.0.vertices.len() as u32, self.0.triangles.len() as u32);
        let moved =
            other.0.vertices.iter().map(|&v| placement(motion).point(v));
        self.0.vertices.extend(moved);
        self.0
            .triangles
            .extend(other.0.triangles.iter().map(|t| t.map(|v| v + vertices)));
        self.0.faces.extend(other.0.faces.iter().map(|face| {
            let own = &face.triangles;
            Face::new(face.surface, own.start + triangles..own.end + triangles)
        }));
        self
    }

    fn add_face(&mut self, quads: impl IntoIterator<Item = [u32; 4]>) {
        let start = self.0.triangles.len() as u32;
        for [a, b, c, d] in quads {
            self.0.triangles.extend([[a, b, c], [a, c, d]]);
        }
        let end = self.0.triangles.len() as u32;
        self.0.faces.push(Face::new(Surface::Faceted, start..end));
    }

    pub(crate) fn part(&self) -> Part {
        let mut geometry = self.0.clone();
        let faces = 0..geometry.faces.len() as u32;
        geometry.bodies = vec![Body::new(faces, BodyKind::Solid)];
        let mut part = Part::new("part");
        part.geometry = Some(geometry);
        part
    }
}

pub(crate) fn place(signature: &mut Signature, part: u32, motion: DAffine3) {
    let mut occurrence = Occurrence::new(part);
    occurrence.placement = placement(motion);
    signature.add_occurrence(occurrence);
}

pub(crate) fn assembly(placed: &[(&Shape, DAffine3)]) -> Signature {
    let mut signature = Signature::new("assembly");
    for (shape, motion) in placed {
        let part = signature.add_part(shape.part());
        place(&mut signature, part, *motion);
    }
    signature
}

pub(crate) fn analysed(mut signature: Signature) -> Signature {
    analyse(&mut signature, &Settings::default(), &[]);
    signature.validate().unwrap();
    signature
}
