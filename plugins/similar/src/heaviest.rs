//! An assembly's shapes, the weightiest first, each as a few bytes whose
//! differences add up to roughly the distance behind [`Shape::likeness`].
//!
//! ```text
//! the weights of the first block | each block: a row for each feature
//! ```

use std::array::from_fn;
use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::sync::LazyLock;

use cadsift_sdk::signature::Shape;
use wide::u8x16;

use crate::model::Model;
use crate::pairing::credit;

/// The shapes in a block: so many that a processor compares one feature of them
/// all in one step.
const BLOCK: usize = 16;

/// Only the first block's shapes count by their own weight. The others are
/// kept because a small assembly's main part may be a light one in a large one.
const MOST_BLOCKS: usize = 4;

const FEATURES: usize = 8;

/// The place of the size among the features.
const SIZE: usize = 0;

/// One value for each shape of a block.
type Row = [u8; BLOCK];

type Block = [Row; FEATURES];

const STEPS_PER_UNIT: f32 = 16.0;

/// The features that are left out add about this share to a distance.
const LEFT_OUT: f32 = 0.15;

/// Shapes whose sizes are so many steps apart earn next to no credit.
const REACH: u8 = 20;

/// The credit for each distance, in steps.
static CREDITS: LazyLock<[f32; 256]> = LazyLock::new(|| {
    from_fn(|steps| {
        let distance = (1.0 + LEFT_OUT) * steps as f32 / STEPS_PER_UNIT;
        credit((-distance).exp().into()).max(0.0) as f32
    })
});

pub(crate) fn of(model: &Model<'_>) -> Vec<u8> {
    let mut weights = BTreeMap::<_, f64>::new();
    for part in model.parts.iter() {
        if let Some(shape) = &part.shape {
            *weights.entry(features(shape)).or_default() +=
                part.total_weight();
        }
    }
    let mut shapes = Vec::from_iter(weights);
    shapes.sort_by(|a, b| b.1.total_cmp(&a.1));
    // Spare places repeat the last shape, with no weight.
    let spare = (shapes.last().map_or([0; FEATURES], |last| last.0), 0.0);
    let blocks = shapes.len().div_ceil(BLOCK).clamp(1, MOST_BLOCKS);
    shapes.resize(blocks * BLOCK, spare);
    let weights = shapes[..BLOCK].iter().map(|s| (255.0 * s.1).round() as u8);
    let rows = shapes.chunks(BLOCK).flat_map(|block| {
        (0..FEATURES).flat_map(move |n| block.iter().map(move |s| s.0[n]))
    });
    weights.chain(rows).collect()
}

/// Each is weighed as in the likeness, and moved into the range of a byte.
fn features(shape: &Shape) -> [u8; FEATURES] {
    let [area, middle, least] = shape.coordinates();
    [
        // From a quarter of a millimetre to eleven metres.
        1.5 * shape.radius_mm.ln() + 2.0,
        area + 2.0,
        middle + 2.0,
        least + 2.0,
        0.3 * shape.volume.max(0.01).ln() + 2.0,
        0.5 * shape.skew,
        // What the planes gain, other surfaces lose.
        0.6 * shape.shares[0],
        0.5 * shape.concave_share,
    ]
    .map(|feature| (feature * STEPS_PER_UNIT).round() as u8)
}

fn read(bytes: &[u8]) -> Option<(&Row, &[Block])> {
    let (weights, rows) = bytes.as_chunks().0.split_first()?;
    Some((weights, rows.as_chunks().0))
}

/// One of the example's shapes, with each feature repeated along a row.
#[derive(Clone, Copy, PartialEq)]
struct Spread {
    rows: [u8x16; FEATURES],
    size: u8,
}

/// The example's shapes, laid out to be held against many others.
#[derive(Default)]
pub(crate) struct Probe {
    /// Those of the first block, the smallest first, and their weights.
    heavy: Vec<Spread>,
    weights: Row,
    /// The others, the largest first.
    light: Vec<Spread>,
}

impl Probe {
    pub(crate) fn new(bytes: &[u8]) -> Self {
        let Some((weights, blocks)) = read(bytes) else {
            return Self::default();
        };
        let mut shapes = blocks.iter().flat_map(|block| {
            (0..BLOCK).map(|n| Spread {
                rows: block.map(|row| u8x16::splat(row[n])),
                size: block[SIZE][n],
            })
        });
        let mut heavy: Vec<_> = weights.iter().zip(&mut shapes).collect();
        let mut light: Vec<_> = shapes.collect();
        light.dedup();
        heavy.sort_by_key(|(_, shape)| shape.size);
        light.sort_by_key(|shape| Reverse(shape.size));
        Self {
            weights: from_fn(|n| *heavy[n].0),
            heavy: heavy.into_iter().map(|(_, shape)| shape).collect(),
            light,
        }
    }

    /// Roughly the score of pairing the parts. Each weighty shape takes its
    /// nearest in the other assembly, whether or not that is taken.
    pub(crate) fn likeness(&self, other: &[u8]) -> f32 {
        let (Some(heavy), Some((weights, [first, rest @ ..]))) =
            (self.heavy.first_chunk::<BLOCK>(), read(other))
        else {
            return 0.0;
        };
        let mut ours: [_; BLOCK] = from_fn(|n| distances(&heavy[n], first));
        let mut theirs = ours.into_iter().fold(u8x16::MAX, u8x16::min);
        // Light shapes are small, and most are out of the heavy ones' reach.
        for block in rest {
            let most = sizes(block).reduce_max().saturating_add(REACH);
            let in_reach = heavy.iter().take_while(|shape| shape.size < most);
            for (shape, nearest) in in_reach.zip(&mut ours) {
                *nearest = nearest.min(distances(shape, block));
            }
        }
        let least = sizes(first).reduce_min().saturating_sub(REACH);
        for shape in self.light.iter().take_while(|shape| shape.size >= least)
        {
            theirs = theirs.min(distances(shape, first));
        }
        let ours = found(least_of_each(ours), &self.weights);
        (ours + found(theirs.to_array(), weights)) / (2.0 * 255.0)
    }
}

fn sizes(block: &Block) -> u8x16 {
    u8x16::from_array(block[SIZE])
}

/// Each round folds two rows into one, their lanes interleaved. That takes a
/// tenth of the steps of reducing each row by itself.
#[inline(always)]
fn least_of_each(mut rows: [u8x16; BLOCK]) -> Row {
    for half in [8, 4, 2, 1] {
        for n in 0..half {
            let (a, b) = (rows[n], rows[n + half]);
            rows[n] = a.interleave_low(b).min(a.interleave_high(b));
        }
    }
    rows[0].to_array()
}

fn found(nearest: Row, weights: &Row) -> f32 {
    let (credits, each) = (&*CREDITS, nearest.iter().zip(weights));
    each.map(|(&steps, &w)| credits[usize::from(steps)] * f32::from(w)).sum()
}

/// From one shape to each of a block.
#[inline(always)]
fn distances(one: &Spread, block: &Block) -> u8x16 {
    one.rows.iter().zip(block).fold(u8x16::ZERO, |sum, (&a, &row)| {
        let b = u8x16::from_array(row);
        sum.saturating_add(a.saturating_sub(b) | b.saturating_sub(a))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn folding_finds_the_least_of_each_row() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..100 {
            let rows: [Row; BLOCK] = from_fn(|_| from_fn(|_| random.u8(..)));
            let plainly = rows.map(|row| row.into_iter().min().unwrap());
            assert_eq!(least_of_each(rows.map(u8x16::from_array)), plainly);
        }
    }
}
