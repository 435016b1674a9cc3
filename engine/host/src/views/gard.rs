//! The generic assembly relationship diagram: parts and form features as
//! nodes, and the three relations between them as edges.

use std::collections::BTreeMap;

use cadsift_sdk::signature::{
    AssemblyFeature, CheckOutcome, Containment, RelationModel, Signature,
};
use serde::Serialize;

use super::describe_joinings;

/// The diagram of the parts that have features or are joined.
#[derive(Debug, Default, Serialize)]
pub struct Gard {
    /// The form features, in the model's order, and then the parts.
    pub nodes: Vec<Node>,
    /// The relations.
    pub edges: Vec<Edge>,
}

/// A placed part, or a form feature of one.
#[derive(Debug, Serialize)]
pub struct Node {
    /// The part that it is, or belongs to.
    pub occurrence: u32,
    /// Whether it is the part itself.
    pub is_part: bool,
    /// Its name.
    pub label: String,
    /// What is known of it, as titles and values.
    pub facts: Vec<[String; 2]>,
}

/// A relation between two nodes.
#[derive(Debug, Serialize)]
pub struct Edge {
    /// Which of the three it is.
    #[serde(rename = "type")]
    pub kind: EdgeKind,
    /// The feature that belongs, the one that contains, or the first end's.
    pub from: usize,
    /// The other node.
    pub to: usize,
    /// Its constraints, or its relationships and joinings.
    pub lines: Vec<String>,
    /// For a joining, how its pair was judged.
    pub outcome: Option<CheckOutcome>,
}

/// The three relations.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum EdgeKind {
    /// From a form feature to its part.
    BelongsTo,
    /// Between features of one part, from one that holds the other.
    Contains,
    /// Between features of one part, of which neither holds the other.
    Beside,
    /// Between features of two parts.
    Joining,
}

impl Gard {
    /// The diagram of an assembly.
    pub fn of(signature: &Signature) -> Self {
        let model = &signature.joining;
        let mut gard = Self { nodes: feature_nodes(model), edges: Vec::new() };
        let owners = model.features.iter().map(|feature| feature.occurrence);
        let ends = model.pairs.iter().flat_map(|pair| pair.ends);
        let mut parts: BTreeMap<_, _> =
            owners.clone().chain(ends).map(|n| (n, 0)).collect();
        let labels = signature.labels();
        for (&n, node) in &mut parts {
            *node = gard.nodes.len();
            gard.nodes.push(part_node(signature, n, &labels[n as usize]));
        }
        for (feature, owner) in owners.enumerate() {
            gard.add(
                EdgeKind::BelongsTo,
                [feature, parts[&owner]],
                Vec::new(),
            );
        }
        for association in &model.associations {
            let [a, b] = association.features.map(|n| n as usize);
            let (kind, ends) = match association.containment {
                Containment::Contains => (EdgeKind::Contains, [a, b]),
                Containment::Within => (EdgeKind::Contains, [b, a]),
                _ => (EdgeKind::Beside, [a, b]),
            };
            let lines = association.constraints.iter().map(|c| c.to_string());
            gard.add(kind, ends, lines.collect());
        }
        for pair in &model.pairs {
            gard.add_pair(model, pair, pair.ends.map(|end| parts[&end]));
        }
        gard
    }

    fn add(
        &mut self,
        kind: EdgeKind,
        [from, to]: [usize; 2],
        lines: Vec<String>,
    ) {
        self.edges.push(Edge { kind, from, to, lines, outcome: None });
    }

    /// The first edge names the joinings. With no bond, it joins the parts.
    fn add_pair(
        &mut self,
        model: &RelationModel,
        pair: &AssemblyFeature,
        parts: [usize; 2],
    ) {
        let mut edges: Vec<_> = (bonds_by_features(model, pair).into_iter())
            .map(|(features, bonds)| {
                let words = bonds.iter().map(|&n| pair.bonds[n].relationship);
                (features.map(|n| n as usize), vec![super::listed(words)])
            })
            .collect();
        if edges.is_empty() {
            edges.push((parts, Vec::new()));
        }
        if !pair.joinings.is_empty() {
            edges[0].1.push(describe_joinings(pair));
        }
        let (kind, check) = (EdgeKind::Joining, pair.check.as_ref());
        let outcome = check.map(|check| check.outcome);
        for ([from, to], lines) in edges {
            self.edges.push(Edge { kind, from, to, lines, outcome });
        }
    }
}

/// A pair's bonds, by the form features that they relate, the first end's first.
pub(super) fn bonds_by_features(
    model: &RelationModel,
    pair: &AssemblyFeature,
) -> BTreeMap<[u32; 2], Vec<usize>> {
    let mut bonds = BTreeMap::<_, Vec<_>>::new();
    for (n, bond) in pair.bonds.iter().enumerate() {
        let mut features = bond
            .entities
            .map(|entity| model.entities[entity as usize].feature);
        if model.feature_of(bond.entities[0]).occurrence != pair.ends[0] {
            features.reverse();
        }
        bonds.entry(features).or_default().push(n);
    }
    bonds
}

fn feature_nodes(model: &RelationModel) -> Vec<Node> {
    let nodes = model.features.iter().map(|feature| {
        let sizes = (feature.dimensions_mm.iter())
            .map(|(name, mm)| [name.clone(), format!("{mm} mm")]);
        let kind = ["type".into(), feature.kind.clone()];
        Node {
            occurrence: feature.occurrence,
            is_part: false,
            label: feature.name.clone(),
            facts: [kind].into_iter().chain(sizes).collect(),
        }
    });
    let mut nodes: Vec<_> = nodes.collect();
    for entity in &model.entities {
        let fact = [entity.name.clone(), entity.kind.to_string()];
        nodes[entity.feature as usize].facts.push(fact);
    }
    nodes
}

fn part_node(signature: &Signature, occurrence: u32, label: &str) -> Node {
    let part = signature.part_of(&signature.occurrences[occurrence as usize]);
    let facts = [
        ("part", Some(&part.name)),
        ("number", part.number.as_ref()),
        ("material", part.material.as_ref()),
        ("geometry", part.shape_link.as_ref().map(|link| &link.file)),
    ];
    let facts = (facts.into_iter())
        .filter_map(|(title, value)| Some([title.into(), value?.clone()]));
    let label = label.into();
    Node { occurrence, is_part: true, label, facts: facts.collect() }
}
