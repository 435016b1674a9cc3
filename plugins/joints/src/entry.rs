//! One `[[joints]]` entry, and which pairs it accepts.

use cadsift_sdk::query::{Field, Kind, Number, Quantity, Value};
use cadsift_sdk::signature::{JointType, Relation};
use cadsift_sdk::{Key, text};
use serde::{Deserialize, Deserializer, de};

use crate::pairs::Pair;

const RELATIONS: [&str; 4] = ["parallel", "perpendicular", "none", "any"];

/// One `[[joints]]` entry.
#[derive(Deserialize)]
pub struct Entry {
    #[serde(default, deserialize_with = "two_types")]
    types: [Option<JointType>; 2],
    #[serde(default)]
    relation: Wanted,
    count: Option<Number>,
    #[serde(default)]
    pub(crate) one_link: bool,
}

#[derive(Default)]
enum Wanted {
    #[default]
    Any,
    None,
    Near(f64),
    Angle(Number),
}

pub(crate) fn fields() -> Vec<Field> {
    let names = JointType::ALL.iter().map(|kind| kind.name());
    let types = Kind::list(Kind::choice(names.chain(["any"])));
    let relation =
        Kind::either([Kind::choice(RELATIONS), Kind::number(Quantity::Angle)]);
    let count = Kind::number(Quantity::Plain);
    vec![
        Field::new("types", types, "The two joints, in either order"),
        Field::new("relation", relation, "The angle between them"),
        Field::new("count", count, "At least so many pairs; 1 if left out"),
        Field::new("one_link", Kind::Switch, "All pairs on the same link"),
    ]
}

/// The index key of a pair of types, in either order.
pub(crate) fn key_of(mut kinds: [JointType; 2]) -> Key {
    kinds.sort();
    Key::new(kinds[0].name()).and(kinds[1].name())
}

impl Entry {
    /// The least and the most pairs.
    pub(crate) fn count(&self) -> (u32, u32) {
        self.count.map_or((1, u32::MAX), |count| count.count_at_least())
    }

    /// A key that every match has.
    pub(crate) fn key(&self) -> Option<Key> {
        let [a, b] = self.types;
        (self.count().0 > 0).then_some(key_of([a?, b?]))
    }

    pub(crate) fn describe(&self) -> String {
        self.types.map(|kind| kind.map_or("any", JointType::name)).join("+")
    }

    /// `None` if the pair fails; else the closeness of its angle.
    pub(crate) fn score(
        &self,
        pair: &Pair,
        tolerance_deg: f64,
    ) -> Option<f64> {
        let fits = |a: usize, b: usize| {
            self.types[a].is_none_or(|kind| kind == pair.kinds[b])
        };
        (fits(0, 0) && fits(1, 1) || fits(0, 1) && fits(1, 0)).then_some(())?;
        match (&self.relation, pair.relation) {
            (Wanted::Any, _) | (Wanted::None, Relation::None) => Some(1.0),
            (Wanted::Near(wanted), Relation::Angle(angle)) => {
                ((acute(angle) - wanted).abs() <= tolerance_deg).then_some(1.0)
            }
            (Wanted::Angle(wanted), Relation::Angle(angle)) => {
                // Axes from geometry are never exactly 30° apart.
                let angle = (acute(angle) * 1e3).round() / 1e3;
                let readings = [angle, 180.0 - angle].into_iter();
                readings.filter_map(|a| wanted.score(a)).max_by(f64::total_cmp)
            }
            _ => None,
        }
    }
}

/// An axis has no sense, so every angle has a twin from 0° to 90°.
fn acute(degrees: f64) -> f64 {
    let within_half_turn = degrees.rem_euclid(180.0);
    within_half_turn.min(180.0 - within_half_turn)
}

fn two_types<'de, D: Deserializer<'de>>(
    input: D,
) -> Result<[Option<JointType>; 2], D::Error> {
    let read = |word: &String| match word.as_str() {
        "any" => Ok(None),
        word => JointType::deserialize(de::value::StrDeserializer::new(word))
            .map(Some),
    };
    match Vec::<String>::deserialize(input)?.as_slice() {
        [a, b] => Ok([read(a)?, read(b)?]),
        _ => Err(de::Error::custom("name two joints; `any` leaves one open")),
    }
}

impl<'de> Deserialize<'de> for Wanted {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        let value = Value::deserialize(input)?;
        let word = value.as_str().map(text::fold);
        Ok(match (word.as_deref(), Number::parse(&value, Quantity::Angle)) {
            (Some("parallel"), _) => Self::Near(0.0),
            (Some("perpendicular"), _) => Self::Near(90.0),
            (Some("none"), _) => Self::None,
            (Some("any" | "unknown"), _) => Self::Any,
            (_, Ok(angle)) => Self::Angle(angle),
            (Some(word), Err(_)) => {
                let message = text::unknown("relation", word, RELATIONS);
                return Err(de::Error::custom(message));
            }
            (None, Err(error)) => return Err(de::Error::custom(error)),
        })
    }
}
