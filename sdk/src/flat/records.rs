//! The rows of the flat tables. Compiled plugins read them, so tables and
//! fields are only ever added, and only at the end.

use bytemuck::{Pod, Zeroable};

/// Stands for an index or a count that is absent. An absent number is NaN.
pub(super) const ABSENT: u32 = u32::MAX;

/// A mate's translations and rotations, when they are not known.
pub(super) const NO_FREEDOM: [u8; 2] = [u8::MAX; 2];

/// A joining's outcome, before it is checked.
pub(super) const NO_OUTCOME: u8 = u8::MAX;

/// An index into [`Table::TextEnds`]; 0 is no text.
pub(super) type TextId = u32;

/// The tables, in the order of the directory.
#[derive(Clone, Copy)]
pub(super) enum Table {
    Head,
    NeighbourSpans,
    Neighbours,
    Occurrences,
    Parts,
    TextEnds,
    TextBytes,
    Measures,
    Attributes,
    SubAssemblies,
    Placements,
    Mates,
    Joints,
    JointPairs,
    Patterns,
    Indices,
    Shapes,
    Histograms,
    Joinings,
    Fasteners,
    Holes,
    Mechanisms,
    Figures,
    /// One row for each of [`Table::Measures`].
    Balances,
    Facts,
    Embeddings,
}

pub(super) const TABLES: usize = Table::Embeddings as usize + 1;

/// Packed, so that a row can be read at any address.
macro_rules! records {
    ($($name:ident { $($field:ident: $type:ty),+ $(,)? })+) => {$(
        #[repr(C, packed)]
        #[derive(Clone, Copy, Default, Pod, Zeroable)]
        pub(super) struct $name {
            $(pub(super) $field: $type),+
        }
    )+};
}

records! {
    Directory { offset: u32, rows: u32, width: u32 }
    Span { start: u32, end: u32 }
    Index { value: u32 }
    HeadRow {
        path: TextId,
        name: TextId,
        designer: TextId,
        standard: TextId,
        attributes: Span,
        size_mm: [f64; 3],
        sphere_diameter_mm: f64,
        volume_mm3: f64,
        area_mm2: f64,
        mass_kg: f64,
        percent_rotational: f64,
        percent_sheet_metal: f64,
        parts: u32,
        fasteners: u32,
        usages: u32,
        depth: u32,
        shape: u32,
        description: TextId,
    }
    NeighbourRow { occurrence: u32, types: u16 }
    OccurrenceRow {
        part: u32,
        name: TextId,
        parent: u32,
        link: u32,
        unit: u32,
        description: TextId,
    }
    PartRow {
        name: TextId,
        number: TextId,
        file: TextId,
        material: TextId,
        owner: TextId,
        kind: TextId,
        attributes: Span,
        quantity: u32,
        measures: u32,
        mass_kg: f64,
        category: u8,
        flags: u8,
        nominal_size: TextId,
        shape: u32,
        role: TextId,
        holes: Span,
        description: TextId,
        body_names: Span,
    }
    HoleRow { count: u32, diameter_mm: f64, circle_mm: f64 }
    MeasuresRow {
        volume_mm3: f64,
        area_mm2: f64,
        centre_mm: [f64; 3],
        size_mm: [f64; 3],
        upright_size_mm: [f64; 3],
    }
    BalanceRow {
        centre_of_mass_mm: [f64; 3],
        spread: [f32; 6],
        lean: [f32; 3],
    }
    AttributeRow { title: TextId, text: TextId, number: f64 }
    SubAssemblyRow {
        name: TextId,
        product: u32,
        parent: u32,
        kind: TextId,
        shape: u32,
        description: TextId,
        occurrence_name: TextId,
    }
    PlacementRow { axes: [[f64; 3]; 3], origin: [f64; 3] }
    MateRow {
        a: u32,
        b: u32,
        types: u16,
        origin: u8,
        freedom: [u8; 2],
        interference_mm: f32,
    }
    JointRow {
        ends: [u32; 2],
        axis: [f64; 3],
        point_mm: [f64; 3],
        kind: u8,
        origin: u8,
        endless: u8,
        driver: u32,
        ratio_and_offset: [f64; 2],
    }
    JointPairRow { angle_deg: f64, link: u32, kinds: [u8; 2], related: u8 }
    ShapeRow {
        radius_mm: f32,
        area: f32,
        volume: f32,
        spreads: [f32; 3],
        skew: f32,
        deciles: [f32; 9],
        handedness: [f32; 2],
        shares: [f32; 6],
        concave_share: f32,
        faces: [u32; 6],
        d2: Span,
    }
    PatternRow {
        members: Span,
        step_mm: f64,
        radius_mm: f64,
        angle_deg: f64,
        centre_mm: [f64; 3],
        axis: [f64; 3],
        kind: u8,
    }
    JoiningRow {
        ends: [u32; 2],
        process: TextId,
        groove: TextId,
        fasteners: Span,
        method: u8,
        outcome: u8,
        origin: u8,
    }
    FastenerRow { occurrence: u32, size: TextId, diameter_mm: f64 }
    MechanismRow { occurrences: Span, figures: Span, kind: u8 }
    FigureRow { value: f64, figure: u8 }
    FactRow {
        analyser: TextId,
        version: TextId,
        name: TextId,
        kind: u8,
        number: f64,
        text: TextId,
        bytes: Span,
        length: u32,
    }
}

/// The values of [`FactRow::kind`].
pub(super) mod fact_kind {
    pub(crate) const NUMBER: u8 = 0;
    pub(crate) const TEXT: u8 = 1;
    pub(crate) const EMBEDDINGS: u8 = 2;
}

/// The bits of [`PartRow::flags`].
pub(super) mod flag {
    pub(crate) const FASTENER: u8 = 1;
    pub(crate) const SHEET_METAL: u8 = 2;
    pub(crate) const ROTATIONAL: u8 = 4;
    pub(crate) const THIN: u8 = 8;
    pub(crate) const EXACT_MEASURES: u8 = 16;
}

#[inline]
pub(super) fn index(value: u32) -> Option<u32> {
    (value != ABSENT).then_some(value)
}

#[inline]
pub(super) fn number(value: f64) -> Option<f64> {
    (!value.is_nan()).then_some(value)
}

#[inline]
pub(super) fn vector(value: [f64; 3]) -> Option<[f64; 3]> {
    number(value[0]).map(|_| value)
}
