//! An assembly's shape as a whole, in numbers that do not depend on its pose.
//!
//! Each number is counted in its usual spread among real assemblies, so that a
//! difference of 1 means about as much in any of them.

use std::array::from_fn;
use std::ops::Range;

use cadsift_sdk::flat::{AssemblyView, PartView};
use cadsift_sdk::signature::{Shape, SurfaceType};
use serde::Serialize;

/// The traits in groups, and then the D2 histogram in wide bins.
const SIZE: Range<usize> = 0..2;
const PROPORTIONS: Range<usize> = SIZE.end..SIZE.end + 4;
const SURFACES: Range<usize> = PROPORTIONS.end..PROPORTIONS.end + 6;
const BUILD: Range<usize> = SURFACES.end..SURFACES.end + 4;
const MAKE_UP: Range<usize> = BUILD.end..BUILD.end + 4;
const DISTANCES: Range<usize> = MAKE_UP.end..MAKE_UP.end + 32;

/// A trait is a signed byte, which so reaches eight spreads to each side.
const STEPS_PER_SPREAD: f32 = 16.0;

/// A wider difference says no more, and would drown out the other traits.
const WIDEST_DIFFERENCE: f32 = 2.5;

/// What the bins of the histogram add up to. A bin seldom holds a tenth of that.
const HISTOGRAM_TOTAL: f32 = 1000.0;

/// The usual spread of the share of distances that two histograms do not share.
const DISTANCES_SPREAD: f32 = 0.2;

/// These keep the logarithms of a sheet's thickness and volume finite.
const THINNEST: f32 = 0.02;
const LEAST_VOLUME: f32 = 0.01;

pub(super) type Measured = [u8; DISTANCES.end];

/// How far apart two assemblies are in each group of traits, in spreads.
#[derive(Clone, Copy, Serialize)]
pub(crate) struct Apart {
    /// The distances between points of the surface: D2.
    pub(crate) distances: f32,
    /// The size of the whole, and the thickness of its walls.
    pub(crate) size: f32,
    /// Long, flat or round; even or lopsided.
    pub(crate) proportions: f32,
    /// Planes, cylinders and holes; turned parts and thin ones.
    pub(crate) surfaces: f32,
    /// Massive or airy; plain or detailed.
    pub(crate) build: f32,
    /// One main part or many small ones, and their proportions.
    pub(crate) make_up: f32,
}

impl Apart {
    /// Two assemblies drawn at random, which is all that can be said if one has
    /// no shape.
    pub(super) const STRANGERS: Self = Self {
        distances: 1.1,
        size: 1.1,
        proportions: 1.1,
        surfaces: 1.1,
        build: 1.1,
        make_up: 1.1,
    };
}

/// `None` if it has no shape.
pub(super) fn of(assembly: AssemblyView<'_>) -> Option<Measured> {
    let whole = assembly.shape()?;
    let parts = ByArea::of(assembly);
    let extent =
        |shape: &Shape, axis: usize| (shape.spreads[axis] + THINNEST).ln();
    let [planes, cylinders] = [SurfaceType::Plane, SurfaceType::Cylinder]
        .map(|surface| whole.share_of(surface) as f32);
    let (radius, area) = (whole.radius_mm.ln(), whole.area.ln());
    let volume = (whole.volume + LEAST_VOLUME).ln();
    let faces = whole.faces.iter().map(|&n| n as f32).sum::<f32>().ln_1p();
    // Each with its spread among the assemblies that the weights were fitted on.
    let traits: [(f32, f32); MAKE_UP.end] = [
        (radius, 1.2),
        (volume - area + radius, 1.0),
        // Proportions
        (extent(&whole, 1), 0.4),
        (extent(&whole, 2), 0.55),
        (extent(&whole, 0) - extent(&whole, 1), 0.5),
        (whole.skew, 0.16),
        // Surfaces
        (planes, 0.27),
        (cylinders, 0.2),
        (1.0 - planes - cylinders, 0.15),
        (whole.concave_share, 0.1),
        (parts.mean(|part, _| part.is_rotational().into()), 0.33),
        (parts.mean(|part, _| part.is_thin().into()), 0.36),
        // Build
        (area, 0.7),
        (volume, 1.15),
        (volume - area, 0.75),
        (faces - 5.0, 1.3),
        // Make-up
        (parts.largest_share(), 0.2),
        (parts.mean(|_, shape| shape.radius_mm.ln()) - radius, 0.35),
        (parts.mean(|_, shape| extent(shape, 1)), 0.35),
        (parts.mean(|_, shape| extent(shape, 2)), 0.55),
    ];
    let steps =
        traits.map(|(value, spread)| value / spread * STEPS_PER_SPREAD);
    let mut numbers = steps.into_iter().chain(histogram(assembly.d2()?));
    Some(from_fn(|_| {
        (numbers.next().unwrap_or(0.0).round() as i8).cast_unsigned()
    }))
}

