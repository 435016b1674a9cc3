//! Spheres and tori, on which a boundary has a face to either side.

use std::f64::consts::PI;

use cadsift_sdk::signature::Surface;

use crate::model::{Model, O, X, Y, Z, add, flag};
use crate::surfaces::{UPRIGHT, assert_whole, revolved, spline_sphere};
use crate::{assert_sheet, assert_solid};

#[test]
fn a_sphere_with_a_vertex_loop_or_a_seam() {
    let (volume, area) = (36.0 * PI, 36.0 * PI);
    let m = Model::default();
    let bound = add!(
        m,
        "FACE_BOUND('',{},.T.)",
        add!(m, "VERTEX_LOOP('',{})", m.vertex([0.0, 0.0, 3.0]))
    );
    let face = add!(m, "ADVANCED_FACE('',({bound}),{},.T.)", m.sphere(3.0));
    let mesh = assert_solid(m.lone(m.solid(&[face])), volume, area);
    assert_eq!(
        mesh.faces[0].surface,
        Surface::Sphere { centre: O, radius: 3.0 }
    );

    for write in [Model::sphere, spline_sphere] {
        let m = Model::default();
        let seam = m.edge(
            [0.0, 0.0, -3.0],
            [0.0, 0.0, 3.0],
            m.circle(m.frame(O, UPRIGHT, X), 3.0),
        );
        let face =
            m.face(write(&m, 3.0), true, &[&[(seam, true), (seam, false)]]);
        assert_solid(m.lone(m.solid(&[face])), volume, area);
    }
}

#[test]
fn half_a_sphere_cut_through_its_poles() {
    for write in [Model::sphere, spline_sphere] {
        let m = Model::default();
        let (frame, start) = (m.frame(O, X, Y), [0.0, 3.0 * 0.6, 3.0 * 0.8]);
        let rim = m.edge(start, start, m.circle(frame, 3.0));
        let dome = m.face(write(&m, 3.0), true, &[&[(rim, true)]]);
        let base =
            m.face(add!(m, "PLANE('',{frame})"), false, &[&[(rim, false)]]);
        let mesh =
            assert_solid(m.lone(m.solid(&[dome, base])), 18.0 * PI, 27.0 * PI);
        assert!(mesh.vertices.iter().all(|vertex| vertex[0] > -1e-9));
    }
}

#[test]
fn a_sphere_with_a_narrow_slot_is_not_the_slot() {
    let m = Model::default();
    let at = |angle: f64, z: f64| {
        let radius = (100.0 - z * z).sqrt();
        [radius * angle.cos(), radius * angle.sin(), z]
    };
    let [low, high] = [0.0, 0.3].map(|z| {
        let circle = m.circle(m.at([0.0, 0.0, z]), at(0.0, z)[0]);
        m.edge(at(0.0, z), at(PI, z), circle)
    });
    let [start, end] = [(0.0, UPRIGHT), (PI, Y)].map(|(angle, axis)| {
        let meridian = m.circle(m.frame(O, axis, X), 10.0);
        m.edge(at(angle, 0.0), at(angle, 0.3), meridian)
    });
    let slot = [(start, true), (high, true), (end, false), (low, false)];
    let face = m.face(m.sphere(10.0), true, &[&slot]);
    assert_sheet(m.lone(m.sheet(face)), 397.0 * PI);
}

#[test]
fn a_void_is_subtracted_however_it_is_turned() {
    for forward in [true, false] {
        let m = Model::default();
        let bubble = m.shell(&[m.face(m.sphere(3.0), true, &[])]);
        let void =
            add!(m, "ORIENTED_CLOSED_SHELL('',*,{bubble},{})", flag(forward));
        let outer = m.shell(&m.block_faces([-5.0; 3], [5.0; 3]));
        let text = m.lone(add!(m, "BREP_WITH_VOIDS('',{outer},({void}))"));
        assert!(
            assert_solid(text, 1000.0 - 36.0 * PI, 600.0 + 36.0 * PI).faces[6]
                .concave
        );
    }
}

#[test]
fn a_torus_whole_and_in_bands() {
    let torus = |m: &Model| add!(m, "TOROIDAL_SURFACE('',{},9.,2.)", m.at(O));
    let (volume, area) = (72.0 * PI * PI, 72.0 * PI * PI);
    let wanted = Surface::Torus { centre: O, axis: Z, major: 9.0, minor: 2.0 };
    assert_eq!(assert_whole(volume, area, torus), wanted);

    let m = Model::default();
    let (top, bottom) = (m.ring(9.0, 2.0), m.ring_from(9.0, -2.0, 2.0));
    let halves = [true, false].map(|outer| {
        m.face(torus(&m), true, &[&[(bottom, outer)], &[(top, !outer)]])
    });
    let mesh = assert_solid(m.lone(m.solid(&halves)), volume, area);
    assert!(mesh.faces.iter().all(|face| !face.concave));

    let m = Model::default();
    let [start, end] = [(X, UPRIGHT), (Y, X)].map(|(out, axis)| {
        let point = out.map(|n| n * 11.0);
        m.edge(
            point,
            point,
            m.circle(m.frame(out.map(|n| n * 9.0), axis, out), 2.0),
        )
    });
    let bend = m.face(torus(&m), true, &[&[(start, false)], &[(end, true)]]);
    assert_sheet(m.lone(m.sheet(bend)), area / 4.0);
}

#[test]
fn both_sheets_of_a_degenerate_torus() {
    // By Pappus, for a tube of radius 5 whose centre is 3 from the axis.
    let sheet = |major: f64| {
        let reach = (-major / 5.0).acos();
        let segment = 25.0 * reach + 4.0 * major;
        (
            2.0 * PI * (major * segment + 128.0 / 3.0),
            20.0 * PI * (major * reach + 4.0),
        )
    };
    for (major, is_outer) in [(3.0, true), (-3.0, false)] {
        let (volume, area) = sheet(major);
        assert_whole(volume, area, |m| {
            add!(
                m,
                "DEGENERATE_TOROIDAL_SURFACE('',{},3.,5.,{})",
                m.at(O),
                flag(is_outer)
            )
        });
        assert_whole(volume, area, |m| {
            revolved(
                m,
                m.circle(
                    m.frame([major, 0.0, 0.0], UPRIGHT, [-major, 0.0, -4.0]),
                    5.0,
                ),
            )
        });
    }
}
