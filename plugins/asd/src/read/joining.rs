//! Reads the relation model.

use std::collections::HashSet;

use cadsift_sdk::Result;
use cadsift_sdk::signature::{
    AssemblyFeature, Association, Axis, Constraint, Entity, EntityType,
    Fastener, FormFeature, JoiningMethod, JointFeature, MatingBond,
};

use super::{Reader, freedom, origin};
use crate::element::Element;
use crate::value::{is_directed, is_round};

impl Reader {
    pub(crate) fn joining(&mut self, root: &Element<'_>) -> Result<()> {
        root.each(&["feature"], |element| self.feature(element))?;
        let associations =
            root.each(&["association"], |element| self.association(element))?;
        self.signature.joining.associations.extend(associations);

        let ordered = |[a, b]: [u32; 2]| [a.min(b), a.max(b)];
        let known = self.signature.joining.pairs.iter();
        let mut seen: HashSet<_> = known.map(|p| ordered(p.ends)).collect();
        let pairs = root.each(&["assembly-feature"], |element| {
            let pair = self.pair(element)?;
            match seen.insert(ordered(pair.ends)) {
                true => Ok(pair),
                false => Err(element.fault("this pair has one already")),
            }
        })?;
        self.signature.joining.pairs.extend(pairs);
        Ok(())
    }

    fn feature(&mut self, element: &Element<'_>) -> Result<()> {
        let owner: String = element.need("of")?;
        let mut feature = FormFeature::new(
            element.word("name")?,
            element.need::<String>("type")?,
            self.occurrences.find(element, &owner)?,
        );
        let id = format!("{owner}/{}", feature.name);
        self.features.add(element, &id)?;
        let dimensions = element.each(&["dimension"], |dimension| {
            Ok((dimension.need("name")?, dimension.need("value")?))
        })?;
        feature.dimensions_mm.extend(dimensions);
        let feature = self.signature.joining.add_feature(feature);
        let kinds: Vec<_> = EntityType::ALL.iter().map(|k| k.name()).collect();
        let entities = element.each(&kinds, |element| {
            let entity = entity(element, feature)?;
            self.entities.add(element, &format!("{id}/{}", entity.name))?;
            Ok(entity)
        })?;
        self.signature.joining.entities.extend(entities);
        Ok(())
    }

    fn association(&self, element: &Element<'_>) -> Result<Association> {
        let features = self.features.between(element)?;
        let all = &self.signature.joining.features;
        let [a, b] = features.map(|n| all[n as usize].occurrence);
        if a != b {
            return Err(element.fault("both features must be of one part"));
        }
        let mut association =
            Association::new(features, element.need("relation")?);
        association.constraints = constraints(element)?;
        Ok(association)
    }

    fn pair(&self, element: &Element<'_>) -> Result<AssemblyFeature> {
        let ends = self.occurrences.between(element)?;
        let mut pair = AssemblyFeature::new(ends);
        pair.designed = element.child("designed-freedom", freedom)?;
        pair.bonds = element.each(&["bond"], |bond| self.bond(bond, ends))?;
        pair.joinings =
            element.each(&["joining"], |one| self.joint_feature(one, ends))?;
        pair.constraints = constraints(element)?;
        pair.origin = origin(element)?;
        Ok(pair)
    }

    fn bond(
        &self,
        element: &Element<'_>,
        ends: [u32; 2],
    ) -> Result<MatingBond> {
        let [a, b]: [String; 2] = element.need("between")?;
        let entities =
            [self.entity(element, &a, ends)?, self.entity(element, &b, ends)?];
        let model = &self.signature.joining;
        let [a, b] = entities.map(|n| model.feature_of(n).occurrence);
        if a == b {
            return Err(element.fault("it needs one entity of each part"));
        }
        let mut bond =
            MatingBond::new(element.need("relationship")?, entities);
        bond.offset_mm = element.get("offset")?;
        bond.angle_deg = element.get("angle")?;
        bond.constraints = constraints(element)?;
        Ok(bond)
    }

    fn joint_feature(
        &self,
        element: &Element<'_>,
        ends: [u32; 2],
    ) -> Result<JointFeature> {
        let method: JoiningMethod = element.need("method")?;
        let mut joining = JointFeature::new(method);
        joining.process = element.get("process")?;
        joining.groove = element.get("groove")?;
        for id in element.get::<Vec<String>>("entities")?.unwrap_or_default() {
            joining.entities.push(self.entity(element, &id, ends)?);
        }
        joining.fasteners =
            element.each(&["fastener"], |one| self.fastener(one, method))?;
        if joining.fasteners.is_empty() == method.has_fasteners() {
            let rule =
                if method.has_fasteners() { "needs a" } else { "takes no" };
            return Err(element.fault(format!("`{method}` {rule} <fastener>")));
        }
        joining.constraints = constraints(element)?;
        Ok(joining)
    }

    fn fastener(
        &self,
        element: &Element<'_>,
        method: JoiningMethod,
    ) -> Result<Fastener> {
        let mut fastener = Fastener::new(element.axis()?);
        fastener.occurrence = self.occurrences.get(element, "occurrence")?;
        fastener.diameter_mm = element.positive("diameter")?;
        fastener.grip_mm = element.positive("grip")?;
        fastener.size = element.get("size")?;
        let is_made = self.makes_rivets
            && method == JoiningMethod::Rivet
            && fastener.occurrence.is_none();
        if is_made && fastener.diameter_mm.and(fastener.grip_mm).is_none() {
            return Err(
                element.fault("a new rivet needs `diameter` and `grip`")
            );
        }
        Ok(fastener)
    }

    /// An entity of either end. The error names the first step that is missing.
    fn entity(
        &self,
        element: &Element<'_>,
        id: &str,
        ends: [u32; 2],
    ) -> Result<u32> {
        let [owner, feature, _] = id.split('/').collect::<Vec<_>>()[..] else {
            let cause = format!("`{id}` is not occurrence/feature/entity");
            return Err(element.fault(cause));
        };
        if !ends.contains(&self.occurrences.find(element, owner)?) {
            return Err(
                element.fault(format!("`{owner}` is not of this pair"))
            );
        }
        self.features.find(element, &format!("{owner}/{feature}"))?;
        self.entities.find(element, id)
    }
}

fn entity(element: &Element<'_>, feature: u32) -> Result<Entity> {
    let kind =
        EntityType::from_name(element.name()).unwrap_or(EntityType::Point);
    let axis = match is_directed(kind) {
        true => element.axis()?,
        false => Axis {
            point_mm: element.need("point")?,
            direction: [0.0, 0.0, 1.0],
        },
    };
    let mut entity = Entity::new(element.word("name")?, feature, kind, axis);
    if is_round(kind) {
        let missing = || element.fault("it needs `radius`");
        entity.radius_mm = element.positive("radius")?.ok_or_else(missing)?;
    }
    Ok(entity)
}

fn constraints(owner: &Element<'_>) -> Result<Vec<Constraint>> {
    owner.each(&["constraint"], |element| {
        let mut constraint = Constraint::new(element.need::<String>("name")?);
        constraint.value = element.get("value")?;
        constraint.tolerance_mm = element.get("tolerance")?;
        Ok(constraint)
    })
}
