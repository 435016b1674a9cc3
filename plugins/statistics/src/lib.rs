//! The `statistics` criterion: figures and names of the whole assembly.

mod digest;
mod properties;

use cadsift_sdk::flat::AssemblyView;
use cadsift_sdk::query::{
    self, Attributes, Field, Kind, MeanScore, Number, Schema, Text, Value,
};
use cadsift_sdk::{
    Criterion, Evidence, Finding, IndexEntry, Key, Library, Matcher,
    NoSettings, Plan, Plugin, Result, Verdict,
};

use properties::{Figure, LABELS};

cadsift_sdk::export_plugins!(criterion: Statistics);

/// The `statistics` criterion.
pub struct Statistics {
    figures: Vec<Figure>,
    fields: Vec<Field>,
}

impl Plugin for Statistics {
    const NAME: &str = "statistics";
    const SUMMARY: &str = "Size, counts and names of the whole assembly";
    type Settings = NoSettings;

    fn new(_: NoSettings) -> Result<Self> {
        let figures = properties::figures();
        let mut fields = properties::fields(&figures);
        let help = "User properties of the assembly";
        fields.push(Field::new("attributes", Kind::Attributes, help));
        Ok(Self { figures, fields })
    }
}

impl Criterion for Statistics {
    type Query = Value;
    type Matcher = Conditions;

    fn schema(&self) -> Schema {
        Schema::table(self.fields.clone()).with_flag(
            "where",
            "CONDITIONS",
            "Conditions on the whole assembly, such as 'parts>=15' or \
             'length=6..8 in, designer=Harris'",
        )
    }

    fn index(&self, assembly: AssemblyView<'_>, entry: &mut IndexEntry<'_>) {
        let labels: Vec<_> =
            LABELS.iter().map(|l| (l.read)(assembly)).collect();
        for (label, text) in LABELS.iter().zip(&labels) {
            let (text, field) =
                (text.unwrap_or_default(), Key::new(label.key));
            Text::keys_of(text, field, |key| entry.key(key));
        }
        let values: Vec<_> =
            self.figures.iter().map(|f| f.read(assembly)).collect();
        for (figure, value) in self.figures.iter().zip(&values) {
            if let Some(value) = *value {
                entry.number(Key::new(&figure.key), value);
            }
        }
        digest::write(&labels, &values, entry);
    }

    fn prepare(&self, table: Value, _: &dyn Library) -> Result<Conditions> {
        let mut conditions = Conditions::default();
        for (number, figure) in self.figures.iter().enumerate() {
            if let Some(value) = figure.condition_in(&table) {
                let wanted = Number::parse(value, figure.quantity)?;
                conditions.figures.push((number, figure.clone(), wanted));
            }
        }
        for (number, label) in LABELS.iter().enumerate() {
            if let Some(value) = table.get(label.key) {
                conditions.labels.push((number, Text::parse(value)?));
            }
        }
        if let Some(value) = table.get("attributes") {
            conditions.attributes = query::from_value(value)?;
        }
        Ok(conditions)
    }

    fn add_line(&self, table: &mut Value, line: &str) -> Result<()> {
        query::split_list(line).into_iter().try_for_each(|condition| {
            query::add_condition(table, &self.fields, condition)
        })
    }
}

/// A prepared `[statistics]` table. Each figure and label has its number in the
/// digest.
#[derive(Default)]
pub struct Conditions {
    figures: Vec<(usize, Figure, Number)>,
    labels: Vec<(usize, Text)>,
    attributes: Attributes,
}

impl Conditions {
    fn score(&self, assembly: AssemblyView<'_>) -> Option<f64> {
        let (mut mean, digest) = (MeanScore::default(), assembly.digest());
        for (number, _, wanted) in &self.figures {
            mean.add(wanted.score(digest::figure(digest, *number)?))?;
        }
        for (number, wanted) in &self.labels {
            mean.add(wanted.score(digest::label(digest, *number)?))?;
        }
        if !self.attributes.is_empty() {
            mean.add(self.attributes.score(|| assembly.attributes()))?;
        }
        Some(mean.get())
    }
}

impl Matcher for Conditions {
    type Scratch = ();

    fn plan(&self) -> Plan {
        let conditions = self.figures.len() + self.labels.len();
        let mut plan = Plan::new(0.05 * (1 + conditions) as f64, 0.5);
        for (_, figure, wanted) in &self.figures {
            let (low, high) = wanted.bounds();
            plan.ranges.push((Key::new(&figure.key), low, high));
        }
        for (number, wanted) in &self.labels {
            plan.keys.extend(wanted.keys(Key::new(LABELS[*number].key)));
        }
        let ranges_are_all = self.labels.is_empty()
            && self.attributes.is_empty()
            && !self.figures.iter().any(|(.., wanted)| wanted.is_graded());
        plan.proof = ranges_are_all.then(Vec::new);
        plan.uses_digest = true;
        plan
    }

    fn judge(&self, assembly: AssemblyView<'_>, _: &mut ()) -> Verdict {
        self.score(assembly).into()
    }

    fn evidence(&self, assembly: AssemblyView<'_>) -> Evidence {
        let figures = self.figures.iter().filter_map(|(_, figure, _)| {
            let value = figure.quantity.display(figure.read(assembly)?);
            Some(Finding::new(&figure.key, value))
        });
        let labels = self.labels.iter().filter_map(|&(number, _)| {
            let label = &LABELS[number];
            Some(Finding::new(label.key, (label.read)(assembly)?))
        });
        Evidence::new(figures.chain(labels).collect())
    }
}
