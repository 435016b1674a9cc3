//! The `words` criterion: a ranked search in all the text of an assembly, and
//! in what analysis calls its parts and mechanisms.
//!
//! ```text
//! assembly ─ texts ─ terms ─ weights ─▶ keys, and postings for screening
//! typed text ─ groups of words ─ thesaurus, spelling ─▶ concepts ─▶ score
//! ```
//!
//! The thesaurus is applied to the query alone, so an organisation can extend it
//! without indexing again. Where the index has them, `looks` count too.

mod evidence;
mod looks;
mod matcher;
mod phrases;
mod postings;
mod query;
mod strength;
mod terms;
mod texts;
mod thesaurus;
mod weights;

use std::path::PathBuf;

use cadsift_sdk::flat::AssemblyView;
use cadsift_sdk::overview::OverviewWriter;
use cadsift_sdk::phrase::{Phrase, Sentence};
use cadsift_sdk::query::{Field, Kind, Schema, Value, push_entry};
use cadsift_sdk::{Criterion, Error, IndexEntry, Library, Plugin, Result};
use serde::Deserialize;

use looks::Description;
use matcher::Wanted;
use thesaurus::Thesaurus;

cadsift_sdk::export_plugins!(criterion: Words);

/// The most characters in one table. Each word is looked up with all its
/// synonyms, so a pasted page would take seconds.
const MAX_CHARACTERS: usize = 2000;

/// Starts a line whose words must be absent.
const WITHOUT: &str = "without ";

/// The `words` criterion, which is also its settings.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Words {
    /// Files that add to the built-in thesaurus.
    thesaurus: Vec<PathBuf>,
}

/// The `[words]` table.
#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Table {
    text: String,
    without: Vec<String>,
}

impl Plugin for Words {
    const NAME: &str = "words";
    const SUMMARY: &str = "Words in any name, description or inferred fact";
    type Settings = Self;

    fn new(settings: Self) -> Result<Self> {
        Ok(settings)
    }
}

impl Criterion for Words {
    type Query = Table;
    type Matcher = Wanted;

    fn schema(&self) -> Schema {
        let absent = Kind::list(Kind::Word);
        Schema::table(vec![
            Field::new("text", Kind::Word, "Words; quotes make them literal"),
            Field::new("without", absent, "Words that it must not have"),
        ])
        .with_flag(
            "words",
            "WORDS",
            "Words to look for, with none taken as a condition, such as \
             'M3x10 screw' or 'without motor'",
        )
    }

    fn index(&self, assembly: AssemblyView<'_>, entry: &mut IndexEntry<'_>) {
        let terms = weights::of(assembly).into_keys();
        terms.for_each(|term| entry.key(term));
    }

    fn overview(&self, all: &[AssemblyView<'_>], out: &mut OverviewWriter) {
        postings::write(all, out);
        postings::write_vocabulary(all, out);
        looks::write(all, out);
    }

    fn prepare(&self, table: Table, library: &dyn Library) -> Result<Wanted> {
        let texts = table.without.iter().chain([&table.text]);
        if texts.map(|t| t.chars().count() + 1).sum::<usize>() > MAX_CHARACTERS
        {
            let limit = format!("at most {MAX_CHARACTERS} characters in all");
            return Err(Error::new(limit));
        }
        let own = (!self.thesaurus.is_empty()).then(|| {
            Thesaurus::read(&library.settings_folder(), &self.thesaurus)
        });
        let own = own.transpose()?;
        let thesauri =
            Vec::from_iter(own.iter().chain([Thesaurus::built_in()]));
        let concepts = |text: &str| query::concepts(text, &thesauri, library);
        let unwanted = table.without.iter().map(|text| concepts(text));
        let wanted = concepts(&table.text)?;
        // A part number or a quotation has no looks, and must not wait for a model.
        let is_loose =
            !wanted.is_empty() && !wanted.iter().any(|c| c.is_needed);
        let description =
            is_loose.then(|| Description::of(&table.text, library));
        let description = description.transpose()?.flatten();
        Ok(Wanted::new(wanted, unwanted.collect::<Result<_>>()?, description))
    }

    fn add_line(&self, table: &mut Value, line: &str) -> Result<()> {
        if !table.is_object() {
            *table = serde_json::json!({});
        }
        match (line.strip_prefix(WITHOUT), table["text"].as_str()) {
            (Some(absent), _) => {
                push_entry(&mut table["without"], absent.into())
            }
            (None, None) => table["text"] = line.into(),
            (None, Some(text)) => {
                table["text"] = format!("{text} {line}").into()
            }
        }
        Ok(())
    }

    fn phrases(&self, sentence: &Sentence<'_>) -> Vec<Phrase> {
        phrases::of(sentence)
    }
}
