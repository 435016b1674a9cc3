//! Which pairs touch, how, and with what freedom.

use std::collections::BTreeSet;
use std::f64::consts::{FRAC_PI_2, FRAC_PI_4};

use cadsift_analysis::{Settings, analyse};
use cadsift_sdk::signature::{
    Geometry, Mate, MateType, Origin, Part, Signature,
};
use glam::{DAffine3, DQuat, DVec3};

use crate::solids::{Shape, analysed, assembly, at, place};

/// How `b`, placed so, touches `a`.
fn contact(a: &Shape, b: &Shape, motion: DAffine3) -> String {
    let signature =
        analysed(assembly(&[(a, DAffine3::IDENTITY), (b, motion)]));
    let Some(mate) = signature.mates.first() else {
        return "apart".to_owned();
    };
    let words = [
        Some(mate.types.to_string()).filter(|types| !types.is_empty()),
        mate.freedom.as_ref().map(ToString::to_string),
        mate.interference_mm.map(|depth| format!("{depth:.1} deep")),
    ];
    words.into_iter().flatten().collect::<Vec<_>>().join("; ")
}

/// Also turned, so that the corners of two meshes do not coincide.
fn up(z: f64) -> DAffine3 {
    at(0.0, 0.0, z) * DAffine3::from_rotation_z(0.1)
}

#[test]
fn planes_mate_where_they_share_some_area() {
    let (slab, cube) =
        (Shape::block(50.0, 50.0, 5.0), Shape::block(8.0, 8.0, 8.0));
    let on_slab = |x, z| contact(&slab, &cube, at(x, 20.0, z));
    assert_eq!(on_slab(20.0, 5.0), "mate; 2T1R");
    assert_eq!(on_slab(0.0, 5.0), "mate, align; 2T1R");
    assert_eq!(on_slab(50.0, 5.0), "edge-on-surface; 1T1R");
    assert_eq!(on_slab(20.0, 5.1), "apart");
    assert_eq!(on_slab(20.0, 3.5), "1.5 deep");
}

#[test]
fn bars_of_one_section_interfere_end_to_end() {
    let bar = Shape::block(40.0, 9.0, 9.0);
    assert_eq!(contact(&bar, &bar, at(38.0, 0.0, 0.0)), "align; 2.0 deep");
}

#[test]
fn a_shaft_is_inserted_with_clearance_or_as_a_thread() {
    let in_hole = |hole| {
        contact(
            &Shape::tube(hole, 20.0, 10.0),
            &Shape::rod(4.0, 30.0),
            up(-5.0),
        )
    };
    assert_eq!(in_hole(4.0), "insert; 1T1R");
    assert_eq!(in_hole(4.5), "insert; 1T1R");
    assert_eq!(in_hole(4.7), "apart");
    assert_eq!(in_hole(3.3), "insert; 1T1R; 0.7 deep");
}

#[test]
fn a_tube_in_a_tube_does_not_interfere() {
    let (inner, outer) =
        (Shape::tube(10.0, 11.0, 30.0), Shape::tube(11.0, 12.0, 10.0));
    assert_eq!(contact(&inner, &outer, up(5.0)), "insert; 1T1R");
}

#[test]
fn a_disc_over_a_hole_of_its_size_is_not_mated() {
    let found = contact(
        &Shape::tube(40.0, 60.0, 9.0),
        &Shape::rod(40.0, 9.0),
        up(9.0),
    );
    assert!(found.starts_with("edge-on-surface"), "{found}");
}

#[test]
fn a_head_or_a_cone_stops_the_sliding() {
    let plate = Shape::tube(4.0, 20.0, 10.0);
    let headed = Shape::turned(&[
        (0.0, -5.0),
        (4.0, -5.0),
        (4.0, 10.0),
        (7.0, 10.0),
        (7.0, 14.0),
        (0.0, 14.0),
    ]);
    assert_eq!(contact(&plate, &headed, up(0.0)), "mate, insert; 0T1R");
    let seat =
        Shape::turned(&[(4.0, 0.0), (20.0, 0.0), (20.0, 4.0), (8.0, 4.0)]);
    let cone =
        Shape::turned(&[(0.0, 1.0), (5.0, 1.0), (10.0, 6.0), (0.0, 6.0)]);
    assert_eq!(contact(&seat, &cone, up(0.0)), "insert; 0T1R");
}

#[test]
fn holes_in_line_align_parts_that_touch() {
    let (wide, narrow) =
        (Shape::tube(4.0, 20.0, 5.0), Shape::tube(3.0, 9.0, 5.0));
    assert_eq!(contact(&wide, &narrow, up(5.0)), "mate, align; 2T1R");
    assert_eq!(contact(&wide, &narrow, up(5.3)), "apart");
}

#[test]
fn tangency_goes_by_the_surface_and_not_the_mesh() {
    // The flat of the mesh that faces the slab is 0.5 mm short of the surface.
    let (slab, roller) =
        (Shape::block(300.0, 300.0, 5.0), Shape::rod(100.0, 50.0));
    let lying = |z| {
        at(150.0, 100.0, z) * DAffine3::from_rotation_x(FRAC_PI_2) * up(0.0)
    };
    assert_eq!(contact(&slab, &roller, lying(105.0)), "tangent; 2T2R");
    assert_eq!(contact(&slab, &roller, lying(105.1)), "apart");
    let rod = Shape::rod(5.0, 40.0);
    assert_eq!(
        contact(&rod, &rod, at(10.0, 0.0, 9.0) * up(0.0)),
        "tangent; 2T2R"
    );
    let across = at(10.0, 20.0, 20.0) * DAffine3::from_rotation_x(FRAC_PI_2);
    assert_eq!(contact(&rod, &rod, across), "tangent; 2T3R");
}

