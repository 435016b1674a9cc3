//! Writes the relation model.

use cadsift_sdk::signature::{
    AssemblyFeature, Constraint, JointFeature, RelationModel,
};
use cadsift_sdk::text::file_name;

use super::{Tag, id, ids_of};
use crate::ids::Ids;
use crate::value::{is_directed, is_round};

pub(super) fn tags(model: &RelationModel, ids: &Ids) -> Vec<Tag> {
    let associations = model.associations.iter().map(|association| {
        Tag::new("association")
            .set("between", &ids_of(&ids.features, &association.features))
            .set("relation", &association.containment)
            .with(constraints(&association.constraints))
    });
    let pairs = model.pairs.iter().map(|one| pair(one, ids));
    features(model, ids).chain(associations).chain(pairs).collect()
}

fn features(model: &RelationModel, ids: &Ids) -> impl Iterator<Item = Tag> {
    let last_step = |id: &str| file_name(id).to_owned();
    let mut entities =
        Vec::from_iter(model.features.iter().map(|_| Vec::new()));
    for (entity, id) in model.entities.iter().zip(&ids.entities) {
        let (kind, axis) = (entity.kind, entity.axis);
        let tag = Tag::new(kind.name())
            .set("name", &last_step(id))
            .set("point", &axis.point_mm)
            .maybe("direction", &is_directed(kind).then_some(axis.direction))
            .maybe("radius", &is_round(kind).then_some(entity.radius_mm));
        entities[entity.feature as usize].push(tag);
    }
    let features = model.features.iter().zip(&ids.features).zip(entities);
    features.map(move |((feature, id), entities)| {
        let dimensions = feature.dimensions_mm.iter().map(|(name, mm)| {
            Tag::new("dimension").set("name", name).set("value", mm)
        });
        Tag::new("feature")
            .set("of", &ids.occurrences[feature.occurrence as usize])
            .set("name", &last_step(id))
            .set("type", &feature.kind)
            .with(dimensions)
            .with(entities)
    })
}

fn pair(pair: &AssemblyFeature, ids: &Ids) -> Tag {
    let bonds = pair.bonds.iter().map(|bond| {
        Tag::new("bond")
            .set("relationship", &bond.relationship)
            .set("between", &ids_of(&ids.entities, &bond.entities))
            .maybe("offset", &bond.offset_mm)
            .maybe("angle", &bond.angle_deg)
            .with(constraints(&bond.constraints))
    });
    Tag::new("assembly-feature")
        .set("between", &ids_of(&ids.occurrences, &pair.ends))
        .origin(pair.origin)
        .with(
            pair.designed.iter().map(|f| Tag::freedom("designed-freedom", f)),
        )
        .with(bonds)
        .with(pair.joinings.iter().map(|one| joining(one, ids)))
        .with(constraints(&pair.constraints))
}

fn joining(joining: &JointFeature, ids: &Ids) -> Tag {
    let fasteners = joining.fasteners.iter().map(|fastener| {
        Tag::new("fastener")
            .axis(&fastener.axis)
            .maybe("occurrence", &id(&ids.occurrences, fastener.occurrence))
            .maybe("diameter", &fastener.diameter_mm)
            .maybe("grip", &fastener.grip_mm)
            .maybe("size", &fastener.size)
    });
    Tag::new("joining")
        .set("method", &joining.method)
        .maybe("process", &joining.process)
        .maybe("groove", &joining.groove)
        .set("entities", &ids_of(&ids.entities, &joining.entities))
        .with(fasteners)
        .with(constraints(&joining.constraints))
}

fn constraints(all: &[Constraint]) -> impl Iterator<Item = Tag> {
    all.iter().map(|constraint| {
        Tag::new("constraint")
            .set("name", &constraint.name)
            .maybe("value", &constraint.value)
            .maybe("tolerance", &constraint.tolerance_mm)
    })
}
