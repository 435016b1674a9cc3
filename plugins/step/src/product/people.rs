//! Designers and owners.

use super::{Catalogue, meaningful};
use crate::part21::{Entity, Exchange, Value};

/// What exporters write for a person, in lower case.
const NOBODY: &[&str] = &[
    "admin",
    "administrator",
    "an author",
    "author",
    "first name",
    "freecad",
    "last name",
    "name",
    "pcbnew",
    "person",
    "root",
    "user",
];

/// Authors with these words in them are programs.
const PROGRAMS: &[&str] =
    &["converter", "cubit", "exporter", "open cascade", "translator"];

/// The authors in the file's header.
pub(crate) fn author(file: &Exchange) -> Option<String> {
    let [_, _, authors] = file.header("FILE_NAME")?.fields();
    joined(authors.list(), ", ")
}

pub(super) fn read(file: &Exchange, catalogue: &mut Catalogue<'_>) {
    for assignment in file.all_ending_in("ORGANIZATION_ASSIGNMENT") {
        let [party, role, items] = assignment.fields();
        let (Some(name), Some(role)) =
            (party.follow().and_then(name_of), role.follow())
        else {
            continue;
        };
        let role = role.name().to_lowercase();
        for index in items
            .list()
            .flat_map(|item| catalogue.meant_by(item))
            .collect::<Vec<_>>()
        {
            let product = &mut catalogue.products[index];
            if role.contains("owner") {
                product.facts.owner = Some(name.clone());
            } else if ["creator", "author", "designer"]
                .contains(&role.as_str())
            {
                product.designer.get_or_insert_with(|| name.clone());
                product.facts.owner.get_or_insert_with(|| name.clone());
            }
        }
    }
}

fn name_of(party: Entity<'_>) -> Option<String> {
    let [first, second, third] = party.fields();
    match party.kind() {
        "PERSON_AND_ORGANIZATION" => {
            let [_, last_name, first_name] = first.follow()?.fields();
            joined([first_name, last_name], " ")
        }
        "PERSON" => joined([third, second], " "),
        _ => joined([second], ""),
    }
}

fn joined<'a>(
    names: impl IntoIterator<Item = Value<'a>>,
    separator: &str,
) -> Option<String> {
    let is_somebody = |name: &String| {
        let name = name.to_lowercase();
        !NOBODY.contains(&name.as_str())
            && !PROGRAMS.iter().any(|word| name.contains(word))
    };
    let names: Vec<_> = names
        .into_iter()
        .filter_map(|name| meaningful(name.text()))
        .filter(is_somebody)
        .collect();
    (!names.is_empty()).then(|| names.join(separator))
}
