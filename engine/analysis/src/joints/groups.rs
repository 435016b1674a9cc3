//! Sets of occurrences that only ever merge.

use petgraph::unionfind::UnionFind;

pub(super) struct Groups(UnionFind<u32>);

impl Groups {
    /// Each occurrence on its own.
    pub(super) fn new(count: usize) -> Self {
        Self(UnionFind::new(count))
    }

    /// The member that names an occurrence's group, until the next merge.
    pub(super) fn of(&self, occurrence: u32) -> u32 {
        self.0.find(occurrence)
    }

    /// Whether they were apart.
    pub(super) fn merge(&mut self, a: u32, b: u32) -> bool {
        self.0.union(a, b)
    }
}
