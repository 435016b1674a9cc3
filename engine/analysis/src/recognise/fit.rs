//! First guesses at a round surface, each by linear least squares.

use glam::{DMat3, DVec2, DVec3};

use super::Facet;
use super::turned::{Profile, Turned, least_squares};

/// The normals of a cylinder are square to its axis.
pub(super) fn cylinder(points: &[DVec3], facets: &[Facet]) -> Option<Turned> {
    let axis = flattest(moments(facets, |f| (f.normal, f.normal)))?;
    let (x, y) = axis.any_orthonormal_pair();
    let (centre, radius) =
        circle(points.iter().map(|p| DVec2::new(p.dot(x), p.dot(y))))?;
    let origin = x * centre.x + y * centre.y;
    Some(Turned { origin, axis, profile: Profile::Cylinder { radius } })
}

/// The normals of a cone all make one angle with its axis.
pub(super) fn cone(points: &[DVec3], facets: &[Facet]) -> Option<Turned> {
    let area: f64 = facets.iter().map(|f| f.area).sum();
    let mean = facets.iter().map(|f| f.normal * f.area).sum::<DVec3>() / area;
    let axis =
        flattest(moments(facets, |f| (f.normal - mean, f.normal - mean)))?;
    let origin = point_on_axis(axis, facets)?;
    let [radius, slope] = least_squares(points.iter().map(|&point| {
        let at = meridian(point - origin, axis);
        ([1.0, at.y], at.x)
    }))?;
    let angle = slope.atan();
    let profile = Profile::Cone { angle, distance: radius * angle.cos() };
    Some(Turned { origin, axis, profile })
}

pub(super) fn sphere(points: &[DVec3], _: &[Facet]) -> Option<Turned> {
    let [x, y, z, rest] = least_squares(points.iter().map(|p| {
        ([2.0 * p.x, 2.0 * p.y, 2.0 * p.z, 1.0], p.length_squared())
    }))?;
    let origin = DVec3::new(x, y, z);
    let radius = (rest + origin.length_squared()).sqrt();
    Some(Turned {
        origin,
        axis: DVec3::Z,
        profile: Profile::Sphere { radius },
    })
}

/// Turning about the axis moves no point along its normal.
pub(super) fn torus(points: &[DVec3], facets: &[Facet]) -> Option<Turned> {
    let lever = |facet: &Facet| facet.centre.cross(facet.normal);
    let mixed = moments(facets, |f| (lever(f), f.normal));
    let normals = moments(facets, |f| (f.normal, f.normal));
    let axis = flattest(
        moments(facets, |f| (lever(f), lever(f)))
            - mixed * normals.inverse() * mixed.transpose(),
    )?;
    let origin = point_on_axis(axis, facets)?;
    let (centre, minor) =
        circle(points.iter().map(|&point| meridian(point - origin, axis)))?;
    let profile = Profile::Torus { major: centre.x, height: centre.y, minor };
    Some(Turned { origin, axis, profile })
}

/// The distance from an axis, and the height along it.
fn meridian(arm: DVec3, axis: DVec3) -> DVec2 {
    DVec2::new(arm.cross(axis).length(), arm.dot(axis))
}

/// Every normal of a turned surface meets its axis.
fn point_on_axis(axis: DVec3, facets: &[Facet]) -> Option<DVec3> {
    let (x, y) = axis.any_orthonormal_pair();
    let [along_x, along_y] = least_squares(facets.iter().map(|facet| {
        let across = facet.normal.cross(axis) * facet.area.sqrt();
        ([across.dot(x), across.dot(y)], across.dot(facet.centre))
    }))?;
    Some(x * along_x + y * along_y)
}

fn circle(points: impl Iterator<Item = DVec2>) -> Option<(DVec2, f64)> {
    let [x, y, rest] = least_squares(
        points.map(|p| ([2.0 * p.x, 2.0 * p.y, 1.0], p.length_squared())),
    )?;
    let centre = DVec2::new(x, y);
    Some((centre, (rest + centre.length_squared()).sqrt()))
}

/// The sum of the outer products of two vectors, weighted by area.
fn moments(
    facets: &[Facet],
    vectors: impl Fn(&Facet) -> (DVec3, DVec3),
) -> DMat3 {
    let products = facets.iter().map(|facet| {
        let (a, b) = vectors(facet);
        DMat3::from_cols(a * b.x, a * b.y, a * b.z) * facet.area
    });
    products.sum()
}

/// The eigenvector of a symmetric matrix with the least eigenvalue. That is
/// the greatest of the adjugate, which repeated squaring brings out.
fn flattest(matrix: DMat3) -> Option<DVec3> {
    let DMat3 { x_axis: x, y_axis: y, z_axis: z } = matrix;
    let mut power = DMat3::from_cols(y.cross(z), z.cross(x), x.cross(y));
    for _ in 0..6 {
        power /= power.x_axis.x + power.y_axis.y + power.z_axis.z;
        power *= power;
    }
    [power.x_axis, power.y_axis, power.z_axis]
        .into_iter()
        .max_by(|a, b| a.length_squared().total_cmp(&b.length_squared()))?
        .try_normalize()
}
