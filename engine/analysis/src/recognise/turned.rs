//! A line or a circle turned about an axis, and how it is drawn onto points.

use cadsift_sdk::signature::Surface;
use glam::{DQuat, DVec2, DVec3};

/// A good guess settles in three or four rounds.
const MOST_ROUNDS: usize = 8;

/// A round that keeps more of the misfit than this has found all there is.
const STALLED: f64 = 0.7;

/// Larger than the face by this much, a radius is not worth trusting.
const LARGEST_RADIUS: f64 = 200.0;

#[derive(Clone, Copy, Debug)]
pub(super) struct Turned {
    pub(super) origin: DVec3,
    pub(super) axis: DVec3,
    pub(super) profile: Profile,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Profile {
    Cylinder { radius: f64 },
    Cone { angle: f64, distance: f64 },
    Sphere { radius: f64 },
    Torus { major: f64, height: f64, minor: f64 },
}

impl Profile {
    /// For a radius and a height: the distance outside the profile, the
    /// normal, and how fast each parameter lessens the distance.
    fn offset(self, at: DVec2) -> (f64, DVec2, [f64; 3]) {
        match self {
            Self::Cylinder { radius } => {
                (at.x - radius, DVec2::X, [1.0, 0.0, 0.0])
            }
            Self::Cone { angle, distance } => {
                let normal = DVec2::from_angle(-angle);
                let rates = [normal.perp_dot(at), 1.0, 0.0];
                (normal.dot(at) - distance, normal, rates)
            }
            Self::Sphere { radius } => {
                (at.length() - radius, at.normalize_or_zero(), [1.0, 0.0, 0.0])
            }
            Self::Torus { major, height, minor } => {
                let arm = at - DVec2::new(major, height);
                let normal = arm.normalize_or_zero();
                (arm.length() - minor, normal, [normal.x, normal.y, 1.0])
            }
        }
    }

    fn adjust(&mut self, steps: [f64; 3]) {
        let add = |values: &mut [&mut f64]| {
            values.iter_mut().zip(steps).for_each(|(v, step)| **v += step);
        };
        match self {
            Self::Cylinder { radius } | Self::Sphere { radius } => {
                add(&mut [radius]);
            }
            Self::Cone { angle, distance } => add(&mut [angle, distance]),
            Self::Torus { major, height, minor } => {
                add(&mut [major, height, minor]);
            }
        }
    }
}

impl Turned {
    /// How far outside a point is, the normal there, and the profile's rates.
    pub(super) fn offset(&self, point: DVec3) -> (f64, DVec3, [f64; 3]) {
        let height = (point - self.origin).dot(self.axis);
        let (radial, radius) =
            (point - self.origin - self.axis * height).normalize_and_length();
        let (distance, normal, rates) =
            self.profile.offset(DVec2::new(radius, height));
        (distance, radial * normal.x + self.axis * normal.y, rates)
    }

    /// Takes Gauss-Newton steps; `None` if the points stay further than `stray`.
    pub(super) fn refined(
        mut self,
        points: &[DVec3],
        stray: f64,
    ) -> Option<Self> {
        let mut before = f64::INFINITY;
        for _ in 0..MOST_ROUNDS {
            let squares = points.iter().map(|&p| self.offset(p).0.powi(2));
            let misfit = (squares.sum::<f64>() / points.len() as f64).sqrt();
            if !misfit.is_finite() {
                return None;
            }
            if misfit < stray * 1e-5 || misfit > before * STALLED {
                return (misfit <= stray).then_some(self);
            }
            before = misfit;
            let (x, y) = self.axis.any_orthonormal_pair();
            let [shift_x, shift_y, tilt_x, tilt_y, steps @ ..] =
                least_squares(points.iter().map(|&point| {
                    let (distance, normal, [a, b, c]) = self.offset(point);
                    let lever = (point - self.origin).cross(normal);
                    let (shift, tilt) = (|d| normal.dot(d), |d| lever.dot(d));
                    ([shift(x), shift(y), tilt(x), tilt(y), a, b, c], distance)
                }))?;
            let tilt = DQuat::from_scaled_axis(x * tilt_x + y * tilt_y);
            self.origin += x * shift_x + y * shift_y;
            self.axis = (tilt * self.axis).normalize();
            self.profile.adjust(steps);
        }
        Some(self)
    }

    /// The surface, scaled up and moved back to where the face is.
    pub(super) fn describe(&self, to: DVec3, scale: f64) -> Option<Surface> {
        let at = |height: f64| {
            ((self.origin + self.axis * height) * scale + to).to_array()
        };
        let size = |length: f64| {
            (length > 0.0 && length < LARGEST_RADIUS).then_some(length * scale)
        };
        let axis = self.axis.to_array();
        Some(match self.profile {
            Profile::Cylinder { radius } => Surface::Cylinder {
                origin: at(0.0),
                axis,
                radius: size(radius)?,
            },
            Profile::Cone { angle, distance } => {
                let apex = -distance / angle.sin();
                size(apex.abs() + self.origin.length())?;
                Surface::Cone {
                    apex: at(apex),
                    axis: (self.axis * angle.signum()).to_array(),
                    half_angle_deg: angle.abs().to_degrees(),
                }
            }
            Profile::Sphere { radius } => {
                Surface::Sphere { centre: at(0.0), radius: size(radius)? }
            }
            Profile::Torus { major, height, minor } => Surface::Torus {
                centre: at(height),
                axis,
                major: size(major)?,
                minor: size(minor)?,
            },
        })
    }
}

/// Solves equations, each a row and its value, as nearly as can be. An unknown
/// that no equation decides comes out as zero.
pub(super) fn least_squares<const N: usize>(
    equations: impl Iterator<Item = ([f64; N], f64)>,
) -> Option<[f64; N]> {
    let (mut matrix, mut values) = ([[0.0; N]; N], [0.0; N]);
    for (row, value) in equations {
        for i in 0..N {
            values[i] += row[i] * value;
            for j in 0..N {
                matrix[i][j] += row[i] * row[j];
            }
        }
    }
    let damping = 1e-14 * (0..N).map(|i| matrix[i][i]).sum::<f64>();
    (0..N).for_each(|i| matrix[i][i] += damping);
    // The matrix is positive definite, so elimination needs no pivoting.
    for i in 0..N {
        let (pivot, value) = (matrix[i], values[i]);
        for j in (0..N).filter(|&j| j != i) {
            let factor = matrix[j][i] / pivot[i];
            matrix[j]
                .iter_mut()
                .zip(pivot)
                .for_each(|(m, p)| *m -= factor * p);
            values[j] -= factor * value;
        }
    }
    let solution: [f64; N] = std::array::from_fn(|i| values[i] / matrix[i][i]);
    solution.iter().all(|value| value.is_finite()).then_some(solution)
}
