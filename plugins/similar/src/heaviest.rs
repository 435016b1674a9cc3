//! An assembly's weightiest shapes, each as a few bytes whose differences add
//! up to nearly the distance behind [`Shape::likeness`].

use std::collections::BTreeMap;
use std::sync::LazyLock;

use cadsift_sdk::signature::Shape;

use crate::model::Model;
use crate::pairing::credit;

const SHAPES: usize = 16;

/// So many that a processor compares two shapes in one step.
const FEATURES: usize = 16;

/// All the features, then all the weights.
pub(crate) const BYTES: usize = SHAPES * FEATURES + SHAPES;

const STEPS_PER_UNIT: f32 = 32.0;

/// The credit for each distance, in steps.
static CREDITS: LazyLock<[f32; 256]> = LazyLock::new(|| {
    std::array::from_fn(|steps| {
        let likeness = (-(steps as f32) / STEPS_PER_UNIT).exp();
        credit(likeness.into()).max(0.0) as f32
    })
});

pub(crate) fn of(model: &Model<'_>) -> [u8; BYTES] {
    let mut weights = BTreeMap::<_, f64>::new();
    for part in model.parts.iter() {
        if let Some(shape) = &part.shape {
            *weights.entry(features(shape)).or_default() +=
                part.total_weight();
        }
    }
    let mut shapes = Vec::from_iter(weights);
    shapes.sort_by(|a, b| b.1.total_cmp(&a.1));
    // Spare places repeat the first shape, with no weight.
    let spare = (shapes.first().map_or([0; FEATURES], |first| first.0), 0.0);
    shapes.resize(SHAPES, spare);
    let weights = shapes.iter().map(|shape| (255.0 * shape.1).round() as u8);
    let bytes: Vec<_> =
        shapes.iter().flat_map(|s| s.0).chain(weights).collect();
    bytes.try_into().expect("it has that length")
}

/// Each is weighed as in the likeness, and moved into the range of a byte.
fn features(shape: &Shape) -> [u8; FEATURES] {
    let [area, middle, least] = shape.coordinates();
    let size = 1.5 * shape.radius_mm.ln();
    let [near, _, _, _, median, _, _, _, far] = shape.deciles;
    let [planes, cylinders, others @ ..] = shape.shares;
    [
        // Sizes span more than one byte: each ends where the next starts.
        size + 4.0,
        size - 4.0,
        size - 12.0,
        area + 2.0,
        0.5 * shape.spreads[0].ln() + 2.0,
        middle + 2.0,
        least + 2.0,
        0.3 * shape.volume.max(0.01).ln() + 2.0,
        0.5 * shape.skew,
        0.7 * near,
        0.7 * median,
        0.7 * far,
        0.3 * planes,
        0.3 * cylinders,
        0.3 * others.iter().sum::<f32>(),
        0.5 * shape.concave_share,
    ]
    .map(|feature| (feature * STEPS_PER_UNIT).round() as u8)
}

/// Roughly the score of pairing the parts. Each shape takes its nearest in the
/// other assembly, whether or not that is taken.
pub(crate) fn likeness(ours: &[u8], theirs: &[u8]) -> f32 {
    let [(ours, our_weights), (theirs, their_weights)] =
        [ours, theirs].map(|bytes| {
            let (shapes, weights) = bytes.split_at(SHAPES * FEATURES);
            (&shapes.as_chunks::<FEATURES>().0[..SHAPES], weights)
        });
    let mut nearest = [[255; SHAPES]; 2];
    for (i, a) in ours.iter().enumerate() {
        for (j, b) in theirs.iter().enumerate() {
            let steps = distance(a, b);
            nearest[0][i] = steps.min(nearest[0][i]);
            nearest[1][j] = steps.min(nearest[1][j]);
        }
    }
    let credits = &*CREDITS;
    let found = |nearest: [u32; SHAPES], weights: &[u8]| -> f32 {
        let each = nearest.iter().zip(weights);
        each.map(|(&steps, &w)| credits[steps as usize] * f32::from(w)).sum()
    };
    (found(nearest[0], our_weights) * found(nearest[1], their_weights)).sqrt()
        / 255.0
}

/// Alone, this becomes one instruction; inlined, it is five times slower.
#[inline(never)]
fn distance(a: &[u8; FEATURES], b: &[u8; FEATURES]) -> u32 {
    a.iter().zip(b).map(|(&a, &b)| u32::from(a.abs_diff(b))).sum()
}
