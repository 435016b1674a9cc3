//! How a part's surface is spread about its centre, to the fourth order.
//!
//! Moments turn with the part, yet do not depend on its own coordinates, on
//! where its faces were split or on how they were meshed. They cannot see a
//! spin about an axis of five-fold or higher symmetry, so a hexagon bolt is as
//! round as a washer, while a square nut is not.

use std::array::from_fn;

use cadsift_sdk::signature::Geometry;
use glam::{DMat3, DVec3};

use crate::products::{place, raised};

/// Dunavant's six-point rule, exact to the fourth degree: the barycentric
/// coordinate that two corners share, and each of its three points' weight.
const QUADRATURE: [(f64, f64); 2] = [
    (0.445_948_490_915_965, 0.223_381_589_678_011),
    (0.091_576_213_509_771, 0.109_951_743_655_322),
];

/// A triangle whose squared sides are below this share of the part's area is
/// as good as a point.
const SMALL_TRIANGLE: f64 = 1e-4;

/// Tensors of orders two to four, for the part scaled to a radius of 1.
pub(super) struct Moments {
    /// The root of the mean squared distance from the centre.
    pub(super) radius: f64,
    second: [f64; 9],
    third: [f64; 27],
    fourth: [f64; 81],
}

impl Moments {
    /// `None` if the triangles have no area.
    pub(super) fn of(
        geometry: &Geometry,
        centre: DVec3,
        part_area: f64,
    ) -> Option<Self> {
        let mut sums = Sums::default();
        for &triangle in &geometry.triangles {
            let corners = geometry.corners(triangle);
            let [a, b, c] = corners.map(|at| DVec3::from(at) - centre);
            let area = (b - a).cross(c - a).length() / 2.0;
            let sides = a.distance_squared(b).max(a.distance_squared(c));
            if sides < SMALL_TRIANGLE * part_area {
                sums.add((a + b + c) / 3.0, area);
                continue;
            }
            for (shared, weight) in QUADRATURE {
                let base = (a + b + c) * shared;
                for corner in [a, b, c] {
                    let point = base + corner * (1.0 - 3.0 * shared);
                    sums.add(point, area * weight);
                }
            }
        }
        sums.into_moments()
    }

    /// Whether `turn` makes these moments the other's, within this share.
    pub(super) fn become_by(
        &self,
        turn: DMat3,
        other: &Self,
        share: f64,
    ) -> bool {
        agree(turned(self.second, turn), &other.second, share)
            && agree(turned(self.third, turn), &other.third, share)
            && agree(turned(self.fourth, turn), &other.fourth, share)
    }
}

/// Each distinct product of coordinates once, at its [`place`].
#[derive(Default)]
struct Sums {
    area: f64,
    second: [f64; 6],
    third: [f64; 10],
    fourth: [f64; 15],
}

impl Sums {
    #[inline]
    fn add(&mut self, point: DVec3, area: f64) {
        let second: [f64; 6] = raised((point * area).to_array(), point);
        let third: [f64; 10] = raised(second, point);
        let fourth: [f64; 15] = raised(third, point);
        self.area += area;
        self.second = from_fn(|n| self.second[n] + second[n]);
        self.third = from_fn(|n| self.third[n] + third[n]);
        self.fourth = from_fn(|n| self.fourth[n] + fourth[n]);
    }

    fn into_moments(self) -> Option<Moments> {
        let trace = self.second[0] + self.second[3] + self.second[5];
        let radius = (trace / self.area).sqrt();
        let unit = |order| self.area * radius.powi(order);
        unit(4).is_normal().then(|| Moments {
            radius,
            second: from_fn(|n| self.second[place(n)] / unit(2)),
            third: from_fn(|n| self.third[place(n)] / unit(3)),
            fourth: from_fn(|n| self.fourth[place(n)] / unit(4)),
        })
    }
}

/// Each pass turns the first index and moves it to the end.
fn turned<const N: usize>(mut tensor: [f64; N], turn: DMat3) -> [f64; N] {
    let stride = N / 3;
    for _ in 0..N.ilog(3) {
        let old = tensor;
        for (n, new) in tensor.chunks_exact_mut(3).enumerate() {
            let fibre =
                DVec3::new(old[n], old[n + stride], old[n + 2 * stride]);
            (turn * fibre).write_to_slice(new);
        }
    }
    tensor
}

/// Compares in the Frobenius norm, which no rotation changes. A tensor near
/// zero is measured against the part's radius instead of itself.
fn agree<const N: usize>(a: [f64; N], b: &[f64; N], share: f64) -> bool {
    let (mut gap, mut size) = (0.0, 0.0);
    for (a, b) in a.iter().zip(b) {
        gap += (a - b) * (a - b);
        size += (a * a + b * b) / 2.0;
    }
    gap <= share * share * size.max(1.0)
}
