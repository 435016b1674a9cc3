//! The `parts` criterion: a list of parts that the assembly must hold.

use cadsift_sdk::flat::AssemblyView;
use cadsift_sdk::query::{
    self, Field, Kind, MeanScore, Number, PartFilter, Quantity, Schema, Value,
};
use cadsift_sdk::{
    Assignment, Criterion, Evidence, Finding, IndexEntry, Key, Library,
    Matcher, NoSettings, Plan, Plugin, Result, Verdict,
};
use rustc_hash::{FxHashMap, FxHashSet};
use serde::Deserialize;

cadsift_sdk::export_plugins!(criterion: Parts);

/// The `parts` criterion.
pub struct Parts;

/// One `[[parts]]` entry.
#[derive(Deserialize)]
pub struct Entry {
    /// Its lower bound is what the entry takes for its own; its upper bound
    /// and its target count every part that fits.
    #[serde(default = "at_least_one")]
    count: Number,
    #[serde(flatten)]
    filter: PartFilter,
}

/// The index knows up to so many copies of each label.
const MOST_COUNTED: u32 = 8;

fn at_least(copies: u32, label: Key) -> Key {
    label.and_number(copies.into())
}

fn at_least_one() -> Number {
    Number::between(1.0, f64::INFINITY)
}

impl Plugin for Parts {
    const NAME: &str = "parts";
    const SUMMARY: &str = "The parts that the assembly holds";
    type Settings = NoSettings;

    fn new(_: NoSettings) -> Result<Self> {
        Ok(Self)
    }
}

fn fields() -> Vec<Field> {
    let mut fields = PartFilter::fields();
    let help = "How many such parts are placed; at least one if left out";
    fields.push(Field::new("count", Kind::number(Quantity::Plain), help));
    fields
}

impl Criterion for Parts {
    type Query = Vec<Entry>;
    type Matcher = Entries;

    fn schema(&self) -> Schema {
        Schema::tables(fields()).with_flag(
            "part",
            "PART",
            "A part that it holds: a word such as 'bearing', or conditions \
             such as 'type=bolt, material=steel, count>=4'",
        )
    }

    fn index(&self, assembly: AssemblyView<'_>, entry: &mut IndexEntry<'_>) {
        let mut counts = FxHashMap::<Key, u32>::default();
        let mut texts = FxHashSet::default();
        for part in assembly.parts() {
            let category = Key::new(part.category().name());
            for label in PartFilter::labels_of(part).chain([category]) {
                *counts.entry(label).or_default() += part.quantity();
            }
            PartFilter::text_keys_of(part, |key| _ = texts.insert(key));
        }
        for (label, count) in counts {
            (1..=count.min(MOST_COUNTED))
                .for_each(|n| entry.key(at_least(n, label)));
        }
        texts.into_iter().for_each(|key| entry.key(key));
    }

    fn prepare(
        &self,
        mut entries: Vec<Entry>,
        library: &dyn Library,
    ) -> Result<Entries> {
        for (position, entry) in entries.iter_mut().enumerate() {
            entry.filter.resolve(library).map_err(|e| e.under(position))?;
        }
        Ok(Entries(entries))
    }

    fn add_line(&self, table: &mut Value, line: &str) -> Result<()> {
        let mut entry = serde_json::json!({});
        for item in query::split_list(line) {
            match query::is_condition(item) {
                true => query::add_condition(&mut entry, &fields(), item)?,
                false => entry["keyword"] = item.into(),
            }
        }
        query::push_entry(table, entry);
        Ok(())
    }
}

/// A prepared list of `[[parts]]` entries.
pub struct Entries(Vec<Entry>);

impl Entries {
    /// Gives each entry parts of its own, and scores the result.
    fn assign(
        &self,
        assembly: AssemblyView<'_>,
        lists: &mut Assignment,
    ) -> Option<f64> {
        lists.clear();
        for part in assembly.parts() {
            lists.add_item(part.quantity());
        }
        let mut counts = MeanScore::default();
        for entry in &self.0 {
            let index = lists.add_entry(entry.needs());
            let mut fitting = 0;
            for part in assembly.parts() {
                if let Some(score) = entry.filter.score(part) {
                    lists.allow(index, part.index() as usize, score);
                    fitting += part.quantity();
                }
            }
            counts.add(entry.count.score(f64::from(fitting)))?;
        }
        lists.solve().then_some(())?;
        let mut parts = MeanScore::default();
        for entry in 0..self.0.len() {
            parts.add(Some(lists.score_of(entry)));
        }
        Some(counts.get() * parts.get())
    }
}

impl Entry {
    fn needs(&self) -> u32 {
        self.count.count_bounds().0
    }
}

impl Matcher for Entries {
    type Scratch = Assignment;

    fn plan(&self) -> Plan {
        let mut plan = Plan::new(2.0 * self.0.len() as f64, 0.8);
        for entry in self.0.iter().filter(|entry| entry.needs() > 0) {
            let labels = entry.filter.labels();
            let category =
                labels.category.map(|wanted| Key::new(wanted.name()));
            let keys: Vec<_> =
                labels.keys.into_iter().chain(category).collect();
            let counted = entry.needs().min(MOST_COUNTED);
            plan.keys
                .extend(keys.iter().map(|&label| at_least(counted, label)));
            plan.keys.extend(entry.filter.text_keys());
            plan.conclusive = (self.0.len(), keys.len()) == (1, 1)
                && labels.are_all
                && entry.count.count_bounds() == (counted, u32::MAX)
                && !entry.count.is_graded();
        }
        plan
    }

    fn judge(
        &self,
        assembly: AssemblyView<'_>,
        lists: &mut Assignment,
    ) -> Verdict {
        self.assign(assembly, lists).into()
    }

    fn evidence(&self, assembly: AssemblyView<'_>) -> Evidence {
        let mut lists = Assignment::default();
        self.assign(assembly, &mut lists);
        let mut unused: Vec<_> =
            assembly.parts().map(|part| part.occurrences()).collect();
        let findings: Vec<_> = (0..self.0.len())
            .map(|entry| {
                let (mut names, mut occurrences) = (Vec::new(), Vec::new());
                for taken in lists.taken_by(entry) {
                    let name = assembly.part(taken.item as u32).name();
                    names.push(match taken.copies {
                        1 => name.to_owned(),
                        copies => format!("{copies} × {name}"),
                    });
                    let copies = &mut unused[taken.item];
                    occurrences.extend(copies.take(taken.copies as usize));
                }
                let query = format!("part {}", entry + 1);
                Finding::new(query, names.join(", ")).on(occurrences)
            })
            .filter(|finding| !finding.occurrences.is_empty())
            .collect();
        let found: Vec<_> = findings.iter().map(|f| f.found.clone()).collect();
        Evidence::new(findings).summed_up(found.join("; "))
    }
}
