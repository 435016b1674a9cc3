//! The motion that each spatial relationship leaves, and whether it holds.

use cadsift_sdk::signature::{
    Axis, Entity, EntityType, MatingBond, Placement, SpatialRelationship,
};
use glam::DVec3;

use crate::contacts::Line;
use crate::twist::{Precision, TwistSpace};

/// An entity in the root's coordinates.
#[derive(Clone, Copy)]
pub(super) struct Placed {
    form: Form,
    line: Line,
    radius: f64,
}

/// A cylinder locates like its axis, and a sphere like its centre.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Form {
    Plane,
    Axis,
    Circle,
    Centre,
}

pub(super) fn line_of(axis: &Axis, placement: &Placement) -> Line {
    let Axis { point_mm, direction } = axis.placed(placement);
    let direction = DVec3::from(direction).normalize_or(DVec3::Z);
    Line { point: point_mm.into(), direction }
}

impl Placed {
    pub(super) fn new(entity: &Entity, placement: &Placement) -> Self {
        let form = match entity.kind {
            EntityType::Plane => Form::Plane,
            EntityType::Line | EntityType::Cylinder => Form::Axis,
            EntityType::Circle => Form::Circle,
            _ => Form::Centre,
        };
        let line = line_of(&entity.axis, placement);
        Self { form, line, radius: entity.radius_mm }
    }

    /// Whether this entity is a piece of a mating one. A centre line stands for
    /// the round faces and edges about it.
    pub(super) fn lies_on(&self, mating: &Self, within: Precision) -> bool {
        let is_near = |a: f64, b: f64| (a - b).abs() <= within.length_mm;
        let is_parallel = mating.line.is_along(self.line.direction, within);
        let arm = mating.line.arm(self.line.point).length();
        let is_level = is_near(mating.line.height(self.line.point), 0.0);
        let is_thin = self.radius == 0.0;
        let on_surface = is_thin && is_near(arm, mating.radius);
        match (mating.form, self.form) {
            (Form::Plane, Form::Plane | Form::Circle) => {
                is_level && is_parallel
            }
            (Form::Plane, Form::Axis) => {
                is_level && is_thin && is_square(mating, self, within)
            }
            (Form::Plane, Form::Centre) => is_level && is_thin,
            (Form::Axis, Form::Axis | Form::Circle) => {
                is_parallel && (is_near(arm, 0.0) || on_surface)
            }
            (Form::Axis, Form::Centre) => is_near(arm, 0.0) || on_surface,
            (Form::Circle, Form::Centre) => is_level && on_surface,
            (Form::Circle, Form::Circle) => {
                is_level && is_parallel && is_near(arm, 0.0)
            }
            (Form::Centre, Form::Centre) => {
                let distance = mating.line.point.distance(self.line.point);
                is_near(distance, 0.0) || is_near(distance, mating.radius)
            }
            _ => false,
        }
    }
}

fn is_square(a: &Placed, b: &Placed, within: Precision) -> bool {
    a.line.direction.dot(b.line.direction).abs() <= within.angle
}

/// What a bond leaves; `None` if its entities do not lie as it says.
pub(super) fn motion(
    bond: &MatingBond,
    [first, second]: [Placed; 2],
    within: Precision,
) -> Option<TwistSpace> {
    use SpatialRelationship::*;

    if matches!(bond.relationship, InclineOffset | IncludeAngle) {
        return inclined(bond, [first, second], within);
    }
    let [a, b] = if first.form <= second.form {
        [first, second]
    } else {
        [second, first]
    };
    let (distance, space) = separation(&a, &b, within)?;
    let is_at = |wanted: f64| (distance - wanted).abs() <= within.length_mm;
    let is_offset = bond.offset_mm.is_none_or(|mm| is_at(mm.abs()));
    let is_parallel = a.line.is_along(b.line.direction, within);
    let about =
        |e: &Placed| TwistSpace::cylinder(e.line.point, e.line.direction);
    let holds = match (bond.relationship, a.form, b.form) {
        (Against, Form::Plane, Form::Plane) => {
            is_at(0.0) && a.line.direction.dot(b.line.direction) < 0.0
        }
        (Against, Form::Plane, Form::Circle) => is_at(0.0),
        (Against, ..) => {
            is_at(a.radius + b.radius) || is_at((a.radius - b.radius).abs())
        }
        (Aligned, Form::Axis, Form::Axis) => is_at(0.0) && is_parallel,
        (Aligned, ..) => is_at(0.0),
        (ParallelOffset, Form::Plane, Form::Plane)
        | (ParaxOffset, Form::Plane, Form::Axis) => is_offset,
        (ParaxOffset, Form::Axis, Form::Axis) if is_parallel && is_offset => {
            return Some(about(&a).sum(&about(&b), within));
        }
        _ => false,
    };
    holds.then_some(space)
}

