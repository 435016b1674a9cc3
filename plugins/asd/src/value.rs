//! How each type of value is spelt in an attribute, both ways.

use cadsift_sdk::signature::{
    Category, Containment, EntityType, JoiningMethod, JointType, MateType,
    Origin, PatternType, SpatialRelationship,
};
use cadsift_sdk::text;

/// Room for a ship's volume in cubic millimetres; products cannot overflow.
const LARGEST: f64 = 1e18;

pub(crate) trait Value: Sized {
    /// The error is the cause.
    fn parse(text: &str) -> Result<Self, String>;

    /// What [`Self::parse`] reads as exactly this.
    fn spell(&self) -> String;
}

impl Value for String {
    fn parse(text: &str) -> Result<Self, String> {
        Ok(text.into())
    }

    fn spell(&self) -> String {
        self.clone()
    }
}

impl Value for f64 {
    fn parse(text: &str) -> Result<Self, String> {
        match text.trim().parse::<Self>() {
            Ok(number) if number.abs() < LARGEST => Ok(number),
            Ok(_) => Err(format!("`{text}` is out of range")),
            Err(_) => Err(format!("`{text}` is not a number")),
        }
    }

    fn spell(&self) -> String {
        // Adding zero turns a negative zero into a plain one.
        format!("{:?}", self + 0.0).trim_end_matches(".0").into()
    }
}

macro_rules! plain {
    ($($type:ty: $wanted:literal),+) => {$(
        impl Value for $type {
            fn parse(text: &str) -> Result<Self, String> {
                let fault = |_| format!("`{text}` is not {}", $wanted);
                text.trim().parse().map_err(fault)
            }

            fn spell(&self) -> String {
                self.to_string()
            }
        }
    )+};
}

plain!(bool: "true or false", u8: "from 0 to 255", u32: "a whole number");

macro_rules! words {
    ($($type:ty),+) => {$(
        impl Value for $type {
            fn parse(word: &str) -> Result<Self, String> {
                let known = Self::ALL.iter().map(|known| known.name());
                Self::from_name(word)
                    .ok_or_else(|| text::unknown("value", word, known))
            }

            fn spell(&self) -> String {
                self.name().into()
            }
        }
    )+};
}

words!(Category, Containment, JoiningMethod, JointType, MateType, Origin);
words!(PatternType, SpatialRelationship);

impl<T: Value> Value for Vec<T> {
    fn parse(text: &str) -> Result<Self, String> {
        text.split_whitespace().map(T::parse).collect()
    }

    fn spell(&self) -> String {
        spaced(self)
    }
}

impl<T: Value, const N: usize> Value for [T; N] {
    fn parse(text: &str) -> Result<Self, String> {
        let fault =
            |all: Vec<T>| format!("it takes {N} values, not {}", all.len());
        Vec::parse(text)?.try_into().map_err(fault)
    }

    fn spell(&self) -> String {
        spaced(self)
    }
}

fn spaced(items: &[impl Value]) -> String {
    items.iter().map(Value::spell).collect::<Vec<_>>().join(" ")
}

/// Whether such an entity is written with a direction.
pub(crate) fn is_directed(kind: EntityType) -> bool {
    !matches!(kind, EntityType::Sphere | EntityType::Point)
}

/// Whether such an entity is written with a radius.
pub(crate) fn is_round(kind: EntityType) -> bool {
    matches!(
        kind,
        EntityType::Cylinder | EntityType::Sphere | EntityType::Circle
    )
}
