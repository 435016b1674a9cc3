//! Turns a part's faces into what a GPU draws: smooth within a face, sharp
//! between two, with lines where they meet.

use std::collections::BTreeMap;

use cadsift_sdk::signature::{Colour, Geometry, Surface};
use glam::DVec3;
use rustc_hash::FxHashMap;

/// Two facets whose normals differ by more than 30° meet in a sharp edge.
const COSINE_OF_SHARP: f64 = 0.866;

#[derive(Default)]
pub(super) struct Mesh {
    pub(super) positions: Vec<[f32; 3]>,
    pub(super) normals: Vec<[f32; 3]>,
    /// The corners of the triangles of each colour.
    pub(super) triangles: BTreeMap<Colour, Vec<u32>>,
    /// The ends of the lines around the faces.
    pub(super) lines: Vec<u32>,
}

impl Mesh {
    pub(super) fn new(geometry: &Geometry, colour: Colour) -> Self {
        let mut mesh = Self::default();
        let mut sums: Vec<DVec3> = Vec::new();
        let mut outline = Vec::new();
        for face in &geometry.faces {
            let is_faceted = face.surface == Surface::Faceted;
            let mut copies = FxHashMap::<u32, usize>::default();
            let mut sides = Vec::new();
            for &triangle in geometry.triangles_of(face) {
                let [a, b, c] = geometry.corners(triangle).map(DVec3::from);
                let normal = (b - a).cross(c - a);
                let is_smooth = |&copy: &usize| {
                    let sum: DVec3 = sums[copy];
                    let lengths = sum.length() * normal.length();
                    !is_faceted || sum.dot(normal) >= COSINE_OF_SHARP * lengths
                };
                let known = triangle
                    .map(|v| copies.get(&v).copied().filter(is_smooth));
                let corners: [u32; 3] = std::array::from_fn(|n| {
                    let copy = known[n].unwrap_or_else(|| {
                        let position = [a, b, c][n].as_vec3();
                        mesh.positions.push(position.into());
                        sums.push(DVec3::ZERO);
                        copies.insert(triangle[n], sums.len() - 1);
                        sums.len() - 1
                    });
                    sums[copy] += normal;
                    copy as u32
                });
                let colour = face.colour.unwrap_or(colour);
                mesh.triangles.entry(colour).or_default().extend(corners);
                if !is_faceted {
                    sides.extend([[0, 1], [1, 2], [2, 0]].map(
                        |[from, to]| {
                            let (a, b) = (triangle[from], triangle[to]);
                            (
                                [a.min(b), a.max(b)],
                                [corners[from], corners[to]],
                            )
                        },
                    ));
                }
            }
            // A side that only one of the face's triangles has is its border.
            sides.sort_unstable();
            let same = sides.chunk_by(|a, b| a.0 == b.0);
            outline.extend(same.filter(|s| s.len() == 1).map(|s| s[0]));
        }
        outline.sort_unstable();
        outline.dedup_by_key(|side| side.0);
        mesh.lines = outline.into_iter().flat_map(|side| side.1).collect();
        let unit = |sum: DVec3| sum.normalize_or(DVec3::Z).as_vec3().into();
        mesh.normals = sums.into_iter().map(unit).collect();
        mesh
    }
}
