//! Borrowed joinings. Those of a method that this SDK does not know yet are
//! passed over.

use super::AssemblyView;
use super::records::*;
use crate::signature::{CheckOutcome, JoiningMethod, Origin};

impl<'a> AssemblyView<'a> {
    /// Each way in which a pair of occurrences is held together.
    pub fn joinings(self) -> impl Iterator<Item = JoiningView<'a>> + Clone {
        self.rows(Table::Joinings).filter_map(move |row: &JoiningRow| {
            let method = JoiningMethod::from_code(row.method)?;
            Some(JoiningView { assembly: self, method, row })
        })
    }
}

/// A borrowed [`JointFeature`](crate::signature::JointFeature), with what is
/// known of its pair.
#[derive(Clone, Copy)]
pub struct JoiningView<'a> {
    assembly: AssemblyView<'a>,
    method: JoiningMethod,
    row: &'a JoiningRow,
}

impl<'a> JoiningView<'a> {
    /// The two occurrences.
    pub fn ends(self) -> [u32; 2] {
        self.row.ends
    }

    /// The kind of joining.
    pub fn method(self) -> JoiningMethod {
        self.method
    }

    /// The particular one, such as `gas metal arc welding`.
    pub fn process(self) -> Option<&'a str> {
        self.assembly.text(self.row.process)
    }

    /// The shape of a weld's groove.
    pub fn groove(self) -> Option<&'a str> {
        self.assembly.text(self.row.groove)
    }

    /// Whether the pair's joinings together do what was meant.
    pub fn outcome(self) -> Option<CheckOutcome> {
        CheckOutcome::from_code(self.row.outcome)
    }

    /// How this is known.
    pub fn origin(self) -> Origin {
        super::view_relations::origin(self.row.origin)
    }

    /// Its rivets, bolts or pins.
    pub fn fasteners(
        self,
    ) -> impl ExactSizeIterator<Item = FastenerView<'a>> + Clone {
        let rows = self.assembly.span(Table::Fasteners, self.row.fasteners);
        rows.map(move |row: &FastenerRow| FastenerView {
            occurrence: index(row.occurrence),
            diameter_mm: number(row.diameter_mm),
            size: self.assembly.text(row.size),
        })
    }
}

/// A borrowed [`Fastener`](crate::signature::Fastener).
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct FastenerView<'a> {
    /// The placed part that it is, if it is modelled.
    pub occurrence: Option<u32>,
    /// Its shank's.
    pub diameter_mm: Option<f64>,
    /// The size that a catalogue gives it.
    pub size: Option<&'a str>,
}
