//! Signatures as criteria see them: flat bytes, read in place.
//!
//! A search maps these bytes from disk and lends them to plugins, so nothing
//! is parsed or allocated. They open with a directory that gives each table's
//! offset, row count and row width. A later release may add tables, and
//! columns at the end of a row; a plugin built today steps over both.

mod records;
mod view;
mod view_facts;
mod view_joinings;
mod view_mechanisms;
mod view_parts;
mod view_relations;
mod view_shapes;
mod write;

pub use view::{AssemblyView, SubAssemblyView};
pub use view_facts::FactView;
pub use view_joinings::{FastenerView, JoiningView};
pub use view_mechanisms::MechanismView;
pub use view_parts::{AttributeView, OccurrenceView, PartView};
pub use view_relations::{MateView, Neighbour, PatternView};
pub use write::flatten;
