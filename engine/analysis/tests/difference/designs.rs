//! Made-up designs, and the ways in which an export may write one.

use std::f64::consts::TAU;

use cadsift_analysis::{Settings, analyse};
use cadsift_sdk::flat::flatten;
use cadsift_sdk::signature::{
    Body, BodyKind, Declares, Face, Geometry, Occurrence, Part, Placement,
    Signature, Surface,
};
use fastrand::Rng;
use glam::{DAffine3, DQuat, DVec3};

/// A prism or a frustum along z. Some are round, some are as good as cubes, and
/// some have no symmetry at all.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Solid {
    pub(crate) corners: u32,
    pub(crate) size: DVec3,
    /// The size of its top over that of its base.
    pub(crate) taper: f64,
    /// How far its top is shifted.
    pub(crate) slant: DVec3,
}

pub(crate) type Design = Vec<(Solid, DAffine3)>;

pub(crate) fn point(random: &mut Rng, reach: f64) -> DVec3 {
    DVec3::from([0; 3].map(|_| (2.0 * random.f64() - 1.0) * reach))
}

pub(crate) fn motion(random: &mut Rng, reach: f64) -> DAffine3 {
    let turn = DQuat::from_scaled_axis(point(random, 2.0));
    DAffine3::from_rotation_translation(turn, point(random, reach))
}

impl Solid {
    pub(crate) fn round(radius: f64, height: f64) -> Self {
        let size = DVec3::new(radius, radius, height);
        Self { corners: 48, size, taper: 1.0, slant: DVec3::ZERO }
    }

    pub(crate) fn any(random: &mut Rng) -> Self {
        let mut size = point(random, 20.0).abs() + 4.0;
        if random.bool() {
            size.y = size.x;
        }
        Self {
            corners: [3, 4, 6, 48][random.usize(..4)],
            size,
            taper: [1.0, 0.5][random.usize(..2)],
            slant: point(random, 6.0).with_z(0.0)
                * f64::from(random.u8(..3) / 2),
        }
    }

    fn geometry(&self, frame: DAffine3) -> Geometry {
        let n = self.corners;
        let ring = |level: f64, scale: f64| {
            (0..n).map(move |corner| {
                let (sin, cos) =
                    (TAU * f64::from(corner) / f64::from(n)).sin_cos();
                let unit = DVec3::new(cos * scale, sin * scale, level);
                frame
                    .transform_point3(unit * self.size + self.slant * level)
                    .into()
            })
        };
        let mut geometry = Geometry::default();
        geometry.vertices =
            ring(0.0, 1.0).chain(ring(1.0, self.taper)).collect();
        for (a, b) in (0..n).map(|a| (a, (a + 1) % n)) {
            geometry.triangles.extend([[a, b, n + b], [a, n + b, n + a]]);
        }
        for a in 1..n - 1 {
            geometry.triangles.extend([[0, a + 1, a], [n, n + a, n + a + 1]]);
        }
        let triangles = 0..geometry.triangles.len() as u32;
        geometry.faces = vec![Face::new(Surface::Faceted, triangles)];
        geometry.bodies = vec![Body::new(0..1, BodyKind::Solid)];
        geometry
    }
}

/// The flat signature of a design in some pose and order, under some names, and
/// for each of its occurrences the place in the design. One export in two draws
/// each placed part in coordinates of its own.
pub(crate) fn export(
    design: &Design,
    random: &mut Rng,
) -> (Vec<u8>, Vec<usize>) {
    let (pose, is_redrawn) = (motion(random, 500.0), random.bool());
    let mut order = Vec::from_iter(0..design.len());
    random.shuffle(&mut order);
    let (mut signature, mut solids) = (Signature::new("design"), Vec::new());
    for &(solid, place) in order.iter().map(|&n| &design[n]) {
        let frame =
            if is_redrawn { motion(random, 50.0) } else { DAffine3::IDENTITY };
        let known = solids.iter().position(|&s| s == solid && !is_redrawn);
        let index = known.map(|n| n as u32).unwrap_or_else(|| {
            let mut part = Part::new(format!("p{}", random.u32(..)));
            part.geometry = Some(solid.geometry(frame));
            solids.push(solid);
            signature.add_part(part)
        });
        let (mut placed, at) =
            (Occurrence::new(index), pose * place * frame.inverse());
        placed.placement = Placement {
            axes: at.matrix3.to_cols_array_2d(),
            origin: at.translation.into(),
        };
        signature.add_occurrence(placed);
    }
    // No mates are needed, and they would take most of the time.
    signature.declares = Declares::LooseParts;
    analyse(&mut signature, &Settings::default(), &[]);
    (flatten(&signature, "design"), order)
}
