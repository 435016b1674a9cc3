//! Borrowed parts and occurrences.

use super::AssemblyView;
use super::records::*;
use crate::signature::{
    Balance, Category, HoleGroup, Measures, Placement, Shape, Vector,
};

impl<'a> AssemblyView<'a> {
    /// Each distinct part once.
    #[inline]
    pub fn parts(self) -> impl ExactSizeIterator<Item = PartView<'a>> + Clone {
        (0..self.count(Table::Parts)).map(move |index| self.part(index))
    }

    /// One distinct part.
    #[inline]
    pub fn part(self, index: u32) -> PartView<'a> {
        PartView { assembly: self, index, row: self.row(Table::Parts, index) }
    }

    /// Every placed part.
    #[inline]
    pub fn occurrences(
        self,
    ) -> impl ExactSizeIterator<Item = OccurrenceView<'a>> + Clone {
        (0..self.count(Table::Occurrences)).map(move |i| self.occurrence(i))
    }

    /// One placed part.
    #[inline]
    pub fn occurrence(self, index: u32) -> OccurrenceView<'a> {
        let row = self.row(Table::Occurrences, index);
        OccurrenceView { assembly: self, index, row }
    }
}

/// A borrowed [`Part`](crate::signature::Part).
#[derive(Clone, Copy)]
pub struct PartView<'a> {
    assembly: AssemblyView<'a>,
    index: u32,
    row: &'a PartRow,
}

impl<'a> PartView<'a> {
    /// Its place among the assembly's parts.
    #[inline]
    pub fn index(self) -> u32 {
        self.index
    }

    /// Its name.
    pub fn name(self) -> &'a str {
        self.assembly.text(self.row.name).unwrap_or_default()
    }

    /// Its part number.
    pub fn number(self) -> Option<&'a str> {
        self.assembly.text(self.row.number)
    }

    /// What its file says that it is.
    pub fn description(self) -> Option<&'a str> {
        self.assembly.text(self.row.description)
    }

    /// The names that people gave to its bodies.
    pub fn body_names(self) -> impl Iterator<Item = &'a str> {
        (self.assembly.span(Table::Indices, self.row.body_names))
            .filter_map(move |row: &Index| self.assembly.text(row.value))
    }

    /// The file that holds its shape, as the assembly spells it.
    pub fn file(self) -> Option<&'a str> {
        self.assembly.text(self.row.file)
    }

    /// What it is made of.
    pub fn material(self) -> Option<&'a str> {
        self.assembly.text(self.row.material)
    }

    /// Who made or owns its model.
    pub fn owner(self) -> Option<&'a str> {
        self.assembly.text(self.row.owner)
    }

    /// Bought or made.
    #[inline]
    pub fn category(self) -> Category {
        Category::from_code(self.row.category).unwrap_or(Category::Custom)
    }

    /// The type of a standard part, such as `bolt`.
    pub fn kind(self) -> Option<&'a str> {
        self.assembly.text(self.row.kind)
    }

    /// What a custom part does in its assembly, such as `shaft`.
    pub fn role(self) -> Option<&'a str> {
        self.assembly.text(self.row.role)
    }

    /// What a query's `type` is compared with: its type, or else its role.
    pub fn kind_or_role(self) -> Option<&'a str> {
        self.kind().or_else(|| self.role())
    }

    /// Its round holes, in groups of one diameter.
    pub fn holes(self) -> impl ExactSizeIterator<Item = HoleGroup> + Clone {
        self.assembly.span(Table::Holes, self.row.holes).map(
            |row: &HoleRow| {
                HoleGroup::new(
                    row.count,
                    row.diameter_mm,
                    number(row.circle_mm),
                )
            },
        )
    }

    /// Whether it only holds other parts together.
    pub fn is_fastener(self) -> bool {
        self.row.flags & flag::FASTENER != 0
    }

    /// Whether it is known to be bent from a sheet.
    pub fn is_sheet_metal(self) -> bool {
        self.row.flags & flag::SHEET_METAL != 0
    }

    /// Whether it is known to be rotationally symmetric.
    pub fn is_rotational(self) -> bool {
        self.row.flags & flag::ROTATIONAL != 0
    }

    /// Whether it is known to be much thinner than it is wide.
    pub fn is_thin(self) -> bool {
        self.row.flags & flag::THIN != 0
    }

    /// The size that a catalogue gives it, such as `M6x25`.
    pub fn nominal_size(self) -> Option<&'a str> {
        self.assembly.text(self.row.nominal_size)
    }

    /// What it looks like.
    pub fn shape(self) -> Option<Shape> {
        self.assembly.shape_at(self.row.shape)
    }

    /// Its D2 histogram.
    pub fn d2(self) -> Option<&'a [u8]> {
        self.assembly.d2_at(self.row.shape)
    }

    /// How often it is placed.
    #[inline]
    pub fn quantity(self) -> u32 {
        self.row.quantity
    }

    /// The mass of one copy.
    pub fn mass_kg(self) -> Option<f64> {
        number(self.row.mass_kg)
    }

    /// Its size, if it has a shape.
    pub fn measures(self) -> Option<Measures> {
        let row: &MeasuresRow =
            self.assembly.row(Table::Measures, index(self.row.measures)?);
        Some(Measures {
            volume_mm3: row.volume_mm3,
            area_mm2: row.area_mm2,
            centre_mm: row.centre_mm,
            size_mm: row.size_mm,
            upright_size_mm: vector(row.upright_size_mm),
            is_exact: self.row.flags & flag::EXACT_MEASURES != 0,
            balance: self.balance(),
        })
    }

    fn balance(self) -> Option<Balance> {
        self.assembly.has_table(Table::Balances).then_some(())?;
        let &BalanceRow { centre_of_mass_mm, spread, lean } =
            self.assembly.row(Table::Balances, self.row.measures);
        let centre_of_mass_mm = vector(centre_of_mass_mm)?;
        Some(Balance { centre_of_mass_mm, spread, lean })
    }

    /// Its length, width and height, however it lies in its own coordinates.
    pub fn sides_mm(self) -> Option<Vector> {
        self.measures().map(|measures| measures.sides_mm())
    }

    /// Its user properties, with their titles.
    pub fn attributes(
        self,
    ) -> impl Iterator<Item = (&'a str, AttributeView<'a>)> {
        attributes(self.assembly, self.row.attributes)
    }

    /// The indices of its placed copies.
    pub fn occurrences(self) -> impl Iterator<Item = u32> {
        (self.assembly.occurrences())
            .filter(move |placed| placed.part_index() == self.index)
            .map(OccurrenceView::index)
    }
}

