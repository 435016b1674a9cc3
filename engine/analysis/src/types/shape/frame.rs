//! Where a shape lies and which way it points, whatever its pose.

use cadsift_sdk::signature::{Face, Geometry, Surface};
use cadsift_twist::principal_axes;
use glam::{DMat3, DVec3};

/// An axis passes the centre within this share of the shape's radius. An
/// E-clip's is the furthest off.
const OFF_CENTRE: f64 = 0.45;

/// How unequal the two spreads across an axis may be. Again, the E-clip.
const OVAL: f64 = 2.6;

/// With no round face to show the axis, they must be nearly equal.
const OVAL_WITHOUT_FACES: f64 = 1.35;

/// Normals that single out an axis this clearly are trusted before points,
/// which the loose ends of a short coil pull askew.
const CLEAR: f64 = 0.25;

/// Round faces with less than this share of the area are mere details: in an
/// even shape, and in an oval one.
const TELLING_AREA: [f64; 2] = [0.02, 0.08];

/// Bounds the work on a shape with round faces in every direction.
const MOST_AXES: usize = 32;

/// Some of a part's faces: all of them, or one body's.
#[derive(Clone, Copy)]
pub(in crate::types) struct Mesh<'a> {
    pub(in crate::types) geometry: &'a Geometry,
    pub(in crate::types) faces: &'a [Face],
}

impl<'a> Mesh<'a> {
    pub(in crate::types) fn triangles_of(
        self,
        face: &'a Face,
    ) -> impl Iterator<Item = [DVec3; 3]> + 'a {
        let triangles = self.geometry.triangles_of(face).iter();
        triangles.map(move |&t| self.geometry.corners(t).map(DVec3::from))
    }

    pub(super) fn triangles(self) -> impl Iterator<Item = [DVec3; 3]> + 'a {
        self.faces.iter().flat_map(move |face| self.triangles_of(face))
    }

    /// The least and the greatest coordinate along a direction.
    pub(super) fn span(self, direction: DVec3) -> (f64, f64) {
        let along = self.triangles().flatten().map(|p| p.dot(direction));
        along.fold((f64::MAX, f64::MIN), |(a, b), x| (a.min(x), b.max(x)))
    }
}

#[derive(Clone, Copy, Debug)]
pub(in crate::types) struct Line {
    pub(in crate::types) point: DVec3,
    pub(in crate::types) direction: DVec3,
}

impl Line {
    /// The axis of a face that was turned about one.
    pub(in crate::types) fn of(surface: Surface) -> Option<Self> {
        match surface {
            Surface::Cylinder { origin: point, axis, .. }
            | Surface::Cone { apex: point, axis, .. }
            | Surface::Torus { centre: point, axis, .. }
            | Surface::Revolution { origin: point, axis } => {
                Some(Self { point: point.into(), direction: axis.into() })
            }
            _ => None,
        }
    }

    pub(in crate::types) fn distance(&self, point: DVec3) -> f64 {
        (point - self.point).cross(self.direction).length()
    }

    pub(in crate::types) fn is_along(&self, other: &Self, slack: f64) -> bool {
        self.direction.dot(other.direction).abs() > 0.9999
            && self.distance(other.point) <= slack
    }
}

/// Sums over a shape's surface.
pub(in crate::types) struct Moments {
    pub(in crate::types) area: f64,
    pub(in crate::types) volume: f64,
    pub(in crate::types) centre: DVec3,
    pub(in crate::types) face_areas: Vec<f64>,
    /// The covariance of the surface's points.
    spread: DMat3,
    /// The variances along its principal axes, rising.
    pub(in crate::types) variances: [f64; 3],
}

impl Moments {
    pub(in crate::types) fn of(mesh: Mesh<'_>) -> Option<Self> {
        let start = mesh.triangles().next()?[0];
        let (mut volume, mut first, mut second) =
            (0.0, DVec3::ZERO, Squares::default());
        let mut face_areas = Vec::with_capacity(mesh.faces.len());
        for face in mesh.faces {
            let mut face_area = 0.0;
            for corners in mesh.triangles_of(face) {
                let [a, b, c] = corners.map(|corner| corner - start);
                let (normal, sum) = ((b - a).cross(c - a), a + b + c);
                let area = normal.length() / 2.0;
                face_area += area;
                volume += a.dot(normal) / 6.0;
                first += sum * (area / 3.0);
                for point in [a, b, c, sum] {
                    second.add(point, area / 12.0);
                }
            }
            face_areas.push(face_area);
        }
        let area: f64 = face_areas.iter().sum();
        let mean = first / area;
        second.add(mean, -area);
        let spread = second.matrix() * area.recip();
        let ([high, middle, low], _) = principal_axes(spread);
        (area > 0.0 && spread.is_finite()).then(|| Self {
            area,
            volume: volume.abs(),
            centre: start + mean,
            face_areas,
            spread,
            variances: [low, middle, high],
        })
    }