#[test]
fn edges_and_corners_touch() {
    let (slab, cube) =
        (Shape::block(50.0, 40.0, 5.0), Shape::block(8.0, 8.0, 8.0));
    let tilted = DAffine3::from_rotation_x(FRAC_PI_4);
    let upright = DQuat::from_rotation_arc(DVec3::ONE.normalize(), DVec3::Z);
    let on_corner = DAffine3::from_quat(upright);
    let on_slab = |y, turn| contact(&slab, &cube, at(20.0, y, 5.0) * turn);
    assert_eq!(on_slab(20.0, tilted), "edge-on-surface; 2T2R");
    assert_eq!(on_slab(20.0, on_corner), "point-on-surface; 2T3R");
    assert!(on_slab(40.0, on_corner).starts_with("point-on-line"));
}

#[test]
fn a_declared_mate_wins_and_others_are_added() {
    let cube = Shape::block(8.0, 8.0, 8.0);
    let mut signature =
        assembly(&[0.0, 8.0, 16.0].map(|x| (&cube, at(x, 0.0, 0.0))));
    let declared = Mate::new(1, 0, MateType::Tangent);
    signature.mates.push(declared.clone());
    let mates = analysed(signature).mates;
    assert_eq!((mates.len(), &mates[0]), (2, &declared));
    assert_eq!(
        (mates[1].a, mates[1].b, mates[1].origin),
        (1, 2, Origin::Inferred)
    );
}

#[test]
fn the_gap_is_a_setting() {
    let cube = Shape::block(8.0, 8.0, 8.0);
    let mut signature =
        assembly(&[0.0, 8.2].map(|x| (&cube, at(x, 0.0, 0.0))));
    let mut settings = Settings::default();
    settings.contacts.gap_mm = 0.25;
    analyse(&mut signature, &settings, &[]);
    assert!(signature.mates[0].types.contains(MateType::Mate));
    settings.contacts.gap_mm = f64::NAN;
    let error = settings.check().unwrap_err().to_string();
    assert!(error.contains("must be from"), "{error}");
}

#[test]
fn empty_and_flattened_parts_do_no_harm() {
    let shapes = [
        Shape::block(0.0, 0.0, 0.0),
        Shape::rod(3.0, 0.0),
        Shape::default(),
        Shape::block(4.0, 4.0, 4.0),
    ];
    let mut signature =
        assembly(&shapes.each_ref().map(|shape| (shape, at(0.0, 0.0, 0.0))));
    let mut hollow = Part::new("no faces");
    hollow.geometry = Some(Geometry::default());
    for part in [hollow, Part::new("no geometry")] {
        let part = signature.add_part(part);
        place(&mut signature, part, DAffine3::IDENTITY);
    }
    let mates = analysed(signature).mates;
    assert!(
        mates.iter().all(|mate| mate.b <= 3 && mate.a != 2 && mate.b != 2)
    );
}

#[test]
fn blocks_touch_exactly_when_their_intervals_do() {
    for seed in 0..40 {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut vector = |range: std::ops::Range<u8>| {
            DVec3::from([0; 3].map(|_| f64::from(random.u8(range.clone()))))
        };
        let turn = DAffine3::from_quat(DQuat::from_scaled_axis(vector(0..9)));
        let boxes = [0; 12].map(|_| (vector(0..7), vector(1..5)));
        let mut signature = Signature::new("blocks");
        for (low, size) in boxes {
            let part = signature
                .add_part(Shape::block(size.x, size.y, size.z).part());
            place(
                &mut signature,
                part,
                turn * DAffine3::from_translation(low),
            );
        }
        let mut wanted = BTreeSet::new();
        for (a, b) in (0..12).flat_map(|b| (0..b).map(move |a| (a, b))) {
            let [(p, s), (q, t)] = [boxes[a], boxes[b]];
            let shared = (p + s).min(q + t) - p.max(q);
            let holds = |p: DVec3, s: DVec3, q, t| {
                p.cmplt(q).all() && (p + s).cmpgt(q + t).all()
            };
            if shared.min_element() >= 0.0
                && !holds(p, s, q, t)
                && !holds(q, t, p, s)
            {
                let flat =
                    shared.cmpeq(DVec3::ZERO).bitmask().count_ones() == 1;
                wanted.insert((a as u32, b as u32, flat));
            }
        }
        let mates = analysed(signature).mates.into_iter();
        let found =
            mates.map(|m| (m.a, m.b, m.types.contains(MateType::Mate)));
        assert_eq!(found.collect::<BTreeSet<_>>(), wanted, "seed {seed}");
    }
}

#[test]
fn twenty_thousand_parts_on_one_plate_are_one_link() {
    let mut signature =
        assembly(&[(&Shape::block(2e3, 1e3, 5.0), at(-2.0, -2.0, -5.0))]);
    let stud = signature.add_part(Shape::block(6.0, 6.0, 6.0).part());
    for n in 0..20_000 {
        place(
            &mut signature,
            stud,
            at(f64::from(n % 200) * 10.0, f64::from(n / 200) * 10.0, 0.0),
        );
    }
    let signature = analysed(signature);
    assert_eq!((signature.mates.len(), signature.joints.len()), (20_000, 0));
    assert!(signature.occurrences[1..].iter().all(|o| o.link == Some(0)));
}

#[test]
fn a_pile_of_parts_in_one_place_gives_a_warning() {
    let mut signature = Signature::new("pile");
    let cube = signature.add_part(Shape::block(6.0, 6.0, 6.0).part());
    (0..1_000).for_each(|_| place(&mut signature, cube, DAffine3::IDENTITY));
    assert!(analysed(signature).warnings[0].message.contains("too many"));
}
