//! plugins.toml: which plugins are on, where they load from, their settings,
//! and the pipeline.

use std::collections::BTreeMap;
use std::fmt;
use std::path::{Path, PathBuf};

use cadsift_sdk::query::from_value;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use crate::document::Document;
use crate::import::StandardFile;
use crate::{Error, Result};

const FILE_NAME: &str = "plugins.toml";

/// An archive can hold itself, and each level of it is kept in memory.
const DEEPEST_ARCHIVES: u32 = 16;

/// A checked plugins.toml. The default is every built-in plugin, as it comes.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Config {
    pub(crate) tables: Tables,
    document: Document,
    /// Whether libraries were named but left out, so that their plugins' tables
    /// are no mistake.
    pub(crate) lacks_libraries: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Tables {
    pub(crate) built_in: bool,
    pub(crate) libraries: Vec<PathBuf>,
    importers: BTreeMap<String, PluginConfig>,
    analysers: BTreeMap<String, PluginConfig>,
    criteria: BTreeMap<String, PluginConfig>,
    rankers: BTreeMap<String, PluginConfig>,
    pub(crate) import: ImportConfig,
    pub(crate) analysis: cadsift_analysis::Settings,
    pub(crate) standard_parts: Vec<StandardFile>,
    pub(crate) search: SearchConfig,
}

impl Default for Tables {
    fn default() -> Self {
        Self {
            built_in: true,
            libraries: Vec::new(),
            importers: BTreeMap::new(),
            analysers: BTreeMap::new(),
            criteria: BTreeMap::new(),
            rankers: BTreeMap::new(),
            import: ImportConfig::default(),
            analysis: cadsift_analysis::Settings::default(),
            standard_parts: Vec::new(),
            search: SearchConfig::default(),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct PluginConfig {
    pub(crate) enabled: bool,
    pub(crate) weight: Option<f64>,
    pub(crate) index: Option<bool>,
    pub(crate) settings: Map<String, Value>,
}

impl Default for PluginConfig {
    fn default() -> Self {
        Self { enabled: true, weight: None, index: None, settings: Map::new() }
    }
}

/// The `[import]` table.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct ImportConfig {
    /// How many files are read at once; 0 is one for each core.
    pub workers: usize,
    /// How long one file may take.
    pub timeout_seconds: u64,
    /// How much memory one worker may have; 0 is any amount.
    pub memory_mb: u64,
    /// The largest file that is read.
    pub max_file_mb: u64,
    /// How many files an archive may hold, with those within it.
    pub max_archive_members: usize,
    /// The size to which an archive may unpack, with those within it.
    pub max_unpacked_mb: u64,
    /// How many archives may lie around a file.
    pub max_archive_depth: u32,
    /// Further folders that references may lead into.
    pub allow: Vec<PathBuf>,
}

impl Default for ImportConfig {
    fn default() -> Self {
        Self {
            workers: 0,
            timeout_seconds: 600,
            memory_mb: 8192,
            max_file_mb: 2048,
            max_archive_members: 100_000,
            max_unpacked_mb: 8192,
            max_archive_depth: 3,
            allow: Vec::new(),
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct SearchConfig {
    pub(crate) ranker: Option<String>,
    pub(crate) order: Vec<String>,
    pub(crate) threads: usize,
}

/// The kinds of plugin.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize,
)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Role {
    /// Reads files.
    Importer,
    /// Judges assemblies.
    Criterion,
    /// Orders results.
    Ranker,
    /// Adds facts to what was imported.
    Analyser,
}

impl Role {
    pub(crate) const ALL: [Self; 4] =
        [Self::Importer, Self::Criterion, Self::Ranker, Self::Analyser];

    /// Its name in a manifest.
    pub fn name(self) -> &'static str {
        ["importer", "criterion", "ranker", "analyser"][self as usize]
    }

    /// Its table in plugins.toml.
    pub(crate) fn table(self) -> &'static str {
        ["importers", "criteria", "rankers", "analysers"][self as usize]
    }
}

impl fmt::Display for Role {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(self.name())
    }
}

impl Config {
    /// Reads the named file; or else the one in the working folder, the user's
    /// own, or none.
    pub fn find(named: Option<&Path>) -> Result<Self> {
        if let Some(path) = named {
            return Self::read(path);
        }
        if Path::new(FILE_NAME).is_file() {
            return Self::read(Path::new(FILE_NAME)).map(Self::without_trust);
        }
        dirs::config_dir()
            .map(|folder| folder.join("cadsift").join(FILE_NAME))
            .filter(|path| path.is_file())
            .map_or_else(|| Ok(Self::default()), |path| Self::read(&path))
    }

