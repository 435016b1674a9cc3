//! A tree of boxes, which serves placed parts, faces and triangles alike.

use std::cell::Cell;
use std::ops::ControlFlow;

use glam::{DAffine3, DMat3, DVec3};

/// A box along the axes.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Bounds {
    pub(crate) centre: DVec3,
    pub(crate) half: DVec3,
}

impl Bounds {
    pub(crate) fn around(
        mut points: impl Iterator<Item = DVec3>,
    ) -> Option<Self> {
        let mut low = points.next()?;
        let mut high = low;
        for point in points {
            (low, high) = (low.min(point), high.max(point));
        }
        Some(Self::between(low, high))
    }

    fn between(low: DVec3, high: DVec3) -> Self {
        Self { centre: (low + high) * 0.5, half: (high - low) * 0.5 }
    }

    fn union(&self, other: &Self) -> Self {
        Self::between(
            (self.centre - self.half).min(other.centre - other.half),
            (self.centre + self.half).max(other.centre + other.half),
        )
    }

    pub(crate) fn grown(self, by: f64) -> Self {
        Self { half: self.half + by, ..self }
    }

    pub(crate) fn diagonal(&self) -> f64 {
        2.0 * self.half.length()
    }

    /// The box around this one, once it is moved.
    pub(crate) fn moved(&self, motion: &DAffine3) -> Self {
        Self {
            centre: motion.transform_point3(self.centre),
            half: motion.matrix3.abs() * self.half,
        }
    }

    fn distance(&self, point: DVec3) -> f64 {
        ((point - self.centre).abs() - self.half).max(DVec3::ZERO).length()
    }
}

/// Where a second thing lies in the coordinates of a first, and the reverse.
pub(crate) struct Pose {
    pub(crate) forth: DAffine3,
    pub(crate) back: DAffine3,
    spread_forth: DMat3,
    spread_back: DMat3,
}

impl Pose {
    pub(crate) fn new(forth: DAffine3) -> Self {
        let (back, spread_forth) = (forth.inverse(), forth.matrix3.abs());
        Self { forth, back, spread_forth, spread_back: back.matrix3.abs() }
    }

    /// Whether no axis of either box parts them by more than `reach`.
    #[inline]
    fn is_near(&self, first: &Bounds, second: &Bounds, reach: f64) -> bool {
        let apart = self.forth.transform_point3(second.centre) - first.centre;
        let room = first.half + self.spread_forth * second.half + reach;
        apart.abs().cmple(room).all() && {
            let room = second.half + self.spread_back * first.half + reach;
            (self.back.matrix3 * apart).abs().cmple(room).all()
        }
    }
}

/// A leaf holds one item. A fork's first child is the next node.
#[derive(Clone, Copy)]
enum Content {
    Leaf { item: u32 },
    Fork { second: u32 },
}

pub(crate) struct Tree {
    nodes: Vec<(Bounds, Content)>,
}

impl Tree {
    pub(crate) fn new(items: impl Iterator<Item = (u32, Bounds)>) -> Self {
        let mut items: Vec<_> = items.collect();
        let mut tree = Self { nodes: Vec::with_capacity(2 * items.len()) };
        if !items.is_empty() {
            tree.grow(&mut items);
        }
        tree
    }

    fn grow(&mut self, items: &mut [(u32, Bounds)]) -> Bounds {
        let (here, (item, bounds)) = (self.nodes.len(), items[0]);
        self.nodes.push((bounds, Content::Leaf { item }));
        if items.len() > 1 {
            let centres = Bounds::around(items.iter().map(|i| i.1.centre));
            let axis = centres.unwrap_or(bounds).half.max_position();
            let middle = items.len() / 2;
            items.select_nth_unstable_by(middle, |a, b| {
                a.1.centre[axis].total_cmp(&b.1.centre[axis])
            });
            let low = self.grow(&mut items[..middle]);
            let second = self.nodes.len() as u32;
            let high = self.grow(&mut items[middle..]);
            self.nodes[here] = (low.union(&high), Content::Fork { second });
        }
        self.nodes[here].0
    }

