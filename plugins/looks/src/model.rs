//! SigLIP's two encoders. Each takes several inputs at once, which is a quarter
//! quicker, and gives a vector of unit length for each.

use std::path::Path;

use cadsift_sdk::{Error, Result};
use candle_core::{DType, Device, Module, Tensor};
use candle_nn::VarBuilder;
use candle_transformers::models::siglip::{Config, TextModel, VisionModel};
use image::RgbImage;
use tokenizers::Tokenizer;

/// The width and height, in pixels, of what the model sees.
pub(crate) const SIDE: u32 = 224;

/// The model was trained on texts of just so many tokens, filled up with the one
/// that ends a text.
const TOKENS: usize = 64;
const END_TOKEN: u32 = 1;

pub(crate) struct PictureEncoder(VisionModel);

impl PictureEncoder {
    pub(crate) fn load(folder: &Path) -> Result<Self> {
        let (config, weights) = open(folder)?;
        let weights = weights.pp("vision_model");
        let model = VisionModel::new(&config.vision_config, true, weights);
        model.map(Self).map_err(fault_in(folder))
    }

    pub(crate) fn embed(
        &self,
        pictures: &[RgbImage],
    ) -> Result<Vec<Vec<f32>>> {
        let planes = pictures.iter().flat_map(|picture| {
            (0..3)
                .flat_map(|channel| picture.pixels().map(move |p| p[channel]))
        });
        let planes = planes.map(|value| f32::from(value) / 127.5 - 1.0);
        let shape = (pictures.len(), 3, SIDE as usize, SIDE as usize);
        run(&self.0, Tensor::from_vec(planes.collect(), shape, &Device::Cpu))
    }
}

pub(crate) struct TextEncoder {
    model: TextModel,
    tokenizer: Tokenizer,
}

impl TextEncoder {
    pub(crate) fn load(folder: &Path) -> Result<Self> {
        let (config, weights) = open(folder)?;
        let model =
            TextModel::new(&config.text_config, weights.pp("text_model"));
        let file = folder.join("tokenizer.json");
        Ok(Self {
            model: model.map_err(fault_in(folder))?,
            tokenizer: Tokenizer::from_file(&file).map_err(fault_in(&file))?,
        })
    }

    pub(crate) fn embed(&self, texts: &[&str]) -> Result<Vec<Vec<f32>>> {
        let each = texts.iter().map(|text| self.tokens_of(text));
        let tokens = each.collect::<Result<Vec<_>>>()?;
        run(&self.model, Tensor::new(tokens, &Device::Cpu))
    }

    fn tokens_of(&self, text: &str) -> Result<Vec<u32>> {
        let encoded = self.tokenizer.encode(text, false);
        let encoded =
            encoded.map_err(|cause| Error::new(cause.to_string()))?;
        let mut tokens = encoded.get_ids().to_vec();
        tokens.truncate(TOKENS - 1);
        tokens.resize(TOKENS, END_TOKEN);
        Ok(tokens)
    }
}

fn open(folder: &Path) -> Result<(Config, VarBuilder<'static>)> {
    tracing::info!(?folder, "loading the model");
    let file = folder.join("config.json");
    let config = std::fs::read(&file).map_err(fault_in(&file))?;
    let config = serde_json::from_slice(&config).map_err(fault_in(&file))?;
    let file = folder.join("model.safetensors");
    // SAFETY: a mapped file must not change. A download gets this name only when
    // it is whole, and the map lasts only until the weights are copied out.
    #[allow(unsafe_code, reason = "a memory map reads only the half in use")]
    let weights = unsafe {
        VarBuilder::from_mmaped_safetensors(&[&file], DType::F32, &Device::Cpu)
    };
    Ok((config, weights.map_err(fault_in(&file))?))
}

fn fault_in<E: ToString>(path: &Path) -> impl FnOnce(E) -> Error {
    |cause| Error::new(cause.to_string()).in_file(path.to_string_lossy())
}

fn run(
    model: &impl Module,
    input: candle_core::Result<Tensor>,
) -> Result<Vec<Vec<f32>>> {
    let output =
        input.and_then(|input| model.forward(&input)?.to_vec2::<f32>());
    let mut vectors = output.map_err(|cause| Error::new(cause.to_string()))?;
    for vector in &mut vectors {
        let length = vector.iter().map(|x| x * x).sum::<f32>().sqrt();
        vector.iter_mut().for_each(|x| *x /= length);
    }
    Ok(vectors)
}

#[cfg(test)]
mod tests {
    use image::Rgb;

    use super::*;
    use crate::download;

    /// The values are those of `SiglipModel` in the transformers library 5.27,
    /// at the first, the 101st and the last place.
    #[test]
    #[ignore = "it downloads the model"]
    fn the_real_model_embeds_as_its_reference_does() {
        download::all(&|_| ()).unwrap();
        let folder = download::folder().unwrap();
        let picture = RgbImage::from_fn(SIDE, SIDE, |x, y| {
            Rgb([x, y, x * y].map(|value| value as u8))
        });
        let seen = PictureEncoder::load(&folder).unwrap().embed(&[picture]);
        let read =
            TextEncoder::load(&folder).unwrap().embed(&["A worm-drive, 40:1"]);
        for (embeddings, expected) in [
            (seen, [0.014_737, -0.013_512, -0.010_482]),
            (read, [-0.033_601, -0.039_509, 0.025_024]),
        ] {
            let embedding = embeddings.unwrap().remove(0);
            for (place, expected) in [0, 100, 767].into_iter().zip(expected) {
                assert!(
                    (embedding[place] - expected).abs() < 2e-5,
                    "{embedding:?}"
                );
            }
        }
    }
}
