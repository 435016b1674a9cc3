//! Loads plugins as plugins.toml says, and runs them.
//!
//! [`Config`] says what to load, and [`Host`] holds it running. The host then
//! does two jobs: [`Host::import`] reads a file into signatures, and
//! [`Search`] runs a [`Query`] over whatever implements [`Segment`].
//! [`Understanding`] makes such a query of typed text. The host knows no plugin
//! by name, and nothing of how signatures are stored.

mod config;
pub mod contract;
mod document;
mod duplicates;
mod error;
mod folders;
mod import;
mod pieces;
mod plugins;
mod report;
pub mod samples;
mod search;
mod title;
mod understanding;
pub mod views;

pub use config::{Config, ImportConfig, Role};
pub use duplicates::duplicates;
pub use error::{Error, LibraryFault, Result};
pub use folders::{Folder, folder_of, folders_in, top_folder};
pub use import::{
    Dependency, Fingerprint, Imported, Members, NOT_CAD, Outcome, Resolver,
    Stamp, file_on_disk, is_passed_over, lies_under, path_from, project_of,
    real_path, split_member,
};
pub use plugins::{Analyser, Criterion, FactsKey, Host, Importer, Listing};
pub use report::report;
pub use search::{
    Families, GROUP, Hit, Query, Results, Scope, Search, Segment, SortBy,
    Sources, Stage, StageKind, Version,
};
pub use title::{sort_key, title};
pub use understanding::{
    Completion, Explanation, MAX_TEXT_CHARACTERS, Reading, Suggestion,
    Understanding, Understood, completions, readings,
};
