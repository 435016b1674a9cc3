//! Patterns in assemblies of prisms, in every pose and order.

use std::f64::consts::TAU;

use cadsift_analysis::{Settings, analyse};
use cadsift_sdk::signature::{
    Body, BodyKind, Face, Geometry, Occurrence, Part, Pattern, PatternType,
    Placement, Signature, Surface,
};
use glam::{DAffine3, DQuat, DVec3};

/// A prism over a convex outline. A `slope` of its top makes it handed.
fn prism(outline: &[[f64; 2]], slope: f64) -> Geometry {
    let mut shape = Geometry::default();
    for &[x, y] in outline {
        shape.vertices.extend([[x, y, 0.0], [x, y, 4.0 + slope * x]]);
    }
    let count = 2 * outline.len() as u32;
    for a in (0..count).step_by(2) {
        let b = (a + 2) % count;
        let sides = [[a, b, b + 1], [a, b + 1, a + 1]];
        shape.triangles.extend(sides);
        shape.triangles.extend([[0, b, a], [1, a + 1, b + 1]]);
    }
    shape.faces.push(Face::new(Surface::Faceted, 0..2 * count));
    shape.bodies.push(Body::new(0..1, BodyKind::Solid));
    shape
}

fn hexagon() -> Geometry {
    let corners = (0..6).map(|n| (f64::from(n) * TAU / 6.0).sin_cos());
    prism(&corners.map(|(y, x)| [x, y]).collect::<Vec<_>>(), 0.0)
}

/// Has no symmetry. Its centre is at its origin.
fn wedge() -> Geometry {
    let shape = prism(&[[0.0, 0.0], [3.0, 0.0], [0.0, 1.5]], -1.0);
    let centre = DVec3::from(shape.measure().unwrap().centre_mm);
    moved(&shape, DAffine3::from_translation(-centre))
}

fn moved(shape: &Geometry, motion: DAffine3) -> Geometry {
    let mut shape = shape.clone();
    for vertex in &mut shape.vertices {
        *vertex = motion.transform_point3((*vertex).into()).into();
    }
    if motion.matrix3.determinant() < 0.0 {
        shape.triangles.iter_mut().for_each(|corners| corners.reverse());
    }
    shape
}

fn at(x: f64, y: f64) -> DAffine3 {
    DAffine3::from_translation(DVec3::new(x, y, 0.0))
}

fn spin(degrees: f64) -> DAffine3 {
    DAffine3::from_rotation_z(degrees.to_radians())
}

fn arc(count: u32, degrees: f64, radius: f64) -> Vec<DAffine3> {
    (0..count)
        .map(|n| spin(f64::from(n) * degrees) * at(radius, 0.0))
        .collect()
}

fn grid([columns, rows]: [u32; 2], [dx, dy]: [f64; 2]) -> Vec<DAffine3> {
    let place =
        |n| at(f64::from(n % columns) * dx, f64::from(n / columns) * dy);
    (0..columns * rows).map(place).collect()
}

/// If `baked`, each copy is a product with its place in its coordinates.
fn assembly(shape: &Geometry, places: &[DAffine3], baked: bool) -> Signature {
    let mut signature = Signature::new("test");
    for &place in places {
        if baked || signature.parts.is_empty() {
            let mut part = Part::new("part");
            let motion = if baked { place } else { DAffine3::IDENTITY };
            part.geometry = Some(moved(shape, motion));
            signature.add_part(part);
        }
        let mut placed = Occurrence::new(signature.parts.len() as u32 - 1);
        if !baked {
            let axes = place.matrix3.to_cols_array_2d();
            placed.placement =
                Placement { axes, origin: place.translation.into() };
        }
        signature.add_occurrence(placed);
    }
    signature
}

fn patterns_of(mut signature: Signature) -> Vec<Pattern> {
    analyse(&mut signature, &Settings::default(), &[]);
    signature.validate().unwrap();
    signature.patterns
}

fn patterns(shape: &Geometry, places: &[DAffine3]) -> Vec<Pattern> {
    patterns_of(assembly(shape, places, false))
}

/// Such as `2 linear of 3`.
fn summary(shape: &Geometry, places: &[DAffine3]) -> String {
    let mut all: Vec<_> = (patterns(shape, places).iter())
        .map(|p| format!("{} of {}", p.kind, p.members.len()))
        .collect();
    all.sort();
    let runs = all.chunk_by(|a, b| a == b);
    let counted = runs.map(|same| format!("{} {}", same.len(), same[0]));
    counted.collect::<Vec<_>>().join(", ")
}

#[test]
fn a_bolt_circle_has_its_figures_however_the_bolts_are_spun() {
    let mut places = arc(8, 45.0, 50.0);
    places[2] *= spin(17.0);
    let [circle] = &patterns(&hexagon(), &places)[..] else { panic!() };
    assert_eq!(circle.kind, PatternType::CircularRotational);
    assert_eq!(circle.members, [0, 1, 2, 3, 4, 5, 6, 7]);
    let figures = [circle.radius_mm, circle.angle_deg, circle.step_mm];
    let figures = DVec3::from(figures.map(Option::unwrap));
    assert!(figures.abs_diff_eq(DVec3::new(50.0, 45.0, 38.268), 1e-3));
    let centre = DVec3::from(circle.centre_mm.unwrap());
    assert!(centre.abs_diff_eq(DVec3::Z * 2.0, 1e-6));
}

