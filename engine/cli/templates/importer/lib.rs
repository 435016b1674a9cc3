//! Reads `.bom` files: parts lists with lines such as `4 bolt M6`.

use cadsift_sdk::signature::{Occurrence, Part, Signature, Warning};
use cadsift_sdk::{Files, NoSettings, Plugin, Result};
use cadsift_sdk::{SignatureImporter, Source, text};

cadsift_sdk::export_plugins!(importer: PartsList);

struct PartsList;

impl Plugin for PartsList {
    const NAME: &str = "my_plugin";
    const SUMMARY: &str = "Plain parts lists";
    type Settings = NoSettings;

    fn new(_: NoSettings) -> Result<Self> {
        Ok(Self)
    }
}

impl SignatureImporter for PartsList {
    const EXTENSIONS: &[&str] = &["bom"];

    fn import(
        &self,
        file: Source<'_>,
        _: &dyn Files,
    ) -> Result<Vec<Signature>> {
        let mut signature = Signature::new(text::file_stem(file.name));
        for (number, line) in (1..).zip(text::decode(file.bytes).lines()) {
            let (count, name) = line.split_once(' ').unwrap_or_default();
            let Ok(count) = count.parse::<u16>() else {
                let warning = Warning::new("expected a count and a name");
                signature.warnings.push(warning.at(format!("line {number}")));
                continue;
            };
            let part = signature.add_part(Part::new(name));
            for _ in 0..count {
                signature.add_occurrence(Occurrence::new(part));
            }
        }
        Ok(vec![signature])
    }
}

#[cfg(test)]
mod tests;
