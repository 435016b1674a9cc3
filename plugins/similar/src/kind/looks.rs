//! How like the example an assembly looks.
//!
//! An assembly that looks like the average one is rather like every example, and
//! would turn up in every search. So it loses some of its likeness, and an unusual
//! one gains as much. Over the whole library these corrections cancel, so that a
//! library of nothing but arms still finds its arms alike.

use cadsift_sdk::embedding::{likeness, mean};

/// The share of that advantage which is taken away. From 0.4 to 1 does as well.
const CORRECTION: f32 = 0.6;

pub(super) struct Looks {
    example: Vec<u8>,
    average: Vec<u8>,
    /// How like the average the library's assemblies are, on average.
    usual: f32,
}

impl Looks {
    /// `None` if the example has no looks.
    pub(super) fn new<'a>(
        example: &[u8],
        library: impl Iterator<Item = &'a [u8]>,
    ) -> Option<Self> {
        (!example.is_empty()).then_some(())?;
        let all = Vec::from_iter(library.filter(|looks| !looks.is_empty()));
        let average = mean(all.iter().map(|&looks| (looks, 1.0)));
        let sum: f32 = all.iter().map(|looks| likeness(&average, looks)).sum();
        let usual = sum / all.len().max(1) as f32;
        Some(Self { example: example.into(), average, usual })
    }

    /// `None` if the other has no looks.
    pub(super) fn likeness(&self, other: &[u8]) -> Option<f32> {
        (!other.is_empty()).then(|| {
            let advantage = likeness(&self.average, other) - self.usual;
            likeness(&self.example, other) - CORRECTION * advantage
        })
    }
}
