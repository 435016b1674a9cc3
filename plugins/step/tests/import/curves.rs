//! Each kind of curve, judged by the area of a flat face that it bounds.

use std::f64::consts::{FRAC_1_SQRT_2, PI, TAU};

use cadsift_sdk::signature::Vector;

use crate::model::{Id, Model, O, add, list};
use crate::{assert_sheet, assert_solid, measures, read_clean};

fn flat([x, y]: [f64; 2]) -> Vector {
    [x, y, 0.0]
}

/// Checks the area between a curve, which `write` adds, and its chord.
#[track_caller]
fn assert_segment(
    ends: [[f64; 2]; 2],
    area: f64,
    write: impl Fn(&Model) -> Id,
) {
    let m = Model::default();
    let [from, to] = ends.map(flat);
    let mut edges = vec![(m.edge(from, to, write(&m)), true)];
    edges.extend((from != to).then(|| (m.straight(to, from), true)));
    assert_sheet(m.lone(m.sheet(m.face(m.plane(0.0), true, &[&edges]))), area);
}

fn points(m: &Model, points: &[[f64; 2]]) -> String {
    list(points.iter().map(|&point| m.point(flat(point))))
}

fn pcurve(m: &Model, surface: Id, path: Id) -> Id {
    let definition = add!(m, "DEFINITIONAL_REPRESENTATION('',({path}),$)");
    add!(m, "PCURVE('',{surface},{definition})")
}

#[test]
fn conics() {
    assert_segment([[0., 2.], [2., 0.]], 3.0 * PI + 2.0, |m| {
        m.circle(m.at(O), 2.0)
    });
    assert_segment([[9., 0.]; 2], 9.0 * PI, |m| {
        add!(m, "ELLIPSE('',{},9.,1.)", m.at(O))
    });
    assert_segment([[4., -4.], [4., 4.]], 64.0 / 3.0, |m| {
        add!(m, "PARABOLA('',{},1.)", m.at(O))
    });
    let (x, y) = (1_f64.cosh(), 1_f64.sinh());
    assert_segment(
        [[2.0 * x, -3.0 * y], [2.0 * x, 3.0 * y]],
        6.0 * (x * y - 1.0),
        |m| add!(m, "HYPERBOLA('',{},2.,3.)", m.at(O)),
    );
}

#[test]
fn splines_in_every_form() {
    let arch = [[0., 0.], [3., 6.], [6., 0.]];
    let forms = [
        ("BEZIER_CURVE", ""),
        ("QUASI_UNIFORM_CURVE", ""),
        ("B_SPLINE_CURVE_WITH_KNOTS", ",(3,3),(2.,7.),.UNSPECIFIED."),
    ];
    for (kind, knots) in forms {
        let write = |m: &Model| {
            add!(m, "{kind}('',2,{},$,.F.,.F.{knots})", points(m, &arch))
        };
        assert_segment([[0., 0.], [6., 0.]], 12.0, write);
        // A piece of it, against its direction.
        assert_segment([[3., 3.], [0., 0.]], 1.5, write);
    }
    assert_segment([[1.5, 3.], [4.5, 3.]], 3.0, |m| {
        add!(m, "UNIFORM_CURVE('',2,{},$,.F.,.F.)", points(m, &arch))
    });
    assert_segment([[2., 0.], [0., 2.]], PI - 2.0, |m| {
        add!(
            m,
            "(BEZIER_CURVE() B_SPLINE_CURVE(2,{},$,.F.,.F.) \
             RATIONAL_B_SPLINE_CURVE((1.,{FRAC_1_SQRT_2},1.)) \
             REPRESENTATION_ITEM(''))",
            points(m, &[[2., 0.], [2., 2.], [0., 2.]])
        )
    });
}

#[test]
fn an_edge_may_run_through_the_joint_of_a_closed_curve() {
    let square = [[0., 0.], [4., 0.], [4., 4.], [0., 4.], [0., 0.]];
    let write = |m: &Model| add!(m, "POLYLINE('',{})", points(m, &square));
    assert_segment([[0., 2.], [2., 0.]], 2.0, write);
    assert_segment([[2., 0.], [0., 2.]], 14.0, write);
    assert_segment([[4., 1.]; 2], 16.0, write);
}

