//! An assembly as people want to see it: its tree and parts list, how it differs
//! from another, and its relation model in Kim's three views with its check.

mod centre_of_mass;
mod check;
mod difference;
mod gard;
mod notation;
mod parts_list;
mod spreadsheet;
mod tree;

pub use centre_of_mass::{CentreOfMass, Weighing};
pub(crate) use check::pair_report;
pub use check::{check_report, describe_joinings};
pub use difference::{DifferenceReport, Entry};
pub use gard::{Edge, EdgeKind, Gard, Node};
pub use notation::{mathematical_view, symbolic_view};
pub use parts_list::{PartsList, Row};
pub use spreadsheet::{no_formula, spreadsheet};
pub use tree::{Branch, Tree};

fn listed(items: impl IntoIterator<Item = impl ToString>) -> String {
    let items: Vec<_> = items.into_iter().map(|i| i.to_string()).collect();
    items.join(", ")
}
