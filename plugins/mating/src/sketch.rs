//! The `[mating]` table as it is written.

use cadsift_sdk::query::{Field, Kind, Number, PartFilter, Quantity, Value};
use cadsift_sdk::signature::{MateType, MateTypes};
use serde::{Deserialize, Deserializer, de};

/// The `[mating]` table.
#[derive(Deserialize)]
pub struct Sketch {
    pub(crate) nodes: Vec<Node>,
    #[serde(default)]
    pub(crate) edges: Vec<Edge>,
}

#[derive(Deserialize)]
pub(crate) struct Node {
    pub(crate) id: Option<String>,
    #[serde(default)]
    pub(crate) more_neighbours: u16,
    pub(crate) count: Option<Number>,
    #[serde(flatten)]
    pub(crate) filter: PartFilter,
}

#[derive(Deserialize)]
pub(crate) struct Edge {
    pub(crate) a: String,
    pub(crate) b: Option<String>,
    #[serde(default, rename = "type", deserialize_with = "one_or_more")]
    pub(crate) types: MateTypes,
}

fn one_or_more<'de, D: Deserializer<'de>>(
    input: D,
) -> Result<MateTypes, D::Error> {
    let list = match Value::deserialize(input)? {
        Value::Array(words) => Value::Array(words),
        word => Value::Array(vec![word]),
    };
    MateTypes::deserialize(list).map_err(de::Error::custom)
}

pub(crate) fn node_fields() -> Vec<Field> {
    let count = || Kind::number(Quantity::Plain);
    let mut fields = vec![Field::new("id", Kind::Word, "What edges call it")];
    fields.extend(PartFilter::fields());
    fields.extend([
        Field::new(
            "more_neighbours",
            count(),
            "It touches at least so many parts besides those drawn",
        ),
        Field::new("count", count(), "Stands for so many equal nodes"),
    ]);
    fields
}

pub(crate) fn fields() -> Vec<Field> {
    let mate = || Kind::choice(MateType::ALL);
    let edge = vec![
        Field::new("a", Kind::Word, "The id of one node").required(),
        Field::new("b", Kind::Word, "The other; left out: some further part"),
        Field::new(
            "type",
            Kind::either([mate(), Kind::list(mate())]),
            "How they touch; left out: in any way",
        ),
    ];
    let nodes = Kind::list(Kind::table(node_fields()));
    vec![
        Field::new("nodes", nodes, "The parts").required(),
        Field::new("edges", Kind::list(Kind::table(edge)), "Their mates"),
    ]
}
