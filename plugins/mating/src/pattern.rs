//! The sketch, checked and laid out for the solver.

use std::ops::Range;

use cadsift_sdk::query::{Labels, PartFilter};
use cadsift_sdk::signature::MateTypes;
use cadsift_sdk::{Error, Result, text};
use petgraph::graph::{NodeIndex, UnGraph};
use petgraph::visit::EdgeRef;

use crate::line::UNNAMED;
use crate::sketch::{Edge, Sketch};

/// Bounds the depth of the solver's recursion.
const MOST_NODES: usize = 1000;

/// The query graph, with one edge for each pair of nodes.
pub(crate) struct Pattern {
    pub(crate) nodes: Vec<Node>,
    /// Each distinct filter once, so that it judges each part once; and its
    /// labels, if it asks for nothing else.
    pub(crate) filters: Vec<(PartFilter, Option<Labels>)>,
    /// Filters, each with the most parts that may pass it.
    pub(crate) limits: Vec<(usize, u32)>,
}

#[derive(Default)]
pub(crate) struct Node {
    /// What evidence calls it.
    pub(crate) name: String,
    pub(crate) filter: usize,
    /// By rising `node`.
    pub(crate) links: Vec<Link>,
    /// The open edges that have a type.
    pub(crate) open: Vec<Need>,
    /// The fewest distinct neighbours that its part may have.
    pub(crate) degree: usize,
    /// The first node that this one can swap places with; perhaps itself.
    pub(crate) twin: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Link {
    pub(crate) node: usize,
    pub(crate) need: Need,
}

/// What all the edges drawn between two nodes ask of one mate.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Need {
    pub(crate) types: MateTypes,
    /// Edges without a type, each of which wants a further type.
    untyped: u32,
}

impl Need {
    fn add(&mut self, types: MateTypes) {
        self.types |= types;
        self.untyped += u32::from(types.is_empty());
    }

    pub(crate) fn is_one_edge(self) -> bool {
        self.types.len() + self.untyped == 1
    }

    #[inline]
    pub(crate) fn is_met_by(self, types: MateTypes) -> bool {
        // A mate of unknown type is still one mate.
        types.contains_all(self.types)
            && self.types.len() + self.untyped <= types.len().max(1)
    }
}

/// The copies of each node of the sketch, under its id.
type Groups = Vec<(String, Range<usize>)>;

impl Pattern {
    pub(crate) fn new(sketch: Sketch) -> Result<Self> {
        let mut pattern = Self {
            nodes: Vec::new(),
            filters: Vec::new(),
            limits: Vec::new(),
        };
        let mut groups = Groups::new();
        for (position, node) in sketch.nodes.into_iter().enumerate() {
            let added = pattern.add_node(node, &mut groups);
            added.map_err(|error| error.under(position).under("nodes"))?;
        }
        let mut graph = UnGraph::<(), Need>::default();
        pattern.nodes.iter().for_each(|_| _ = graph.add_node(()));
        for (position, edge) in sketch.edges.iter().enumerate() {
            let added = pattern.add_edge(edge, &groups, &mut graph);
            added.map_err(|error| error.under(position).under("edges"))?;
        }
        for (index, node) in pattern.nodes.iter_mut().enumerate() {
            let links = graph.edges(NodeIndex::new(index)).map(|edge| Link {
                node: edge.target().index(),
                need: *edge.weight(),
            });
            node.links.extend(links);
            node.links.sort_by_key(|link| link.node);
            node.degree += node.links.len();
        }
        for index in 0..pattern.nodes.len() {
            let twin =
                (0..index).find(|&other| pattern.are_twins(index, other));
            pattern.nodes[index].twin = twin.unwrap_or(index);
        }
        Ok(pattern)
    }

    fn add_node(
        &mut self,
        node: crate::sketch::Node,
        groups: &mut Groups,
    ) -> Result<()> {
        let id = node.id.unwrap_or(format!("{UNNAMED}{}", groups.len() + 1));
        if groups.iter().any(|(other, _)| *other == id) {
            let error = Error::new(format!("another node has the id `{id}`"));
            return Err(error.under("id"));
        }
        let (copies, most) =
            node.count.map_or((1, u32::MAX), |count| count.count_at_least());
        let start = self.nodes.len();
        let end = start + copies as usize;
        if end > MOST_NODES {
            let message = format!("a sketch has at most {MOST_NODES} nodes");
            return Err(Error::new(message));
        }
        let known = self.filters.iter().position(|f| f.0 == node.filter);
        let filter = known.unwrap_or(self.filters.len());
        if known.is_none() {
            let labels =
                Some(node.filter.labels()).filter(|labels| labels.are_all);
            self.filters.push((node.filter, labels));
        }
        if most < u32::MAX {
            self.limits.push((filter, most));
        }
        self.nodes.resize_with(end, || Node {
            name: id.clone(),
            filter,
            degree: node.more_neighbours.into(),
            ..Node::default()
        });
        groups.push((id, start..end));
        Ok(())
    }

    fn add_edge(
        &mut self,
        edge: &Edge,
        groups: &Groups,
        graph: &mut UnGraph<(), Need>,
    ) -> Result<()> {
        let find = |id: &String, key: &str| {
            let found = groups.iter().find(|(known, _)| known == id);
            found.map(|(_, copies)| copies.clone()).ok_or_else(|| {
                let known = groups.iter().map(|(known, _)| known.as_str());
                Error::new(text::unknown("node", id, known)).under(key)
            })
        };
        let from = find(&edge.a, "a")?;
        let Some(b) = &edge.b else {
            let need = Need { types: edge.types, untyped: 0 };
            for node in &mut self.nodes[from] {
                node.degree += 1;
                node.open.extend((!edge.types.is_empty()).then_some(need));
            }
            return Ok(());
        };
        if *b == edge.a {
            return Err(Error::new(format!("`{b}` cannot mate with itself")));
        }
        let to = find(b, "b")?;
        // Six bolts and six nuts are six pairs; six bolts and a plate a star.
        let paired = from.len() == to.len();
        for (n, a) in from.enumerate() {
            for (_, b) in
                to.clone().enumerate().filter(|m| !paired || m.0 == n)
            {
                let (a, b) = (NodeIndex::new(a), NodeIndex::new(b));
                let drawn = graph.find_edge(a, b);
                let drawn = drawn
                    .unwrap_or_else(|| graph.add_edge(a, b, Need::default()));
                graph[drawn].add(edge.types);
            }
        }
        Ok(())
    }

    fn are_twins(&self, a: usize, b: usize) -> bool {
        let (first, second) = (&self.nodes[a], &self.nodes[b]);
        let outward = |link: &&Link| link.node != a && link.node != b;
        (first.filter, first.degree) == (second.filter, second.degree)
            && first.open == second.open
            && (first.links.iter().filter(outward))
                .eq(second.links.iter().filter(outward))
    }
}
