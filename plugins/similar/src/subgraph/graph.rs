//! A graph with labels on its vertices and edges.

use rustc_hash::FxHashMap;

/// The label of an edge that is not there.
pub(crate) const NO_EDGE: u32 = 0;

pub(crate) struct Graph {
    pub(crate) labels: Vec<u32>,
    /// For each vertex, its neighbours in rising order, with the edges' labels.
    pub(crate) around: Vec<Vec<(u32, u32)>>,
}

impl Graph {
    /// The labels of several edges on one pair are joined bit by bit.
    pub(crate) fn new(
        labels: Vec<u32>,
        edges: impl IntoIterator<Item = (u32, u32, u32)>,
    ) -> Self {
        let mut around = vec![Vec::new(); labels.len()];
        for (a, b, label) in edges {
            around[a as usize].push((b, label));
            around[b as usize].push((a, label));
        }
        for neighbours in &mut around {
            neighbours.sort_unstable();
            neighbours.dedup_by(|later, kept| {
                kept.1 |= if later.0 == kept.0 { later.1 } else { 0 };
                later.0 == kept.0
            });
        }
        Self { labels, around }
    }

    pub(crate) fn edge(&self, a: u32, b: u32) -> u32 {
        let around = &self.around[a as usize];
        around
            .binary_search_by_key(&b, |edge| edge.0)
            .map_or(NO_EDGE, |n| around[n].1)
    }

    /// For each vertex, a hash of all that lies within two edges of it. It does
    /// not depend on the order of the vertices.
    pub(super) fn surroundings(&self) -> Vec<u64> {
        let mix = |a: u64, b: u64| {
            let mixed =
                (a ^ b.rotate_left(32)).wrapping_mul(0x9E37_79B9_7F4A_7C15);
            mixed ^ mixed >> 29
        };
        let mut hashes: Vec<_> =
            self.labels.iter().map(|&l| mix(l.into(), 1)).collect();
        for _ in 0..2 {
            let next =
                self.around.iter().zip(&hashes).map(|(around, &own)| {
                    let each = around.iter().map(|&(v, label)| {
                        mix(hashes[v as usize], label.into())
                    });
                    mix(own, each.fold(1, u64::wrapping_add))
                });
            hashes = next.collect();
        }
        hashes
    }

    /// For each vertex, the first that has its label and its very neighbours.
    pub(super) fn twins(&self) -> Vec<u32> {
        let mut first = FxHashMap::default();
        let vertices = (0..).zip(self.labels.iter().zip(&self.around));
        vertices
            .map(|(vertex, kind)| *first.entry(kind).or_insert(vertex))
            .collect()
    }
}