#[test]
fn trimmed_composite_and_offset_curves() {
    assert_segment([[2., 0.], [0., 2.]], 3.0 * PI + 2.0, |m| {
        let trims =
            format!("(PARAMETER_VALUE(0.)),({})", m.point([0., 2., 0.]));
        add!(m, "TRIMMED_CURVE('',{},{trims},.F.,$)", m.circle(m.at(O), 2.0))
    });
    assert_segment([[2., -30.], [-2., 0.]], 2.0 * PI + 60.0, |m| {
        let pieces = [
            (m.line([2., 0., 0.], [2., -30., 0.]), 1.0, ".F."),
            (m.circle(m.at(O), 2.0), PI, ".T."),
        ];
        let segments = pieces.map(|(basis, end, sense)| {
            let piece = add!(
                m,
                "TRIMMED_CURVE('',{basis},(PARAMETER_VALUE(\
             0.)),(PARAMETER_VALUE({end})),.T.,$)"
            );
            add!(m, "COMPOSITE_CURVE_SEGMENT(.CONTINUOUS.,{sense},{piece})")
        });
        add!(m, "COMPOSITE_CURVE('',{},.F.)", list(segments))
    });
    assert_segment([[3., 0.]; 2], 9.0 * PI, |m| {
        add!(
            m,
            "OFFSET_CURVE_3D('',{},1.,.F.,{})",
            m.circle(m.at(O), 2.0),
            m.direction([0., 0., -1.])
        )
    });
}

#[test]
fn curves_on_surfaces() {
    for kind in ["SURFACE_CURVE", "SEAM_CURVE", "INTERSECTION_CURVE"] {
        assert_segment([[2., 0.]; 2], 4.0 * PI, |m| {
            add!(m, "{kind}('',{},(),.CURVE_3D.)", m.circle(m.at(O), 2.0))
        });
    }
    assert_segment([[2., 0.], [-2., 0.]], 2.0 * PI, |m| {
        let centre = add!(m, "AXIS2_PLACEMENT_2D('',{},$)", m.point([0.0; 2]));
        add!(
            m,
            "SURFACE_CURVE('',$,({}),.PCURVE_S1.)",
            pcurve(m, m.plane(0.0), m.circle(centre, 2.0))
        )
    });
}

#[test]
fn a_solid_whose_edges_are_only_pcurves() {
    let m = Model::default();
    let side = m.cylinder(5.0);
    let rims = [0.0, 20.0].map(|z| {
        // The second is closed only on the surface, and starts elsewhere.
        let path = match z {
            0.0 => m.line([0.0, z], [1.0, z]),
            _ => add!(
                m,
                "POLYLINE('',{})",
                points(&m, &[[1.0, z], [1.0 + TAU, z]])
            ),
        };
        m.edge([5.0, 0.0, z], [5.0, 0.0, z], pcurve(&m, side, path))
    });
    assert_solid(
        m.lone(m.solid(&m.drum_faces(side, rims, 20.0))),
        500.0 * PI,
        250.0 * PI,
    );
}

#[test]
fn a_helix_is_followed_around_its_cylinder() {
    // A steep one hardly bends; a flat one makes many laps.
    for (turns, rise) in [(1.0, 400.0), (6.0, 18.0)] {
        let m = Model::default();
        let side = m.cylinder(5.0);
        let [low, high] = [0.0, 2.0].map(|z| {
            let path = m.line([0.0, z], [turns * TAU, z + rise]);
            m.edge([5.0, 0.0, z], [5.0, 0.0, z + rise], pcurve(&m, side, path))
        });
        let [start, end] = [0.0, rise]
            .map(|z| m.straight([5.0, 0.0, z], [5.0, 0.0, z + 2.0]));
        let strip = m.face(
            side,
            true,
            &[&[(low, true), (end, true), (high, false), (start, false)]],
        );
        assert_sheet(m.lone(m.sheet(strip)), turns * 20.0 * PI);
    }
}

#[test]
fn a_shallow_arc_keeps_its_height() {
    let m = Model::default();
    let [from, to] = [-0.28, 0.28_f64]
        .map(|angle| [100.0 * angle.cos(), 100.0 * angle.sin(), 0.0]);
    let edges = [
        (m.edge(from, to, m.circle(m.at(O), 100.0)), true),
        (m.straight(to, from), true),
    ];
    let part =
        &read_clean(m.lone(m.sheet(m.face(m.plane(0.0), true, &[&edges]))))
            .parts[0];
    assert!((measures(part).size_mm[0] - (100.0 - to[0])).abs() < 0.2);
}
