//! One assembly as JSON. Scripts rely on these keys, so they are written out
//! here and do not follow the signature's own.

use cadsift_sdk::signature::{
    Category, Colour, Descriptor, Fact, Facts, Figure, Joint, JointPair, Mate,
    Mechanism, Occurrence, Part, Pattern, Relation, Signature, SurfaceType,
};
use serde_json::{Value, json};

use crate::pieces::Names;
use crate::views::{CentreOfMass, Gard, pair_report};

/// What `cadsift show --json` prints.
pub fn report(signature: &Signature) -> Value {
    let totals = &signature.totals;
    let parts = signature.parts.iter().zip(signature.quantities());
    let (pieces, centre) = (Names::of(signature), CentreOfMass::of(signature));
    let nodes = signature.sub_assemblies.iter().zip(&pieces.sub_assemblies);
    let labels = signature.labels();
    json!({
        "name": signature.name,
        "description": signature.description,
        "designer": signature.designer,
        "standard": signature.standard,
        "size_mm": totals.size_mm,
        "sphere_diameter_mm": totals.sphere_diameter_mm,
        "volume_mm3": totals.volume_mm3,
        "area_mm2": totals.area_mm2,
        "mass_kg": totals.mass_kg,
        "centre_of_mass_mm": centre.map(|centre| centre.point_mm),
        "centre_of_mass_by": centre.map(|centre| centre.weighing),
        "part_count": signature.part_count(),
        "fastener_count": signature.fastener_count(),
        "percent_rotational": totals.percent_rotational,
        "percent_sheet_metal": totals.percent_sheet_metal,
        "depth": signature.depth(),
        "attributes": signature.attributes,
        "attribute_units": signature.attribute_units,
        "shape": signature.descriptor.as_ref().map(shape),
        "warnings": list(&signature.warnings, |w| w.to_string().into()),
        "parts": list(parts.zip(&pieces.parts), |((one, quantity), piece)| {
            part(one, quantity, piece)
        }),
        "sub_assemblies": list(nodes, |(node, piece)| {
            json!({
                "name": node.name,
                "piece": piece,
                "description": node.description,
                "occurrence_name": node.occurrence_name,
                "type": node.kind,
                "parent": node.parent,
            })
        }),
        "occurrences": list(&signature.occurrences, |placed| {
            occurrence(placed, signature.part_of(placed))
        }),
        "mates": list(&signature.mates, mate),
        "joints": list(&signature.joints, joint),
        "joint_pairs": list(&signature.joint_pairs, joint_pair),
        "mechanisms": list(&signature.mechanisms, mechanism),
        "patterns": list(&signature.patterns, pattern),
        "joinings": list(&signature.joining.pairs, |pair| {
            pair_report(pair, &labels)
        }),
        "gard": Gard::of(signature),
        "facts": Value::from_iter(
            signature.facts.iter().map(|(name, all)| (name.as_str(), facts(all)))
        ),
    })
}

/// Embeddings mean nothing to a reader, so only their size is told.
fn facts(facts: &Facts) -> Value {
    let values = facts.values.iter().map(|(name, fact)| match fact {
        Fact::Number(number) => (name.as_str(), json!(number)),
        other => (name.as_str(), json!(other.to_string())),
    });
    json!({ "version": facts.version, "values": Value::from_iter(values) })
}

fn list<I: IntoIterator>(items: I, each: impl Fn(I::Item) -> Value) -> Value {
    items.into_iter().map(each).collect()
}

fn hex([red, green, blue, _]: Colour) -> String {
    format!("#{red:02x}{green:02x}{blue:02x}")
}

fn part(part: &Part, quantity: u32, piece: &str) -> Value {
    json!({
        "name": part.name,
        "piece": piece,
        "description": part.description,
        "body_names": part.body_names,
        "quantity": quantity,
        "category": part.category.unwrap_or(Category::Custom),
        "type": part.kind,
        "role": part.role,
        "nominal_size": part.nominal_size,
        "origin": part.origin,
        "sheet_metal": part.sheet_metal.unwrap_or(false),
        "rotational": part.rotational.unwrap_or(false),
        "thin": part.thin.unwrap_or(false),
        "holes": part.holes,
        "volume_mm3": part.measures.map(|measures| measures.volume_mm3),
        "area_mm2": part.measures.map(|measures| measures.area_mm2),
        "size_mm": part.measures.map(|measures| measures.size_mm),
        "sides_mm": part.measures.map(|measures| measures.sides_mm()),
        "mass_kg": part.mass_kg,
        "material": part.material,
        "number": part.number,
        "owner": part.owner,
        "file": part.file,
        "colour": part.colour.map(hex),
        "shape": part.descriptor.as_ref().map(shape),
        "attributes": part.attributes,
        "attribute_units": part.attribute_units,
    })
}

fn shape(Descriptor { shape, .. }: &Descriptor) -> Value {
    let by_surface = |value: &dyn Fn(SurfaceType) -> Value| {
        Value::from_iter(
            SurfaceType::ALL.iter().map(|&s| (s.name(), value(s))),
        )
    };
    json!({
        "faces": by_surface(&|surface| shape.faces_of(surface).into()),
        "percent_area": by_surface(&|s| (100.0 * shape.share_of(s)).into()),
        "features": shape,
    })
}

fn occurrence(placed: &Occurrence, part: &Part) -> Value {
    json!({
        "part": placed.part,
        "name": placed.name,
        "description": placed.description,
        "colour": placed.colour.map(hex),
        "parent": placed.parent,
        "link": placed.link,
        "unit": placed.unit,
        "centre_mm": part.measures.map(|m| placed.placement.point(m.centre_mm)),
        "centre_of_mass_mm": CentreOfMass::of_placed(placed, part),
        "placement": placed.placement,
    })
}

fn mate(mate: &Mate) -> Value {
    json!({
        "a": mate.a,
        "b": mate.b,
        "types": mate.types,
        "freedom": mate.freedom.as_ref().map(ToString::to_string),
        "motions": mate.freedom,
        "interference_mm": mate.interference_mm,
        "origin": mate.origin,
    })
}

fn joint(joint: &Joint) -> Value {
    json!({
        "a": joint.ends.map(|ends| ends[0]),
        "b": joint.ends.map(|ends| ends[1]),
        "type": joint.kind,
        "axis": joint.axis,
        "point_mm": joint.point_mm,
        "endless": joint.endless,
        "coupling": joint.coupling,
        "origin": joint.origin,
        "confidence": joint.confidence,
        "reason": joint.reason,
    })
}

fn joint_pair(pair: &JointPair) -> Value {
    let angle = match pair.relation {
        Relation::Angle(degrees) => Some(degrees),
        _ => None,
    };
    json!({ "types": pair.kinds, "angle_deg": angle, "link": pair.link })
}

/// Each known figure is a key of its own, and a count is a whole number.
fn mechanism(mechanism: &Mechanism) -> Value {
    let mut report = json!({
        "type": mechanism.kind,
        "occurrences": mechanism.occurrences,
    });
    for (&figure, &value) in &mechanism.figures {
        report[figure.name()] = match figure {
            Figure::Ratio => value.into(),
            _ => (value as u64).into(),
        };
    }
    report
}

fn pattern(pattern: &Pattern) -> Value {
    json!({
        "type": pattern.kind,
        "members": pattern.members,
        "step_mm": pattern.step_mm,
        "centre_mm": pattern.centre_mm,
        "axis": pattern.axis,
        "radius_mm": pattern.radius_mm,
        "angle_deg": pattern.angle_deg,
        "origin": pattern.origin,
    })
}
