//! The other files that products refer to.

use rustc_hash::FxHashMap;

use super::{Catalogue, meaningful, subject_of};
use crate::part21::{Entity, Exchange, Id};

pub(super) fn read(file: &Exchange, catalogue: &mut Catalogue<'_>) {
    let mut paths: FxHashMap<Id, Vec<String>> = FxHashMap::default();
    for assignment in file.all(&["APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT"])
    {
        let [name, _, source, documents] = assignment.fields();
        let (name, source) = (
            name.text(),
            source.follow().map(Entity::name).unwrap_or_default(),
        );
        // The source is the file's folder, or the file itself, or a remark.
        let in_folder = (!source.is_empty() && source != name)
            .then(|| format!("{source}/{name}"));
        let spellings: Vec<_> = match name.is_empty() {
            true => vec![source],
            false => [name].into_iter().chain(in_folder).collect(),
        };
        for document in documents.follow_all() {
            paths.entry(document.id).or_default().extend(spellings.clone());
        }
    }
    for (document, index) in references(file, catalogue) {
        let own = document.is("DOCUMENT_FILE").then(|| document.name());
        let assigned = paths.get(&document.id).into_iter().flatten().cloned();
        let known = &mut catalogue.products[index].documents;
        for path in assigned.chain(own).filter_map(meaningful) {
            if !known.contains(&path) {
                known.push(path);
            }
        }
    }
}

/// Each document with a product that refers to it.
fn references<'a>(
    file: &'a Exchange,
    catalogue: &Catalogue<'_>,
) -> Vec<(Entity<'a>, usize)> {
    let mut references = Vec::new();
    for reference in file.all(&[
        "APPLIED_DOCUMENT_REFERENCE",
        "CC_DESIGN_SPECIFICATION_REFERENCE",
    ]) {
        let [document, _, items] = reference.fields();
        let products = items.list().flat_map(|item| catalogue.meant_by(item));
        references.extend(
            products.filter_map(|index| Some((document.follow()?, index))),
        );
    }
    for definition in
        file.all(&["PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS"])
    {
        let [.., documents] = definition.fields::<5>();
        let index = catalogue.by_definition[&definition.id];
        references
            .extend(documents.follow_all().map(|document| (document, index)));
    }
    // A document may also be tied to the shape that it defines.
    let products = catalogue.products.iter().enumerate();
    let owners: FxHashMap<_, _> = products
        .flat_map(|(index, p)| {
            p.shapes.iter().map(move |shape| (shape.id, index))
        })
        .collect();
    for link in file.all(&["PROPERTY_DEFINITION_REPRESENTATION"]) {
        let [property, shape] = link.fields();
        if let Some(&index) = shape.id().and_then(|id| owners.get(&id))
            && let Some(document) = property.follow().and_then(subject_of)
        {
            references.push((document, index));
        }
    }
    references
}
