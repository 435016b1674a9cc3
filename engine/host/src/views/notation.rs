//! The symbolic and the mathematical view, in the notation of Kim and others.
//! Subscripts are written on the line: `FF2.1` is part 2's first form feature.

use cadsift_analysis::joining::describe_motion;
use cadsift_sdk::signature::{
    AssemblyFeature, Freedom, JointFeature, MatingBond, RelationModel,
    Signature,
};

use super::gard::bonds_by_features;
use super::listed;

/// The assembly, mating and joint features and the mating bonds, as lines.
pub fn symbolic_view(signature: &Signature) -> Vec<String> {
    let names = Names::of(signature);
    let mut lines = names.legend();
    for (n, (pair, first)) in numbered_pairs(&signature.joining).enumerate() {
        let bonds = (first.bond..).zip(&pair.bonds);
        let joinings = (first.joining..).zip(&pair.joinings);
        let mut materials = Vec::from(pair.ends.map(|end| {
            let part = signature.part_of(&signature.occurrences[end as usize]);
            part.material.as_deref().unwrap_or(".")
        }));
        materials.dedup();
        lines.extend([String::new(), names.heading(pair)]);
        lines.push(format!(
            "  AF{} = {{{} | {} | {} | [{}] | {} | [{}]}}",
            n + 1,
            or_dot(bonds.clone().map(|(n, _)| format!("MF{n}"))),
            or_dot(bonds.clone().map(|(n, _)| format!("MB{n}"))),
            or_dot(joinings.clone().map(|(n, _)| format!("JF{n}"))),
            listed(materials),
            freedom(pair.check.as_ref().map(|check| &check.designed)),
            or_dot(&pair.constraints),
        ));
        lines.extend(bonds.clone().map(|(n, b)| names.mating_feature(n, b)));
        lines.extend(joinings.map(|(n, j)| names.joint_feature(n, j)));
        lines.extend(bonds.map(|(n, bond)| names.mating_bond(n, bond)));
    }
    lines
}

/// The three relations and their index sets, as lines.
pub fn mathematical_view(signature: &Signature) -> Vec<String> {
    let (names, model) = (Names::of(signature), &signature.joining);
    let mut lines = names.legend();
    lines.push(String::new());
    for (name, feature) in names.features.iter().zip(&model.features) {
        lines.push(format!("{name} → P{}", feature.occurrence + 1));
    }
    let mut next = 1;
    for association in &model.associations {
        let [a, b] = association.features.map(|n| names.feature(n));
        let first = next;
        next += association.constraints.len();
        let (code, set) = (association.containment as u8, listed(first..next));
        lines.push(format!("{a} ⇔ {b} | RC = {code}; IDI = {{{set}}}"));
        let constraints = (first..).zip(&association.constraints);
        lines.extend(constraints.map(|(n, c)| format!("  DC{n} = {{{c}}}")));
    }
    for (pair, first) in numbered_pairs(model) {
        let constraints = pair.joinings.iter().flat_map(|j| &j.constraints);
        let constraints = (first.constraint..).zip(constraints);
        let sets = format!(
            "JJI = {{{}}}, JCI = {{{}}}",
            listed((first.joining..).take(pair.joinings.len())),
            listed(constraints.clone().map(|(n, _)| n)),
        );
        lines.extend([String::new(), names.heading(pair)]);
        for (features, bonds) in bonds_by_features(model, pair) {
            let [a, b] = features.map(|n| names.feature(n));
            let bonds = listed(bonds.iter().map(|n| first.bond + n));
            lines.push(format!("  {a} ⊗ {b}; JMI = {{{bonds}}}, {sets}"));
        }
        lines.extend(constraints.map(|(n, c)| format!("  JC{n} = {{{c}}}")));
    }
    lines
}

/// The numbers of a pair's first items. They run on through the assembly.
#[derive(Clone, Copy)]
struct First {
    bond: usize,
    joining: usize,
    constraint: usize,
}

