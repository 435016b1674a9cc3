//! Each kind of surface, with seams, poles and holes.

use std::f64::consts::{FRAC_1_SQRT_2, PI, SQRT_2};

use cadsift_sdk::signature::{Geometry, Surface};

use crate::model::{Id, Model, O, X, Z, add, list};
use crate::{assert_close, assert_sheet, assert_solid};

/// The axis about which angles rise from x towards z.
pub(crate) const UPRIGHT: [f64; 3] = [0.0, -1.0, 0.0];

#[track_caller]
fn assert_rod(write_side: impl Fn(&Model) -> Id) -> Geometry {
    let m = Model::default();
    assert_solid(
        m.lone(m.solid(&m.rod_faces(write_side(&m)))),
        500.0 * PI,
        250.0 * PI,
    )
}

/// Checks a solid of one face that has no boundary.
#[track_caller]
pub(crate) fn assert_whole(
    volume: f64,
    area: f64,
    write: impl Fn(&Model) -> Id,
) -> Surface {
    let m = Model::default();
    assert_solid(
        m.lone(m.solid(&[m.face(write(&m), true, &[])])),
        volume,
        area,
    )
    .faces[0]
        .surface
}

pub(crate) fn revolved(m: &Model, profile: Id) -> Id {
    let axis =
        add!(m, "AXIS1_PLACEMENT('',{},{})", m.point(O), m.direction(Z));
    add!(m, "SURFACE_OF_REVOLUTION('',{profile},{axis})")
}

fn extruded(m: &Model, profile: Id) -> Id {
    let vector = add!(m, "VECTOR('',{},3.)", m.direction(Z));
    add!(m, "SURFACE_OF_LINEAR_EXTRUSION('',{profile},{vector})")
}

/// A rational spline that turns a profile of radius, height and weight.
fn turned_spline(m: &Model, degree: usize, profile: &[[f64; 3]]) -> Id {
    let square = [
        [1, 0],
        [1, 1],
        [0, 1],
        [-1, 1],
        [-1, 0],
        [-1, -1],
        [0, -1],
        [1, -1],
        [1, 0],
    ];
    let rows = square.map(|corner| {
        let [x, y] = corner.map(f64::from);
        let weight = if x * y == 0.0 { 1.0 } else { FRAC_1_SQRT_2 };
        let points =
            profile.iter().map(|&[r, z, _]| m.point([r * x, r * y, z]));
        (list(points), list(profile.iter().map(|point| point[2] * weight)))
    });
    let (points, weights): (Vec<_>, Vec<_>) = rows.into_iter().unzip();
    add!(
        m,
        "(BEZIER_SURFACE() B_SPLINE_SURFACE(2,{degree},{},$,.F.,.F.,.F.) \
         RATIONAL_B_SPLINE_SURFACE({}) REPRESENTATION_ITEM(''))",
        list(points),
        list(weights)
    )
}

pub(crate) fn spline_sphere(m: &Model, r: f64) -> Id {
    let w = FRAC_1_SQRT_2;
    turned_spline(
        m,
        2,
        &[[0., -r, 1.], [r, -r, w], [r, 0., 1.], [r, r, w], [0., r, 1.]],
    )
}

#[test]
fn a_cylinder_needs_no_seam_and_no_inner_points() {
    let mesh = assert_rod(|m| m.cylinder(5.0));
    assert_eq!((mesh.vertices.len(), mesh.triangles.len()), (64, 124));
    let faces: Vec<_> =
        mesh.faces.iter().map(|f| (f.surface, f.concave)).collect();
    let wanted = [
        Surface::Cylinder { origin: O, axis: Z, radius: 5.0 },
        Surface::Plane { origin: O, normal: [0.0, 0.0, -1.0] },
        Surface::Plane { origin: [0.0, 0.0, 20.0], normal: Z },
    ];
    assert_eq!(faces, wanted.map(|surface| (surface, false)));
}

