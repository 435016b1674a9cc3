//! One module for each command: its flags, and how its answer is printed.

mod check;
mod diff;
mod duplicates;
mod extract;
mod folders;
mod generate;
mod index;
mod join;
mod plugins;
mod problems;
mod search;
mod serve;
mod show;
mod similar;
mod watching;

pub(crate) use check::Check;
pub(crate) use diff::Diff;
pub(crate) use duplicates::Duplicates;
pub(crate) use extract::Extract;
pub(crate) use folders::Folders;
pub(crate) use generate::Generate;
pub(crate) use index::Index;
pub(crate) use join::Join;
pub(crate) use plugins::Plugins;
pub(crate) use problems::Problems;
pub(crate) use search::Search;
pub(crate) use serve::Serve;
pub(crate) use show::Show;
pub(crate) use similar::Similar;
