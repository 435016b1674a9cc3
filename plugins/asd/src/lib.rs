//! Assembly design (AsD) models as XML: the relation model, the parts that it
//! is about, and pointers to their geometry. `asd.xsd` is the schema.
//!
//! Besides the importer there are [`write()`], which is its inverse, and
//! [`join()`], which makes one model of two.

mod element;
mod ids;
mod join;
mod read;
mod rivet;
mod value;
mod write;
mod xml;

use cadsift_sdk::signature::Signature;
use cadsift_sdk::{
    Files, NoSettings, Plugin, Result, SignatureImporter, Source, text,
};

pub use join::join;
pub use write::{link_shapes, write};

cadsift_sdk::export_plugins!(importer: Asd);

const NAMESPACE: &str = "urn:cadsift:asd:1";

/// The `asd` importer.
pub struct Asd;

impl Plugin for Asd {
    const NAME: &str = "asd";
    const SUMMARY: &str = "Assembly design models: features, bonds, joinings";
    type Settings = NoSettings;

    fn new(_: NoSettings) -> Result<Self> {
        Ok(Self)
    }
}

impl SignatureImporter for Asd {
    const EXTENSIONS: &[&str] = &["asd", "xml"];

    /// Other programs use both extensions, so only the namespace tells.
    fn claims(&self, head: &[u8]) -> bool {
        text::decode(head).contains(NAMESPACE)
    }

    fn import(
        &self,
        file: Source<'_>,
        _: &dyn Files,
    ) -> Result<Vec<Signature>> {
        let source = text::decode(file.bytes);
        let document = xml::parse(&source)?;
        if document.root_element().has_tag_name((NAMESPACE, join::ROOT)) {
            return Ok(Vec::new());
        }
        let mut signature =
            element::Element::root(&document, "assembly", read::assembly)?;
        rivet::add_geometry(&mut signature);
        Ok(vec![signature])
    }
}