/// The distance of two entities, the simpler form first, and the motions that
/// keep it. `None` if they lie askew, so that no distance is kept.
fn separation(
    a: &Placed,
    b: &Placed,
    within: Precision,
) -> Option<(f64, TwistSpace)> {
    let (Line { point, direction }, own) = (b.line, a.line.direction);
    let (height, arm) = (a.line.height(point).abs(), a.line.arm(point));
    let is_parallel = a.line.is_along(direction, within);
    let unless_zero = |way: DVec3| {
        (way.length() > within.length_mm).then(|| way.normalize())
    };
    let span = point - a.line.point;
    Some(match (a.form, b.form) {
        (Form::Plane, Form::Plane | Form::Circle) if is_parallel => {
            (height, TwistSpace::plane(point, own))
        }
        (Form::Plane, Form::Axis) if is_square(a, b, within) => {
            let along = direction.reject_from_normalized(own).normalize();
            (height, TwistSpace::line(point, along, own))
        }
        (Form::Plane, Form::Centre) => (height, TwistSpace::point(point, own)),
        (Form::Axis, Form::Axis | Form::Circle) if is_parallel => {
            let beside = |normal| TwistSpace::line(point, own, normal);
            let coaxial = TwistSpace::cylinder(point, own);
            (arm.length(), unless_zero(arm).map_or(coaxial, beside))
        }
        (Form::Axis, Form::Axis) => {
            let normal = own.cross(direction).normalize();
            let across = own.cross(normal);
            let nearest =
                point - direction * span.dot(across) / direction.dot(across);
            (span.dot(normal).abs(), TwistSpace::point(nearest, normal))
        }
        (Form::Axis, Form::Centre) => {
            let beside = |normal| TwistSpace::point(point, normal);
            let on =
                TwistSpace::sphere(point).sum(&TwistSpace::slide(own), within);
            (arm.length(), unless_zero(arm).map_or(on, beside))
        }
        (Form::Circle, Form::Circle) if is_parallel => {
            (span.length(), TwistSpace::hinge(point, own))
        }
        (Form::Circle | Form::Centre, Form::Centre) => {
            let beside = |normal| TwistSpace::point(point, normal);
            let ball = TwistSpace::sphere(point);
            (span.length(), unless_zero(span).map_or(ball, beside))
        }
        _ => return None,
    })
}

fn inclined(
    bond: &MatingBond,
    [a, b]: [Placed; 2],
    within: Precision,
) -> Option<TwistSpace> {
    let angle = a.line.direction.angle_between(b.line.direction);
    let is_at =
        |degrees: f64| (angle - degrees.to_radians()).abs() <= within.angle;
    if a.form == Form::Centre || b.form == Form::Centre {
        return None;
    }
    bond.angle_deg.is_none_or(is_at).then_some(())?;
    if bond.relationship == SpatialRelationship::IncludeAngle {
        let turns =
            [a, b].map(|e| TwistSpace::hinge(b.line.point, e.line.direction));
        let all = DVec3::AXES.map(TwistSpace::slide).into_iter().chain(turns);
        return all.reduce(|sum, one| sum.sum(&one, within));
    }
    // The offset is from the first plane's point to where the planes meet.
    let offset = b.line.height(a.line.point).abs() / angle.sin();
    let is_offset = |mm: f64| (offset - mm.abs()).abs() <= within.length_mm;
    (a.form == Form::Plane
        && b.form == Form::Plane
        && bond.offset_mm.is_none_or(is_offset))
    .then(|| TwistSpace::plane(b.line.point, b.line.direction))
}

#[cfg(test)]
mod tests {
    use SpatialRelationship::*;

    use super::*;

    fn entity(form: Form, point: [f64; 3], way: DVec3, radius: f64) -> Placed {
        let line = Line { point: point.into(), direction: way.normalize() };
        Placed { form, line, radius }
    }

    #[test]
    fn each_relationship_leaves_its_motion_or_does_not_hold() {
        let (x, y, z) = (DVec3::X, DVec3::Y, DVec3::Z);
        let plane =
            |at, normal| entity(Form::Plane, [0.0, 0.0, at], normal, 0.0);
        let rod = |at, way| entity(Form::Axis, [0.0, 0.0, at], way, 2.5);
        let rim = |at| entity(Form::Circle, [0.0, 0.0, at], z, 4.0);
        let ball = |at| entity(Form::Centre, [0.0, 0.0, at], z, 2.5);
        let (floor, ramp) = (plane(0.0, z), plane(5.0, x + z));
        for (relationship, entities, left) in [
            (Against, [floor, plane(0.0, -z)], "2T1R"),
            (Against, [floor, plane(0.0, z)], ""),
            (Against, [floor, plane(1.0, -z)], ""),
            (Against, [rod(2.5, x), floor], "2T2R"),
            (Against, [floor, ball(2.5)], "2T3R"),
            (Against, [rod(0.0, x), rod(5.0, y)], "2T3R"),
            (Aligned, [rod(0.0, z), rod(9.0, -z)], "1T1R"),
            (Aligned, [rod(0.0, x), rod(0.0, y)], ""),
            (Aligned, [rim(0.0), rim(0.0)], "0T1R"),
            (Aligned, [rim(0.0), rim(1.0)], ""),
            (Aligned, [ball(1.0), ball(1.0)], "0T3R"),
            (ParallelOffset, [floor, plane(5.0, z)], "2T1R"),
            (ParallelOffset, [floor, plane(6.0, z)], ""),
            (ParaxOffset, [rod(0.0, x), rod(5.0, x)], "2T1R"),
            (ParaxOffset, [floor, rod(5.0, x)], "2T2R"),
            (InclineOffset, [floor, ramp], "2T1R"),
            (InclineOffset, [floor, plane(6.0, x + z)], ""),
            (IncludeAngle, [floor, ramp], "3T2R"),
            (IncludeAngle, [floor, plane(0.0, x)], ""),
        ] {
            let mut bond = MatingBond::new(relationship, [0, 1]);
            (bond.offset_mm, bond.angle_deg) = (Some(5.0), Some(45.0));
            let space = motion(&bond, entities, Precision::default());
            let found = space.map(|space| space.freedom().to_string());
            assert_eq!(found.unwrap_or_default(), left, "{relationship}");
        }
    }
}
