//! The centres of copies, and which lie near which.

use glam::DVec3;
use rstar::RTree;
use rstar::primitives::GeomWithData;

use super::copies::Copies;

/// Enough for a ball in the densest packing.
const LEAST_NEIGHBOURS: usize = 12;

/// Up to 64 copies are all each other's neighbours.
const NEIGHBOUR_BUDGET: usize = 64 * 64;

#[derive(Clone, Copy)]
pub(super) struct Neighbour {
    pub(super) copy: u32,
    pub(super) distance: f64,
}

/// Each copy with its neighbours, nearest first.
pub(super) type Neighbours = Vec<(u32, Vec<Neighbour>)>;

/// Some of the copies, searchable by place.
pub(super) struct Cloud<'a> {
    pub(super) copies: &'a Copies,
    members: Vec<u32>,
    tree: RTree<GeomWithData<[f64; 3], u32>>,
}

impl<'a> Cloud<'a> {
    pub(super) fn new(
        copies: &'a Copies,
        members: impl Iterator<Item = u32>,
    ) -> Self {
        let members: Vec<_> = members.collect();
        let points = (members.iter())
            .map(|&copy| GeomWithData::new(copies.centre(copy).into(), copy));
        Self { copies, tree: RTree::bulk_load(points.collect()), members }
    }

    /// Of copies that share a centre, keeps one if they lie alike, and none if
    /// they do not: a choice would depend on their order.
    pub(super) fn without_doubles(copies: &'a Copies) -> Self {
        let all = Self::new(copies, 0..copies.count() as u32);
        let mut kept = vec![true; copies.count()];
        for copy in all.members() {
            if !kept[copy as usize] {
                continue;
            }
            for double in all.at(copies.centre(copy)).filter(|&n| n != copy) {
                kept[double as usize] = false;
                kept[copy as usize] &= copies.are_parallel(copy, double);
            }
        }
        if !kept.contains(&false) {
            return all;
        }
        Self::new(copies, all.members().filter(|&copy| kept[copy as usize]))
    }

    pub(super) fn members(&self) -> impl Iterator<Item = u32> {
        self.members.iter().copied()
    }

    /// The copies within the slack of a point.
    pub(super) fn at(&self, point: DVec3) -> impl Iterator<Item = u32> {
        let reach = self.copies.slack.powi(2);
        self.tree.locate_within_distance(point.into(), reach).map(|p| p.data)
    }

    pub(super) fn neighbours(&self) -> Neighbours {
        let share = NEIGHBOUR_BUDGET / self.members.len().max(1);
        let most = share.max(LEAST_NEIGHBOURS);
        self.members().map(|copy| (copy, self.nearest(copy, most))).collect()
    }

    /// Those that tie with the first one left out are left out too, so that
    /// rounding never picks among equals.
    fn nearest(&self, copy: u32, most: usize) -> Vec<Neighbour> {
        let centre = self.copies.centre(copy).into();
        let mut nearest: Vec<_> = (self.tree)
            .nearest_neighbor_iter_with_distance_2(&centre)
            .filter(|(point, _)| point.data != copy)
            .map(|(point, squared)| Neighbour {
                copy: point.data,
                distance: squared.sqrt(),
            })
            .take(most + 1)
            .collect();
        if let Some(left_out) = nearest.get(most) {
            let reach = left_out.distance - self.copies.slack;
            nearest.retain(|neighbour| neighbour.distance < reach);
        }
        nearest
    }
}
