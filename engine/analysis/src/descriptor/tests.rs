use cadsift_sdk::signature::{
    Body, BodyKind, Face, Occurrence, Surface, d2_distance,
};
use fastrand::Rng;
use glam::{DMat3, DQuat};

use super::*;

fn random_placement(random: &mut Rng, mirrored: bool) -> Placement {
    let turn =
        DQuat::from_array([0; 4].map(|_| random.f64() - 0.5)).normalize();
    let sense = if mirrored { -1.0 } else { 1.0 };
    let axes = (DMat3::from_quat(turn) * sense).to_cols_array_2d();
    Placement { axes, origin: [0; 3].map(|_| 9.0 * random.f64()) }
}

/// One part of a lopsided tetrahedron at each of these places.
fn tetrahedra(placements: &[Placement]) -> Part {
    let mut geometry = Geometry::default();
    for placement in placements {
        let first = geometry.vertices.len() as u32;
        let corners = [[0.; 3], [9., 0., 0.], [1., 5., 0.], [6., 1., 2.]];
        geometry
            .vertices
            .extend(corners.map(|corner| placement.point(corner)));
        let triangles = [[0, 2, 1], [0, 1, 3], [1, 2, 3], [2, 0, 3]];
        geometry.triangles.extend(triangles.map(|t| t.map(|n| first + n)));
    }
    let triangles = 0..geometry.triangles.len() as u32;
    geometry.faces.push(Face::new(Surface::Faceted, triangles));
    geometry.bodies.push(Body::new(0..1, BodyKind::Sheet));
    let mut part = Part::new("tetrahedra");
    part.geometry = Some(geometry);
    part
}

fn described(part: Part, placements: &[Placement]) -> Descriptor {
    let mut signature = Signature::new("");
    let part = signature.add_part(part);
    for &placement in placements {
        let mut occurrence = Occurrence::new(part);
        occurrence.placement = placement;
        signature.add_occurrence(occurrence);
    }
    describe(&mut signature);
    signature.descriptor.unwrap()
}

fn alone(placements: &[Placement]) -> Descriptor {
    described(tetrahedra(placements), &[Placement::IDENTITY])
}

fn integrals(shape: Shape) -> Vec<f32> {
    let single = [shape.radius_mm, shape.area, shape.skew];
    [&single[..], &shape.spreads, &shape.handedness].concat()
}

#[test]
fn a_group_is_described_as_its_triangles_would_be_in_any_pose() {
    for seed in 0..20 {
        let mut random = Rng::with_seed(seed);
        let places =
            [false, false, true].map(|m| random_placement(&mut random, m));
        let pose = random_placement(&mut random, false);
        let group = described(tetrahedra(&[Placement::IDENTITY]), &places);
        let fused = alone(&[2, 0, 1].map(|n| pose.of(&places[n])));
        for (a, b) in integrals(group.shape).iter().zip(integrals(fused.shape))
        {
            assert!((a - b).abs() < 1e-4, "seed {seed}: {a} and {b}");
        }
        assert!(
            group.shape.likeness(&fused.shape, Some(1.0)) > 0.97,
            "seed {seed}"
        );
        assert!(d2_distance(&group.d2, &fused.d2) < 0.04, "seed {seed}");
    }
}

#[test]
fn a_mirror_image_is_alike_but_of_the_other_hand() {
    let original = alone(&[Placement::IDENTITY]).shape;
    for seed in 0..20 {
        let mirrored = seed % 2 == 0;
        let other =
            alone(&[random_placement(&mut Rng::with_seed(seed), mirrored)]);
        assert!(original.likeness(&other.shape, Some(1.0)) > 0.999);
        assert_eq!(original.mirrors(&other.shape), mirrored, "seed {seed}");
    }
}
