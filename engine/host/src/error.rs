//! What can go wrong in the host.

use std::io;
use std::path::PathBuf;

/// The result of the host's work.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// A failure, with the file and the place that it concerns.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A file could not be read.
    #[error("{}: {cause}", path.display())]
    Unreadable {
        /// The file.
        path: PathBuf,
        /// What the system said.
        cause: io::Error,
    },
    /// plugins.toml or a query is wrong.
    #[error(transparent)]
    Input(#[from] cadsift_sdk::Error),
    /// A library could not be loaded.
    #[error("{}: {fault}", path.display())]
    Library {
        /// The library.
        path: PathBuf,
        /// Why not.
        fault: LibraryFault,
    },
    /// A running plugin failed.
    #[error("the plugin `{name}` failed: {cause}")]
    Plugin {
        /// The plugin.
        name: String,
        /// What it said.
        cause: Box<cadsift_sdk::Error>,
    },
    /// A search passed its deadline.
    #[error("the search ran out of time; ask for something narrower")]
    OutOfTime,
}

impl Error {
    pub(crate) fn unreadable(
        path: impl Into<PathBuf>,
    ) -> impl FnOnce(io::Error) -> Self {
        |cause| Self::Unreadable { path: path.into(), cause }
    }
}

/// Why a library could not be loaded.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum LibraryFault {
    /// It is not there, or may not be read.
    #[error("the plugin library cannot be opened: {0}")]
    Missing(io::Error),
    /// The system cannot load it.
    #[error("this is no library that this system can load: {0}")]
    NotALibrary(String),
    /// It exports no plugin.
    #[error("this library is no cadsift plugin: it lacks `export_plugins!`")]
    NotAPlugin,
    /// It is a folder, with no plugin in it.
    #[error("there is no plugin library in this folder; is it built?")]
    NoneInFolder,
    /// Its boundary is not ours.
    #[error("this plugin was built for another ABI: {0}")]
    OtherAbi(String),
    /// It relies on something that this release lacks.
    #[error("the plugin `{0}` needs a newer release of cadsift")]
    TooNew(String),
}
