//! The `geometry` key of a part: a file's name, a shape, or both.

use serde::Deserialize;

use super::{Field, Kind, Quantity};
use crate::flat::PartView;
use crate::signature::Shape;
use crate::text::{file_name, fold, with_folded};
use crate::{Error, Library, Result};

/// Admits the same part from another exporter, and a slight revision of it.
const USUAL_LIKENESS: f64 = 0.9;

#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[serde(default)]
pub(super) struct GeometryFilter {
    geometry: Option<String>,
    any_size: bool,
    likeness: Option<f64>,
    /// The folded file name, and the shape if the library knows one.
    #[serde(skip)]
    resolved: Option<(String, Option<Shape>)>,
}

impl GeometryFilter {
    pub(super) fn fields() -> [Field; 3] {
        [
            Field::new(
                "geometry",
                Kind::Word,
                "A part's file, or any part of the shape that it has",
            ),
            Field::new("any_size", Kind::Switch, "That shape, at any scale"),
            Field::new(
                "likeness",
                Kind::number(Quantity::Plain),
                "How like that shape, up to 1; 0.9 if left out",
            ),
        ]
    }

    pub(super) fn resolve(&mut self, library: &dyn Library) -> Result<()> {
        if self.likeness.is_some_and(|least| !(0.0..=1.0).contains(&least)) {
            return Err(Error::new("it must be from 0 to 1").under("likeness"));
        }
        let Some(reference) = &self.geometry else { return Ok(()) };
        let example =
            library.example(reference).map_err(|e| e.under("geometry"))?;
        let shape = example.and_then(|example| example.view().shape());
        self.resolved = Some((fold(file_name(reference)), shape));
        Ok(())
    }

    /// The file that every part that passes has.
    pub(super) fn only_file(&self) -> Option<&str> {
        match &self.resolved {
            Some((file, None)) => Some(file),
            _ => None,
        }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.geometry.is_none()
    }

    /// A part that has no shape to compare is known by its file alone.
    pub(super) fn score(&self, part: PartView<'_>) -> Option<f64> {
        let (file, shape) =
            self.resolved.as_ref().expect("`resolve` was called");
        if let (Some(wanted), Some(shape)) = (shape, part.shape()) {
            let likeness =
                wanted.likeness(&shape, (!self.any_size).then_some(1.0));
            let least = self.likeness.unwrap_or(USUAL_LIKENESS);
            return (likeness >= least).then_some(likeness);
        }
        with_folded(file_name(part.file()?), |name| name == file)
            .then_some(1.0)
    }
}