#[test]
fn a_thin_tube_with_seams() {
    // The rims start at other angles, so that their polygons cross.
    let m = Model::default();
    let [outer, inner] =
        [(50.0, 0.0), (49.9, 0.1_f64)].map(|(radius, angle)| {
            let [low, high] =
                [0.0, 20.0].map(|z| m.ring_from(radius, z, angle));
            let [foot, head] = [0.0, 20.0]
                .map(|z| [radius * angle.cos(), radius * angle.sin(), z]);
            let (seam, out) = (m.straight(foot, head), radius == 50.0);
            let mut edges =
                [(low, out), (seam, out), (high, !out), (seam, !out)];
            if !out {
                edges.reverse();
            }
            (m.face(m.cylinder(radius), out, &[&edges]), [low, high])
        });
    let [bottom, top] = [0, 1].map(|n| {
        let up = n == 1;
        m.face(
            m.plane(20.0 * n as f64),
            up,
            &[&[(outer.1[n], up)], &[(inner.1[n], !up)]],
        )
    });
    let ring = PI * (50_f64.powi(2) - 49.9_f64.powi(2));
    let text = m.lone(m.solid(&[outer.0, inner.0, bottom, top]));
    let mesh = assert_solid(text, 20.0 * ring, 2.0 * ring + 40.0 * PI * 99.9);
    let concave: Vec<_> = mesh.faces.iter().map(|face| face.concave).collect();
    assert_eq!(concave, [false, true, false, false]);
}

#[test]
fn a_seamless_cylinder_with_holes_all_around() {
    let m = Model::default();
    let mut loops =
        vec![vec![(m.ring(5.0, 0.0), true)], vec![(m.ring(5.0, 20.0), false)]];
    for n in 0..4 {
        let (start, z) = (f64::from(n) * 1.6 - 1.0, f64::from(n) * 4.0 + 1.0);
        let at = |angle: f64, z| [5.0 * angle.cos(), 5.0 * angle.sin(), z];
        let [low, high] = [z, z + 3.0].map(|z| {
            m.edge(
                at(start, z),
                at(start + 2.0, z),
                m.circle(m.at([0.0, 0.0, z]), 5.0),
            )
        });
        let [left, right] =
            [start, start + 2.0].map(|a| m.straight(at(a, z), at(a, z + 3.0)));
        loops.push(vec![
            (left, true),
            (high, true),
            (right, false),
            (low, false),
        ]);
    }
    let loops: Vec<_> = loops.iter().map(Vec::as_slice).collect();
    assert_sheet(
        m.lone(m.sheet(m.face(m.cylinder(5.0), true, &loops))),
        200.0 * PI - 120.0,
    );
}

#[test]
fn a_cone_with_a_seam_to_its_apex_or_without() {
    for has_seam in [true, false] {
        let m = Model::default();
        let cone = add!(
            m,
            "CONICAL_SURFACE('',{},5.,{})",
            m.frame(O, [0.0, 0.0, -1.0], X),
            PI / 4.0
        );
        let (rim, seam) =
            (m.ring(5.0, 0.0), m.straight([5.0, 0.0, 0.0], [0.0, 0.0, 5.0]));
        let edges = [(rim, true), (seam, true), (seam, false)];
        let side =
            m.face(cone, true, &[&edges[..if has_seam { 3 } else { 1 }]]);
        let text = m.lone(m.solid(&[side, m.lid(rim, 0.0, false)]));
        let mesh =
            assert_solid(text, 125.0 * PI / 3.0, 25.0 * PI * (1.0 + SQRT_2));
        let Surface::Cone { apex, axis, half_angle_deg } =
            mesh.faces[0].surface
        else {
            panic!()
        };
        assert_eq!(axis, [0.0, 0.0, -1.0]);
        assert_close(apex[2], 5.0);
        assert_close(half_angle_deg, 45.0);
    }
}

#[test]
fn swept_and_offset_surfaces_are_reported_as_what_they_amount_to() {
    let sides: [fn(&Model) -> Id; 4] = [
        |m| revolved(m, m.line([5.0, 0.0, 0.0], [5.0, 0.0, 1.0])),
        |m| extruded(m, m.circle(m.at(O), 5.0)),
        |m| add!(m, "OFFSET_SURFACE('',{},2.,.F.)", m.cylinder(3.0)),
        |m| {
            add!(
                m,
                "RECTANGULAR_TRIMMED_SURFACE('',{},0.,7.,0.,20.,.T.,.T.)",
                m.cylinder(5.0)
            )
        },
    ];
    for side in sides {
        let wanted = Surface::Cylinder { origin: O, axis: Z, radius: 5.0 };
        assert_eq!(assert_rod(side).faces[0].surface, wanted);
    }
}

