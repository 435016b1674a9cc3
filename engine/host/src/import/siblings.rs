//! Opens the files that an importer asks for, and keeps a list of them.

use std::collections::BTreeMap;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, OnceLock};

use abi_stable::std_types::{ROption, RStr};
use cadsift_abi::{Abilities, Message, Reply, Request};
use cadsift_sdk::OpenedFile;
use cadsift_sdk::boundary::wire::{OpenFile, serve};
use serde::{Deserialize, Serialize};

use super::advice::{LFS_POINTER, is_lfs_pointer};
use super::{Fingerprint, Resolver};
use crate::ImportConfig;

/// A file that an import asked for, whether or not it got it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Dependency {
    from: String,
    reference: String,
    /// What the reference led to, from the imported file's folder.
    found: Option<String>,
    /// `None` if that could not be read.
    fingerprint: Option<Fingerprint>,
}

impl Dependency {
    /// The file that was found, if the imported file lies in `folder`.
    pub fn path(&self, folder: &Path) -> Option<PathBuf> {
        let mut path = folder.to_owned();
        for step in self.found.as_ref()?.split('/') {
            if step == ".." { _ = path.pop() } else { path.push(step) }
        }
        Some(path)
    }

    /// Whether the reference still leads to the same content, or still to
    /// nothing. A file that could not be read is always worth another try.
    pub fn still_holds(&mut self, folder: &Path, resolver: &Resolver) -> bool {
        resolver.resolve(folder, &self.from, &self.reference) == self.found
            && self.found.as_ref().is_none_or(|name| {
                let fingerprint = self.fingerprint.as_mut();
                fingerprint.is_some_and(|f| f.still_fits(&folder.join(name)))
            })
    }
}

pub(crate) struct Siblings<'a> {
    imported: &'a Path,
    roots: &'a [PathBuf],
    limits: &'a ImportConfig,
    /// The folders that may be read, with links resolved.
    allowed: OnceLock<Vec<PathBuf>>,
    resolver: Resolver,
    asked: Mutex<BTreeMap<(String, String), Dependency>>,
}

impl<'a> Siblings<'a> {
    pub(crate) fn new(
        imported: &'a Path,
        roots: &'a [PathBuf],
        limits: &'a ImportConfig,
    ) -> Self {
        let (allowed, resolver, asked) = Default::default();
        Self { imported, roots, limits, allowed, resolver, asked }
    }

    pub(super) fn into_dependencies(self) -> Vec<Dependency> {
        self.asked.into_inner().unwrap_or_default().into_values().collect()
    }

    fn folder(&self) -> &Path {
        let parent = self.imported.parent();
        parent.filter(|p| !p.as_os_str().is_empty()).unwrap_or(Path::new("."))
    }

    pub(super) fn open(
        &self,
        (from, reference): (String, String),
    ) -> cadsift_sdk::Result<Option<OpenedFile>> {
        let found = self.resolver.resolve(self.folder(), &from, &reference);
        let read = found.as_ref().map(|name| self.read(name)).transpose();
        let fingerprint = read.as_ref().ok().and_then(|r| Some(r.as_ref()?.1));
        if let Ok(mut asked) = self.asked.lock() {
            let (key, found) =
                ((from.clone(), reference.clone()), found.clone());
            asked.insert(
                key,
                Dependency { from, reference, found, fingerprint },
            );
        }
        let name = found.unwrap_or_default();
        match read {
            Ok(Some((bytes, _))) if is_lfs_pointer(&bytes) => {
                Err(cadsift_sdk::Error::new(LFS_POINTER).in_file(name))
            }
            Ok(read) => {
                Ok(read.map(|(bytes, _)| OpenedFile::new(name, bytes)))
            }
            Err(cause) => {
                Err(cadsift_sdk::Error::new(cause.to_string()).in_file(name))
            }
        }
    }

    fn read(&self, name: &str) -> io::Result<(Vec<u8>, Fingerprint)> {
        let path = dunce::canonicalize(self.folder().join(name))?;
        if !self.allowed().iter().any(|folder| path.starts_with(folder)) {
            return Err(io::Error::other(
                "it lies outside the folders that may be read; index a folder \
                 that holds it, or add one to `allow` under [import] in \
                 plugins.toml",
            ));
        }
        Fingerprint::read(&path, self.limits.max_file_mb)
    }

    fn allowed(&self) -> &[PathBuf] {
        self.allowed.get_or_init(|| {
            // If the imported file is a link, its siblings may be links too.
            let real = dunce::canonicalize(self.imported).ok();
            let beside_real = real.as_deref().and_then(Path::parent);
            let listed = self.roots.iter().chain(&self.limits.allow);
            (listed.map(PathBuf::as_path).chain([self.folder()]))
                .chain(beside_real)
                .filter_map(|folder| dunce::canonicalize(folder).ok())
                .collect()
        })
    }
}

impl Abilities for Siblings<'_> {
    fn call(
        &self,
        id: RStr<'_>,
        request: Request<'_>,
    ) -> ROption<Reply<Message>> {
        serve::<OpenFile>(&id, request, |wanted| self.open(wanted))
    }
}
