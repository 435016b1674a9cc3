//! The trait of plugins that add facts to what was imported.

use std::path::Path;

use serde::{Deserialize, Serialize};

use crate::signature::{Facts, Signature};
use crate::{Error, Plugin, Result, Source};

/// Looks at each assembly once, with its meshes, and says what criteria could
/// not work out from the flat tables.
///
/// It works from the index, so turning one on reads no CAD file again. Its
/// answer must depend on the signature alone: the host keeps it, and gives it to
/// every assembly that shows the analyser the same.
///
/// ```
/// use cadsift_sdk::signature::{Facts, Signature};
/// use cadsift_sdk::{Analyser, NoSettings, Plugin, Result};
///
/// struct Mesh;
///
/// impl Plugin for Mesh {
///     const NAME: &str = "mesh";
///     const SUMMARY: &str = "How fine the meshes are";
///     type Settings = NoSettings;
///
///     fn new(_: NoSettings) -> Result<Self> {
///         Ok(Self)
///     }
/// }
///
/// impl Analyser for Mesh {
///     fn analyse(&self, assembly: &Signature) -> Result<Facts> {
///         let meshes = assembly.parts.iter().flat_map(|part| &part.geometry);
///         let triangles: usize = meshes.map(|mesh| mesh.triangles.len()).sum();
///         Ok(Facts::default().with("triangles", triangles as f64))
///     }
/// }
///
/// cadsift_sdk::export_plugins!(analyser: Mesh);
/// # fn main() {}
/// ```
pub trait Analyser: Plugin {
    /// Whether it waits to be asked for, because it is slow or needs a download.
    /// Its name is then a flag of the commands that index.
    const ON_REQUEST: bool = false;

    /// Whether it needs no more than geometry, colours and placements. It is
    /// then shown nothing else, so a changed name costs no new analysis.
    const SHAPE_ONLY: bool = false;

    /// The extensions, in lower case, of the files for [`Self::describe_file`].
    const EXTENSIONS: &[&str] = &[];

    /// The facts about one assembly. An error costs that assembly its facts.
    fn analyse(&self, assembly: &Signature) -> Result<Facts>;

    /// The version of its facts, which are worked out again when that changes.
    /// By default it changes with the library, the revision and the settings.
    /// An analyser that takes hours should name one of its own.
    fn version(&self) -> Option<String> {
        None
    }

    /// Tells it where the paths in its settings start. This follows
    /// [`Plugin::new`] at once.
    fn set_settings_folder(&mut self, _folder: &Path) {}

    /// What running it will take, to be told to the user beforehand.
    fn cost(&self) -> Cost {
        Cost::default()
    }

    /// Fetches what it needs, and reports how many bytes it has so far. This is
    /// called only when a user has just asked for the analyser.
    fn download(&self, _progress: &dyn Fn(u64)) -> Result<()> {
        Ok(())
    }

    /// The facts that an assembly would have if this file showed it.
    fn describe_file(&self, _file: Source<'_>) -> Result<Facts> {
        Err(Error::new(format!("`{}` reads no files", Self::NAME)))
    }

    /// The facts that an assembly would have if these words described it.
    fn describe_words(&self, _words: &str) -> Result<Facts> {
        Ok(Facts::default())
    }
}

/// What an analyser takes.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Cost {
    /// What it has yet to download. It is not run until this is 0.
    pub download_bytes: u64,
    /// Roughly how long one core takes for one assembly.
    pub cpu_seconds: f64,
}

impl Cost {
    /// A cost with these figures.
    pub fn new(download_bytes: u64, cpu_seconds: f64) -> Self {
        Self { download_bytes, cpu_seconds }
    }
}
