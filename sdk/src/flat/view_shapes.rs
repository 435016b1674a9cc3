//! Shape descriptors, in and out of their flat rows.

use super::AssemblyView;
use super::records::{ShapeRow, Span, Table, index};
use crate::signature::Shape;

/// Copies the fields that a [`Shape`] and its row share.
macro_rules! copied {
    ($type:ident from $source:ident, $($more:tt)*) => {
        $type {
            radius_mm: $source.radius_mm,
            area: $source.area,
            volume: $source.volume,
            spreads: $source.spreads,
            skew: $source.skew,
            deciles: $source.deciles,
            handedness: $source.handedness,
            shares: $source.shares,
            concave_share: $source.concave_share,
            faces: $source.faces,
            $($more)*
        }
    };
}

pub(super) fn row_of(shape: &Shape, d2: Span) -> ShapeRow {
    copied!(ShapeRow from shape, d2)
}

impl<'a> AssemblyView<'a> {
    pub(super) fn shape_at(self, shape: u32) -> Option<Shape> {
        let row: &ShapeRow = self.row(Table::Shapes, index(shape)?);
        Some(copied!(Shape from row,))
    }

    pub(super) fn d2_at(self, shape: u32) -> Option<&'a [u8]> {
        let row: &ShapeRow = self.row(Table::Shapes, index(shape)?);
        let Span { start, end } = row.d2;
        Some(&self.bytes_of(Table::Histograms)[start as usize..end as usize])
    }
}
