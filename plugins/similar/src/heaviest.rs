//! An assembly's weightiest shapes, each as a few bytes whose differences add
//! up to nearly the distance behind [`Shape::likeness`].

use std::array::from_fn;
use std::collections::BTreeMap;
use std::sync::LazyLock;

use cadsift_sdk::signature::Shape;

use crate::model::Model;
use crate::pairing::credit;

/// So many that a processor compares one feature of them all in one step.
const SHAPES: usize = 16;

const FEATURES: usize = 16;

/// One value for each shape.
type Row = [u8; SHAPES];

/// A row for each feature, and one of weights.
pub(crate) const BYTES: usize = (FEATURES + 1) * SHAPES;

const STEPS_PER_UNIT: f32 = 32.0;

/// The credit for each distance, in steps.
static CREDITS: LazyLock<[f32; 256]> = LazyLock::new(|| {
    from_fn(|steps| {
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
    from_fn(|at| {
        let (features, weight) = &shapes[at % SHAPES];
        let weight = (255.0 * weight).round() as u8;
        features.get(at / SHAPES).copied().unwrap_or(weight)
    })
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

/// The example's shapes, laid out to be held against many others.
pub(crate) struct Probe {
    /// For each shape, each feature repeated along a row.
    shapes: [[Row; FEATURES]; SHAPES],
    weights: Row,
}

impl Probe {
    pub(crate) fn new(bytes: &[u8]) -> Self {
        let rows: &[Row] = bytes.as_chunks().0;
        let shapes =
            from_fn(|shape| from_fn(|row| [rows[row][shape]; SHAPES]));
        Self { shapes, weights: rows[FEATURES] }
    }

    /// Roughly the score of pairing the parts. Each shape takes its nearest in
    /// the other assembly, whether or not that is taken.
    pub(crate) fn likeness(&self, other: &[u8]) -> f32 {
        let Some((features, [weights])) =
            other.as_chunks().0.split_first_chunk()
        else {
            return 0.0;
        };
        let mut theirs = [u8::MAX; SHAPES];
        let ours =
            from_fn(|n| nearest(&self.shapes[n], features, &mut theirs));
        (found(ours, &self.weights) * found(theirs, weights)).sqrt() / 255.0
    }
}

fn found(nearest: Row, weights: &Row) -> f32 {
    let (credits, each) = (&*CREDITS, nearest.iter().zip(weights));
    each.map(|(&steps, &w)| credits[usize::from(steps)] * f32::from(w)).sum()
}

/// The distance from one shape to the nearest of the others, whose own `least`
/// distances it lowers. Inlined, it is no longer vectorised.
#[inline(never)]
fn nearest(
    one: &[Row; FEATURES],
    others: &[Row; FEATURES],
    least: &mut Row,
) -> u8 {
    let mut sums: Row = [0; SHAPES];
    for (one, others) in one.iter().zip(others) {
        sums = from_fn(|n| sums[n].saturating_add(one[n].abs_diff(others[n])));
    }
    *least = from_fn(|n| least[n].min(sums[n]));
    sums.into_iter().fold(u8::MAX, u8::min)
}