fn histogram(d2: &[u8]) -> impl Iterator<Item = f32> {
    let sum = |bins: &[u8]| bins.iter().map(|&n| f32::from(n)).sum::<f32>();
    let scale = HISTOGRAM_TOTAL / sum(d2).max(1.0);
    let width = (d2.len() / DISTANCES.len()).max(1);
    d2.chunks(width).map(move |bins| sum(bins) * scale)
}

/// The parts that have shapes, each with its copies' share of the area.
struct ByArea<'a>(Vec<(PartView<'a>, Shape, f32)>);

impl<'a> ByArea<'a> {
    fn of(assembly: AssemblyView<'a>) -> Self {
        let shares = area_shares(assembly);
        Self(
            shares
                .filter_map(|(p, share)| Some((p, p.shape()?, share)))
                .collect(),
        )
    }

    fn mean(&self, value: impl Fn(PartView<'a>, &Shape) -> f32) -> f32 {
        self.0
            .iter()
            .map(|(part, shape, share)| share * value(*part, shape))
            .sum()
    }

    fn largest_share(&self) -> f32 {
        self.0.iter().fold(0.0, |most, part| part.2.max(most))
    }
}

/// Each part, with its copies' share of the assembly's area. If no part has an
/// area, each copy counts the same.
pub(super) fn area_shares(
    assembly: AssemblyView<'_>,
) -> impl Iterator<Item = (PartView<'_>, f32)> {
    let unmeasured = if assembly.shape().is_some() { 0.0 } else { 1.0 };
    let area = move |part: PartView<'_>| {
        let one = part.measures().map_or(unmeasured, |m| m.area_mm2);
        one * f64::from(part.quantity())
    };
    let total = assembly.parts().map(area).sum::<f64>().max(f64::MIN_POSITIVE);
    assembly.parts().map(move |part| (part, (area(part) / total) as f32))
}

/// The traits of an example, or a blend of several.
pub(super) struct Traits([f32; DISTANCES.end]);

impl Traits {
    pub(super) fn mean<'a>(
        weighted: impl Iterator<Item = (&'a Measured, f32)> + Clone,
    ) -> Self {
        let total: f32 = weighted.clone().map(|(_, weight)| weight).sum();
        Self(from_fn(|n| {
            let each = weighted.clone().map(|(m, w)| w * number(m[n]));
            each.sum::<f32>() / total
        }))
    }

    pub(super) fn apart_from(&self, other: &Measured) -> Apart {
        let steps: [f32; DISTANCES.end] =
            from_fn(|n| (self.0[n] - number(other[n])).abs());
        let mean = |group: Range<usize>| {
            let count = group.len() as f32;
            let spreads = steps[group].iter().map(|s| s / STEPS_PER_SPREAD);
            spreads.map(|s| s.min(WIDEST_DIFFERENCE)).sum::<f32>() / count
        };
        let unshared = steps[DISTANCES].iter().sum::<f32>() / 2.0;
        Apart {
            distances: unshared / HISTOGRAM_TOTAL / DISTANCES_SPREAD,
            size: mean(SIZE),
            proportions: mean(PROPORTIONS),
            surfaces: mean(SURFACES),
            build: mean(BUILD),
            make_up: mean(MAKE_UP),
        }
    }
}

fn number(byte: u8) -> f32 {
    byte.cast_signed().into()
}
