//! The assembly tree as a drawing lists it, with the copies of one product on one
//! branch.

use std::collections::HashMap;

use cadsift_sdk::signature::Signature;

/// What each node holds.
pub struct Tree<'a>(HashMap<Option<u32>, Vec<Branch<'a>>>);

/// The copies of one part or sub-assembly within one parent.
#[non_exhaustive]
pub struct Branch<'a> {
    /// The name of their product.
    pub name: &'a str,
    /// How many there are.
    pub copies: u32,
    /// The names that copies have of their own.
    pub own_names: Vec<&'a str>,
    /// The first copy, if it is a sub-assembly.
    pub node: Option<u32>,
    /// The part, if it is one.
    pub part: Option<u32>,
}

impl<'a> Tree<'a> {
    /// Sub-assemblies come before parts, each in the order of the file.
    pub fn of(signature: &'a Signature) -> Self {
        let groups =
            (0..).zip(&signature.sub_assemblies).map(|(index, node)| {
                let names = (node.name.as_str(), &node.occurrence_name);
                (node.parent, node.product, names, Some(index))
            });
        let parts = signature.occurrences.iter().map(|placed| {
            let names =
                (signature.part_of(placed).name.as_str(), &placed.name);
            (placed.parent, placed.part, names, None)
        });
        let (mut tree, mut places) =
            (HashMap::<_, Vec<_>>::new(), HashMap::new());
        for (parent, product, (name, own_name), node) in groups.chain(parts) {
            let branches = tree.entry(parent).or_default();
            let key = (parent, product, node.is_some());
            let place = *places.entry(key).or_insert(branches.len());
            if place == branches.len() {
                let (own_names, part) =
                    (Vec::new(), node.is_none().then_some(product));
                branches.push(Branch {
                    name,
                    copies: 0,
                    own_names,
                    node,
                    part,
                });
            }
            branches[place].copies += 1;
            // One that only numbers the product's name says nothing new.
            let own_name =
                own_name.as_deref().filter(|n| !n.starts_with(name));
            branches[place].own_names.extend(own_name);
        }
        Self(tree)
    }

    /// What a sub-assembly holds; `None` is the root.
    pub fn under(&self, node: Option<u32>) -> &[Branch<'a>] {
        self.0.get(&node).map_or(&[], Vec::as_slice)
    }
}
