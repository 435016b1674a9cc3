//! Counts how many of an assembly's faces are curved.
//!
//! `cadsift show` prints the fact, and a criterion reads it with
//! `assembly.fact("my_plugin", "percent_curved")`.

use cadsift_sdk::signature::{Facts, Geometry, Signature, Surface};
use cadsift_sdk::{Analyser, NoSettings, Plugin, Result};

cadsift_sdk::export_plugins!(analyser: Curved);

struct Curved;

impl Plugin for Curved {
    const NAME: &str = "my_plugin";
    const SUMMARY: &str = "The share of the faces that are curved";
    type Settings = NoSettings;

    fn new(_: NoSettings) -> Result<Self> {
        Ok(Self)
    }
}

impl Analyser for Curved {
    const SHAPE_ONLY: bool = true;

    fn analyse(&self, assembly: &Signature) -> Result<Facts> {
        let placed = assembly.occurrences.iter();
        let meshes =
            placed.flat_map(|placed| &assembly.part_of(placed).geometry);
        let all: usize = meshes.clone().map(|mesh| mesh.faces.len()).sum();
        if all == 0 {
            return Ok(Facts::default());
        }
        let curved: usize = meshes.map(curved_faces).sum();
        let percent = 100.0 * curved as f64 / all as f64;
        Ok(Facts::default().with("percent_curved", percent))
    }
}

fn curved_faces(mesh: &Geometry) -> usize {
    let surfaces = mesh.faces.iter().map(|face| face.surface);
    surfaces
        .filter(|surface| !matches!(surface, Surface::Plane { .. }))
        .count()
}

#[cfg(test)]
mod tests;
