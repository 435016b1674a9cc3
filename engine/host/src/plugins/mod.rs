//! Finds the plugins, and starts those that are on.

mod analyser;
mod library;
mod logging;
mod running;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use cadsift_abi::{self as abi, LibraryRef};
use cadsift_analysis::StandardPart;
use cadsift_sdk::boundary::wire::{self, Manifest, SDK_REVISION};
use cadsift_sdk::text;
use serde::Serialize;

use crate::config::PluginConfig;
use crate::{Config, Error, LibraryFault, Result, Role};
pub use analyser::{Analyser, FactsKey};
pub use running::{Criterion, Importer};
pub(crate) use running::{Matcher, Ranker, hash};

/// The running plugins.
pub struct Host {
    config: Config,
    listings: Vec<Listing>,
    importers: Vec<Importer>,
    analysers: Vec<Analyser>,
    criteria: Vec<Criterion>,
    rankers: Vec<Ranker>,
    pub(crate) standard_parts: OnceLock<Vec<StandardPart>>,
    pub(crate) common_recipe: OnceLock<u64>,
}

/// A plugin that was found, whether it is on or off.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Listing {
    /// Its name.
    pub name: String,
    /// Its kind.
    pub kind: Role,
    /// The version of its crate.
    pub version: String,
    /// Whether it is on.
    pub enabled: bool,
    /// The file that it was loaded from; `None` if it is built in.
    pub library: Option<PathBuf>,
    /// What it does.
    pub summary: String,
    /// The extensions that an importer or an analyser reads.
    pub extensions: Vec<String>,
}

/// A plugin that has not been started.
struct Found {
    manifest: Manifest,
    library: LibraryRef,
    place: u32,
    file: Option<PathBuf>,
}

type Catalogue = BTreeMap<(Role, String), Found>;

impl Host {
    /// Loads and starts what the configuration names.
    pub fn start(config: Config) -> Result<Self> {
        let catalogue = find_all(&config)?;
        let mut host = Self {
            config,
            listings: Vec::new(),
            importers: Vec::new(),
            analysers: Vec::new(),
            criteria: Vec::new(),
            rankers: Vec::new(),
            standard_parts: OnceLock::new(),
            common_recipe: OnceLock::new(),
        };
        for ((role, _), found) in catalogue {
            host.add(role, found)?;
        }
        host.importers.sort_by_key(Importer::gives_way);
        host.check_names()?;
        Ok(host)
    }

    /// What it was started with.
    pub fn config(&self) -> &Config {
        &self.config
    }

    /// Overrides `workers` under `[import]`.
    pub fn set_import_workers(&mut self, workers: usize) {
        self.config.tables.import.workers = workers;
    }

    /// Every plugin that was found, by kind and name.
    pub fn listings(&self) -> &[Listing] {
        &self.listings
    }

    /// The importers that are on.
    pub fn importers(&self) -> &[Importer] {
        &self.importers
    }

    /// The analysers that are on.
    pub fn analysers(&self) -> &[Analyser] {
        &self.analysers
    }

    /// The analyser of this name.
    pub fn analyser(&self, name: &str) -> cadsift_sdk::Result<&Analyser> {
        let found = self.analysers.iter().find(|a| a.name() == name);
        found.ok_or_else(|| self.not_running(Role::Analyser, name))
    }

    /// The criteria that are on.
    pub fn criteria(&self) -> &[Criterion] {
        &self.criteria
    }

    pub(crate) fn importer(
        &self,
        name: &str,
    ) -> cadsift_sdk::Result<&Importer> {
        let found = self.importers.iter().find(|i| i.name() == name);
        found.ok_or_else(|| self.not_running(Role::Importer, name))
    }

    /// The criterion of this name.
    pub fn criterion(&self, name: &str) -> cadsift_sdk::Result<&Criterion> {
        let found = self.criteria.iter().find(|c| c.name() == name);
        found.ok_or_else(|| self.not_running(Role::Criterion, name))
    }

    /// The ranker of this name; or else the configured one, or else the one
    /// that offers to be the default.
    pub(crate) fn ranker(
        &self,
        name: Option<&str>,
    ) -> cadsift_sdk::Result<&Ranker> {
        let mut rankers = self.rankers.iter();
        match name.or(self.config.tables.search.ranker.as_deref()) {
            Some(name) => (rankers.find(|ranker| ranker.name() == name))
                .ok_or_else(|| self.not_running(Role::Ranker, name)),
            None => (rankers.max_by_key(|ranker| ranker.is_default()))
                .ok_or_else(|| cadsift_sdk::Error::new("no ranker is on")),
        }
    }

    fn listed(&self, role: Role) -> impl Iterator<Item = &str> {
        let of_role = self.listings.iter().filter(move |l| l.kind == role);
        of_role.map(|listing| listing.name.as_str())
    }

