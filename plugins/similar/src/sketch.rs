//! An assembly in under a kilobyte, from which a likeness can be estimated many
//! hundred times faster than it can be found. That picks the shortlist in a
//! large library.
//!
//! Most pieces are histograms over hashed cells, and two are compared by what
//! they have in common.

use std::ops::Range;

use cadsift_sdk::Key;
use cadsift_sdk::signature::Shape;

use crate::heaviest::{self, Probe};
use crate::mechanism::Mechanism;
use crate::methods::weighted::SCALED;
use crate::model::Model;
use crate::triples::{self, Counts};

/// 1 if the assembly has shapes.
const HAS_SHAPES: usize = 0;
const JOINTS: Range<usize> = 1..1 + 64;
const TRIPLES: Range<usize> = JOINTS.end..JOINTS.end + 64;
/// Parts by shape alone.
const UNSIZED: Range<usize> = TRIPLES.end..TRIPLES.end + 192;
/// Parts by type and model. With shapes, the [`heaviest`] take their place.
const PARTS: Range<usize> = UNSIZED.end..UNSIZED.end + 272;

/// What the cells of one histogram add up to. Parts are spread over several
/// cells each, so that none overflows a byte.
const TOTAL: f64 = 1000.0;

/// Each shape falls into so many grids, shifted against one another, so that
/// near shapes share most of their cells.
const GRIDS: u32 = 4;

pub(crate) struct Sketch(Vec<u8>);

impl Sketch {
    pub(crate) fn of(model: &Model<'_>, triples: &Counts) -> Self {
        let mut cells = [0.0; PARTS.end];
        let mut add = |range: Range<usize>, key: Key, amount: f64| {
            cells[range.start + key.bits() as usize % range.len()] += amount;
        };
        for (part, grid) in
            model.parts.iter().flat_map(|p| (0..GRIDS).map(move |g| (p, g)))
        {
            let share = TOTAL * part.total_weight() / f64::from(GRIDS);
            match (&part.shape, part.kind.or(part.pointer)) {
                (Some(shape), _) => add(UNSIZED, cell_of(shape, grid), share),
                (None, Some(kind)) => {
                    // As in the full comparison, a type is worth part of a match.
                    let model = part.pointer.filter(|_| grid >= GRIDS / 2);
                    add(
                        PARTS,
                        model.unwrap_or(kind).and_number(grid.into()),
                        share,
                    );
                }
                (None, None) => {}
            }
        }
        let mechanism = Mechanism::of(model.assembly);
        for role in mechanism.roles.iter().filter(|_| mechanism.is_declared) {
            let key =
                Key::new(role.kind.name()).and_number(role.endless.into());
            add(JOINTS, key.and_number(role.depth.into()), 4.0);
        }
        for (&code, &count) in triples {
            add(TRIPLES, triples::key(code), count as f64);
        }
        let mut bytes = cells.map(|amount| amount.round() as u8).to_vec();
        if model.assembly.shape().is_some() {
            bytes[HAS_SHAPES] = 1;
            bytes.splice(PARTS, heaviest::of(model));
        }
        Self(bytes)
    }

    pub(crate) fn bytes(&self) -> &[u8] {
        &self.0
    }

    pub(crate) fn into_example(self) -> ExampleSketch {
        let probe = (self.0[HAS_SHAPES] == 1)
            .then(|| Probe::new(&self.0[PARTS.start..]));
        ExampleSketch { bytes: self.0, probe }
    }
}

/// The example's sketch, ready to be held against the bytes of others.
pub(crate) struct ExampleSketch {
    bytes: Vec<u8>,
    probe: Option<Probe>,
}

impl ExampleSketch {
    /// What the two have in common, as a share of their mean.
    #[inline]
    fn overlap(&self, other: &[u8], range: Range<usize>) -> f32 {
        let cells = self.bytes[range.clone()].iter().zip(&other[range]);
        // Sums of 16 bits, which no histogram's total comes near, vectorise well.
        let (apart, both) =
            cells.fold((0_u16, 1_u16), |(apart, both), (&a, &b)| {
                let sum = u16::from(a) + u16::from(b);
                (
                    apart.wrapping_add(a.abs_diff(b).into()),
                    both.wrapping_add(sum),
                )
            });
        1.0 - (f32::from(apart) + 1.0) / f32::from(both)
    }

    pub(crate) fn parts_likeness(&self, other: &[u8], any_size: bool) -> f32 {
        match (&self.probe, other[HAS_SHAPES]) {
            (None, 0) => self.overlap(other, PARTS),
            (None, _) | (_, 0) => 0.0,
            (Some(probe), _) => {
                let as_it_is = probe.likeness(&other[PARTS.start..]);
                let scaled = self.overlap(other, UNSIZED);
                // Any two assemblies overlap by half; only a scaled copy must
                // count where size does.
                let copy = SCALED as f32 * scaled.powi(6);
                as_it_is.max(if any_size { scaled } else { copy })
            }
        }
    }

    pub(crate) fn joints_likeness(&self, other: &[u8]) -> f32 {
        self.overlap(other, JOINTS)
    }

    /// About how many coded triples the two have in common.
    pub(crate) fn common_triples(&self, other: &[u8]) -> f32 {
        let cells = self.bytes[TRIPLES].iter().zip(&other[TRIPLES]);
        cells.map(|(&a, &b)| u32::from(a.min(b))).sum::<u32>() as f32
    }
}

/// A shape's cell in one grid, whatever its size.
fn cell_of(shape: &Shape, grid: u32) -> Key {
    let cell = |key: Key, (axis, feature): (u32, f32)| {
        // Another shift on each axis keeps the grids' corners apart.
        let shift = (grid * (2 * axis + 1) % GRIDS) as f32 / GRIDS as f32;
        key.and_number((feature + shift).floor() as i64 as u64)
    };
    let features = shape.coordinates().map(|feature| feature / 0.4);
    (0..).zip(features).fold(Key::new("shape").and_number(grid.into()), cell)
}
