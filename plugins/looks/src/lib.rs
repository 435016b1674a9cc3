//! The `looks` analyser: how an assembly looks, as the SigLIP model sees it.
//!
//! ```text
//! assembly ─ four views ─┐
//! picture ─ trimmed ─────┴─ picture encoder ─┬─▶ embeddings
//! words ──────────────────── text encoder ───┘
//! ```
//!
//! The model puts pictures and words into one space, so the criteria can hold any
//! of the three against the stored views. Each encoder is loaded when it is first
//! needed, and then kept.

mod download;
mod model;
mod picture;
mod views;

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use cadsift_sdk::embedding::{Embeddings, LOOKS, VIEWS};
use cadsift_sdk::signature::{Facts, Signature};
use cadsift_sdk::{Analyser, Cost, Error, Plugin, Result, Source};
use image::{RgbImage, imageops};
use serde::Deserialize;

use model::{PictureEncoder, TextEncoder};

cadsift_sdk::export_plugins!(analyser: Looks);

/// Raise the last number when the views change. It is not the
/// crate's version, since a new release must not cost hours of embedding.
const FACTS_VERSION: &str = "siglip-base-patch16-224/1";

/// For the four views of one assembly, as docs/performance.md measures it.
const CPU_SECONDS: f64 = 2.0;

/// Words are embedded as they are and after this, and the two are averaged.
const WORDS_PREFIX: &str = "a 3d cad model of ";

/// `settings` under `[analysers.looks]`.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Settings {
    /// A folder with the model's files, in the place of a download.
    model: Option<PathBuf>,
}

/// The `looks` analyser.
pub struct Looks {
    settings: Settings,
    pictures: Loaded<PictureEncoder>,
    words: Loaded<TextEncoder>,
}

impl Plugin for Looks {
    const NAME: &str = LOOKS;
    const SUMMARY: &str =
        "Records how each assembly looks, to search by picture or description";
    type Settings = Settings;

    fn new(settings: Settings) -> Result<Self> {
        let (pictures, words) = (Loaded(None.into()), Loaded(None.into()));
        Ok(Self { settings, pictures, words })
    }
}

impl Analyser for Looks {
    const ON_REQUEST: bool = true;
    const SHAPE_ONLY: bool = true;
    const EXTENSIONS: &[&str] = &["png", "jpg", "jpeg"];

    fn analyse(&self, assembly: &Signature) -> Result<Facts> {
        match views::of(assembly) {
            Some(views) => Ok(as_facts(&self.embed(&views)?)),
            None => Ok(Facts::default()),
        }
    }

    fn version(&self) -> Option<String> {
        Some(FACTS_VERSION.into())
    }

    fn set_settings_folder(&mut self, folder: &Path) {
        let model = self.settings.model.as_ref();
        self.settings.model = model.map(|model| folder.join(model));
    }

    fn cost(&self) -> Cost {
        let missing = match self.settings.model {
            Some(_) => 0,
            None => download::missing_bytes(),
        };
        Cost::new(missing, CPU_SECONDS)
    }

    fn download(&self, progress: &dyn Fn(u64)) -> Result<()> {
        if self.settings.model.is_none() {
            download::all(progress)?;
        }
        self.model_folder().map(drop)
    }

    /// The picture is averaged with its mirror image, which for most machines is
    /// a view from the other side.
    fn describe_file(&self, file: Source<'_>) -> Result<Facts> {
        let picture =
            picture::read(file.bytes).map_err(|e| e.in_file(file.name))?;
        let both =
            self.embed(&[imageops::flip_horizontal(&picture), picture])?;
        Ok(as_facts(&[sum(&both)]))
    }

    fn describe_words(&self, words: &str) -> Result<Facts> {
        let encoder =
            self.words.get(|| TextEncoder::load(&self.model_folder()?))?;
        let both =
            encoder.embed(&[words, &format!("{WORDS_PREFIX}{words}")])?;
        Ok(as_facts(&[sum(&both)]))
    }
}

fn as_facts(vectors: &[Vec<f32>]) -> Facts {
    Facts::default().with(VIEWS, Embeddings::new(vectors))
}

fn sum(vectors: &[Vec<f32>]) -> Vec<f32> {
    let places = 0..vectors[0].len();
    places.map(|n| vectors.iter().map(|vector| vector[n]).sum()).collect()
}

impl Looks {
    fn embed(&self, pictures: &[RgbImage]) -> Result<Vec<Vec<f32>>> {
        let load = || PictureEncoder::load(&self.model_folder()?);
        self.pictures.get(load)?.embed(pictures)
    }

    /// The folder that has all the model's files.
    fn model_folder(&self) -> Result<PathBuf> {
        let named = self.settings.model.as_ref();
        let folder = named.cloned().map_or_else(download::folder, Ok)?;
        let mut names = download::FILES.iter().map(|file| file.name);
        match (names.find(|name| !folder.join(name).is_file()), named) {
            (None, _) => Ok(folder),
            (Some(name), Some(_)) => Err(Error::new(format!(
                "{} has no {name}; `model` in plugins.toml must name a folder \
                 with the files of {}",
                folder.display(),
                download::MODEL
            ))),
            (Some(_), None) => Err(Error::new(
                "its model is not on this machine; `cadsift index --looks` \
                 downloads it",
            )),
        }
    }
}

/// Something that is loaded once. A failure is not kept, since the model may
/// arrive while a server runs.
struct Loaded<T>(Mutex<Option<Arc<T>>>);

impl<T> Loaded<T> {
    fn get(&self, load: impl FnOnce() -> Result<T>) -> Result<Arc<T>> {
        let mut kept = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        match &*kept {
            Some(loaded) => Ok(loaded.clone()),
            None => Ok(kept.insert(load()?.into()).clone()),
        }
    }
}
