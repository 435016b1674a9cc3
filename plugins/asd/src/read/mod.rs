//! Reads a model. Elements may come in any order: each kind is read after all
//! that it can refer to.

mod joining;
mod mechanism;
mod structure;

use std::collections::BTreeMap;

use cadsift_sdk::signature::{Freedom, Origin, Signature};
use cadsift_sdk::{Result, text};

use crate::element::Element;
use crate::ids::Ids;

pub(crate) fn assembly(root: &Element<'_>) -> Result<Signature> {
    let mut reader = Reader::over(Signature::default());
    reader.head(root)?;
    reader.structure(root)?;
    reader.joining(root)?;
    reader.mechanism(root)?;
    Ok(reader.signature)
}

pub(crate) struct Reader {
    pub(crate) signature: Signature,
    /// Whether rivets that are not parts yet are going to be made.
    pub(crate) makes_rivets: bool,
    occurrences: Register,
    features: Register,
    entities: Register,
}

impl Reader {
    /// A reader that adds to what a signature holds.
    pub(crate) fn over(signature: Signature) -> Self {
        let ids = Ids::of(&signature);
        Self {
            signature,
            makes_rivets: false,
            occurrences: Register::new("occurrence", ids.occurrences),
            features: Register::new("feature", ids.features),
            entities: Register::new("entity", ids.entities),
        }
    }
}

/// The ids of one list's items.
struct Register {
    what: &'static str,
    indices: BTreeMap<String, u32>,
}

impl Register {
    fn new(what: &'static str, ids: Vec<String>) -> Self {
        Self { what, indices: ids.into_iter().zip(0..).collect() }
    }

    /// Names the list's next item.
    fn add(&mut self, element: &Element<'_>, id: &str) -> Result<()> {
        match self.indices.insert(id.into(), self.indices.len() as u32) {
            Some(_) => Err(element.fault(format!("`{id}` is there already"))),
            None => Ok(()),
        }
    }

    fn find(&self, element: &Element<'_>, id: &str) -> Result<u32> {
        self.indices.get(id).copied().ok_or_else(|| {
            let known = self.indices.keys().map(String::as_str);
            element.fault(text::unknown(self.what, id, known))
        })
    }

    /// What an attribute refers to, if it is there.
    fn get(
        &self,
        element: &Element<'_>,
        name: &'static str,
    ) -> Result<Option<u32>> {
        element
            .get::<String>(name)?
            .map(|id| self.find(element, &id))
            .transpose()
    }

    /// The two different things in `between`.
    fn between(&self, element: &Element<'_>) -> Result<[u32; 2]> {
        let [a, b]: [String; 2] = element.need("between")?;
        if a == b {
            return Err(element.fault(format!("`{a}` is joined to itself")));
        }
        Ok([self.find(element, &a)?, self.find(element, &b)?])
    }
}

fn origin(element: &Element<'_>) -> Result<Origin> {
    Ok(element.get("origin")?.unwrap_or(Origin::Declared))
}

fn freedom(element: &Element<'_>) -> Result<Freedom> {
    let mut freedom = Freedom::default();
    freedom.translations =
        element.each(&["translation"], Element::direction)?;
    freedom.rotations = element.each(&["rotation"], Element::axis)?;
    if freedom.translations.len() > 3 || freedom.rotations.len() > 3 {
        return Err(element.fault("it takes at most three of each motion"));
    }
    Ok(freedom)
}
