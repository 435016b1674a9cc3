//! Reads one file: through an importer, then through analysis.
//!
//! The file has a `location`, on the disk or in an `archive`. The importer asks
//! `siblings` for the files that it refers to, which the `resolver` finds from
//! there. Each of those becomes a `dependency`, by whose `fingerprint` the index
//! later tells whether the import would still give the same.

mod advice;
mod archive;
mod catalogue;
mod dependency;
mod fingerprint;
mod folders;
mod linked;
mod location;
mod members;
mod packages;
mod resolver;
mod siblings;

use std::path::{Path, PathBuf};

use cadsift_analysis::StandardPart;
use cadsift_sdk::signature::Signature;
use cadsift_sdk::{Source, text};

use crate::plugins::hash;
use crate::{Error, Host, Importer, Result};
pub use advice::{NOT_CAD, is_passed_over};
pub(crate) use archive::paths::has_archive_extension;
pub use archive::paths::{file_on_disk, lies_under, real_path, split_member};
pub(crate) use catalogue::StandardFile;
pub use dependency::Dependency;
pub use fingerprint::{Fingerprint, Stamp};
pub(crate) use location::Location;
pub use members::Members;
pub use resolver::{Resolver, path_from, project_of};
pub(crate) use siblings::Siblings;

/// What came of reading a file, and all that this depends on.
pub struct Imported {
    /// The content of the file.
    pub fingerprint: Fingerprint,
    /// The other files that were asked for.
    pub dependencies: Vec<Dependency>,
    /// What it held.
    pub outcome: Outcome<Signature>,
}

/// What a file held.
#[derive(Debug, serde::Serialize, serde::Deserialize)]
pub enum Outcome<A> {
    /// These assemblies.
    Read(Vec<A>),
    /// Nothing for any importer, for this reason.
    Skipped(String),
    /// A fault, with its place and cause.
    Failed(String),
}

impl Host {
    /// Whether an importer that is on has this file's extension.
    pub fn reads(&self, path: &Path) -> bool {
        self.importers_for(path).next().is_some()
    }

    /// Whether such a file belongs in the index when it is met in a folder.
    pub fn indexes(&self, path: &Path) -> bool {
        self.importers_for(path).any(|importer| importer.indexed)
    }

    /// A hash of all, besides the files, that decides what a file of this name
    /// is read as. For an archive, that is which members are listed.
    pub fn recipe_for(&self, path: &Path) -> u64 {
        if self.is_archive(path) {
            return hash(&(self.listings(), self.config().import()));
        }
        let common = self.common_recipe.get_or_init(|| {
            let tables = &self.config().tables;
            let standard =
                tables.standard_parts.iter().map(|part| (part, part.stamp()));
            let analysis = (cadsift_analysis::REVISION, &tables.analysis);
            hash(&(
                analysis,
                &tables.import.allow,
                standard.collect::<Vec<_>>(),
            ))
        });
        let importers = self.importers_for(path).map(Importer::fingerprint);
        hash(&(common, importers.collect::<Vec<_>>()))
    }

    /// Fills in what a signature does not declare.
    pub fn analyse(&self, signature: &mut Signature) -> Result<()> {
        let settings = &self.config().tables.analysis;
        cadsift_analysis::analyse(signature, settings, self.catalogue()?);
        Ok(())
    }

    /// Reads a file in this process. Its references may lead into `roots`, its
    /// own folder and what the configuration allows. Those of a file in an
    /// archive, such as `pack.zip!arm.step`, stay in that archive.
    ///
    /// It is an error only if the file itself cannot be read: the next try may
    /// go better. All else is the outcome.
    pub fn import(&self, path: &Path, roots: &[PathBuf]) -> Result<Imported> {
        self.import_through(
            path,
            &Resolver::new(self.config().import(), roots),
        )
    }

    /// As [`Self::import`], for one of many files: what the resolver has learnt
    /// of their folders serves them all.
    pub fn import_through(
        &self,
        path: &Path,
        resolver: &Resolver,
    ) -> Result<Imported> {
        self.import_with(path, resolver, self.catalogue()?)
    }

    fn import_with(
        &self,
        path: &Path,
        resolver: &Resolver,
        catalogue: &[StandardPart],
    ) -> Result<Imported> {
        let file = resolver.locate(path).map_err(Error::unreadable(path))?;
        let (bytes, fingerprint) = (file.read(self.config().import()))
            .map_err(Error::unreadable(path))?;
        let siblings = Siblings::new(&file, resolver);
        let name =
            file.path().file_name().unwrap_or_default().to_string_lossy();
        let source = Source { name: &name, bytes: &bytes };
        if advice::is_lfs_pointer(&bytes) {
            let outcome = Outcome::Skipped(advice::LFS_POINTER.into());
            return Ok(Imported {
                fingerprint,
                dependencies: vec![],
                outcome,
            });
        }
        let outcome = match self.run_importer(path, source, &siblings) {
            Ok(Some(mut signatures)) => {
                drop(bytes);
                for signature in &mut signatures {
                    self.follow_shape_links(signature, &name, &siblings);
                    cadsift_analysis::analyse(
                        signature,
                        &self.config().tables.analysis,
                        catalogue,
                    );
                }
                Outcome::Read(signatures)
            }
            Ok(None) => Outcome::Skipped(self.why_skipped(path, &bytes)),
            Err(error) => Outcome::Failed(error.to_string()),
        };
        let dependencies = siblings.into_dependencies();
        Ok(Imported { fingerprint, dependencies, outcome })
    }

    fn importers_for(&self, path: &Path) -> impl Iterator<Item = &Importer> {
        self.importers().iter().filter(move |importer| importer.reads(path))
    }

    fn run_importer(
        &self,
        path: &Path,
        source: Source<'_>,
        siblings: &Siblings<'_>,
    ) -> cadsift_sdk::Result<Option<Vec<Signature>>> {
        for importer in self.importers_for(path) {
            if !importer.claims(source.bytes)? {
                continue;
            }
            tracing::debug!(?path, importer = importer.name(), "importing");
            let mut signatures = importer.import(source, siblings)?;
            for signature in &mut signatures {
                signature.validate().map_err(|error| {
                    cadsift_sdk::Error::new(format!(
                        "the importer `{}` made a faulty signature: {error}",
                        importer.name()
                    ))
                })?;
                if signature.name.trim().is_empty() {
                    signature.name = text::file_stem(source.name).into();
                }
            }
            return Ok(Some(signatures).filter(|all| !all.is_empty()));
        }
        Ok(None)
    }
}
