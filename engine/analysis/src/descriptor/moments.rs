//! The moments of a surface up to the third order. They are exact for
//! triangles, and add up exactly over placed parts.

use std::array::from_fn;

use cadsift_sdk::signature::{Placement, Shape};
use cadsift_twist::principal_axes;
use glam::{DMat3, DVec3};

use crate::products::{place, raised};

/// Principal axes whose spreads differ by less than this share could be swapped
/// by meshing noise, and a swap looks like a mirror.
const DISTINCT_SPREADS: f64 = 0.02;

/// A relative third moment below this may be meshing noise.
const SIGNIFICANT: f64 = 1e-3;

#[derive(Clone, Copy)]
pub(super) struct Moments {
    pub(super) area: f64,
    pub(super) centre: DVec3,
    /// The integral of `x xᵀ`, with `x` from the centre.
    second: DMat3,
    /// The integral of `x xᵀ` times each coordinate of `x`.
    third: [DMat3; 3],
}

fn outer(a: DVec3, b: DVec3) -> DMat3 {
    DMat3::from_cols(a * b.x, a * b.y, a * b.z)
}

impl Moments {
    fn about(centre: DVec3, area: f64) -> Option<Self> {
        let (second, third) = (DMat3::ZERO, [DMat3::ZERO; 3]);
        (area > 0.0 && centre.is_finite()).then_some(Self {
            area,
            centre,
            second,
            third,
        })
    }

    fn add_point(&mut self, point: DVec3, weight: f64) {
        let square = outer(point, point);
        self.second += square * weight;
        for axis in 0..3 {
            self.third[axis] += square * (point[axis] * weight);
        }
    }

    pub(super) fn of_triangles(
        triangles: impl Iterator<Item = ([DVec3; 3], f64)> + Clone,
    ) -> Option<Self> {
        let (mut area, mut sum) = (0.0, DVec3::ZERO);
        for ([a, b, c], share) in triangles.clone() {
            area += share;
            sum += (a + b + c) * (share / 3.0);
        }
        let mut moments = Self::about(sum / area, area)?;
        let (mut second, mut third) = ([0.0; 6], [0.0; 10]);
        let mut add_point = |point: DVec3, weight: f64| {
            let squares: [f64; 6] = raised((point * weight).to_array(), point);
            let cubes: [f64; 10] = raised(squares, point);
            second = from_fn(|n| second[n] + squares[n]);
            third = from_fn(|n| third[n] + cubes[n]);
        };
        for (corners, area) in triangles {
            // Four points integrate any cubic over a triangle exactly.
            let corners = corners.map(|corner| corner - moments.centre);
            let sum: DVec3 = corners.iter().sum();
            add_point(sum / 3.0, -27.0 / 48.0 * area);
            for corner in corners {
                add_point(0.2 * sum + 0.4 * corner, 25.0 / 48.0 * area);
            }
        }
        let matrix = |sums: &[f64], first: usize| {
            DMat3::from_cols_array(&from_fn(|n| sums[place(first + n)]))
        };
        moments.second = matrix(&second, 0);
        moments.third = from_fn(|axis| matrix(&third, 9 * axis));
        Some(moments)
    }

    pub(super) fn moved(&self, placement: &Placement) -> Self {
        let turn = DMat3::from_cols_array_2d(&placement.axes);
        let turned = |matrix: DMat3| turn * matrix * turn.transpose();
        Self {
            area: self.area,
            centre: placement.point(self.centre.into()).into(),
            second: turned(self.second),
            third: [0, 1, 2]
                .map(|axis| turned(self.third_along(turn.row(axis)))),
        }
    }

    fn third_along(&self, direction: DVec3) -> DMat3 {
        (0..3).map(|axis| self.third[axis] * direction[axis]).sum()
    }

    pub(super) fn joined(pieces: &[Self]) -> Option<Self> {
        let area: f64 = pieces.iter().map(|piece| piece.area).sum();
        let sum: DVec3 =
            pieces.iter().map(|piece| piece.centre * piece.area).sum();
        let mut whole = Self::about(sum / area, area)?;
        for piece in pieces {
            let offset = piece.centre - whole.centre;
            whole.add_point(offset, piece.area);
            whole.second += piece.second;
            for axis in 0..3 {
                let cross = outer(offset, piece.second.col(axis));
                whole.third[axis] += piece.third[axis]
                    + piece.second * offset[axis]
                    + cross
                    + cross.transpose();
            }
        }
        Some(whole)
    }

    pub(super) fn radius(&self) -> f64 {
        (trace(self.second) / self.area).sqrt()
    }

    /// The second moment, for an area and a radius of 1.
    pub(super) fn spread(&self) -> DMat3 {
        self.second / trace(self.second)
    }

    /// Where the surface reaches out furthest, for an area and a radius of 1.
    pub(super) fn lean(&self) -> DVec3 {
        let unit = self.area * self.radius().powi(3);
        DVec3::from(self.third.map(trace)) / unit
    }

    /// Sets the spreads, the skew and the handedness.
    pub(super) fn describe(&self, shape: &mut Shape) {
        let radius = self.radius();
        let (variances, [x, y, _]) = principal_axes(self.second);
        let z = x.cross(y);
        let spreads =
            variances.map(|v| (v.max(0.0) / self.area).sqrt() / radius);
        let unit = self.area * radius.powi(3);
        let lean = self.lean();
        shape.spreads = spreads.map(|spread| spread as f32);
        shape.skew = lean.length() as f32;
        if spreads.windows(2).any(|s| s[0] - s[1] <= DISTINCT_SPREADS * s[0]) {
            return;
        }
        // Turning two axes round changes neither number; a mirror negates both.
        let leans = [x, y, z].map(|axis| axis.dot(lean));
        let least = leans.iter().fold(f64::MAX, |least, l| least.min(l.abs()));
        let twist = x.dot(self.third_along(z) * y) / unit;
        shape.handedness =
            [least.copysign(leans.iter().product()), twist].map(|hand| {
                if hand.abs() < SIGNIFICANT { 0.0 } else { hand as f32 }
            });
    }
}

fn trace(matrix: DMat3) -> f64 {
    matrix.x_axis.x + matrix.y_axis.y + matrix.z_axis.z
}
