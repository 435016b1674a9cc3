//! Reaches a plugin crate's header: through `inventory` if it is linked in,
//! through `libloading` if it is a file.

#![allow(unsafe_code, reason = "this is the host's side of the ABI")]

use std::env::consts::DLL_EXTENSION;
use std::error::Error as _;
use std::fs::File;
use std::path::{Path, PathBuf};

use abi_stable::library::AbiHeaderRef;
use cadsift_abi::{LibraryRef, SYMBOL_PREFIX};
use cadsift_sdk::boundary::BuiltIn;
use object::{NameOrOrdinal, Object, ReadCache};

use crate::{Error, LibraryFault, Result};

pub(super) fn built_in() -> impl Iterator<Item = LibraryRef> {
    inventory::iter::<BuiltIn>.into_iter().map(|BuiltIn(header)| {
        // SAFETY: it was compiled with this very `LibraryRef`, so the layout
        // check, which would take milliseconds of every start, cannot fail.
        unsafe { header.unchecked_layout() }.expect("the SDK's header starts")
    })
}

/// Loads a library, or the plugins among the libraries in a folder.
pub(super) fn load_all(path: &Path) -> Result<Vec<(PathBuf, LibraryRef)>> {
    let mut files = vec![path.to_owned()];
    if path.is_dir() {
        let entries = path.read_dir().map_err(Error::unreadable(path))?;
        files = entries.flatten().map(|entry| entry.path()).collect();
        files.retain(|f| f.extension().is_some_and(|e| e == DLL_EXTENSION));
        files.sort();
    }
    let mut loaded = Vec::new();
    for file in files {
        match load(&file) {
            Ok(all) => {
                loaded.extend(all.into_iter().map(|l| (file.clone(), l)))
            }
            // Plugins may keep the libraries that they need beside them.
            Err(LibraryFault::NotAPlugin) if file != path => {
                tracing::debug!(?file, "passed over: no plugin");
            }
            Err(fault) => return Err(Error::Library { path: file, fault }),
        }
    }
    Ok(loaded)
}

fn load(file: &Path) -> Result<Vec<LibraryRef>, LibraryFault> {
    let symbols = header_symbols(file)?;
    let unloadable = |error: libloading::Error| {
        let cause = error.source().map(ToString::to_string);
        LibraryFault::NotALibrary(cause.unwrap_or(error.to_string()))
    };
    // SAFETY: loading runs the library's code, which the user asked for by
    // naming it in a trusted plugins.toml.
    let library =
        unsafe { libloading::Library::new(file) }.map_err(unloadable)?;
    // Its code must outlive every object and thread that it makes.
    let library = Box::leak(Box::new(library));
    let headers = symbols.iter().map(|symbol| {
        // SAFETY: symbols with this prefix are headers, of which only the
        // magic string is read until `upgrade` has checked it.
        let header = unsafe { library.get::<AbiHeaderRef>(symbol.as_str()) };
        (header.map_err(unloadable)?.upgrade())
            .and_then(|header| header.init_root_module())
            .map_err(|error| LibraryFault::OtherAbi(first_lines(&error)))
    });
    headers.collect()
}

/// Reads the names from the file, so that a library may be renamed, and one
/// that is no plugin is never run.
fn header_symbols(file: &Path) -> Result<Vec<String>, LibraryFault> {
    let bytes =
        ReadCache::new(File::open(file).map_err(LibraryFault::Missing)?);
    let exports = object::File::parse(&bytes)
        .and_then(|parsed| parsed.exports()?.collect::<Result<Vec<_>, _>>())
        .map_err(|error| LibraryFault::NotALibrary(error.to_string()))?;
    let mut symbols: Vec<String> = (exports.iter())
        .filter_map(|export| match export.name() {
            NameOrOrdinal::Name(name) => std::str::from_utf8(name).ok(),
            _ => None,
        })
        // Mach-O puts an underscore before every name.
        .map(|name| name.trim_start_matches('_').to_owned())
        .filter(|name| name.starts_with(SYMBOL_PREFIX))
        .collect();
    symbols.sort();
    if symbols.is_empty() {
        Err(LibraryFault::NotAPlugin)
    } else {
        Ok(symbols)
    }
}

/// abi_stable prints both layouts in full, which can fill many screens.
fn first_lines(error: &impl ToString) -> String {
    tracing::debug!("{}", error.to_string());
    let words = error.to_string();
    words.split_whitespace().take(24).collect::<Vec<_>>().join(" ")
}
