//! Finds the plane, cylinder, cone, sphere or torus under a face that its file
//! gave as a spline, a sweep or bare triangles.
//!
//! Vertices lie on the true surface, while the normals of triangles are only
//! near it. So the normals give a first guess, and the vertices decide.

mod fit;
mod turned;

use cadsift_sdk::signature::{Geometry, Part, Surface};
use glam::DVec3;

use turned::Turned;

/// Vertices may stray by this share of the face's size: splines often only
/// approximate a circle.
const STRAY: f64 = 1e-4;

/// The vertices and triangles that a fit uses. All of them then check it.
const SAMPLES: usize = 40;

/// Fewer vertices fit some round surface by chance.
const FEWEST_VERTICES: usize = 8;

/// The cosine of the angle by which a triangle may lean from the surface. It
/// keeps a prism of eight sides or fewer from passing for a cylinder.
const UPRIGHT: f64 = 0.93;

/// The share of the area that may lean further, for slivers point anywhere.
const LEANING_AREA: f64 = 0.05;

/// Restates each face of a part as the simplest surface that it lies on.
pub(crate) fn recognise_surfaces(part: &mut Part) {
    let Some(geometry) = &mut part.geometry else { return };
    for index in 0..geometry.faces.len() {
        let face = &geometry.faces[index];
        let unknown = matches!(
            face.surface,
            Surface::Freeform
                | Surface::Faceted
                | Surface::Revolution { .. }
                | Surface::Extrusion { .. }
        );
        if unknown
            && let Some(patch) =
                Patch::of(geometry, geometry.triangles_of(face))
            && let Some(found) = patch.recognise()
        {
            let face = &mut geometry.faces[index];
            (face.surface, face.concave) = found;
        }
    }
}

/// One triangle of a patch.
#[derive(Clone, Copy)]
struct Facet {
    corner: DVec3,
    centre: DVec3,
    normal: DVec3,
    area: f64,
}

/// A face, moved to the origin and scaled to a radius of one.
struct Patch {
    centre: DVec3,
    scale: f64,
    points: Vec<DVec3>,
    facets: Vec<Facet>,
}

impl Patch {
    fn of(geometry: &Geometry, triangles: &[[u32; 3]]) -> Option<Self> {
        let mut used = triangles.as_flattened().to_vec();
        used.sort_unstable();
        used.dedup();
        let at = |vertex: u32| DVec3::from(geometry.vertices[vertex as usize]);
        let points = || used.iter().map(|&vertex| at(vertex));
        let centre = points().sum::<DVec3>() / used.len() as f64;
        let reach = points().map(|point| point.distance_squared(centre));
        let scale = reach.fold(0.0, f64::max).sqrt();
        let local = |point: DVec3| (point - centre) / scale;
        let facets = triangles.iter().filter_map(|triangle| {
            let [a, b, c] = triangle.map(|vertex| local(at(vertex)));
            let across = (b - a).cross(c - a);
            Some(Facet {
                corner: a,
                centre: (a + b + c) / 3.0,
                normal: across.try_normalize()?,
                area: across.length() / 2.0,
            })
        });
        let facets: Vec<_> = facets.collect();
        let points = points().map(local).collect();
        (!facets.is_empty()).then_some(Self { centre, scale, points, facets })
    }

    /// The surface, and whether the face is concave.
    fn recognise(&self) -> Option<(Surface, bool)> {
        if let Some(plane) = self.plane() {
            return Some((plane, false));
        }
        if self.points.len() < FEWEST_VERTICES {
            return None;
        }
        let (points, facets) = (spread(&self.points), spread(&self.facets));
        // Two rims of a cylinder lie on a sphere too, so the order matters.
        let guesses = [fit::cylinder, fit::cone, fit::sphere, fit::torus];
        guesses.into_iter().find_map(|guess| {
            let turned = guess(&points, &facets)?.refined(&points, STRAY)?;
            let concave = self.side_of(&turned)?;
            Some((turned.describe(self.centre, self.scale)?, concave))
        })
    }

    fn plane(&self) -> Option<Surface> {
        let normals = self.facets.iter().map(|f| f.normal * f.area);
        let normal = normals.sum::<DVec3>().try_normalize()?;
        let flat = self.points.iter().all(|p| p.dot(normal).abs() <= STRAY);
        flat.then(|| Surface::Plane {
            origin: self.centre.into(),
            normal: normal.into(),
        })
    }

