//! All that is known about how two parts touch.

use std::f64::consts::PI;

use cadsift_sdk::signature::{MateType, MateTypes};
use glam::{DAffine3, DVec3};

use super::shape::Line;
use crate::twist::{Precision, TwistSpace};

/// A hole must reach about half way round a shaft to hold it. Less is a
/// rounded corner in a pocket, or a belt.
const HOLDING_WRAP: f64 = 0.9 * PI;

/// A hole that is narrower than its shaft by this share of the radius is a
/// tapped one. Press fits are far tighter, and fine threads twice as deep.
const THREAD_DEPTH: f64 = 0.03;

#[derive(Clone, Debug)]
pub(crate) struct Contact {
    /// The first and the second occurrence.
    pub(crate) ends: [u32; 2],
    pub(crate) types: MateTypes,
    /// `None` if the parts only cut into each other.
    pub(crate) space: Option<TwistSpace>,
    pub(crate) interference: Option<f64>,
    pub(crate) fits: Vec<Fit>,
    /// The first part's distinct normals where planes are mated.
    pub(crate) mated: Vec<DVec3>,
    /// The same where a curved face is tangent.
    pub(crate) tangents: Vec<DVec3>,
    /// The same where planes are flush.
    pub(crate) flush: Vec<DVec3>,
    /// The directions of holes that are in line.
    pub(crate) holes: Vec<DVec3>,
}

/// One round surface in another.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Fit {
    pub(crate) kind: FitKind,
    /// Whether the first part is the shaft.
    pub(crate) first_inside: bool,
    /// From the middle of the fit.
    pub(crate) axis: Line,
    /// The shaft's.
    pub(crate) radius: f64,
    /// Radial, and negative where they overlap.
    pub(crate) gap: f64,
    pub(crate) length: f64,
    /// The angle about the axis that they share.
    pub(crate) wrap: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FitKind {
    /// Cylinders.
    Shaft,
    /// Cones or tori, which cannot slide.
    Seat,
    /// Spheres.
    Ball,
}

impl Fit {
    pub(crate) fn holds(&self) -> bool {
        self.wrap >= HOLDING_WRAP
    }

    pub(crate) fn is_thread(&self) -> bool {
        self.kind == FitKind::Shaft && -self.gap > THREAD_DEPTH * self.radius
    }

    pub(super) fn space(&self) -> TwistSpace {
        let Line { point, direction } = self.axis;
        match self.kind {
            FitKind::Shaft => TwistSpace::cylinder(point, direction),
            FitKind::Seat => TwistSpace::hinge(point, direction),
            FitKind::Ball => TwistSpace::sphere(point),
        }
    }

    /// Whether two pairs of faces are pieces of one fit.
    pub(super) fn is_same(&self, other: &Self, within: Precision) -> bool {
        (self.kind, self.first_inside) == (other.kind, other.first_inside)
            && (self.radius - other.radius).abs() <= within.length_mm
            && (self.gap - other.gap).abs() <= within.length_mm
            && self.axis.is_same(&other.axis, within)
    }
}

impl Contact {
    pub(super) fn new() -> Self {
        Self {
            ends: [0, 1],
            types: MateTypes::NONE,
            space: None,
            interference: None,
            fits: Vec::new(),
            mated: Vec::new(),
            tangents: Vec::new(),
            flush: Vec::new(),
            holes: Vec::new(),
        }
    }

    /// Records one more way in which the parts touch.
    pub(super) fn add(
        &mut self,
        kind: MateType,
        space: TwistSpace,
        precision: Precision,
    ) {
        self.types.insert(kind);
        let both = self.space.map(|own| own.intersection(&space, precision));
        self.space = both.or(Some(space));
    }

    /// The same contact between two occurrences, the first one placed so.
    pub(super) fn placed(&self, ends: [u32; 2], motion: &DAffine3) -> Self {
        let turned = |normals: &[DVec3]| {
            normals.iter().map(|&n| motion.transform_vector3(n)).collect()
        };
        let fit = |fit: &Fit| Fit { axis: fit.axis.moved(motion), ..*fit };
        Self {
            ends,
            space: self.space.map(|space| space.moved(motion)),
            fits: self.fits.iter().map(fit).collect(),
            mated: turned(&self.mated),
            tangents: turned(&self.tangents),
            flush: turned(&self.flush),
            holes: turned(&self.holes),
            ..*self
        }
    }

    /// The occurrence at the other end.
    pub(crate) fn other(&self, end: u32) -> u32 {
        self.ends[usize::from(self.ends[0] == end)]
    }

    /// The fits that hold, in which this end is the shaft.
    pub(crate) fn fits_around(&self, end: u32) -> impl Iterator<Item = &Fit> {
        let is_first = self.ends[0] == end;
        self.fits
            .iter()
            .filter(move |f| f.holds() && f.first_inside == is_first)
    }

    /// The motions left by faces that lie against each other. Edges and
    /// corners mostly touch by chance, so they do not count.
    pub(crate) fn firm_space(&self) -> Option<TwistSpace> {
        let firm = [MateType::Mate, MateType::Insert, MateType::Tangent];
        self.space.filter(|_| firm.iter().any(|&t| self.types.contains(t)))
    }
}
