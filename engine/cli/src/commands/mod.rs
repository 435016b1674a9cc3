//! One module for each command: its flags, and how its answer is printed.

mod duplicates;
mod index;
mod plugins;
mod search;
mod show;
mod similar;

pub(crate) use duplicates::Duplicates;
pub(crate) use index::Index;
pub(crate) use plugins::Plugins;
pub(crate) use search::Search;
pub(crate) use show::Show;
pub(crate) use similar::Similar;
