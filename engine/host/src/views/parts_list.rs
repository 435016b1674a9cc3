//! The parts list, for the command line, the API and the page alike.
//!
//! A flat list has each distinct part once. An indented one follows the tree, and
//! gives the quantities within one copy of the parent, as a drawing does.

use cadsift_sdk::signature::{Signature, Vector};
use serde::Serialize;

use super::{Tree, spreadsheet};
use crate::pieces::Names;

/// Numbers in CSV are rounded to so many decimals: a thousandth of a millimetre,
/// and a milligram.
const LENGTH_DECIMALS: usize = 3;
const MASS_DECIMALS: usize = 6;

/// The parts of one assembly.
#[derive(Serialize)]
#[non_exhaustive]
pub struct PartsList<'a> {
    /// Whether it follows the tree.
    pub indented: bool,
    /// In an indented list, each sub-assembly is followed by what it holds.
    pub rows: Vec<Row<'a>>,
}

/// A part or a sub-assembly. Volumes and masses are those of one copy.
#[derive(Clone, Default, Serialize)]
#[non_exhaustive]
pub struct Row<'a> {
    /// 1 for what the root holds, and for every row of a flat list.
    pub level: u32,
    /// Its name.
    pub name: &'a str,
    /// How many one copy of its parent holds; in a flat list, the whole.
    pub quantity: u32,
    /// How many that makes in the whole.
    pub total_quantity: u64,
    /// Its part number.
    pub number: Option<&'a str>,
    /// The type of a standard part, or the role of a custom one.
    #[serde(rename = "type")]
    pub kind: Option<&'a str>,
    /// The size that a catalogue gives it: `M6x25`.
    pub nominal_size: Option<&'a str>,
    /// A part's length, width and height.
    pub sides_mm: Option<Vector>,
    /// What it is made of.
    pub material: Option<&'a str>,
    /// Its volume.
    pub volume_mm3: Option<f64>,
    /// Its mass, if that of all its parts is known.
    pub mass_kg: Option<f64>,
    /// What its file says that it is.
    pub description: Option<&'a str>,
    /// What follows the `#` in `FILE#NAME`.
    pub piece: String,
    /// Its index among the parts; `None` for a sub-assembly.
    pub part: Option<u32>,
}

impl<'a> PartsList<'a> {
    /// The flat list, or the indented one.
    pub fn of(signature: &'a Signature, indented: bool) -> Self {
        let lister = Lister { signature, names: Names::of(signature) };
        let rows = match indented {
            true => lister.indented(),
            false => lister.flat(),
        };
        Self { indented, rows }
    }

    /// A file for a spreadsheet. Its first column is `level` if the list is
    /// indented, and else `item`, which numbers the rows.
    pub fn csv(&self) -> Vec<u8> {
        let cells = |(item, row): (u32, &Row<'_>)| {
            let text =
                |text: Option<&str>| text.unwrap_or_default().to_owned();
            let side = |n: usize| {
                decimal(row.sides_mm.map(|s| s[n]), LENGTH_DECIMALS)
            };
            let mass = |copies: f64| {
                decimal(row.mass_kg.map(|kg| kg * copies), MASS_DECIMALS)
            };
            let first = match self.indented {
                true => ("level", row.level.to_string()),
                false => ("item", item.to_string()),
            };
            let mut cells = vec![
                first,
                ("name", row.name.to_owned()),
                ("quantity", row.quantity.to_string()),
                ("number", text(row.number)),
                ("type", text(row.kind)),
                ("nominal_size", text(row.nominal_size)),
                ("length_mm", side(0)),
                ("width_mm", side(1)),
                ("height_mm", side(2)),
                ("material", text(row.material)),
                ("volume_mm3", decimal(row.volume_mm3, LENGTH_DECIMALS)),
                ("mass_kg", mass(1.0)),
                ("total_mass_kg", mass(row.total_quantity as f64)),
                ("description", text(row.description)),
            ];
            let total = ("total_quantity", row.total_quantity.to_string());
            cells.splice(3..3, self.indented.then_some(total));
            cells.into_iter()
        };
        let headings = cells((0, &Row::default())).map(|cell| cell.0.into());
        let rows =
            (1..).zip(&self.rows).map(|row| cells(row).map(|c| c.1).collect());
        spreadsheet([headings.collect()].into_iter().chain(rows))
    }
}

