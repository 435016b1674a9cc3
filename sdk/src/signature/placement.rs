//! Where a thing sits. Plain arrays, so that plugins choose their own
//! linear algebra.

use serde::{Deserialize, Serialize};

/// A point or a direction.
pub type Vector = [f64; 3];

/// A rigid motion, or a mirrored one. It never scales.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Placement {
    /// Where the local x, y and z axes point.
    pub axes: [Vector; 3],
    /// Where the local origin lies.
    pub origin: Vector,
}

impl Placement {
    /// Moves nothing.
    pub const IDENTITY: Self = Self::at([0.0; 3]);

    /// Moves the origin here without turning.
    pub const fn at(origin: Vector) -> Self {
        Self {
            axes: [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]],
            origin,
        }
    }

    /// Whether it moves nothing.
    pub fn is_identity(&self) -> bool {
        *self == Self::IDENTITY
    }

    /// Where a local direction points.
    #[inline]
    pub fn direction(&self, [x, y, z]: Vector) -> Vector {
        let [i, j, k] = self.axes;
        std::array::from_fn(|n| x * i[n] + y * j[n] + z * k[n])
    }

    /// Where a local point lies.
    #[inline]
    pub fn point(&self, local: Vector) -> Vector {
        let turned = self.direction(local);
        std::array::from_fn(|n| turned[n] + self.origin[n])
    }

    /// The placement that undoes this one.
    pub fn inverse(&self) -> Self {
        Self {
            axes: [0, 1, 2].map(|n| self.axes.map(|axis| axis[n])),
            origin: self.axes.map(|axis| -dot(axis, self.origin)),
        }
    }

    /// The placement of something that sits at `inner` within this one.
    pub fn of(&self, inner: &Self) -> Self {
        Self {
            axes: inner.axes.map(|axis| self.direction(axis)),
            origin: self.point(inner.origin),
        }
    }
}

impl Default for Placement {
    fn default() -> Self {
        Self::IDENTITY
    }
}

pub(crate) fn dot(a: Vector, b: Vector) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

pub(crate) fn cross(a: Vector, b: Vector) -> Vector {
    [
        a[1] * b[2] - a[2] * b[1],
        a[2] * b[0] - a[0] * b[2],
        a[0] * b[1] - a[1] * b[0],
    ]
}

pub(crate) fn minus(a: Vector, b: Vector) -> Vector {
    std::array::from_fn(|n| a[n] - b[n])
}

pub(crate) fn length(a: Vector) -> f64 {
    dot(a, a).sqrt()
}
