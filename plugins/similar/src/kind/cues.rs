//! Weighs the signs that two assemblies are of one kind.
//!
//! tests/benchmarks/fit_kinds.py prints these weights. It fits them on pairs of
//! different owners' files, in which strangers count three times as much as kin.

use serde::Serialize;

use super::terms::Shared;
use super::traits::Apart;

/// The log odds of a pair that shares nothing and differs in nothing.
const START: f32 = -0.1;

const PARTS: f32 = 5.33;

const SHARED: Shared =
    Shared { title: 2.3, names: 4.44, mechanisms: 2.8, part_types: 2.65 };

const APART: Apart = Apart {
    distances: 0.49,
    size: 0.19,
    proportions: 0.25,
    surfaces: 0.51,
    build: 0.37,
    make_up: 0.48,
};

/// Where both have looks, the log odds are the first of these, plus the second
/// times the log odds without looks, plus the third times the likeness of looks.
const WITH_LOOKS: [f32; 3] = [-20.32, 0.83, 25.57];

/// What speaks for and against one kind.
#[derive(Clone, Copy, Serialize)]
pub(crate) struct Cues {
    /// The score as a version, from 0 to 1.
    pub(crate) parts: f32,
    pub(crate) shared: Shared,
    pub(crate) apart: Apart,
    /// The likeness of their looks, if both have them. Strangers get about 0.76.
    pub(crate) looks: Option<f32>,
}

impl Cues {
    pub(crate) fn log_odds(&self) -> f32 {
        let Self { parts, shared, apart, looks } = self;
        let plain = START
            + PARTS * parts
            + SHARED.title * shared.title
            + SHARED.names * shared.names
            + SHARED.mechanisms * shared.mechanisms
            + SHARED.part_types * shared.part_types
            - APART.distances * apart.distances
            - APART.size * apart.size
            - APART.proportions * apart.proportions
            - APART.surfaces * apart.surfaces
            - APART.build * apart.build
            - APART.make_up * apart.make_up;
        let [start, of_plain, of_looks] = WITH_LOOKS;
        looks
            .map_or(plain, |looks| start + of_plain * plain + of_looks * looks)
    }

    /// From 0 to 1.
    pub(crate) fn likelihood(&self) -> f32 {
        1.0 / (1.0 + (-self.log_odds()).exp())
    }
}