#[test]
fn a_revolved_ellipse_that_crosses_its_axis() {
    let area = 18.0 * PI * (1.0 + 5.0 / (3.0 * 0.8) * 0.8_f64.asin());
    let surface = assert_whole(60.0 * PI, area, |m| {
        revolved(
            m,
            add!(
                m,
                "ELLIPSE('',{},5.,3.)",
                m.frame(O, UPRIGHT, [0.0, 0.0, -1.0])
            ),
        )
    });
    assert_eq!(surface, Surface::Revolution { origin: O, axis: Z });
}

#[test]
fn an_extruded_closed_spline() {
    let m = Model::default();
    let [low, high] = [0.0, 20.0].map(|z| {
        let corners =
            [[1., -1.], [1., 1.], [-1., 1.], [-1., -1.], [1., -1.], [1., 1.]];
        let points =
            list(corners.map(|[x, y]| m.point([3.0 * x, 3.0 * y, z])));
        let curve = add!(m, "UNIFORM_CURVE('',2,{points},$,.T.,.F.)");
        (curve, m.edge([0.0, 3.0, z], [0.0, 3.0, z], curve))
    });
    let faces = m.drum_faces(extruded(&m, low.0), [low.1, high.1], 20.0);
    let girth = 12.0 * (1.0 + 1_f64.asinh() / SQRT_2);
    let mesh =
        assert_solid(m.lone(m.solid(&faces)), 600.0, 60.0 + 20.0 * girth);
    assert_eq!(mesh.faces[0].surface, Surface::Extrusion { direction: Z });
}

#[test]
fn closed_splines_and_their_offsets_are_freeform() {
    let tube =
        |m: &Model, r| turned_spline(m, 1, &[[r, 0.0, 1.0], [r, 20.0, 1.0]]);
    assert_eq!(
        assert_rod(|m| tube(m, 5.0)).faces[0].surface,
        Surface::Freeform
    );
    assert_rod(|m| add!(m, "OFFSET_SURFACE('',{},-1.,.F.)", tube(m, 6.0)));
    assert_whole(36.0 * PI, 36.0 * PI, |m| {
        add!(m, "OFFSET_SURFACE('',{},1.,.F.)", spline_sphere(m, 2.0))
    });
}

#[test]
fn surfaces_that_bound_themselves_are_sheets() {
    let assert_set = |area, write: fn(&Model) -> Id| {
        let m = Model::default();
        assert_sheet(
            m.lone(add!(m, "GEOMETRIC_SET('',({}))", write(&m))),
            area,
        );
    };
    assert_set(30.0, |m| {
        add!(
            m,
            "RECTANGULAR_TRIMMED_SURFACE('',{},1.,3.,0.,3.,.T.,.T.)",
            m.cylinder(5.0)
        )
    });
    assert_set(4.0 * PI, |m| {
        let segment = add!(
            m,
            "COMPOSITE_CURVE_SEGMENT($,.T.,{})",
            m.circle(m.at(O), 2.0)
        );
        let boundary = add!(m, "OUTER_BOUNDARY_CURVE('',({segment}),.F.)");
        add!(m, "CURVE_BOUNDED_SURFACE('',{},({boundary}),.F.)", m.plane(0.0))
    });
    // The saddle z = xy over the unit square, which only twists.
    assert_set(1.280_789, |m| {
        let rows = [0.0, 1.0]
            .map(|x| list([0.0, 1.0].map(|y| m.point([x, y, x * y]))));
        add!(
            m,
            "B_SPLINE_SURFACE_WITH_KNOTS('',1,1,{},$,.F.,.F.,.F.,(2,2),(\
             2,2),(0.,1.),(0.,1.),$)",
            list(rows)
        )
    });
}
