//! The product tree, first with each product once, then with every copy.

use cadsift_sdk::Result;
use cadsift_sdk::signature::{
    Occurrence, Part, Placement, Signature, SubAssembly,
};
use glam::DAffine3;

use crate::limits::Limits;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Node {
    /// An index into [`Tree::parts`].
    Part(usize),
    Group(usize),
}

pub(crate) struct Child {
    pub(crate) node: Node,
    pub(crate) name: Option<String>,
    /// A rigid motion, or a mirrored one.
    pub(crate) transform: DAffine3,
}

impl From<Node> for Child {
    fn from(node: Node) -> Self {
        Self { node, name: None, transform: DAffine3::IDENTITY }
    }
}

struct Group {
    /// Its name and properties.
    facts: Part,
    children: Vec<Child>,
    /// All that it holds at every level, once expanded.
    descendants: u64,
    height: usize,
}

#[derive(Default)]
pub(crate) struct Tree {
    pub(crate) parts: Vec<Part>,
    groups: Vec<Group>,
}

impl Tree {
    pub(crate) fn add_part(&mut self, part: Part) -> usize {
        self.parts.push(part);
        self.parts.len() - 1
    }

    /// Refuses a group that would expand past the limits.
    pub(crate) fn add_group(
        &mut self,
        facts: Part,
        children: Vec<Child>,
        limits: &Limits<'_>,
    ) -> Result<Node> {
        let (mut descendants, mut height) = (children.len() as u64, 1);
        for child in &children {
            if let Node::Group(index) = child.node {
                descendants += self.groups[index].descendants;
                height = height.max(self.groups[index].height + 1);
            }
        }
        limits.check_occurrences(descendants)?;
        limits.check_depth(height)?;
        self.groups.push(Group { facts, children, descendants, height });
        Ok(Node::Group(self.groups.len() - 1))
    }

    pub(crate) fn facts(&mut self, node: Node) -> &mut Part {
        match node {
            Node::Part(index) => &mut self.parts[index],
            Node::Group(index) => &mut self.groups[index].facts,
        }
    }

    /// Places all that `root` holds. Parts are listed as they are first met.
    pub(crate) fn expand(self, root: Node, signature: &mut Signature) {
        let Self { mut parts, groups } = self;
        let mut listed = vec![None; parts.len()];
        let lone = [Child::from(root)];
        let top = match root {
            Node::Part(_) => &lone[..],
            Node::Group(index) => &groups[index].children,
        };
        let mut open = vec![(top.iter(), None, DAffine3::IDENTITY)];
        while let Some((children, parent, outer)) = open.last_mut() {
            let Some(child) = children.next() else {
                open.pop();
                continue;
            };
            let (parent, transform) = (*parent, *outer * child.transform);
            let placement = Placement {
                axes: transform.matrix3.to_cols_array_2d(),
                origin: transform.translation.to_array(),
            };
            match child.node {
                Node::Part(index) => {
                    let part = *listed[index].get_or_insert_with(|| {
                        signature.add_part(std::mem::take(&mut parts[index]))
                    });
                    let mut placed = Occurrence::new(part);
                    placed.name.clone_from(&child.name);
                    (placed.parent, placed.placement) = (parent, placement);
                    signature.add_occurrence(placed);
                }
                Node::Group(index) => {
                    let group = &groups[index];
                    let mut placed =
                        SubAssembly::new(&group.facts.name, index as u32);
                    (placed.parent, placed.placement) = (parent, placement);
                    let own = signature.sub_assemblies.len() as u32;
                    signature.sub_assemblies.push(placed);
                    open.push((group.children.iter(), Some(own), transform));
                }
            }
        }
    }
}