fn numbered_pairs(
    model: &RelationModel,
) -> impl Iterator<Item = (&AssemblyFeature, First)> {
    let mut next = First { bond: 1, joining: 1, constraint: 1 };
    model.pairs.iter().map(move |pair| {
        let first = next;
        next.bond += pair.bonds.len();
        next.joining += pair.joinings.len();
        next.constraint +=
            pair.joinings.iter().map(|j| j.constraints.len()).sum::<usize>();
        (pair, first)
    })
}

struct Names<'a> {
    model: &'a RelationModel,
    parts: Vec<String>,
    features: Vec<String>,
}

impl<'a> Names<'a> {
    fn of(signature: &'a Signature) -> Self {
        let model = &signature.joining;
        let mut counts = vec![0; signature.occurrences.len()];
        let features = model.features.iter().map(|feature| {
            let count = &mut counts[feature.occurrence as usize];
            *count += 1;
            format!("FF{}.{count}", feature.occurrence + 1)
        });
        Self { model, parts: signature.labels(), features: features.collect() }
    }

    fn legend(&self) -> Vec<String> {
        let parts = (1..).zip(&self.parts);
        let features = self.features.iter().zip(&self.model.features);
        let features = features.map(|(name, feature)| {
            let sizes = feature.dimensions_mm.iter();
            let sizes = listed(sizes.map(|(name, mm)| format!("{name} {mm}")));
            format!("{name} = {}({sizes})", feature.kind)
        });
        parts
            .map(|(n, name)| format!("P{n} = {name}"))
            .chain(features)
            .collect()
    }

    fn heading(&self, pair: &AssemblyFeature) -> String {
        let [a, b] = pair.ends.map(|end| end + 1);
        let [one, other] = pair.ends.map(|end| &self.parts[end as usize]);
        format!("P{a} & P{b} ({one} & {other})")
    }

    fn feature(&self, feature: u32) -> &str {
        &self.features[feature as usize]
    }

    fn entities(&self, entities: &[u32]) -> String {
        or_dot(entities.iter().map(|&n| {
            let entity = &self.model.entities[n as usize];
            format!("{}({})", self.feature(entity.feature), entity.name)
        }))
    }

    fn mating_feature(&self, n: usize, bond: &MatingBond) -> String {
        let entities = self.entities(&bond.entities);
        format!("  MF{n} = {{{}, [{entities}]}}", bond.relationship)
    }

    fn joint_feature(&self, n: usize, joining: &JointFeature) -> String {
        let fasteners = joining.fasteners.iter().map(|fastener| {
            let size = fastener.diameter_mm.map(|mm| format!(" ⌀{mm}"));
            let at =
                listed(fastener.axis.point_mm.map(cadsift_sdk::text::round));
            format!("{}{} at ({at})", joining.method, size.unwrap_or_default())
        });
        let constraints = joining.constraints.iter().map(|c| c.to_string());
        format!(
            "  JF{n} = {{{} | {} | [{}] | [{}]}}",
            joining.process.as_deref().unwrap_or(joining.method.name()),
            joining.groove.as_deref().unwrap_or("."),
            self.entities(&joining.entities),
            or_dot(fasteners.chain(constraints)),
        )
    }

    fn mating_bond(&self, n: usize, bond: &MatingBond) -> String {
        let [a, b] = (bond.entities)
            .map(|n| self.feature(self.model.entities[n as usize].feature));
        let offset = bond.offset_mm.map(|mm| format!(" {mm} mm"));
        let angle = bond.angle_deg.map(|degrees| format!(" {degrees}°"));
        format!(
            "  MB{n} = {{MP{n}(MF{n}, [{}]) | MC{n}({a} ⊗ {b}, {}{}, {}, [{}])}}",
            self.entities(&bond.entities),
            bond.relationship,
            angle.into_iter().chain(offset).collect::<String>(),
            freedom(bond.freedom.as_ref()),
            or_dot(&bond.constraints),
        )
    }
}

fn freedom(freedom: Option<&Freedom>) -> String {
    format!("{{{}}}", or_dot(freedom.map(describe_motion)))
}

/// A dot stands for nothing.
fn or_dot(items: impl IntoIterator<Item = impl ToString>) -> String {
    Some(listed(items)).filter(|all| !all.is_empty()).unwrap_or(".".into())
}
