//! A part's shape: each face as an exact surface and as triangles. Mates come
//! from the surfaces, overlap from the triangles.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::{Colour, Vector};

/// The shape of one part, in its own coordinates.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Geometry {
    /// Faces that meet at an edge share the vertices along it.
    #[serde(with = "packed")]
    pub vertices: Vec<Vector>,
    /// Counter-clockwise, seen from outside the material.
    #[serde(with = "packed")]
    pub triangles: Vec<[u32; 3]>,
    /// The faces, body after body.
    pub faces: Vec<Face>,
    /// The solids and sheets.
    pub bodies: Vec<Body>,
}

impl Geometry {
    /// The triangles of one face.
    pub fn triangles_of(&self, face: &Face) -> &[[u32; 3]] {
        &self.triangles[widen(&face.triangles)]
    }

    /// The faces of one body.
    pub fn faces_of(&self, body: &Body) -> &[Face] {
        &self.faces[widen(&body.faces)]
    }

    /// The corners of one triangle.
    #[inline]
    pub fn corners(&self, triangle: [u32; 3]) -> [Vector; 3] {
        triangle.map(|vertex| self.vertices[vertex as usize])
    }
}

pub(super) fn widen(range: &Range<u32>) -> Range<usize> {
    range.start as usize..range.end as usize
}

/// A connected set of faces.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Body {
    /// Its share of [`Geometry::faces`], those of its voids included.
    pub faces: Range<u32>,
    /// Whether it has a volume.
    pub kind: BodyKind,
}

impl Body {
    /// A body made of these faces.
    pub fn new(faces: Range<u32>, kind: BodyKind) -> Self {
        Self { faces, kind }
    }
}

/// What a body's faces enclose.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum BodyKind {
    /// A volume.
    Solid,
    /// A volume, but faces are missing or leave gaps: it is an estimate, and
    /// the signature has a warning that says so.
    LeakySolid,
    /// Nothing: it is a surface.
    Sheet,
}

/// A bounded piece of one surface.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Face {
    /// What it lies on.
    pub surface: Surface,
    /// Whether the material is on the outer side of a round surface, as
    /// around a hole. False for other surfaces.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub concave: bool,
    /// Its share of [`Geometry::triangles`].
    pub triangles: Range<u32>,
    /// Its colour, where that differs from the part's.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub colour: Option<Colour>,
}

impl Face {
    /// A convex face of the part's colour.
    pub fn new(surface: Surface, triangles: Range<u32>) -> Self {
        Self { surface, concave: false, triangles, colour: None }
    }
}

/// The exact surface under a face. Directions have unit length.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
#[allow(missing_docs, reason = "the fields are the textbook parameters")]
pub enum Surface {
    /// The normal points out of the material.
    Plane { origin: Vector, normal: Vector },
    /// The origin is any point of the axis.
    Cylinder { origin: Vector, axis: Vector, radius: f64 },
    /// The axis points from the apex towards the face.
    Cone { apex: Vector, axis: Vector, half_angle_deg: f64 },
    /// A ball's surface.
    Sphere { centre: Vector, radius: f64 },
    /// The minor radius may be the larger.
    Torus { centre: Vector, axis: Vector, major: f64, minor: f64 },
    /// Any other curve turned about an axis.
    Revolution { origin: Vector, axis: Vector },
    /// Any other curve moved along a direction.
    Extrusion { direction: Vector },
    /// A spline, or another exact surface with no simpler form.
    Freeform,
    /// Only the triangles are known.
    Faceted,
}

/// Stores a long array as one run of little-endian bytes.
mod packed {
    use bytemuck::Pod;
    use serde::{Deserialize, Deserializer, Serializer, de::Error};

    const _: () = assert!(cfg!(target_endian = "little"));

    pub(super) fn serialize<T: Pod, S: Serializer>(
        items: &[T],
        out: S,
    ) -> Result<S::Ok, S::Error> {
        out.serialize_bytes(bytemuck::cast_slice(items))
    }

    pub(super) fn deserialize<'de, T: Pod, D: Deserializer<'de>>(
        input: D,
    ) -> Result<Vec<T>, D::Error> {
        let bytes = serde_bytes::ByteBuf::deserialize(input)?;
        if !bytes.len().is_multiple_of(size_of::<T>()) {
            return Err(D::Error::custom("a mesh array is cut short"));
        }
        Ok(bytemuck::pod_collect_to_vec(&bytes))
    }
}
