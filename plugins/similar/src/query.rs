//! The `[similar]` table as it is written.

use cadsift_sdk::query::{Field, Kind, Quantity};
use serde::Deserialize;

/// The `[similar]` table.
#[derive(Deserialize)]
pub struct Query {
    pub(crate) file: String,
    pub(crate) method: Option<Method>,
    #[serde(default, rename = "match")]
    pub(crate) layers: Vec<Layer>,
    pub(crate) variation: Option<f64>,
    #[serde(default)]
    pub(crate) any_size: bool,
    #[serde(default)]
    pub(crate) contains: bool,
    pub(crate) min_score: Option<f64>,
}

#[derive(Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Method {
    Default,
    Kinematic,
    Layers,
    Bag,
}

#[derive(Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Layer {
    Shape,
    Joints,
    Patterns,
    Structure,
}

impl Query {
    /// Whether it asks for plain likeness, in which the kind of machine counts.
    pub(crate) fn is_plain(&self) -> bool {
        self.method.is_none_or(|method| method == Method::Default)
            && self.layers.is_empty()
            && !self.contains
    }
}

pub(crate) fn fields() -> Vec<Field> {
    let methods = Kind::choice(["default", "kinematic", "layers", "bag"]);
    let layers = Kind::choice(["shape", "joints", "patterns", "structure"]);
    vec![
        Field::new(
            "file",
            Kind::Word,
            "A file, file#name, an indexed part, or a picture",
        )
        .required(),
        Field::new("any_size", Kind::Switch, "Size does not count"),
        Field::new("contains", Kind::Switch, "It must hold the example whole"),
        Field::new(
            "min_score",
            Kind::number(Quantity::Plain),
            "The least score, up to 1; 0 also lists what is hardly alike",
        ),
        Field::new("method", methods, "How to compare"),
        Field::new(
            "match",
            Kind::list(layers),
            "What `layers` must find equal",
        ),
        Field::new(
            "variation",
            Kind::number(Quantity::Percent),
            "How far its counts may be from the example's",
        ),
    ]
}
