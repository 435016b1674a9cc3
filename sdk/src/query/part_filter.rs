//! The description of one part, wherever a query needs one.

use serde::{Deserialize, Deserializer, de};
use serde_json::Value;

use super::quantity::{Area, Length, Mass, Volume};
use super::{Attributes, Field, Kind, MeanScore, Number, Quantity, Text};
use crate::Key;
use crate::flat::PartView;
use crate::signature::{Category, Part};
use crate::text::{file_name, fold, with_folded};

/// Conditions on one part, all of which must hold. `#[serde(flatten)]` it into
/// a query type, and put [`Self::fields`] into the schema.
#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[serde(default)]
pub struct PartFilter {
    category: Option<Category>,
    #[serde(rename = "type")]
    kind: Option<KindCondition>,
    #[serde(deserialize_with = "folded_file_name")]
    geometry: Option<String>,
    name: Option<Text>,
    keyword: Option<Text>,
    number: Option<Text>,
    material: Option<Text>,
    owner: Option<Text>,
    mass: Option<Number<Mass>>,
    length: Option<Number<Length>>,
    width: Option<Number<Length>>,
    height: Option<Number<Length>>,
    volume: Option<Number<Volume>>,
    area: Option<Number<Area>>,
    attributes: Attributes,
}

impl PartFilter {
    /// The keys that it reads.
    pub fn fields() -> Vec<Field> {
        let text = |name, help| Field::new(name, Kind::Text, help);
        let number = |name, quantity, help| {
            Field::new(name, Kind::number(quantity), help)
        };
        vec![
            Field::new(
                "category",
                Kind::choice(Category::ALL),
                "Made for the assembly, or bought",
            ),
            text("type", "The type of a standard part, such as bolt"),
            text("name", "The part's name"),
            text("keyword", "Its name, its type or its number"),
            text("number", "Its part number"),
            text("material", "What it is made of"),
            text("owner", "Who made or owns its model"),
            Field::new("geometry", Kind::Word, "The name of the part's file"),
            number("mass", Quantity::Mass, "The mass of one"),
            number("length", Quantity::Length, "The longest side of its box"),
            number("width", Quantity::Length, "The middle side"),
            number("height", Quantity::Length, "The shortest side"),
            number("volume", Quantity::Volume, "The volume of one"),
            number("area", Quantity::Area, "The surface area of one"),
            Field::new("attributes", Kind::Attributes, "User properties"),
        ]
    }

    /// `None` if the part fails; else the mean closeness of its properties.
    pub fn score(&self, part: PartView<'_>) -> Option<f64> {
        if self.category.is_some_and(|wanted| wanted != part.category()) {
            return None;
        }
        if let Some(wanted) = &self.geometry {
            with_folded(file_name(part.file()?), |file| file == wanted)
                .then_some(())?;
        }
        let mut mean = MeanScore::default();
        match &self.kind {
            Some(KindCondition::Is(wanted)) => {
                endings(part.kind()?).find(|ending| ending == wanted)?;
            }
            Some(KindCondition::Text(wanted)) => {
                mean.add(wanted.score(part.kind()?))?;
            }
            None => {}
        }
        self.score_texts(part, &mut mean)?;
        self.score_numbers(part, &mut mean)?;
        if !self.attributes.is_empty() {
            mean.add(self.attributes.score(|| part.attributes()))?;
        }
        Some(mean.get())
    }

    fn score_texts<'a>(
        &self,
        part: PartView<'a>,
        mean: &mut MeanScore,
    ) -> Option<()> {
        let mut add = |wanted: &Option<Text>,
                       read: fn(_) -> Option<&'a str>| {
            let Some(wanted) = wanted else { return Some(()) };
            mean.add(wanted.score(read(part)?))
        };
        add(&self.name, |part| Some(part.name()))?;
        add(&self.number, PartView::number)?;
        add(&self.material, PartView::material)?;
        add(&self.owner, PartView::owner)?;
        let Some(keyword) = &self.keyword else { return Some(()) };
        let texts = [Some(part.name()), part.kind(), part.number()];
        let scores = texts.into_iter().filter_map(|t| keyword.score(t?));
        mean.add(scores.max_by(f64::total_cmp))
    }

    fn score_numbers(
        &self,
        part: PartView<'_>,
        mean: &mut MeanScore,
    ) -> Option<()> {
        let sides = [&self.length, &self.width, &self.height];
        for (side, wanted) in sides.into_iter().enumerate() {
            if let Some(wanted) = wanted {
                mean.add(wanted.score(part.sides_mm()?[side]))?;
            }
        }
        if let Some(wanted) = &self.mass {
            mean.add(wanted.score(part.mass_kg()?))?;
        }
        if let Some(wanted) = &self.volume {
            mean.add(wanted.score(part.measures()?.volume_mm3))?;
        }
        if let Some(wanted) = &self.area {
            mean.add(wanted.score(part.measures()?.area_mm2))?;
        }
        Some(())
    }

    /// A label that every part that passes has among its
    /// [`Self::labels_of`], if the filter names a file or a type.
    pub fn label(&self) -> Option<Key> {
        match (&self.geometry, &self.kind) {
            (Some(file), _) => Some(file_label(file)),
            (None, Some(KindCondition::Is(kind))) => Some(kind_label(kind)),
            _ => None,
        }
    }

    /// A part's file and type as keys, to build index keys from.
    pub fn labels_of(part: PartView<'_>) -> impl Iterator<Item = Key> {
        let file = part.file().map(|f| with_folded(file_name(f), file_label));
        let kinds = part.kind().into_iter().flat_map(endings).map(kind_label);
        file.into_iter().chain(kinds)
    }
}

fn file_label(file: &str) -> Key {
    Key::new("file").and(file)
}

fn kind_label(kind: &str) -> Key {
    Key::new("type").and(kind)
}

/// A `ball bearing` is also a `bearing`, but a `pinion` is no `pin`.
fn endings(kind: &str) -> impl Iterator<Item = &str> {
    std::iter::successors(Some(kind), |rest| Some(rest.split_once(' ')?.1))
}

#[derive(Clone, Debug, PartialEq)]
enum KindCondition {
    Is(String),
    Text(Text),
}

impl<'de> Deserialize<'de> for KindCondition {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        match Value::deserialize(input)? {
            Value::String(words) => Ok(Self::Is(Part::normal_kind(&words))),
            other => {
                Text::parse(&other).map(Self::Text).map_err(de::Error::custom)
            }
        }
    }
}

fn folded_file_name<'de, D: Deserializer<'de>>(
    input: D,
) -> Result<Option<String>, D::Error> {
    Ok(Some(fold(file_name(&String::deserialize(input)?))))
}
