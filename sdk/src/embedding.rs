//! Embeddings: long vectors, made by a model, that point the same way for things
//! that are alike.
//!
//! Only a vector's direction counts, so each is scaled to fill the range of a
//! signed byte. That takes a quarter of the room, and changes a likeness by a few
//! thousandths.
//!
//! ```
//! use cadsift_sdk::embedding::{Embeddings, likeness};
//!
//! let both = Embeddings::new(&[vec![3.0, 0.0], vec![0.1, 0.1]]);
//! let [along, diagonal] = [0, 1].map(|n| both.view().iter().nth(n).unwrap());
//! assert!((likeness(along, diagonal) - 0.707).abs() < 0.001);
//! ```

use serde::{Deserialize, Serialize};

/// The analyser from which the built-in criteria learn how assemblies look. A
/// plugin of this name takes the place of ours.
pub const LOOKS: &str = "looks";

/// The fact of [`LOOKS`]: one embedding for each view of an assembly, or one for
/// a picture or for some words.
pub const VIEWS: &str = "views";

/// Some embeddings of one length.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Embeddings {
    pub(crate) length: u32,
    #[serde(with = "serde_bytes")]
    pub(crate) bytes: Vec<u8>,
}

impl Embeddings {
    /// Keeps the directions of these vectors.
    ///
    /// # Panics
    ///
    /// If their lengths differ.
    pub fn new(vectors: &[Vec<f32>]) -> Self {
        let length = vectors.first().map_or(0, Vec::len);
        assert!(vectors.iter().all(|v| v.len() == length), "unequal lengths");
        let bytes = vectors.iter().flat_map(|vector| direction(vector));
        Self { length: length as u32, bytes: bytes.collect() }
    }

    /// Borrows them.
    pub fn view(&self) -> EmbeddingsView<'_> {
        EmbeddingsView { length: self.length, bytes: &self.bytes }
    }
}

/// Borrowed [`Embeddings`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct EmbeddingsView<'a> {
    pub(crate) length: u32,
    pub(crate) bytes: &'a [u8],
}

impl<'a> EmbeddingsView<'a> {
    /// How many numbers each has.
    pub fn length(self) -> usize {
        self.length as usize
    }

    /// Each embedding, as [`likeness`] takes it.
    pub fn iter(self) -> impl ExactSizeIterator<Item = &'a [u8]> + Clone {
        self.bytes.chunks_exact(self.length().max(1))
    }

    /// The one embedding that stands for them all.
    pub fn mean(self) -> Vec<u8> {
        mean(self.iter().map(|embedding| (embedding, 1.0)))
    }
}

/// The mean direction of some embeddings, each with its weight.
pub fn mean<'a>(
    weighted: impl IntoIterator<Item = (&'a [u8], f32)>,
) -> Vec<u8> {
    let mut sums = Vec::new();
    for (embedding, weight) in weighted {
        let scale = weight / (dot(embedding, embedding).max(1) as f32).sqrt();
        sums.resize(sums.len().max(embedding.len()), 0.0);
        for (sum, &byte) in sums.iter_mut().zip(embedding) {
            *sum += scale * f32::from(byte.cast_signed());
        }
    }
    direction(&sums).collect()
}

/// The cosine of the angle between two embeddings, from -1 to 1. It is 0 if one
/// is empty, or their lengths differ.
pub fn likeness(a: &[u8], b: &[u8]) -> f32 {
    let lengths = (dot(a, a) as f32 * dot(b, b) as f32).sqrt();
    match a.len() == b.len() && lengths > 0.0 {
        true => dot(a, b) as f32 / lengths,
        false => 0.0,
    }
}

fn dot(a: &[u8], b: &[u8]) -> i32 {
    let wide = |byte: u8| i32::from(byte.cast_signed());
    let products = a.iter().zip(b).map(|(&a, &b)| wide(a) * wide(b));
    products.fold(0, i32::wrapping_add)
}

fn direction(vector: &[f32]) -> impl Iterator<Item = u8> {
    let largest = vector.iter().fold(0.0, |most, x| x.abs().max(most));
    let scale = f32::from(i8::MAX) / largest;
    vector.iter().map(move |x| ((x * scale).round() as i8).cast_unsigned())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bytes_keep_the_cosine_of_the_numbers() {
        let mut random = fastrand::Rng::with_seed(1);
        for round in 0..100 {
            let mut noise = || random.f32() - 0.5;
            let a: Vec<_> = (0..768).map(|_| noise()).collect();
            let b: Vec<_> =
                a.iter().map(|x| x + noise() * round as f32 / 20.0).collect();
            let dot = |a: &[f32], b: &[f32]| -> f32 {
                a.iter().zip(b).map(|(a, b)| a * b).sum()
            };
            let exact = dot(&a, &b) / (dot(&a, &a) * dot(&b, &b)).sqrt();
            let both = Embeddings::new(&[a, b]);
            let kept: Vec<_> = both.view().iter().collect();
            assert!((likeness(kept[0], kept[1]) - exact).abs() < 0.003);
        }
    }

    #[test]
    fn what_has_no_direction_is_like_nothing() {
        let odd = Embeddings::new(&[vec![0.0, 0.0], vec![f32::NAN; 2]]);
        for embedding in odd.view().iter().chain([&[][..], &[1, 2, 3]]) {
            assert_eq!(likeness(embedding, &[1, 2]), 0.0);
        }
    }
}