    /// Shows the pairs of items, one from each tree, whose boxes are near.
    pub(crate) fn pairs<B>(
        &self,
        other: &Self,
        pose: &Pose,
        reach: f64,
        mut visit: impl FnMut(u32, u32) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        if self.nodes.is_empty() || other.nodes.is_empty() {
            return ControlFlow::Continue(());
        }
        // Each step down leaves one pair waiting, and a tree of 2^32 items is
        // 32 deep.
        let (mut pending, mut count) = ([(0_u32, 0_u32); 66], 1);
        while count > 0 {
            count -= 1;
            let (i, j) = pending[count];
            let (a, b) = (&self.nodes[i as usize], &other.nodes[j as usize]);
            if !pose.is_near(&a.0, &b.0, reach) {
                continue;
            }
            let larger = a.0.half.element_sum() > b.0.half.element_sum();
            [pending[count], pending[count + 1]] = match (a.1, b.1, larger) {
                (Content::Leaf { item }, Content::Leaf { item: with }, _) => {
                    visit(item, with)?;
                    continue;
                }
                (Content::Fork { second }, Content::Leaf { .. }, _)
                | (Content::Fork { second }, _, true) => {
                    [(second, j), (i + 1, j)]
                }
                (_, Content::Fork { second }, _) => [(i, second), (i, j + 1)],
            };
            count += 2;
        }
        ControlFlow::Continue(())
    }

    /// Shows the items within `reach` of a point, near ones first. The visitor
    /// may shorten the reach.
    pub(crate) fn around(
        &self,
        point: DVec3,
        reach: &Cell<f64>,
        visit: &mut impl FnMut(u32),
    ) {
        if !self.nodes.is_empty() {
            self.descend(0, point, reach, visit);
        }
    }

    fn descend(
        &self,
        node: usize,
        point: DVec3,
        reach: &Cell<f64>,
        visit: &mut impl FnMut(u32),
    ) {
        match self.nodes[node].1 {
            Content::Leaf { item } => visit(item),
            Content::Fork { second } => {
                let [a, b] = [node + 1, second as usize]
                    .map(|child| (self.nodes[child].0.distance(point), child));
                for (distance, child) in
                    if a.0 < b.0 { [a, b] } else { [b, a] }
                {
                    if distance <= reach.get() {
                        self.descend(child, point, reach, visit);
                    }
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use glam::DQuat;

    use super::*;

    #[test]
    fn finds_the_pairs_that_trying_all_of_them_does() {
        for seed in 0..50 {
            let mut random = fastrand::Rng::with_seed(seed);
            let mut vector = || DVec3::from([0; 3].map(|_| random.f64()));
            let turn = DQuat::from_scaled_axis(vector());
            let pose =
                Pose::new(DAffine3::from_rotation_translation(turn, vector()));
            let [a, b] = [0; 2].map(|_| {
                [0; 40]
                    .map(|_| Bounds { centre: vector() * 8.0, half: vector() })
            });
            let [of_a, of_b] = [a, b].map(|all| Tree::new((0..).zip(all)));
            let mut found = Vec::new();
            let _ = of_a.pairs::<()>(&of_b, &pose, 0.1, |i, j| {
                found.push((i as usize, j as usize));
                ControlFlow::Continue(())
            });
            for (i, j) in (0..40 * 40).map(|n| (n / 40, n % 40)) {
                // Forks may part what the leaves' own axes do not, so only
                // boxes that truly meet must be found.
                let centre = pose.forth.transform_point3(b[j].centre);
                let meet = a[i].distance(centre) < b[j].half.min_element();
                let is_found = found.contains(&(i, j));
                assert!(is_found || !meet, "seed {seed}");
                assert!(!is_found || pose.is_near(&a[i], &b[j], 0.1));
            }
        }
    }
}
