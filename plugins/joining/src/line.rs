//! One entry on one line: conditions, bare words, and `A riveted to B`.

use cadsift_sdk::Result;
use cadsift_sdk::query::{self, Value};
use cadsift_sdk::signature::{CheckOutcome, JoiningMethod};
use serde_json::json;

pub(crate) fn parse(line: &str) -> Result<Value> {
    let (mut entry, fields) = (json!({}), crate::entry::fields());
    for item in query::split_list(line) {
        if query::is_condition(item) {
            query::add_condition(&mut entry, &fields, item)?;
        } else if CheckOutcome::from_name(item).is_some() {
            entry["outcome"] = item.into();
        } else if let Some((method, materials)) = phrase(item) {
            entry["method"] = method.name().into();
            entry["materials"] = materials.into();
        } else if item != "any" {
            entry["method"] = item.into();
        }
    }
    Ok(entry)
}

/// `steel welded to steel`. The first material may be left out.
fn phrase(text: &str) -> Option<(JoiningMethod, Vec<&str>)> {
    let (left, second) = text.split_once(" to ")?;
    let (first, verb) = left.trim().rsplit_once(' ').unwrap_or(("", left));
    let materials = [first, second].map(str::trim).into_iter();
    let materials = materials.filter(|material| !material.is_empty());
    Some((JoiningMethod::from_name(verb)?, materials.collect()))
}
