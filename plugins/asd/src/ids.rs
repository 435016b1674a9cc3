//! The words by which a file refers to things. They follow from the names, so
//! a model keeps its ids however often it is read and written.

use std::collections::{HashMap, HashSet};

use cadsift_sdk::signature::Signature;

pub(crate) fn is_id_letter(letter: char) -> bool {
    letter.is_alphanumeric() || matches!(letter, '-' | '_' | '.')
}

/// An id for each item of a signature's lists.
pub(crate) struct Ids {
    pub(crate) parts: Vec<String>,
    pub(crate) groups: Vec<String>,
    pub(crate) occurrences: Vec<String>,
    /// `occurrence/feature`
    pub(crate) features: Vec<String>,
    /// `occurrence/feature/entity`
    pub(crate) entities: Vec<String>,
}

impl Ids {
    pub(crate) fn of(signature: &Signature) -> Self {
        let model = &signature.joining;
        let occurrences = unique(signature.labels().iter().map(|l| slug(l)));
        let features = unique(model.features.iter().map(|feature| {
            let owner = &occurrences[feature.occurrence as usize];
            format!("{owner}/{}", slug(&feature.name))
        }));
        let entities = unique(model.entities.iter().map(|entity| {
            let owner = &features[entity.feature as usize];
            format!("{owner}/{}", slug(&entity.name))
        }));
        Self {
            parts: unique(signature.parts.iter().map(|part| slug(&part.name))),
            groups: unique(
                signature.sub_assemblies.iter().map(|g| slug(&g.name)),
            ),
            occurrences,
            features,
            entities,
        }
    }
}

fn slug(name: &str) -> String {
    let words = name.split(|letter| !is_id_letter(letter));
    let words: Vec<_> = words.filter(|word| !word.is_empty()).collect();
    if words.is_empty() { "unnamed".into() } else { words.join("-") }
}

/// Numbers the words that are taken.
fn unique(words: impl Iterator<Item = String>) -> Vec<String> {
    let (mut taken, mut tries) = (HashSet::new(), HashMap::new());
    let words = words.map(|word| {
        let mut id = word.clone();
        let number = tries.entry(word.clone()).or_insert(1);
        while !taken.insert(id.clone()) {
            *number += 1;
            id = format!("{word}-{number}");
        }
        id
    });
    words.collect()
}