    /// Reads a file that the user trusts. Its paths start from its folder.
    pub fn read(path: &Path) -> Result<Self> {
        let document = Document::read(path)?;
        let mut tables: Tables = from_value(&document.parse()?)
            .and_then(|tables: Tables| tables.check().map(|()| tables))
            .map_err(|error| document.locate(error))?;
        let file =
            std::path::absolute(path).map_err(Error::unreadable(path))?;
        let standard =
            tables.standard_parts.iter_mut().map(|part| &mut part.file);
        let folders =
            tables.libraries.iter_mut().chain(&mut tables.import.allow);
        for listed in folders.chain(standard) {
            *listed = file.parent().unwrap_or(&file).join(&listed);
        }
        Ok(Self { tables, document, lacks_libraries: false })
    }

    /// A folder of CAD files may come from anyone, so a plugins.toml that
    /// merely lies there may neither run code nor reach other folders.
    fn without_trust(mut self) -> Self {
        let lists = [
            ("libraries", &mut self.tables.libraries),
            ("allow", &mut self.tables.import.allow),
        ];
        for (key, paths) in lists {
            if !std::mem::take(paths).is_empty() {
                self.lacks_libraries |= key == "libraries";
                tracing::warn!(
                    "{FILE_NAME}: `{key}` is ignored in a file that was found \
                     in the working folder; if you trust it, pass --config \
                     {FILE_NAME}"
                );
            }
        }
        self
    }

    /// The file that this came from, if any.
    pub fn file(&self) -> Option<&str> {
        Some(self.document.name()).filter(|name| !name.is_empty())
    }

    /// Where its relative paths start.
    pub(crate) fn folder(&self) -> &Path {
        Path::new(self.document.name()).parent().unwrap_or(Path::new(""))
    }

    /// The `[import]` table.
    pub fn import(&self) -> &ImportConfig {
        &self.tables.import
    }

    /// The same, for a stranger's files: references lead into no further
    /// folders.
    pub fn confined(&self) -> Self {
        let mut confined = self.clone();
        confined.tables.import.allow.clear();
        confined
    }

    /// Turns an error about a key into one about a place in the file.
    pub(crate) fn locate(&self, error: cadsift_sdk::Error) -> Error {
        self.document.locate(error)
    }
}

impl Tables {
    pub(crate) fn plugins(
        &self,
        role: Role,
    ) -> &BTreeMap<String, PluginConfig> {
        match role {
            Role::Importer => &self.importers,
            Role::Criterion => &self.criteria,
            Role::Ranker => &self.rankers,
            Role::Analyser => &self.analysers,
        }
    }

    fn check(&self) -> cadsift_sdk::Result<()> {
        let wrong = |message: &str, key: &[&str]| {
            let error = cadsift_sdk::Error::new(message);
            Err(key.iter().rfold(error, cadsift_sdk::Error::under))
        };
        for role in Role::ALL {
            for (name, plugin) in self.plugins(role) {
                if plugin.index.is_some() && role != Role::Importer {
                    return wrong(
                        "only an importer has this",
                        &[role.table(), name, "index"],
                    );
                }
                let key = [role.table(), name, "weight"];
                match plugin.weight {
                    Some(_) if role != Role::Criterion => {
                        return wrong("only a criterion has a weight", &key);
                    }
                    Some(..0.0) => return wrong("it cannot be below 0", &key),
                    _ => {}
                }
            }
        }
        if self.import.timeout_seconds == 0 {
            return wrong("it cannot be 0", &["import", "timeout_seconds"]);
        }
        if !(1..=DEEPEST_ARCHIVES).contains(&self.import.max_archive_depth) {
            let message = format!("it must be from 1 to {DEEPEST_ARCHIVES}");
            return wrong(&message, &["import", "max_archive_depth"]);
        }
        self.analysis.check().map_err(|error| error.under("analysis"))
    }
}
