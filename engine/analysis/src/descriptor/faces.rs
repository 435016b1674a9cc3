//! A part's faces and area, by type of surface.

use cadsift_sdk::signature::{Geometry, Shape, Surface, SurfaceType};
use glam::DVec3;
use petgraph::unionfind::UnionFind;

/// How far the axes and, relative to their size, the radii of two pieces of one
/// surface may differ. Recognised splines are not exact.
const SAME: f64 = 1e-3;

#[derive(Clone, Copy, Default)]
pub(super) struct Surfaces {
    areas: [f64; 6],
    concave_area: f64,
    faces: [u32; 6],
}

impl Surfaces {
    /// `areas` are those of the geometry's triangles.
    pub(super) fn of(geometry: &Geometry, areas: &[f64]) -> Self {
        let mut surfaces = Self::default();
        let pieces = pieces_of_one_surface(geometry);
        for (index, face) in geometry.faces.iter().enumerate() {
            let Some(kind) = type_of(&face.surface) else { continue };
            let triangles =
                face.triangles.start as usize..face.triangles.end as usize;
            let area: f64 = areas[triangles].iter().sum();
            surfaces.areas[kind as usize] += area;
            surfaces.concave_area += if face.concave { area } else { 0.0 };
            surfaces.faces[kind as usize] +=
                u32::from(pieces.find(index) == index);
        }
        surfaces
    }

    pub(super) fn describe(&self, shape: &mut Shape) {
        let total: f64 = self.areas.iter().sum();
        if total > 0.0 {
            shape.shares = self.areas.map(|area| (area / total) as f32);
            shape.concave_share = (self.concave_area / total) as f32;
            shape.faces = self.faces;
        }
    }
}

impl std::iter::Sum for Surfaces {
    fn sum<I: Iterator<Item = Self>>(all: I) -> Self {
        all.fold(Self::default(), |a, b| Self {
            areas: std::array::from_fn(|n| a.areas[n] + b.areas[n]),
            concave_area: a.concave_area + b.concave_area,
            faces: std::array::from_fn(|n| {
                a.faces[n].saturating_add(b.faces[n])
            }),
        })
    }
}

fn type_of(surface: &Surface) -> Option<SurfaceType> {
    Some(match surface {
        Surface::Plane { .. } => SurfaceType::Plane,
        Surface::Cylinder { .. } => SurfaceType::Cylinder,
        Surface::Cone { .. } => SurfaceType::Cone,
        Surface::Sphere { .. } => SurfaceType::Sphere,
        Surface::Torus { .. } => SurfaceType::Torus,
        Surface::Faceted => return None,
        _ => SurfaceType::Freeform,
    })
}

/// Joins the faces that meet and lie on one surface, such as the two halves
/// that many exporters make of every cylinder.
fn pieces_of_one_surface(geometry: &Geometry) -> UnionFind<usize> {
    let mut pieces = UnionFind::new(geometry.faces.len());
    let mut last_face = vec![usize::MAX; geometry.vertices.len()];
    for (index, face) in geometry.faces.iter().enumerate() {
        for &vertex in geometry.triangles_of(face).as_flattened() {
            let before =
                std::mem::replace(&mut last_face[vertex as usize], index);
            let other = geometry.faces.get(before).filter(|_| before != index);
            if other
                .is_some_and(|other| continues(&face.surface, &other.surface))
            {
                pieces.union(index, before);
            }
        }
    }
    pieces
}

/// Whether two surfaces that are known to meet are one.
fn continues(a: &Surface, b: &Surface) -> bool {
    use Surface::*;

    let along = |a: [f64; 3], b: [f64; 3]| {
        DVec3::from(a).cross(b.into()).length() < SAME
    };
    let equal = |a: f64, b: f64| (a - b).abs() <= SAME * a;
    let apart = |a: [f64; 3], b: [f64; 3]| DVec3::from(a) - DVec3::from(b);
    match (*a, *b) {
        (Plane { normal: a, .. }, Plane { normal: b, .. }) => along(a, b),
        (
            Cylinder { origin, axis, radius },
            Cylinder { origin: o, axis: x, radius: r },
        ) => {
            along(axis, x)
                && equal(radius, r)
                && apart(origin, o).cross(axis.into()).length()
                    <= SAME * radius
        }
        (
            Cone { axis, half_angle_deg, .. },
            Cone { axis: x, half_angle_deg: h, .. },
        ) => apart(axis, x).length() < SAME && equal(half_angle_deg, h),
        (Sphere { centre, radius }, Sphere { centre: c, radius: r })
        | (
            Torus { centre, minor: radius, .. },
            Torus { centre: c, minor: r, .. },
        ) => equal(radius, r) && apart(centre, c).length() <= SAME * radius,
        _ => false,
    }
}
