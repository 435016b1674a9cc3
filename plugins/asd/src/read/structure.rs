//! Reads what an assembly is made of: its parts, and where they are.

use std::collections::BTreeMap;

use cadsift_sdk::Result;
use cadsift_sdk::signature::{
    Attribute, Balance, Category, Measures, Occurrence, Part, ShapeLink,
    SubAssembly, Totals,
};

use super::{Reader, Register};
use crate::element::Element;

impl Reader {
    pub(super) fn head(&mut self, root: &Element<'_>) -> Result<()> {
        let signature = &mut self.signature;
        signature.name = root.get("name")?.unwrap_or_default();
        signature.description = root.get("description")?;
        signature.designer = root.get("designer")?;
        signature.standard = root.get("standard")?;
        (signature.attributes, signature.attribute_units) = attributes(root)?;
        signature.totals = root.child("totals", totals)?.unwrap_or_default();
        signature.uses = root.each(&["uses"], |used| used.need("name"))?;
        Ok(())
    }

    pub(super) fn structure(&mut self, root: &Element<'_>) -> Result<()> {
        let mut parts = Register::new("part", Vec::new());
        self.signature.parts = root.each(&["part"], |element| {
            parts.add(element, &element.word("id")?)?;
            part(element)
        })?;
        let mut groups = Register::new("earlier sub-assembly", Vec::new());
        let nodes = root.each(&["sub-assembly"], |element| {
            let id = element.word("id")?;
            let name = element.get("name")?.unwrap_or_else(|| id.clone());
            let mut node = SubAssembly::new(name, element.need("product")?);
            node.description = element.get("description")?;
            node.occurrence_name = element.get("occurrence-name")?;
            node.kind = element.get("type")?;
            node.parent = groups.get(element, "parent")?;
            node.placement = element.placement()?;
            groups.add(element, &id).map(|()| node)
        })?;
        self.signature.sub_assemblies = nodes;

        // A link or a unit may be an occurrence further down.
        for element in root.all_named("occurrence") {
            self.occurrences.add(&element, &element.word("id")?)?;
        }
        let placed = root.each(&["occurrence"], |element| {
            let part =
                parts.find(element, &element.need::<String>("part")?)?;
            let mut placed = Occurrence::new(part);
            placed.id = element.get("id")?;
            placed.name = element.get("name")?;
            placed.description = element.get("description")?;
            placed.colour = element.get("colour")?;
            placed.parent = groups.get(element, "parent")?;
            placed.link = self.occurrences.get(element, "link")?;
            placed.unit = self.occurrences.get(element, "unit")?;
            placed.placement = element.placement()?;
            Ok(placed)
        })?;
        self.signature.occurrences = placed;
        Ok(())
    }
}

fn totals(element: &Element<'_>) -> Result<Totals> {
    let mut totals = Totals::default();
    totals.size_mm = element.get("size")?;
    totals.sphere_diameter_mm = element.get("sphere-diameter")?;
    totals.volume_mm3 = element.get("volume")?;
    totals.area_mm2 = element.get("area")?;
    totals.mass_kg = element.get("mass")?;
    totals.parts = element.get("parts")?;
    totals.fasteners = element.get("fasteners")?;
    totals.percent_rotational = element.get("percent-rotational")?;
    totals.percent_sheet_metal = element.get("percent-sheet-metal")?;
    totals.usages = element.get("usages")?;
    Ok(totals)
}

fn part(element: &Element<'_>) -> Result<Part> {
    let name = element.get("name")?;
    let mut part = Part::new(name.unwrap_or(element.word("id")?));
    part.description = element.get("description")?;
    part.number = element.get("number")?;
    part.file = element.get("file")?;
    part.material = element.get("material")?;
    part.owner = element.get("owner")?;
    part.mass_kg = element.get("mass")?;
    part.density_kg_m3 = element.get("density")?;
    part.kind = element.get::<String>("type")?.map(|k| Part::normal_kind(&k));
    let implied = part.kind.as_ref().map(|_| Category::Standard);
    part.category = element.get("category")?.or(implied);
    part.nominal_size = element.get("size")?;
    part.origin = element.get("origin")?;
    part.fastener = element.get("fastener")?;
    part.sheet_metal = element.get("sheet-metal")?;
    part.rotational = element.get("rotational")?;
    part.thin = element.get("thin")?;
    part.colour = element.get("colour")?;
    part.body_names = element.each(&["body"], |body| body.need("name"))?;
    (part.attributes, part.attribute_units) = attributes(element)?;
    part.shape_link = element.child("geometry", |pointer| {
        let mut link = ShapeLink::new(pointer.need::<String>("file")?);
        link.part = pointer.get("part")?;
        link.namesakes = pointer.get("namesakes")?.unwrap_or(0);
        Ok(link)
    })?;
    part.measures = element.child("measures", |element| {
        let mut measures = Measures::default();
        measures.volume_mm3 = element.need("volume")?;
        measures.area_mm2 = element.need("area")?;
        measures.centre_mm = element.need("centre")?;
        measures.size_mm = element.need("size")?;
        measures.upright_size_mm = element.get("upright-size")?;
        measures.balance = element.get("centre-of-mass")?.map(|centre| {
            let mut balance = Balance::default();
            balance.centre_of_mass_mm = centre;
            balance
        });
        Ok(measures)
    })?;
    Ok(part)
}

type ByTitle<T> = BTreeMap<String, T>;

/// The values, and the units of those that have one.
fn attributes(
    owner: &Element<'_>,
) -> Result<(ByTitle<Attribute>, ByTitle<String>)> {
    let mut units = ByTitle::new();
    let all = owner.each(&["attribute"], |element| {
        let value = match element.get("number")? {
            Some(number) => Attribute::Number(number),
            None => Attribute::Text(element.need("text")?),
        };
        let title: String = element.need("title")?;
        units.extend(element.get("unit")?.map(|unit| (title.clone(), unit)));
        Ok((title, value))
    })?;
    Ok((all.into_iter().collect(), units))
}