    fn not_running(&self, role: Role, name: &str) -> cadsift_sdk::Error {
        cadsift_sdk::Error::new(match self.listed(role).any(|n| n == name) {
            true => {
                format!("the {role} `{name}` is turned off in plugins.toml")
            }
            false => text::unknown(role.name(), name, self.listed(role)),
        })
    }

    fn add(&mut self, role: Role, found: Found) -> Result<()> {
        let Found { manifest, library, place, file } = found;
        let unlisted = PluginConfig::default();
        let configured = self.config.tables.plugins(role).get(&manifest.name);
        let plugin = configured.unwrap_or(&unlisted);
        self.listings.push(Listing {
            name: manifest.name.clone(),
            kind: role,
            version: manifest.version.clone(),
            enabled: plugin.enabled,
            library: file.clone(),
            summary: manifest.summary.clone(),
            extensions: manifest.extensions.clone(),
        });
        if !plugin.enabled {
            return Ok(());
        }
        let settings = wire::encode(&plugin.settings);
        let given = match role {
            Role::Analyser => {
                let folder = self.config.folder().to_string_lossy();
                wire::encode(&(&plugin.settings, folder))
            }
            _ => settings.clone(),
        };
        let reply = library.start()(place, given.as_rslice(), logging::host());
        let abi::Started { role: interface, abilities } = wire::receive(reply)
            .map_err(|error| {
                let key = error.under("settings").under(&manifest.name);
                self.config.locate(key.under(role.table()))
            })?;
        let indexed = plugin.index.unwrap_or(manifest.default);
        let identity = running::Identity::new(manifest, &settings, file);
        match interface {
            abi::Role::Importer(inner) => {
                self.importers.push(Importer { identity, inner, indexed });
            }
            abi::Role::Criterion(inner) => {
                let weight = plugin.weight.unwrap_or(1.0);
                self.criteria.push(Criterion {
                    identity,
                    inner,
                    abilities,
                    weight,
                });
            }
            abi::Role::Ranker(inner) => {
                self.rankers.push(Ranker { identity, inner });
            }
            abi::Role::AbilitiesOnly => {
                self.analysers.push(Analyser::new(identity, abilities)?);
            }
        }
        Ok(())
    }

    /// A table for a plugin that does not exist is most likely a typing error.
    fn check_names(&self) -> Result<()> {
        if self.config.lacks_libraries {
            return Ok(());
        }
        let tables = &self.config.tables;
        let check = |role, name: &str, key: &[&str]| {
            if self.listed(role).any(|known| known == name) {
                return Ok(());
            }
            let error = self.not_running(role, name);
            Err(self.config.locate(key.iter().rfold(error, |e, k| e.under(k))))
        };
        for role in Role::ALL {
            for name in tables.plugins(role).keys() {
                check(role, name, &[role.table(), name])?;
            }
        }
        for (place, name) in tables.search.order.iter().enumerate() {
            check(
                Role::Criterion,
                name,
                &["search", "order", &place.to_string()],
            )?;
        }
        tables.search.ranker.iter().try_for_each(|name| {
            check(Role::Ranker, name, &["search", "ranker"])
        })
    }
}

/// A plugin replaces an earlier one of the same kind and name.
fn find_all(config: &Config) -> Result<Catalogue> {
    let mut catalogue = Catalogue::new();
    if config.tables.built_in {
        for library in library::built_in() {
            list(library, None, &mut catalogue)?;
        }
    }
    for path in &config.tables.libraries {
        for (file, library) in library::load_all(path)? {
            list(library, Some(&file), &mut catalogue)?;
        }
    }
    Ok(catalogue)
}

fn list(
    library: LibraryRef,
    file: Option<&Path>,
    catalogue: &mut Catalogue,
) -> Result<()> {
    let fault = |fault| Error::Library {
        path: file.unwrap_or(Path::new("built-in")).to_owned(),
        fault,
    };
    let manifests: Vec<Manifest> = wire::decode(&library.manifests()())
        .map_err(|error| fault(LibraryFault::OtherAbi(error.message)))?;
    for (place, manifest) in (0..).zip(manifests) {
        let role = (Role::ALL.into_iter().find(|r| r.name() == manifest.kind))
            .filter(|_| manifest.sdk_revision <= SDK_REVISION)
            .ok_or_else(|| {
                fault(LibraryFault::TooNew(manifest.name.clone()))
            })?;
        tracing::debug!(name = manifest.name, ?file, "found a plugin");
        let file = file.map(Path::to_owned);
        let key = (role, manifest.name.clone());
        catalogue.insert(key, Found { manifest, library, place, file });
    }
    Ok(())
}
