//! Shapes that AP242 gives as triangles.

use cadsift_sdk::signature::{BodyKind, Surface};

use crate::model::{Id, Model, O, X, add, list};
use crate::shapes::{BLOCK_FACES, block_corner};
use crate::{assert_centres, assert_solid, geometry, kinds, read, read_clean};

fn corners(m: &Model) -> Id {
    let corners = (0..8).map(|n| list(block_corner(n, O, [2.0; 3])));
    add!(m, "COORDINATES_LIST('',8,{})", list(corners))
}

/// A cube of side 2 with faces of triangles, of a strip and of a fan.
fn faces(m: &Model) -> Vec<Id> {
    let points = corners(m);
    let forms = [
        ("TRIANGULATED_FACE", "((1,2,3),(1,3,4))"),
        ("COMPLEX_TRIANGULATED_FACE", "((1,2,4,3)),()"),
        ("COMPLEX_TRIANGULATED_FACE", "(),((1,2,3,4))"),
    ];
    let face = |(corners, (kind, runs)): (&[usize; 4], &(&str, &str))| {
        add!(
            m,
            "{kind}('',{points},4,(),$,{},{runs})",
            list(corners.map(|n| n + 1))
        )
    };
    BLOCK_FACES.iter().zip(forms.iter().cycle()).map(face).collect()
}

fn solid(m: &Model, faces: &[Id]) -> Id {
    add!(m, "TESSELLATED_SOLID('',{},$)", list(faces))
}

#[test]
fn a_tessellated_only_assembly() {
    let m = Model::default();
    let (top, cube) =
        (m.product("top", &[]), m.product("cube", &[solid(&m, &faces(&m))]));
    m.place(top, cube, m.at(O));
    m.place(top, cube, m.at(X));
    assert_centres(&read_clean(m.text()), &[[1.0; 3], [2.0, 1.0, 1.0]]);
    let mesh = assert_solid(m.text(), 8.0, 24.0);
    assert!(mesh.faces.iter().all(|face| face.surface == Surface::Faceted));
}

#[test]
fn a_set_of_triangles_is_a_solid_only_if_it_is_closed() {
    for (count, kind) in [(6, BodyKind::Solid), (5, BodyKind::Sheet)] {
        let m = Model::default();
        let fans = list(
            BLOCK_FACES[..count].iter().map(|face| list(face.map(|n| n + 1))),
        );
        let set = add!(
            m,
            "COMPLEX_TRIANGULATED_SURFACE_SET('',{},8,(),(),(),{fans})",
            corners(&m)
        );
        assert_eq!(kinds(&read_clean(m.lone(set)).parts[0]), [kind]);
    }
}

#[test]
fn a_face_keeps_the_surface_that_it_is_linked_to() {
    let m = Model::default();
    let faces = faces(&m);
    m.set(faces[0], m.get(faces[0]).replace('$', &m.plane(0.0).to_string()));
    let mesh = assert_solid(m.lone(solid(&m, &faces)), 8.0, 24.0);
    assert_eq!(
        mesh.faces[0].surface,
        Surface::Plane { origin: O, normal: [0.0, 0.0, -1.0] }
    );
}

#[test]
fn the_exact_shape_is_preferred() {
    let m = Model::default();
    let (cube, mesh) = (m.cube("cube"), m.shape(&[solid(&m, &faces(&m))]));
    add!(m, "SHAPE_REPRESENTATION_RELATIONSHIP('','',{mesh},{})", cube.shape);
    assert_eq!(read_clean(m.text()).parts.len(), 1);
    let mesh = assert_solid(m.text(), 8.0, 24.0);
    assert!(matches!(mesh.faces[0].surface, Surface::Plane { .. }));
}

#[test]
fn an_index_past_its_list_costs_one_face() {
    let m = Model::default();
    let faces = faces(&m);
    m.set(faces[0], m.get(faces[0]).replace("(1,2,3)", "(0,2,9)"));
    let signature = read(m.lone(solid(&m, &faces))).unwrap();
    assert_eq!(signature.warnings[0].place, Some(faces[0].to_string()));
    assert_eq!(kinds(&signature.parts[0]), [BodyKind::LeakySolid]);
    assert_eq!(geometry(&signature.parts[0]).faces.len(), 5);
}
