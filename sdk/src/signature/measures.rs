//! The size of a part.

use serde::{Deserialize, Serialize};

use super::placement::{cross, dot, length, minus};
use super::{BodyKind, Geometry, Vector};

/// The size of one copy of a part, in its own coordinates.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Measures {
    /// The volume of its solids.
    pub volume_mm3: f64,
    /// The area of its solids, or of its sheets if it has no solid.
    pub area_mm2: f64,
    /// The centre of the area of all its faces.
    pub centre_mm: Vector,
    /// The bounding box along its axes.
    pub size_mm: Vector,
    /// The box around it once it is set upright, if it lies tilted in its own
    /// coordinates. Analysis sets it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub upright_size_mm: Option<Vector>,
    /// Whether the volume, area and centre are those of the true surfaces, and
    /// not estimated from a mesh.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub is_exact: bool,
    /// How it lies about its centre. Analysis sets it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub balance: Option<Balance>,
}

/// How a part's material is spread in its own coordinates. Unlike a
/// [`Shape`](super::Shape), this turns with the part, and so tells which way a
/// placed copy points.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Balance {
    /// The centre of its volume, or of its area if it has no solid.
    pub centre_of_mass_mm: Vector,
    /// The mean of `x xᵀ` over its surface, as xx, yy, zz, xy, xz and yz. Here
    /// `x` runs from [`Measures::centre_mm`], in units of the shape's radius.
    pub spread: [f32; 6],
    /// The mean of `x |x|²`, which points to its slender end.
    pub lean: [f32; 3],
}

impl Measures {
    /// Its length, width and height, however it lies in its own coordinates.
    pub fn sides_mm(&self) -> Vector {
        let mut sides = self.upright_size_mm.unwrap_or(self.size_mm);
        sides.sort_by(|a, b| b.total_cmp(a));
        sides
    }
}

impl Geometry {
    /// Measures the triangles; `None` if they have no area.
    pub fn measure(&self) -> Option<Measures> {
        let (mut low, mut high) = ([f64::MAX; 3], [f64::MIN; 3]);
        let (mut solid_area, mut sheet_area, mut volume) = (0.0, 0.0, 0.0);
        let mut moment = [0.0; 3];
        for body in &self.bodies {
            let faces = self.faces_of(body).iter();
            let mut apex = None;
            for &triangle in faces.flat_map(|face| self.triangles_of(face)) {
                let [a, b, c] = self.corners(triangle);
                let normal = cross(minus(b, a), minus(c, a));
                let area = length(normal) / 2.0;
                if body.kind == BodyKind::Sheet {
                    sheet_area += area;
                } else {
                    // An apex on the body keeps the sum exact when the body
                    // is far from the origin.
                    let apex = *apex.get_or_insert(a);
                    volume += dot(minus(a, apex), normal) / 6.0;
                    solid_area += area;
                }
                for n in 0..3 {
                    moment[n] += area * (a[n] + b[n] + c[n]) / 3.0;
                    low[n] = low[n].min(a[n]).min(b[n]).min(c[n]);
                    high[n] = high[n].max(a[n]).max(b[n]).max(c[n]);
                }
            }
        }
        let all_area = solid_area + sheet_area;
        (all_area > 0.0).then(|| Measures {
            volume_mm3: volume,
            area_mm2: if solid_area > 0.0 { solid_area } else { sheet_area },
            centre_mm: moment.map(|sum| sum / all_area),
            size_mm: minus(high, low),
            upright_size_mm: None,
            is_exact: false,
            balance: None,
        })
    }
}