/// A borrowed [`Occurrence`](crate::signature::Occurrence).
#[derive(Clone, Copy)]
pub struct OccurrenceView<'a> {
    assembly: AssemblyView<'a>,
    index: u32,
    row: &'a OccurrenceRow,
}

impl<'a> OccurrenceView<'a> {
    /// Its place among the assembly's occurrences.
    #[inline]
    pub fn index(self) -> u32 {
        self.index
    }

    /// The index of the part that it places.
    #[inline]
    pub fn part_index(self) -> u32 {
        self.row.part
    }

    /// The part that it places.
    #[inline]
    pub fn part(self) -> PartView<'a> {
        self.assembly.part(self.row.part)
    }

    /// The name of this copy, if it has one of its own.
    pub fn name(self) -> Option<&'a str> {
        self.assembly.text(self.row.name)
    }

    /// What its file says of this copy, besides its name.
    pub fn description(self) -> Option<&'a str> {
        self.assembly.text(self.row.description)
    }

    /// The sub-assembly that holds it; `None` is the root.
    pub fn parent(self) -> Option<u32> {
        index(self.row.parent)
    }

    /// The occurrence that stands for its rigid link.
    pub fn link(self) -> u32 {
        self.row.link
    }

    /// The occurrence that stands for the bought unit that it is a piece of;
    /// as a rule, itself.
    pub fn unit(self) -> u32 {
        self.row.unit
    }

    /// From the part's coordinates to the root's.
    pub fn placement(self) -> Placement {
        if self.assembly.count(Table::Placements) == 0 {
            return Placement::IDENTITY;
        }
        let &PlacementRow { axes, origin } =
            self.assembly.row(Table::Placements, self.index);
        Placement { axes, origin }
    }
}

/// A borrowed [`Attribute`](crate::signature::Attribute).
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum AttributeView<'a> {
    /// A number. One that has a unit is in mm, kg, degrees, or an SI unit.
    Number(f64),
    /// Any text.
    Text(&'a str),
}

pub(super) fn attributes(
    assembly: AssemblyView<'_>,
    span: Span,
) -> impl Iterator<Item = (&str, AttributeView<'_>)> {
    assembly.span(Table::Attributes, span).map(move |row: &AttributeRow| {
        let value = match assembly.text(row.text) {
            Some(text) => AttributeView::Text(text),
            None => AttributeView::Number(row.number),
        };
        (assembly.text(row.title).unwrap_or_default(), value)
    })
}