#[test]
fn orientation_decides_the_type() {
    let turned = arc(6, 60.0, 50.0);
    assert_eq!(summary(&wedge(), &turned), "1 circular-rotational of 6");
    let upright =
        |place: &DAffine3| at(place.translation.x, place.translation.y);
    let shifted: Vec<_> = turned.iter().map(upright).collect();
    assert_eq!(summary(&wedge(), &shifted), "1 circular-translational of 6");
    let mut row = grid([7, 1], [10.0; 2]);
    row[4] *= spin(30.0);
    assert_eq!(summary(&wedge(), &row), "1 linear of 4");
    let mirror = DAffine3::from_scale(DVec3::new(-1.0, 1.0, 1.0));
    let left = at(20.0, 0.0) * spin(25.0);
    assert_eq!(summary(&wedge(), &[left, mirror * left]), "1 reflection of 2");
    assert_eq!(summary(&wedge(), &[left, at(-20.0, 0.0)]), "");
}

#[test]
fn overlapping_readings_give_few_patterns() {
    let two_rings =
        [arc(8, 45.0, 30.0), arc(8, 45.0, 50.0), vec![at(0.0, 0.0)]];
    for (places, wanted) in [
        (grid([5, 3], [10.0, 10.0]), "3 linear of 5"),
        (grid([3, 3], [10.0, 10.0]), "6 linear of 3"),
        (grid([3, 3], [10.0, 15.0]), "3 linear of 3"),
        (grid([2, 2], [10.0, 10.0]), "1 circular-rotational of 4"),
        (grid([2, 2], [10.0, 30.0]), "2 linear of 2"),
        (arc(5, 20.0, 50.0), "1 circular-rotational of 5"),
        (arc(3, 20.0, 50.0), ""),
        (arc(24, 30.0, 50.0), "1 circular-rotational of 12"),
        (two_rings.concat(), "2 circular-rotational of 8"),
        (vec![at(0.0, 0.0), at(9.0, 1.0), at(30.0, 7.0), at(44.0, 3.0)], ""),
    ] {
        assert_eq!(summary(&hexagon(), &places), wanted);
    }
    let fan = arc(3, 20.0, 50.0);
    assert_eq!(summary(&wedge(), &fan), "1 circular-rotational of 3");
}

#[test]
fn a_member_out_of_place_is_left_out() {
    let mut row = grid([5, 1], [10.0; 2]);
    row[4] *= at(0.1, 0.0);
    assert_eq!(summary(&hexagon(), &row), "1 linear of 4");
}

#[test]
fn declared_patterns_stay() {
    let mut signature = assembly(&hexagon(), &arc(6, 60.0, 50.0), false);
    signature.patterns = vec![Pattern::new(PatternType::Linear, vec![0, 3])];
    assert_eq!(patterns_of(signature.clone()), signature.patterns);
}

#[test]
fn pose_order_and_export_change_nothing() {
    let mut found = 0;
    for seed in 0..200 {
        let mut random = fastrand::Rng::with_seed(seed);
        let shape = if random.bool() { hexagon() } else { wedge() };
        // A grid with gaps is full of ties and of chance alignments.
        let size = [random.u32(1..10), random.u32(1..10)];
        let mut places = grid(size, [10.0, [10.0, 15.0][random.usize(..2)]]);
        places.extend(arc(random.u32(..8), 45.0, 37.0));
        places.retain(|_| random.u8(..5) > 0);
        for place in &mut places {
            *place *= spin(if random.u8(..6) == 0 { 90.0 } else { 0.0 });
        }
        let mut order: Vec<_> = (0..places.len()).collect();
        let members = |patterns: Vec<Pattern>, order: &[usize]| {
            let mut all = Vec::new();
            for pattern in patterns {
                let members = pattern.members.iter();
                let mut members: Vec<_> =
                    members.map(|&n| order[n as usize]).collect();
                members.sort_unstable();
                all.push((pattern.kind, members));
            }
            all.sort();
            all
        };
        let wanted = members(patterns(&shape, &places), &order);
        random.shuffle(&mut order);
        let [x, y, z] = [0; 3].map(|_| random.f64() * 6.0 - 3.0);
        let turn = DQuat::from_scaled_axis(DVec3::new(x, y, z));
        let pose = DAffine3::from_quat(turn) * at(500.0 * x, 500.0 * y);
        let posed: Vec<_> = order.iter().map(|&n| pose * places[n]).collect();
        let other = patterns_of(assembly(&shape, &posed, random.bool()));
        assert_eq!(members(other, &order), wanted, "seed {seed}");
        found += wanted.len();
    }
    assert!(found > 500, "only {found} patterns were compared");
}

#[test]
fn twenty_thousand_copies() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut scatter = |_| at(random.f64() * 1e4, random.f64() * 1e4);
    let scattered: Vec<_> = (0..20_000).map(&mut scatter).collect();
    let chance = patterns(&wedge(), &scattered);
    assert!(chance.iter().all(|pattern| pattern.members.len() < 5));
    for (places, wanted) in [
        (grid([200, 100], [10.0; 2]), "100 linear of 200"),
        (arc(20_000, 0.018, 2e4), "1 circular-rotational of 20000"),
        (vec![at(0.0, 0.0); 20_000], ""),
    ] {
        assert_eq!(summary(&hexagon(), &places), wanted);
    }
}