fn decimal(number: Option<f64>, decimals: usize) -> String {
    let digits = number.map(|n| format!("{n:.decimals$}")).unwrap_or_default();
    digits.trim_end_matches('0').trim_end_matches('.').to_owned()
}

struct Lister<'a> {
    signature: &'a Signature,
    names: Names,
}

impl<'a> Lister<'a> {
    fn flat(&self) -> Vec<Row<'a>> {
        let quantities = (0..).zip(self.signature.quantities());
        let rows = quantities.map(|(part, quantity)| Row {
            level: 1,
            quantity,
            total_quantity: quantity.into(),
            ..self.of_part(part)
        });
        rows.collect()
    }

    fn indented(&self) -> Vec<Row<'a>> {
        let (tree, nodes) =
            (Tree::of(self.signature), self.of_sub_assemblies());
        let mut rows = Vec::new();
        // The branches that are still to come on each level, and their parent's
        // total quantity.
        let mut levels = vec![(tree.under(None).iter(), 1_u64)];
        while let Some((branches, parents)) = levels.last_mut() {
            let Some(branch) = branches.next() else {
                levels.pop();
                continue;
            };
            let total_quantity = parents.saturating_mul(branch.copies.into());
            let row = branch.node.map(|node| nodes[node as usize].clone());
            let row =
                row.or_else(|| branch.part.map(|part| self.of_part(part)));
            rows.push(Row {
                level: levels.len() as u32,
                quantity: branch.copies,
                total_quantity,
                ..row.unwrap_or_default()
            });
            if branch.node.is_some() {
                levels.push((tree.under(branch.node).iter(), total_quantity));
            }
        }
        rows
    }

    fn of_part(&self, index: u32) -> Row<'a> {
        let part = &self.signature.parts[index as usize];
        Row {
            name: &part.name,
            number: part.number.as_deref(),
            kind: part.kind.as_deref().or(part.role.as_deref()),
            nominal_size: part.nominal_size.as_deref(),
            sides_mm: part.measures.map(|measures| measures.sides_mm()),
            material: part.material.as_deref(),
            volume_mm3: part.measures.map(|measures| measures.volume_mm3),
            mass_kg: part.mass_kg,
            description: part.description.as_deref(),
            piece: self.names.parts[index as usize].clone(),
            part: Some(index),
            ..Row::default()
        }
    }

    /// Each with the sums over all that it holds.
    fn of_sub_assemblies(&self) -> Vec<Row<'a>> {
        let nodes = &self.signature.sub_assemblies;
        let named = nodes.iter().zip(&self.names.sub_assemblies);
        let mut rows = Vec::from_iter(named.map(|(node, piece)| Row {
            name: &node.name,
            kind: node.kind.as_deref(),
            description: node.description.as_deref(),
            piece: piece.clone(),
            ..Row::default()
        }));
        let mut lacks_a_mass = vec![false; nodes.len()];
        let add = |sum: &mut Option<f64>, more: Option<f64>| {
            *sum = more.map(|more| more + sum.unwrap_or(0.0)).or(*sum);
        };
        for placed in &self.signature.occurrences {
            let part = self.signature.part_of(placed);
            let parent_of = |&node: &u32| nodes[node as usize].parent;
            for node in std::iter::successors(placed.parent, parent_of) {
                let row = &mut rows[node as usize];
                add(&mut row.volume_mm3, part.measures.map(|m| m.volume_mm3));
                add(&mut row.mass_kg, part.mass_kg);
                lacks_a_mass[node as usize] |=
                    part.measures.is_some() && part.mass_kg.is_none();
            }
        }
        for (row, lacks) in rows.iter_mut().zip(lacks_a_mass) {
            row.mass_kg.take_if(|_| lacks);
        }
        rows
    }
}
