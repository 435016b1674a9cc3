//! The relation model in Kim's three views, and the report of its check.

mod check;
mod gard;
mod notation;

pub(crate) use check::pair_report;
pub use check::{check_report, describe_joinings};
pub use gard::{Edge, EdgeKind, Gard, Node};
pub use notation::{mathematical_view, symbolic_view};

fn listed(items: impl IntoIterator<Item = impl ToString>) -> String {
    let items: Vec<_> = items.into_iter().map(|i| i.to_string()).collect();
    items.join(", ")
}
