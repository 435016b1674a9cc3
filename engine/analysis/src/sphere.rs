//! The smallest sphere around many points.
//!
//! At most four points decide it. So the sphere is solved for a few, the point
//! that lies furthest outside joins them, and so on until none is outside.

use glam::{DMat3, DVec3};

/// A point may be outside by this share of the radius.
const SLACK: f64 = 1e-6;

/// Far more than it takes; a guard against cycling on rounding errors.
const MOST_ROUNDS: usize = 64;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Sphere {
    pub(crate) centre: DVec3,
    pub(crate) radius: f64,
}

impl Sphere {
    pub(crate) fn around<I>(points: impl Fn() -> I) -> Option<Self>
    where
        I: Iterator<Item = DVec3>,
    {
        let mut deciding = vec![points().next()?];
        let mut sphere = Self::through(&deciding)?;
        for _ in 0..MOST_ROUNDS {
            let reach =
                |point: DVec3| (point.distance_squared(sphere.centre), point);
            let (_, furthest) =
                points().map(reach).max_by(|a, b| a.0.total_cmp(&b.0))?;
            if sphere.holds(furthest) {
                break;
            }
            (sphere, deciding) = Self::grown(&deciding, furthest)?;
        }
        Some(sphere)
    }

    fn holds(&self, point: DVec3) -> bool {
        point.distance(self.centre) <= self.radius * (1.0 + SLACK)
    }

    /// The smallest sphere around a few points and a new one, which lies on
    /// it; and the points that decide that sphere.
    fn grown(few: &[DVec3], new: DVec3) -> Option<(Self, Vec<DVec3>)> {
        let spheres = (0..1_u32 << few.len()).filter_map(|subset| {
            let chosen = (0..few.len()).filter(|n| subset >> n & 1 == 1);
            let on: Vec<_> = chosen.map(|n| few[n]).chain([new]).collect();
            let sphere = Self::through(&on)?;
            few.iter()
                .all(|&point| sphere.holds(point))
                .then_some((sphere, on))
        });
        spheres.min_by(|a, b| a.0.radius.total_cmp(&b.0.radius))
    }

    /// The smallest sphere that has one to four points on its surface.
    fn through(points: &[DVec3]) -> Option<Self> {
        let (&first, others) = points.split_first()?;
        let arms: Vec<_> = others.iter().map(|&point| point - first).collect();
        let bisector = |arm: DVec3| (arm, arm.length_squared() / 2.0);
        let meet = |planes: [(DVec3, f64); 3]| {
            let [x, y, z] = planes.map(|plane| plane.0);
            let normals = DMat3::from_cols(x, y, z).transpose();
            normals.inverse() * DVec3::from(planes.map(|plane| plane.1))
        };
        let offset = match arms[..] {
            [] => DVec3::ZERO,
            [a] => a / 2.0,
            [a, b] => meet([bisector(a), bisector(b), (a.cross(b), 0.0)]),
            [a, b, c] => meet([a, b, c].map(bisector)),
            _ => return None,
        };
        let sphere = Self { centre: first + offset, radius: offset.length() };
        sphere.radius.is_finite().then_some(sphere)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_trying_every_four_points() {
        for seed in 0..300 {
            let mut random = fastrand::Rng::with_seed(seed);
            // A coarse grid gives many points on one plane, circle or sphere.
            let mut coordinate = || f64::from(random.u8(..4));
            let points =
                [0; 9].map(|_| DVec3::from([0; 3].map(|_| coordinate())));
            let subsets = (1..1_u32 << 9).map(|subset| {
                let chosen = (0..9).filter(|n| subset >> n & 1 == 1);
                chosen.map(|n| points[n]).collect::<Vec<_>>()
            });
            let least = subsets
                .filter_map(|on| Sphere::through(&on))
                .filter(|sphere| {
                    points.iter().all(|&point| sphere.holds(point))
                })
                .map(|sphere| sphere.radius)
                .fold(f64::INFINITY, f64::min);
            let found = Sphere::around(|| points.into_iter()).unwrap();
            assert!((found.radius - least).abs() < 1e-5, "seed {seed}");
        }
    }
}
