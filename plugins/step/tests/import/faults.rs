//! Faults in a solid: mended where that is certain, and else reported.

use std::f64::consts::PI;

use cadsift_sdk::signature::{BodyKind, Signature, Surface};

use crate::model::{Id, Model, O, Z, add};
use crate::{
    assert_close, assert_sheet, assert_solid, kinds, measures, read, warnings,
};

#[track_caller]
fn assert_leaky(m: &Model, faces: &[Id], cause: &str) -> Signature {
    let solid = m.solid(faces);
    let signature = read(m.lone(solid)).unwrap();
    assert_eq!(kinds(&signature.parts[0]), [BodyKind::LeakySolid]);
    let found = warnings(&signature);
    assert!(found[0].contains(cause), "{found:?}");
    let estimate = format!("{solid}: the body's volume is an estimate");
    assert!(found.iter().any(|w| w.starts_with(&estimate)), "{found:?}");
    signature
}

#[test]
fn faces_are_turned_to_agree_and_to_face_outwards() {
    for turned in 0..8 {
        let m = Model::default();
        let faces = m.rod_faces(m.cylinder(5.0));
        let faces = [0, 1, 2].map(|n| match turned >> n & 1 {
            0 => faces[n],
            _ => add!(m, "ORIENTED_FACE('',*,{},.F.)", faces[n]),
        });
        let mesh =
            assert_solid(m.lone(m.solid(&faces)), 500.0 * PI, 250.0 * PI);
        assert!(!mesh.faces[0].concave);
        assert!(matches!(
            mesh.faces[2].surface,
            Surface::Plane { normal: Z, .. }
        ));
    }
}

#[test]
fn loops_that_run_the_wrong_way_are_reversed() {
    for senses in [[true, true], [false, true], [false, false]] {
        let m = Model::default();
        let [low, high] = [0.0, 20.0].map(|z| m.ring(5.0, z));
        let side = m.face(
            m.cylinder(5.0),
            true,
            &[&[(low, senses[0])], &[(high, senses[1])]],
        );
        assert_sheet(m.lone(m.sheet(side)), 200.0 * PI);

        let m = Model::default();
        let [outer, hole] = [5.0, 3.0].map(|radius| m.ring(radius, 0.0));
        let washer = m.face(
            m.plane(0.0),
            true,
            &[&[(hole, senses[0])], &[(outer, senses[1])]],
        );
        assert_sheet(m.lone(m.sheet(washer)), 16.0 * PI);
    }
}

#[test]
fn edges_out_of_order_or_with_swapped_ends_are_mended() {
    let (a, b) = ([2.0, 0.0, 0.0], [0.0, 2.0, 0.0]);
    for ([from, to], order) in [([a, b], [2, 1, 0]), ([b, a], [0, 1, 2])] {
        let m = Model::default();
        let edges = [
            m.straight(O, a),
            m.edge(from, to, m.circle(m.at(O), 2.0)),
            m.straight(b, O),
        ];
        let quarter =
            m.face(m.plane(0.0), true, &[&order.map(|n| (edges[n], true))]);
        assert_sheet(m.lone(m.sheet(quarter)), PI);
    }
}

#[test]
fn an_edge_of_no_size_may_close_a_pole() {
    let m = Model::default();
    let (rim, tip) = (m.ring(3.0, 0.0), m.ring(0.0, 3.0));
    let dome = m.face(m.sphere(3.0), true, &[&[(rim, true)], &[(tip, false)]]);
    assert_solid(
        m.lone(m.solid(&[dome, m.lid(rim, 0.0, false)])),
        18.0 * PI,
        27.0 * PI,
    );
}

#[test]
fn a_missing_face_makes_a_solid_leaky() {
    let m = Model::default();
    assert_leaky(
        &m,
        &m.rod_faces(m.cylinder(5.0))[..1],
        "its faces leave gaps",
    );
}

#[test]
fn a_face_on_a_bad_surface_is_spanned() {
    let cases = [
        "BLENDED_SURFACE('')",
        "PLANE('',#999)",
        "PLANE('',(1.,2.))",
        "OFFSET_SURFACE('',#1,1.,.F.)",
    ];
    for text in cases {
        let m = Model::default();
        let surface = m.add(text);
        let mut faces = m.block_faces(O, [2.0; 3]);
        let bounds = m.get(faces[1]).replace("FACE('',", "");
        faces[1] = add!(
            m,
            "FACE_SURFACE('',{},{surface},.T.)",
            &bounds[..bounds.len() - 1]
        );
        let signature = assert_leaky(&m, &faces, &format!("{surface}: "));
        assert_close(measures(&signature.parts[0]).volume_mm3, 8.0);
    }
}

#[test]
fn a_boundary_far_from_its_surface_makes_a_solid_leaky() {
    let m = Model::default();
    let faces = m.rod_faces(m.cylinder(8.0));
    assert_leaky(
        &m,
        &faces,
        &format!("face {} crosses itself or leaves", faces[0]),
    );
}

#[test]
fn a_face_without_end_is_reported() {
    let m = Model::default();
    let rim = m.ring(5.0, 0.0);
    let side = m.face(m.cylinder(5.0), true, &[&[(rim, true)]]);
    assert_leaky(
        &m,
        &[side, m.lid(rim, 0.0, false)],
        &format!("{side}: the face cannot be meshed"),
    );
}

#[test]
fn repeated_warnings_are_capped() {
    let m = Model::default();
    let mut faces = m.block_faces(O, [2.0; 3]).to_vec();
    faces.extend((0..500).map(|_| m.add("ADVANCED_FACE('',(#99999),$,.T.)")));
    let found = warnings(&assert_leaky(
        &m,
        &faces,
        "#99999, which is not in the file",
    ));
    assert_eq!(found.len(), 7);
    assert_eq!(found[6], "495 more warnings are not listed");
}
