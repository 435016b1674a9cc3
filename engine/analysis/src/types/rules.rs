//! An organisation's own types, name rules and list of standard parts.

use std::collections::{BTreeMap, HashMap};

use cadsift_sdk::signature::{Category, Origin, Part, Signature};
use cadsift_sdk::text::fold;
use cadsift_sdk::{Error, Result};
use regex_lite::{Regex, RegexBuilder};
use serde::{Deserialize, Serialize};

/// The type that keeps a part from being given one.
const CUSTOM: &str = "custom";

/// The `[analysis.types]` table of plugins.toml.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct TypeSettings {
    /// Whether a type is a fastener, where the built-in answer is not wanted.
    fasteners: BTreeMap<String, bool>,
    /// Parts known by their whole name or number.
    parts: Vec<Entry>,
    /// Regular expressions, of which the first to match wins.
    rules: Vec<Entry>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Entry {
    name: Option<String>,
    number: Option<String>,
    #[serde(rename = "type")]
    kind: String,
    size: Option<String>,
}

impl TypeSettings {
    pub(crate) fn check(&self) -> Result<()> {
        if self.fasteners.keys().any(|kind| kind.trim().is_empty()) {
            return Err(Error::new("a type needs a name").under("fasteners"));
        }
        for (place, entry) in self.parts.iter().enumerate() {
            entry.check().map_err(|e| e.under(place).under("parts"))?;
        }
        for (place, entry) in self.rules.iter().enumerate() {
            (entry.check().and_then(|()| Rule::compile(entry)))
                .map_err(|error| error.under(place).under("rules"))?;
        }
        Ok(())
    }
}

impl Entry {
    fn check(&self) -> Result<()> {
        if self.name.is_none() && self.number.is_none() {
            return Err(Error::new("it needs a `name` or a `number`"));
        }
        let texts = [
            ("name", self.name.as_ref()),
            ("number", self.number.as_ref()),
            ("type", Some(&self.kind)),
        ];
        let is_blank = |text: &String| text.trim().is_empty();
        match texts.iter().find(|(_, text)| text.is_some_and(is_blank)) {
            Some((key, _)) => Err(Error::new("it cannot be empty").under(key)),
            None => Ok(()),
        }
    }
}

struct Rule<'a> {
    name: Option<Regex>,
    number: Option<Regex>,
    entry: &'a Entry,
}

impl<'a> Rule<'a> {
    fn compile(entry: &'a Entry) -> Result<Self> {
        let compile = |key: &str, pattern: &Option<String>| {
            let built = pattern.as_ref().map(|pattern| {
                RegexBuilder::new(pattern).case_insensitive(true).build()
            });
            built.transpose().map_err(|cause| {
                Error::new(format!("it is no regular expression: {cause}"))
                    .under(key)
            })
        };
        let name = compile("name", &entry.name)?;
        Ok(Self { name, number: compile("number", &entry.number)?, entry })
    }

    fn find(&self, name: &str, number: Option<&str>) -> Option<Ruling> {
        let mut groups = None;
        for (pattern, text) in
            [(&self.number, number), (&self.name, Some(name))]
        {
            if let Some(pattern) = pattern {
                groups = Some(pattern.captures(text?)?);
            }
        }
        let groups = groups?;
        let size = self.entry.size.as_ref().map(|template| {
            let mut size = String::new();
            groups.expand(template, &mut size);
            size
        });
        Some(Ruling::new(self.entry, size))
    }
}

/// What the organisation says a part is.
pub(super) struct Ruling {
    /// `None` for a custom part.
    pub(super) kind: Option<String>,
    pub(super) size: Option<String>,
}

impl Ruling {
    fn new(entry: &Entry, size: Option<String>) -> Self {
        let kind = Some(Part::normal_kind(&entry.kind));
        let size = size.filter(|size| !size.is_empty());
        Self { kind: kind.filter(|kind| kind != CUSTOM), size }
    }
}

/// The settings, ready for look-up.
pub(super) struct Rules<'a> {
    by_name: HashMap<String, &'a Entry>,
    by_number: HashMap<String, &'a Entry>,
    rules: Vec<Rule<'a>>,
}

impl<'a> Rules<'a> {
    pub(super) fn of(settings: &'a TypeSettings) -> Self {
        let listed = |key: fn(&Entry) -> Option<&String>| {
            let first_wins = settings.parts.iter().rev();
            first_wins
                .filter_map(|entry| Some((fold(key(entry)?.trim()), entry)))
                .collect()
        };

        Self {
            by_name: listed(|entry| entry.name.as_ref()),
            by_number: listed(|entry| entry.number.as_ref()),
            rules: settings.rules.iter().flat_map(Rule::compile).collect(),
        }
    }

    pub(super) fn find(
        &self,
        name: &str,
        number: Option<&str>,
    ) -> Option<Ruling> {
        let folded = fold(name.trim());
        let listed = number
            .and_then(|number| self.by_number.get(&fold(number.trim())))
            .or(self.by_name.get(&folded))
            // Many exporters write the part number as the name.
            .or(self.by_number.get(&folded));
        listed.map(|entry| Ruling::new(entry, entry.size.clone())).or_else(
            || self.rules.iter().find_map(|rule| rule.find(name, number)),
        )
    }

    /// Types a part, and says whether anything applied to it.
    pub(super) fn apply(&self, part: &mut Part) -> bool {
        let Some(ruling) = self.find(&part.name, part.number.as_deref())
        else {
            return false;
        };
        if let Some(kind) = &ruling.kind {
            super::set_type(part, Some(kind), ruling.size);
        } else if part.category.is_none() {
            part.category = Some(Category::Custom);
            part.origin = Some(Origin::Inferred);
        }
        true
    }
}

/// Notes on each part whether the organisation counts its type as a fastener.
pub(crate) fn mark_fasteners(
    signature: &mut Signature,
    settings: &TypeSettings,
) {
    for (kind, &is_fastener) in &settings.fasteners {
        let kind = Some(Part::normal_kind(kind));
        for part in signature.parts.iter_mut().filter(|part| part.kind == kind)
        {
            part.fastener.get_or_insert(is_fastener);
        }
    }
}
