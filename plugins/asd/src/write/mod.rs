//! Writes any signature as a model. Triangles, shape descriptors, warnings and
//! the outcome of the check are left out: reading makes them anew.

mod joining;
mod mechanism;
mod tag;

use std::collections::{BTreeMap, HashMap};

use cadsift_sdk::signature::{
    Attribute, Category, Origin, Part, ShapeLink, Signature, Totals,
};

use crate::ids::Ids;
use crate::{NAMESPACE, rivet};
use tag::Tag;

/// Points each part that has a shape, and no pointer yet, to the file that the
/// signature was read from.
pub fn link_shapes(signature: &mut Signature, file: &str) {
    let generated = rivet::generated_parts(signature);
    let mut counts = HashMap::new();
    for (index, part) in (0..).zip(&mut signature.parts) {
        let count = counts.entry(part.name.clone()).or_insert(0);
        if part.geometry.is_some() && !generated.contains_key(&index) {
            let mut link = ShapeLink::new(file);
            (link.part, link.namesakes) = match &part.imported_as {
                Some(first) => (first.part.clone(), first.namesakes),
                None => (Some(part.name.clone()), *count),
            };
            part.shape_link.get_or_insert(link);
        }
        *count += 1;
    }
}

/// The XML of a valid signature.
pub fn write(signature: &Signature) -> String {
    let ids = Ids::of(signature);
    let parts = signature.parts.iter().zip(&ids.parts);
    let root = Tag::new("assembly")
        .set("xmlns", &NAMESPACE.to_owned())
        .set("name", &signature.name)
        .maybe("description", &signature.description)
        .maybe("designer", &signature.designer)
        .maybe("standard", &signature.standard)
        .with(attributes(&signature.attributes, &signature.attribute_units))
        .with(totals(&signature.totals))
        .with(signature.uses.iter().map(|n| Tag::new("uses").set("name", n)))
        .with(parts.map(|(one, id)| part(one, id)))
        .with(tree(signature, &ids))
        .with(joining::tags(&signature.joining, &ids))
        .with(mechanism::tags(signature, &ids));
    let mut xml = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n".to_owned();
    root.write(&mut xml, 0);
    xml
}

fn id(ids: &[String], index: Option<u32>) -> Option<String> {
    index.map(|index| ids[index as usize].clone())
}

fn ids_of(ids: &[String], indices: &[u32]) -> Vec<String> {
    indices.iter().map(|&index| ids[index as usize].clone()).collect()
}

fn attributes(
    all: &BTreeMap<String, Attribute>,
    units: &BTreeMap<String, String>,
) -> impl Iterator<Item = Tag> {
    all.iter().map(|(title, value)| {
        let tag = Tag::new("attribute").set("title", title);
        let tag = match value {
            Attribute::Number(number) => tag.set("number", number),
            text => tag.set("text", &text.to_string()),
        };
        tag.maybe("unit", &units.get(title).cloned())
    })
}

fn totals(totals: &Totals) -> Option<Tag> {
    let tag = Tag::new("totals")
        .maybe("size", &totals.size_mm)
        .maybe("sphere-diameter", &totals.sphere_diameter_mm)
        .maybe("volume", &totals.volume_mm3)
        .maybe("area", &totals.area_mm2)
        .maybe("mass", &totals.mass_kg)
        .maybe("parts", &totals.parts)
        .maybe("fasteners", &totals.fasteners)
        .maybe("percent-rotational", &totals.percent_rotational)
        .maybe("percent-sheet-metal", &totals.percent_sheet_metal)
        .maybe("usages", &totals.usages);
    (*totals != Totals::default()).then_some(tag)
}

fn part(part: &Part, id: &String) -> Tag {
    let geometry = part.shape_link.iter().map(|link| {
        Tag::new("geometry")
            .set("file", &link.file)
            .maybe("part", &link.part)
            .maybe("namesakes", &Some(link.namesakes).filter(|&n| n > 0))
    });
    let measures = part.measures.iter().map(|measures| {
        Tag::new("measures")
            .set("volume", &measures.volume_mm3)
            .set("area", &measures.area_mm2)
            .set("centre", &measures.centre_mm)
            .set("size", &measures.size_mm)
            .maybe("upright-size", &measures.upright_size_mm)
            .maybe(
                "centre-of-mass",
                &measures.balance.map(|b| b.centre_of_mass_mm),
            )
    });
    // A shape that ruled out a type must do so when only the name is left.
    let (category, origin) = match (part.category, &part.geometry) {
        (None, Some(_)) => (Some(Category::Custom), Some(Origin::Inferred)),
        _ => (part.category, part.origin),
    };
    Tag::new("part")
        .set("id", id)
        .maybe("name", &(part.name != *id).then(|| part.name.clone()))
        .maybe("description", &part.description)
        .maybe("number", &part.number)
        .maybe("file", &part.file)
        .maybe("material", &part.material)
        .maybe("owner", &part.owner)
        .maybe("mass", &part.mass_kg)
        .maybe("density", &part.density_kg_m3)
        .maybe("category", &category)
        .maybe("type", &part.kind)
        .maybe("size", &part.nominal_size)
        .maybe("origin", &origin)
        .maybe("fastener", &part.fastener)
        .maybe("sheet-metal", &part.sheet_metal)
        .maybe("rotational", &part.rotational)
        .maybe("thin", &part.thin)
        .maybe("colour", &part.colour)
        .with(geometry)
        .with(measures)
        .with(part.body_names.iter().map(|n| Tag::new("body").set("name", n)))
        .with(attributes(&part.attributes, &part.attribute_units))
}

fn tree(signature: &Signature, ids: &Ids) -> Vec<Tag> {
    let groups = signature.sub_assemblies.iter().zip(&ids.groups);
    let groups = groups.map(|(node, own)| {
        Tag::new("sub-assembly")
            .set("id", own)
            .set("name", &node.name)
            .maybe("description", &node.description)
            .maybe("occurrence-name", &node.occurrence_name)
            .set("product", &node.product)
            .maybe("type", &node.kind)
            .maybe("parent", &id(&ids.groups, node.parent))
            .placement(&node.placement)
    });
    let placed = signature.occurrences.iter().zip(&ids.occurrences);
    let placed = placed.map(|(placed, own)| {
        Tag::new("occurrence")
            .set("id", own)
            .set("part", &ids.parts[placed.part as usize])
            .maybe("name", &placed.name)
            .maybe("description", &placed.description)
            .maybe("colour", &placed.colour)
            .maybe("parent", &id(&ids.groups, placed.parent))
            .maybe("link", &id(&ids.occurrences, placed.link))
            .maybe("unit", &id(&ids.occurrences, placed.unit))
            .placement(&placed.placement)
    });
    groups.chain(placed).collect()
}