    /// Whether the face is concave; `None` if it is not on the surface.
    fn side_of(&self, turned: &Turned) -> Option<bool> {
        if !self.points.iter().all(|&p| turned.offset(p).0.abs() <= STRAY) {
            return None;
        }
        let (mut all, mut outward, mut inward) = (0.0, 0.0, 0.0);
        for facet in &self.facets {
            let agreement = turned.offset(facet.corner).1.dot(facet.normal);
            all += facet.area;
            outward += if agreement > UPRIGHT { facet.area } else { 0.0 };
            inward += if agreement < -UPRIGHT { facet.area } else { 0.0 };
        }
        (f64::max(outward, inward) >= all * (1.0 - LEANING_AREA))
            .then_some(inward > outward)
    }
}

/// A few items from all over a list. Steps by the golden ratio do not fall
/// into step with the rows of a mesh.
fn spread<T: Copy>(items: &[T]) -> Vec<T> {
    if items.len() <= SAMPLES {
        return items.to_vec();
    }
    let share = |n: usize| (n as f64 * 0.618_033_988_75).fract();
    let place = |n| (share(n) * items.len() as f64) as usize;
    (0..SAMPLES).map(|n| items[place(n)]).collect()
}

#[cfg(test)]
mod tests {
    use glam::DQuat;

    use super::*;

    /// What is made of a profile, as radius and height, turned by an angle.
    fn turn(
        rows: u32,
        angle: f64,
        profile: impl Fn(f64) -> (f64, f64),
    ) -> Option<(Surface, bool)> {
        let columns = (angle.abs() / 0.19).ceil() as u32;
        let tilt = DQuat::from_scaled_axis(DVec3::new(0.3, -1.1, 0.7));
        let mut geometry = Geometry::default();
        for (row, column) in
            (0..=rows).flat_map(|row| (0..=columns).map(move |c| (row, c)))
        {
            let (radius, z) = profile(f64::from(row) / f64::from(rows));
            let (y, x) =
                (angle * f64::from(column) / f64::from(columns)).sin_cos();
            let point = tilt * DVec3::new(radius * x, radius * y, z) + 500.0;
            let (here, above) = (row * (columns + 1) + column, columns + 1);
            geometry.vertices.push(point.into());
            if row < rows && column < columns {
                geometry.triangles.push([here, here + 1, here + above + 1]);
                geometry.triangles.push([
                    here,
                    here + above + 1,
                    here + above,
                ]);
            }
        }
        Patch::of(&geometry, &geometry.triangles)?.recognise()
    }

    fn arc(major: f64) -> impl Fn(f64) -> (f64, f64) {
        move |t| (major + 3.0 * (1.4 * t).cos(), 3.0 * (1.4 * t).sin())
    }

    #[test]
    fn finds_each_elementary_surface_and_its_side() {
        let near = |got: f64, wanted: f64| (got - wanted).abs() < 1e-4;
        for angle in [1.5, -1.5, 3.1, std::f64::consts::TAU] {
            let round = |rows, profile: &dyn Fn(f64) -> (f64, f64)| {
                let (surface, concave) = turn(rows, angle, profile).unwrap();
                assert_eq!(concave, angle < 0.0, "{surface:?}");
                surface
            };
            let flat = turn(1, angle, |t| (1.0 + t, 2.0));
            assert!(matches!(flat, Some((Surface::Plane { .. }, false))));
            assert!(matches!(round(1, &|t| (5.0, 40.0 * t)),
                Surface::Cylinder { radius, .. } if near(radius, 5.0)));
            assert!(matches!(round(1, &|t| (5.0 - t, t)),
                Surface::Cone { half_angle_deg: a, .. } if near(a, 45.0)));
            assert!(matches!(round(8, &arc(0.0)),
                Surface::Sphere { radius, .. } if near(radius, 3.0)));
            assert!(matches!(round(8, &arc(9.0)),
                Surface::Torus { major, minor, .. }
                    if near(major, 9.0) && near(minor, 3.0)));
        }
    }

    #[test]
    fn leaves_other_surfaces_alone() {
        assert_eq!(turn(12, 3.0, |t| (5.0 + (6.0 * t).sin(), 9.0 * t)), None);
        assert_eq!(turn(1, 3.0, |_| (0.0, 0.0)), None);
    }
}
