//! All that a cadsift plugin needs.
//!
//! ```text
//! file ─ SignatureImporter ─▶ Signature ─ analysis ─ Analyser ─▶ index
//! query ─ Criterion ─▶ Matcher ─▶ scores ─ Ranker ─▶ results
//! ```
//!
//! A plugin is a type that implements [`Plugin`] and one of
//! [`SignatureImporter`], [`Analyser`], [`Criterion`] and [`Ranker`].
//! [`export_plugins!`] carries it across the binary boundary, and [`testing`] runs
//! it without the host. This criterion answers `[variety]` with `materials = { min = 3 }`:
//!
//! ```
//! use cadsift_sdk::flat::AssemblyView;
//! use cadsift_sdk::query::{Field, Kind, Number, Quantity, Schema};
//! use cadsift_sdk::{Criterion, Library, Matcher, NoSettings, Plugin};
//! use cadsift_sdk::{Result, Verdict};
//!
//! struct Variety;
//!
//! #[derive(serde::Deserialize)]
//! struct Wanted {
//!     materials: Number,
//! }
//!
//! impl Plugin for Variety {
//!     const NAME: &str = "variety";
//!     const SUMMARY: &str = "How many materials an assembly uses";
//!     type Settings = NoSettings;
//!
//!     fn new(_: NoSettings) -> Result<Self> {
//!         Ok(Self)
//!     }
//! }
//!
//! impl Criterion for Variety {
//!     type Query = Wanted;
//!     type Matcher = Wanted;
//!
//!     fn schema(&self) -> Schema {
//!         let count = Kind::number(Quantity::Plain);
//!         let help = "The number of distinct materials";
//!         Schema::table(vec![Field::new("materials", count, help).required()])
//!     }
//!
//!     fn prepare(&self, wanted: Wanted, _: &dyn Library) -> Result<Wanted> {
//!         Ok(wanted)
//!     }
//! }
//!
//! impl Matcher for Wanted {
//!     type Scratch = ();
//!
//!     fn judge(&self, assembly: AssemblyView<'_>, _: &mut ()) -> Verdict {
//!         let materials: std::collections::HashSet<_> =
//!             assembly.parts().filter_map(|part| part.material()).collect();
//!         self.materials.score(materials.len() as f64).into()
//!     }
//! }
//!
//! cadsift_sdk::export_plugins!(criterion: Variety);
//! # fn main() {}
//! ```

mod analyser;
mod assignment;
#[doc(hidden)]
pub mod boundary;
mod criterion;
pub mod embedding;
mod error;
pub mod flat;
mod importer;
mod key;
mod library;
pub mod overview;
pub mod phrase;
mod plugin;
pub mod query;
mod ranker;
pub mod signature;
pub mod testing;
pub mod text;

pub use analyser::{Analyser, Cost};
pub use assignment::{Assignment, Taken};
pub use criterion::{Criterion, Evidence, Finding, Matcher, Plan, Verdict};
pub use error::{Error, Result};
pub use importer::{Files, OpenedFile, SignatureImporter, Source};
pub use key::{IndexEntry, Key};
pub use library::{Example, KeyCounts, Library, WordLookup};
pub use plugin::{NoSettings, Plugin};
pub use ranker::{Column, Ranker};
