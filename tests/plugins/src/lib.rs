//! Plugins that misbehave on request. The tests load them as a library.

use cadsift_sdk::flat::AssemblyView;
use cadsift_sdk::query::{Field, Kind, Schema};
use cadsift_sdk::signature::{Occurrence, Signature};
use cadsift_sdk::{
    Criterion, Files, IndexEntry, Key, Library, Matcher, NoSettings, Plan,
    Plugin, Result, SignatureImporter, Source, Verdict,
};
use serde::Deserialize;

cadsift_sdk::export_plugins!(importer: Moody, criterion: Initial);

/// Does what the `.moody` file says.
struct Moody;

impl Plugin for Moody {
    const NAME: &str = "moody";
    const SUMMARY: &str = "Does what the file says";
    type Settings = NoSettings;

    fn new(_: NoSettings) -> Result<Self> {
        Ok(Self)
    }
}

impl SignatureImporter for Moody {
    const EXTENSIONS: &[&str] = &["moody"];

    fn import(
        &self,
        file: Source<'_>,
        files: &dyn Files,
    ) -> Result<Vec<Signature>> {
        let order = cadsift_sdk::text::decode(file.bytes);
        let mut signature = Signature::new(&*order);
        match order.split_once(' ').unwrap_or((&order, "")) {
            ("panic", _) => panic!("as ordered"),
            ("abort", _) => std::process::abort(),
            ("hang", _) => loop {
                std::thread::park();
            },
            ("eat", _) => loop {
                std::hint::black_box(vec![1_u8; 1 << 20].leak());
            },
            ("print", text) => print!("{text}"),
            ("dangle", _) => _ = signature.add_occurrence(Occurrence::new(7)),
            ("twice", _) => return Ok(vec![signature.clone(), signature]),
            ("open", reference) => {
                let opened = files.open(file.name, reference)?;
                let content =
                    opened.map(|file| file.bytes).unwrap_or_default();
                signature.name = String::from_utf8_lossy(&content).into();
            }
            _ => {}
        }
        Ok(vec![signature])
    }
}

/// Finds assemblies by the first letter of their name, through a key.
struct Initial;

#[derive(Deserialize)]
struct Wanted {
    letter: String,
}

impl Plugin for Initial {
    const NAME: &str = "initial";
    const SUMMARY: &str = "The first letter of the name";
    type Settings = NoSettings;

    fn new(_: NoSettings) -> Result<Self> {
        Ok(Self)
    }
}

impl Criterion for Initial {
    type Query = Wanted;
    type Matcher = Wanted;

    fn schema(&self) -> Schema {
        Schema::table(vec![Field::new("letter", Kind::Word, "").required()])
            .with_flag("initial", "LETTER", "The first letter of the name")
    }

    fn index(&self, assembly: AssemblyView<'_>, entry: &mut IndexEntry<'_>) {
        entry.key(Key::new(assembly.name().get(..1).unwrap_or_default()));
    }

    fn prepare(&self, wanted: Wanted, _: &dyn Library) -> Result<Wanted> {
        tracing::info!(letter = wanted.letter, "looking");
        Ok(wanted)
    }

    fn add_line(
        &self,
        table: &mut cadsift_sdk::query::Value,
        line: &str,
    ) -> Result<()> {
        table["letter"] = line.into();
        Ok(())
    }
}

impl Matcher for Wanted {
    type Scratch = ();

    fn plan(&self) -> Plan {
        let mut plan = Plan::default();
        plan.keys.extend(self.letter.get(..1).map(Key::new));
        plan
    }

    fn judge(&self, assembly: AssemblyView<'_>, _: &mut ()) -> Verdict {
        assert!(!self.letter.is_empty(), "no letter");
        assembly.name().starts_with(&self.letter).into()
    }
}
