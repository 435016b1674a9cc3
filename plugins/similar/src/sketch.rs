//! An assembly in 576 bytes, from which a likeness can be estimated in a few
//! nanoseconds. That picks the shortlist in a large library.
//!
//! Each piece is a histogram over hashed cells, and two are compared by what
//! they have in common.

use cadsift_sdk::Key;
use cadsift_sdk::signature::Shape;

use crate::mechanism::Mechanism;
use crate::model::Model;
use crate::triples::{self, Counts};

/// Parts by shape and size.
const SIZED: std::ops::Range<usize> = 0..256;
/// Parts by shape alone.
const UNSIZED: std::ops::Range<usize> = 256..448;
const JOINTS: std::ops::Range<usize> = 448..512;
const TRIPLES: std::ops::Range<usize> = 512..576;

/// What the cells of one histogram add up to. Parts are spread over several
/// cells each, so that none overflows a byte.
const TOTAL: f64 = 1000.0;

/// Each shape falls into so many grids, shifted against one another, so that
/// near shapes share most of their cells.
const GRIDS: u32 = 4;

pub(crate) struct Sketch([u8; TRIPLES.end]);

impl Sketch {
    pub(crate) fn of(model: &Model<'_>, triples: &Counts) -> Self {
        let mut cells = [0.0; TRIPLES.end];
        let mut add = |range: std::ops::Range<usize>,
                       key: Key,
                       amount: f64| {
            cells[range.start + key.bits() as usize % range.len()] += amount;
        };
        for (part, grid) in
            model.parts.iter().flat_map(|p| (0..GRIDS).map(move |g| (p, g)))
        {
            let share = TOTAL * part.total_weight() / f64::from(GRIDS);
            let (sized, bare) = match (&part.shape, part.kind.or(part.pointer))
            {
                (Some(shape), _) => cells_of(shape, grid),
                // As in the full comparison, a type is worth a part of a match.
                (None, Some(kind)) if grid < GRIDS / 2 => {
                    (kind.and_number(grid.into()), kind)
                }
                (None, Some(kind)) => (
                    part.pointer.unwrap_or(kind).and_number(grid.into()),
                    kind,
                ),
                (None, None) => continue,
            };
            add(SIZED, sized, share);
            add(UNSIZED, bare.and_number(grid.into()), share);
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
        Self(cells.map(|amount| amount.round() as u8))
    }

    pub(crate) fn bytes(&self) -> &[u8] {
        &self.0
    }

    /// What the two have in common, as a share of their mean.
    #[inline]
    fn overlap(&self, other: &[u8], range: std::ops::Range<usize>) -> f32 {
        let (mut apart, mut both) = (0, 1);
        for (&a, &b) in self.0[range.clone()].iter().zip(&other[range]) {
            apart += u32::from(a.abs_diff(b));
            both += u32::from(a) + u32::from(b);
        }
        1.0 - (apart + 1) as f32 / both as f32
    }

    /// `scaled` is what a likeness at another size is worth.
    pub(crate) fn parts_likeness(
        &self,
        other: &[u8],
        scaled: Option<f32>,
    ) -> f32 {
        let at_any_size =
            scaled.map_or(0.0, |worth| worth * self.overlap(other, UNSIZED));
        self.overlap(other, SIZED).max(at_any_size)
    }

    pub(crate) fn joints_likeness(&self, other: &[u8]) -> f32 {
        self.overlap(other, JOINTS)
    }

    /// About how many coded triples the two have in common.
    pub(crate) fn common_triples(&self, other: &[u8]) -> f32 {
        let cells = self.0[TRIPLES].iter().zip(&other[TRIPLES]);
        cells.map(|(&a, &b)| u32::from(a.min(b))).sum::<u32>() as f32
    }
}

/// A shape's cell in one grid: with its size, and without.
fn cells_of(shape: &Shape, grid: u32) -> (Key, Key) {
    let cell = |key: Key, (axis, feature): (u32, f32)| {
        // Another shift on each axis keeps the grids' corners apart.
        let shift = (grid * (2 * axis + 1) % GRIDS) as f32 / GRIDS as f32;
        key.and_number((feature + shift).floor() as i64 as u64)
    };
    let features = shape.coordinates().map(|feature| feature / 0.4);
    let bare = (0..)
        .zip(features)
        .fold(Key::new("shape").and_number(grid.into()), cell);
    (cell(bare, (3, shape.radius_mm.ln() / 0.6)), bare)
}
