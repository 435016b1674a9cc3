//! What a part or a group of parts looks like, whatever its pose.

use serde::{Deserialize, Serialize};

use super::SurfaceType;

/// The number of bins in a D2 histogram.
pub const D2_BINS: usize = 512;

/// A shape's features, and its D2 histogram.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Descriptor {
    /// The features.
    pub shape: Shape,
    /// How the distances between 1,024 points of the surface are spread over
    /// [`D2_BINS`] bins, up to the longest. The fullest bin is 255.
    #[serde(with = "serde_bytes")]
    pub d2: Vec<u8>,
}

/// A few numbers that tell shapes apart. All but the deciles are integrals
/// over the surface, so they hardly depend on how it was meshed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Shape {
    /// The root mean square distance of the surface from its centre. The other
    /// features are relative to it.
    pub radius_mm: f32,
    /// The area, over the radius squared.
    pub area: f32,
    /// The volume, over the radius cubed; 0 for a surface.
    pub volume: f32,
    /// The spread along each principal axis, largest first.
    pub spreads: [f32; 3],
    /// How lopsided it is; 0 if it is symmetric about its centre.
    pub skew: f32,
    /// The deciles of the distances between points of the surface.
    pub deciles: [f32; 9],
    /// Two numbers that change their sign in a mirror, and only there. They
    /// are 0 for a shape that is its own mirror image, or too regular to tell.
    pub handedness: [f32; 2],
    /// The share of the area on each [`SurfaceType`]; all 0 for a bare mesh.
    pub shares: [f32; 6],
    /// The share of the area in holes and other concave round faces.
    pub concave_share: f32,
    /// The faces on each [`SurfaceType`], counting as one those that an
    /// exporter cut from one surface.
    pub faces: [u32; 6],
}

/// Below this, a spread is the thickness of a sheet, and says little.
const THINNEST: f32 = 0.02;

/// The deciles of two samples of one surface differ by up to this much.
const SAMPLING_NOISE: f32 = 0.02;

const SIZE_WEIGHT: f32 = 1.5;

impl Shape {
    /// From 0 to 1: how alike two shapes are if `self` is first enlarged by
    /// `scale`, or with `None` brought to the other's size.
    ///
    /// One part from two exporters scores above 0.95, and a screw and the next
    /// longer one about 0.7.
    pub fn likeness(&self, other: &Self, scale: Option<f32>) -> f64 {
        let ratio = |a: f32, b: f32| (a / b).ln().abs();
        let mut distance = 0.5 * ratio(self.area, other.area)
            + 0.5 * (self.skew - other.skew).abs();
        if let Some(scale) = scale {
            distance +=
                SIZE_WEIGHT * ratio(self.radius_mm * scale, other.radius_mm);
        }
        if self.volume > 0.0 && other.volume > 0.0 {
            distance += 0.3 * ratio(self.volume, other.volume);
        }
        for (a, b) in self.spreads.iter().zip(other.spreads) {
            distance += 0.5 * ratio(a + THINNEST, b + THINNEST);
        }
        for (a, b) in self.deciles.iter().zip(other.deciles) {
            distance += 0.3 * ((a - b).abs() - SAMPLING_NOISE).max(0.0);
        }
        if self.has_surfaces() && other.has_surfaces() {
            let shares = self.shares.iter().zip(other.shares);
            distance += 0.3 * shares.map(|(a, b)| (a - b).abs()).sum::<f32>()
                + 0.5 * (self.concave_share - other.concave_share).abs();
        }
        f64::from((-distance).exp())
    }

    /// Where size counts, two shapes whose radii are in a wider ratio than this
    /// cannot have that likeness.
    pub fn widest_size_ratio(likeness: f64) -> f32 {
        (likeness as f32).powf(-1.0 / SIZE_WEIGHT)
    }

    /// Three features to sort shapes by. Between two shapes, none differs by more
    /// than the negative logarithm of their likeness.
    pub fn coordinates(&self) -> [f32; 3] {
        let [_, middle, least] = self.spreads.map(|spread| spread + THINNEST);
        [self.area, middle, least].map(|feature| 0.5 * feature.ln())
    }

    /// Whether two shapes that are otherwise alike are of opposite hands.
    pub fn mirrors(&self, other: &Self) -> bool {
        let [(a, b), (c, d)] =
            [0, 1].map(|n| (self.handedness[n], other.handedness[n]));
        a * b + c * d < 0.0
    }

    /// Whether its faces' surfaces are known.
    pub fn has_surfaces(&self) -> bool {
        self.shares != [0.0; 6]
    }

    /// The share of its area on one type of surface, from 0 to 1.
    pub fn share_of(&self, surface: SurfaceType) -> f64 {
        self.shares.get(surface as usize).map_or(0.0, |&share| share.into())
    }

    /// The number of its faces on one type of surface.
    pub fn faces_of(&self, surface: SurfaceType) -> u32 {
        self.faces.get(surface as usize).copied().unwrap_or(0)
    }
}

/// The Manhattan distance between two D2 histograms, from 0 to 1.
pub fn d2_distance(a: &[u8], b: &[u8]) -> f64 {
    let total = |bins: &[u8]| bins.iter().map(|&n| u32::from(n)).sum::<u32>();
    let (a_total, b_total) = (total(a).max(1), total(b).max(1));
    let apart = a.iter().zip(b).map(|(&a, &b)| {
        u64::from((u32::from(a) * b_total).abs_diff(u32::from(b) * a_total))
    });
    apart.sum::<u64>() as f64 / (2.0 * f64::from(a_total) * f64::from(b_total))
}
