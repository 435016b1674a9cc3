//! Makes up query tables from a criterion's schema.

use cadsift_sdk::query::{Field, Kind, Value};
use cadsift_sdk::signature::Signature;
use fastrand::Rng;
use serde_json::json;

use crate::samples::pick;

const NUMBERS: [u32; 10] = [0, 1, 2, 3, 4, 6, 10, 30, 100, 1000];

pub(super) struct Tables<'a> {
    random: Rng,
    /// The assemblies whose words are asked for, so that some queries match.
    samples: &'a [Signature],
}

impl<'a> Tables<'a> {
    pub(super) fn new(samples: &'a [Signature]) -> Self {
        Self { random: Rng::with_seed(0), samples }
    }

    pub(super) fn value(&mut self, kind: &Kind) -> Value {
        match kind {
            Kind::Number { .. } => self.number(),
            Kind::Text => match (self.word(), self.random.u8(..4)) {
                (word, 0) => json!({ "exact": word }),
                (word, 1) => json!({ "like": word }),
                (word, _) => word.into(),
            },
            Kind::Attributes => json!({ "year": { "min": 2000 } }),
            Kind::Switch => self.random.bool().into(),
            Kind::Word => self.word().into(),
            Kind::Choice { words } => json!(self.random.choice(words)),
            Kind::Table { fields } => self.table(fields),
            Kind::List { item } => {
                (0..self.random.u8(1..3)).map(|_| self.value(item)).collect()
            }
            Kind::Either { kinds } => (self.random.choice(kinds))
                .map_or(Value::Null, |kind| self.value(kind)),
            _ => Value::Null,
        }
    }

    /// The required keys and one or two others: with more, nothing would match.
    fn table(&mut self, fields: &[Field]) -> Value {
        let chosen =
            [(); 2].map(|()| self.random.usize(..fields.len().max(1)));
        let chosen = &chosen[self.random.usize(..2)..];
        let wanted = (fields.iter().enumerate())
            .filter(|(n, field)| field.required || chosen.contains(n));
        wanted.map(|(_, f)| (f.name.clone(), self.value(&f.kind))).collect()
    }

    fn number(&mut self) -> Value {
        let number = pick(&mut self.random, &NUMBERS);
        match self.random.u8(..4) {
            0 => json!({ "min": number }),
            1 => json!({ "max": number }),
            2 => json!({ "target": number, "cutoff": number / 2 }),
            _ => number.into(),
        }
    }

    /// Some text of some sample, or its start.
    fn word(&mut self) -> String {
        let sample = &self.samples[self.random.usize(..self.samples.len())];
        let mut texts = vec![&sample.name];
        texts.extend(sample.designer.iter().chain(&sample.standard));
        if let Some(part) = self.random.choice(&sample.parts) {
            let optional = [&part.kind, &part.material, &part.number];
            texts.extend(optional.into_iter().flatten().chain([&part.name]));
        }
        let letters = pick(&mut self.random, &[1, 4, usize::MAX, usize::MAX]);
        pick(&mut self.random, &texts).chars().take(letters).collect()
    }
}
