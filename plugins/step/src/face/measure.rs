//! Integrates over a face. Each triangle is bent through the true middles of
//! its sides, which makes the error fall with the fourth power of the step.

use std::ops::AddAssign;

use glam::{DVec2, DVec3};
use rustc_hash::FxHashMap;

use super::triangulate::Mesh;
use super::{Loop, Node, Patch, Vertices};
use crate::geometry::Surface;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Integrals {
    /// The signed volume of the cone from [`Vertices::apex`].
    pub(crate) volume: f64,
    pub(crate) area: f64,
    /// The area times its centre.
    pub(crate) moment: DVec3,
}

impl Integrals {
    pub(crate) fn is_finite(&self) -> bool {
        (self.volume + self.area).is_finite() && self.moment.is_finite()
    }
}

impl AddAssign for Integrals {
    fn add_assign(&mut self, other: Self) {
        self.volume += other.volume;
        self.area += other.area;
        self.moment += other.moment;
    }
}

pub(super) fn curved(
    surface: &Surface,
    mesh: &Mesh,
    loops: &[Loop],
    vertices: &Vertices,
) -> Patch {
    let key = |a: u32, b: u32| [a.min(b), a.max(b)];
    let on_edges: FxHashMap<_, _> = (loops.iter().flat_map(Loop::sides))
        .map(|([a, b], middle)| (key(a, b), middle))
        .collect();
    let middle = |a: Node, b: Node| {
        let on_surface = surface.tangents(halfway(a, b));
        let on_edge = on_edges.get(&key(a.vertex, b.vertex));
        (on_edge.copied().unwrap_or(on_surface.point), on_surface.normal())
    };
    let (mut patch, mut largest) = (Patch::default(), f64::NEG_INFINITY);
    for (n, &[a, b, c]) in
        mesh.triangles.iter().chain(&mesh.stopgaps).enumerate()
    {
        let triangle = [a.vertex, b.vertex, c.vertex];
        if is_collapsed(triangle) {
            continue;
        }
        let middles = [middle(a, b), middle(b, c), middle(c, a)];
        let integrals =
            bent(triangle.map(|v| vertices[v]), middles, vertices.apex());
        if n >= mesh.triangles.len() {
            patch.doubtful_area += integrals.area.abs();
        }
        if integrals.area > largest {
            (largest, patch.sample) = (integrals.area, middles[0]);
        }
        patch.integrals += integrals;
        patch.triangles.push(triangle);
    }
    patch
}

pub(super) fn flat(
    mut triangles: Vec<[u32; 3]>,
    vertices: &Vertices,
) -> Patch {
    triangles.retain(|&triangle| !is_collapsed(triangle));
    let (mut patch, mut largest) = (Patch::default(), 0.0);
    for triangle in &triangles {
        let [a, b, c] = triangle.map(|vertex| vertices[vertex]);
        let (normal, centre) = ((b - a).cross(c - a), (a + b + c) / 3.0);
        let area = normal.length() / 2.0;
        if area > largest {
            (largest, patch.sample) =
                (area, (centre, normal.normalize_or_zero()));
        }
        let volume = (a - vertices.apex()).dot(normal) / 6.0;
        patch.integrals += Integrals { volume, area, moment: centre * area };
    }
    Patch { triangles, ..patch }
}

fn is_collapsed([a, b, c]: [u32; 3]) -> bool {
    a == b || b == c || c == a
}

/// From a pole, the way to a node is along that node's meridian.
fn halfway(a: Node, b: Node) -> DVec2 {
    let mut uv = a.uv.midpoint(b.uv);
    for (pole, other) in [(a, b), (b, a)] {
        if let Some(axis) = pole.free_axis {
            uv[axis] = other.uv[axis];
        }
    }
    uv
}

/// Integrates over the quadratic triangle through three corners and the
/// middles of its sides, by its values at those middles. Area is counted
/// along the surface's normal, so that a triangle that folds over subtracts.
fn bent(
    [a, b, c]: [DVec3; 3],
    middles: [(DVec3, DVec3); 3],
    apex: DVec3,
) -> Integrals {
    let bulge =
        |n: usize, from: DVec3, to: DVec3| 2.0 * middles[n].0 - from - to;
    let [ab, bc, ca] = [bulge(0, a, b), bulge(1, b, c), bulge(2, c, a)];
    let (towards_b, towards_c) = (b - a, c - a);
    let normals = [
        towards_b.cross(towards_c - ab + bc + ca),
        (towards_b - ab + bc - ca).cross(towards_c - ab + bc - ca),
        (towards_b + ab + bc - ca).cross(towards_c),
    ];
    let mut sum = Integrals::default();
    for ((point, unit), normal) in middles.into_iter().zip(normals) {
        let area = normal.dot(unit) / 6.0;
        let volume = (point - apex).dot(normal) / 18.0;
        sum += Integrals { volume, area, moment: point * area };
    }
    sum
}
