//! A face's exact surface, in a form to compute with.

use cadsift_sdk::signature::Surface;
use glam::{DAffine3, DVec3};

use crate::twist::Precision;

/// A straight line without ends.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Line {
    pub(crate) point: DVec3,
    pub(crate) direction: DVec3,
}

impl Line {
    fn new(point: [f64; 3], direction: [f64; 3]) -> Self {
        Self { point: point.into(), direction: direction.into() }
    }

    /// How far along the line a point is.
    pub(crate) fn height(&self, point: DVec3) -> f64 {
        (point - self.point).dot(self.direction)
    }

    /// The shortest way from the line to a point.
    pub(crate) fn arm(&self, point: DVec3) -> DVec3 {
        (point - self.point).reject_from_normalized(self.direction)
    }

    /// The same line, given by its point nearest to this one.
    pub(crate) fn near(&self, point: DVec3) -> Self {
        Self { point: point - self.arm(point), ..*self }
    }

    pub(crate) fn moved(&self, motion: &DAffine3) -> Self {
        Self {
            point: motion.transform_point3(self.point),
            direction: motion.transform_vector3(self.direction),
        }
    }

    pub(crate) fn is_along(
        &self,
        direction: DVec3,
        within: Precision,
    ) -> bool {
        self.direction.cross(direction).length_squared()
            <= within.angle.powi(2)
    }

    pub(crate) fn is_same(&self, other: &Self, within: Precision) -> bool {
        let slack = within.angle * self.height(other.point).abs();
        self.is_along(other.direction, within)
            && self.arm(other.point).length() <= within.length_mm + slack
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Shape {
    /// The line is a normal, and starts on the plane.
    Plane(Line),
    Cylinder {
        axis: Line,
        radius: f64,
    },
    /// The axis starts at the apex.
    Cone {
        axis: Line,
        sin: f64,
        cos: f64,
    },
    Sphere {
        centre: DVec3,
        radius: f64,
    },
    Torus {
        axis: Line,
        major: f64,
        minor: f64,
    },
    /// Curved in a way that only the triangles tell.
    Other,
}

impl Shape {
    /// A plane or a cylinder is given by its point nearest to `middle`.
    pub(crate) fn new(surface: &Surface, middle: DVec3) -> Self {
        match *surface {
            Surface::Plane { origin, normal } => {
                let line = Line::new(origin, normal);
                let point = middle - line.direction * line.height(middle);
                Self::Plane(Line { point, ..line })
            }
            Surface::Cylinder { origin, axis, radius } => {
                let axis = Line::new(origin, axis).near(middle);
                Self::Cylinder { axis, radius }
            }
            Surface::Cone { apex, axis, half_angle_deg } => {
                let (sin, cos) = half_angle_deg.to_radians().sin_cos();
                Self::Cone { axis: Line::new(apex, axis), sin, cos }
            }
            Surface::Sphere { centre, radius } => {
                Self::Sphere { centre: centre.into(), radius }
            }
            Surface::Torus { centre, axis, major, minor } => {
                Self::Torus { axis: Line::new(centre, axis), major, minor }
            }
            _ => Self::Other,
        }
    }

    pub(super) fn moved(mut self, motion: &DAffine3) -> Self {
        match &mut self {
            Self::Plane(line)
            | Self::Cylinder { axis: line, .. }
            | Self::Cone { axis: line, .. }
            | Self::Torus { axis: line, .. } => *line = line.moved(motion),
            Self::Sphere { centre, .. } => {
                *centre = motion.transform_point3(*centre);
            }
            Self::Other => {}
        }
        self
    }

    pub(crate) fn axis(&self) -> Option<Line> {
        match *self {
            Self::Cylinder { axis, .. }
            | Self::Cone { axis, .. }
            | Self::Torus { axis, .. } => Some(axis),
            _ => None,
        }
    }

    /// How far a point is on the convex side, and the normal to that side.
    pub(super) fn offset(&self, point: DVec3) -> Option<(f64, DVec3)> {
        let beyond = |arm: DVec3, radius: f64| {
            let (normal, length) = arm.normalize_and_length();
            (length - radius, normal)
        };
        let radial = |axis: Line| axis.arm(point).normalize_or_zero();
        Some(match *self {
            Self::Plane(normal) => (normal.height(point), normal.direction),
            Self::Cylinder { axis, radius } => beyond(axis.arm(point), radius),
            Self::Cone { axis, sin, cos } => {
                let normal = radial(axis) * cos - axis.direction * sin;
                ((point - axis.point).dot(normal), normal)
            }
            Self::Sphere { centre, radius } => beyond(point - centre, radius),
            Self::Torus { axis, major, minor } => {
                beyond(point - axis.point - radial(axis) * major, minor)
            }
            Self::Other => return None,
        })
    }
}