    /// The thickness of a sheet, or the radius of a wire.
    pub(in crate::types) fn gauge(&self) -> f64 {
        2.0 * self.volume / self.area
    }

    /// The sides, rising, of a plate or bar whose points spread as these do.
    pub(in crate::types) fn sides(&self) -> [f64; 3] {
        self.variances.map(|variance| (12.0 * variance.max(0.0)).sqrt())
    }

    /// The line that the shape is more or less arranged around.
    pub(super) fn axis(&self, mesh: Mesh<'_>) -> Option<Line> {
        self.axis_of_faces(mesh).or_else(|| {
            if self.variances.windows(2).all(|v| v[1] > OVAL * v[0]) {
                return None;
            }
            // Either tensor can have three equal values, but seldom both do.
            let mut axes = [normal_spread(mesh), self.spread].map(odd_axis);
            if axes[0].1 < CLEAR.min(axes[1].1) {
                axes.reverse();
            }
            let is_even = |&direction: &DVec3| {
                let [least, most] = self.across(direction);
                most < OVAL_WITHOUT_FACES * least
            };
            let direction =
                axes.map(|axis| axis.0).into_iter().find(is_even)?;
            Some(Line { point: self.centre, direction })
        })
    }

    fn axis_of_faces(&self, mesh: Mesh<'_>) -> Option<Line> {
        let mut axes: Vec<(Line, f64)> = Vec::new();
        for (face, &area) in mesh.faces.iter().zip(&self.face_areas) {
            let Some(mut line) = Line::of(face.surface) else { continue };
            let [least, most] = self.across(line.direction);
            let radius = (least + most).sqrt();
            if most > OVAL * least
                || line.distance(self.centre) > OFF_CENTRE * radius
            {
                continue;
            }
            line.point += (self.centre - line.point)
                .project_onto_normalized(line.direction);
            let same =
                |known: &(Line, f64)| known.0.is_along(&line, 2e-3 * radius);
            match axes.iter().position(same) {
                Some(known) => axes[known].1 += area,
                None if axes.len() < MOST_AXES => axes.push((line, area)),
                None => {}
            }
        }
        let (line, area) =
            axes.into_iter().max_by(|a, b| a.1.total_cmp(&b.1))?;
        let [least, most] = self.across(line.direction);
        let needed =
            TELLING_AREA[usize::from(most > OVAL_WITHOUT_FACES * least)];
        (area > needed * self.area).then_some(line)
    }

    /// The least and the greatest variance at right angles to a direction.
    fn across(&self, direction: DVec3) -> [f64; 2] {
        let (u, v) = direction.any_orthonormal_pair();
        let (su, sv) = (self.spread * u, self.spread * v);
        let (a, b, c) = (u.dot(su), u.dot(sv), v.dot(sv));
        let half_gap = ((a - c).powi(2) / 4.0 + b * b).sqrt();
        [(a + c) / 2.0 - half_gap, (a + c) / 2.0 + half_gap]
    }
}

/// A weighted sum of the outer products of vectors with themselves.
#[derive(Default)]
struct Squares {
    diagonal: DVec3,
    /// xy, yz and zx.
    mixed: DVec3,
}

impl Squares {
    #[inline]
    fn add(&mut self, v: DVec3, weight: f64) {
        let weighted = v * weight;
        self.diagonal += weighted * v;
        self.mixed += weighted * DVec3::new(v.y, v.z, v.x);
    }

    fn matrix(&self) -> DMat3 {
        let ([xx, yy, zz], [xy, yz, zx]) =
            (self.diagonal.to_array(), self.mixed.to_array());
        DMat3::from_cols_array(&[xx, xy, zx, xy, yy, yz, zx, yz, zz])
    }
}

fn normal_spread(mesh: Mesh<'_>) -> DMat3 {
    let mut sum = Squares::default();
    for [a, b, c] in mesh.triangles() {
        let normal = (b - a).cross(c - a);
        sum.add(normal, normal.length().max(f64::MIN_POSITIVE).recip());
    }
    sum.matrix()
}

/// The eigenvector whose value stands apart, and how clearly it does.
fn odd_axis(matrix: DMat3) -> (DVec3, f64) {
    let ([high, middle, low], axes) = principal_axes(matrix);
    let (below, above) = (1.0 - low / middle, 1.0 - middle / high);
    (if below > above { axes[2] } else { axes[0] }, (below - above).abs())
}
