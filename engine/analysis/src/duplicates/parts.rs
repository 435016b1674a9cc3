//! Sorts parts into classes of one shape.

use std::collections::HashMap;

use cadsift_difference::{part_changes, unit_scale};
use cadsift_sdk::Key;
use cadsift_sdk::flat::{AssemblyView, PartView};
use cadsift_sdk::signature::Shape;

use super::{Group, Member, finished};

/// The groups of parts whose shapes are at least so alike.
pub fn parts<'a>(library: &[AssemblyView<'a>], least: f64) -> Vec<Group<'a>> {
    let mut classes = Classes::new(least);
    let (mut groups, mut firsts) = (Vec::<Group<'a>>::new(), Vec::new());
    for &assembly in library {
        for (part, shape) in
            assembly.parts().filter_map(|p| Some((p, p.shape()?)))
        {
            let class = classes.of_shape(&shape);
            let mut member = Member::first(part.name(), assembly);
            if class == groups.len() {
                groups.push(Group { members: Vec::new() });
                firsts.push(part);
            } else if let Some(first) = &classes.firsts[class] {
                member.scale = unit_scale(first, &shape);
                member.likeness = first.likeness(&shape, Some(member.scale));
                member.mirrored = first.mirrors(&shape);
                let hand = if member.mirrored { -1.0 } else { 1.0 };
                let changes =
                    part_changes(firsts[class], part, hand * member.scale);
                member.equal = changes.is_empty();
                member.difference = changes.join(", ");
                if !member.equal || member.mirrored || member.scale != 1.0 {
                    member.copy_of = groups[class].members.len();
                }
            }
            groups[class].members.push(member);
        }
    }
    finished(groups)
}

type Cell = [i32; 3];

/// Each part joins the likest class whose first member is like enough, so that
/// no chain of small steps links unlike parts.
pub(super) struct Classes {
    least: f64,
    /// The shape of each class's first member.
    firsts: Vec<Option<Shape>>,
    grid: HashMap<Cell, Vec<usize>>,
    by_file: HashMap<Key, usize>,
}

impl Classes {
    pub(super) fn new(least: f64) -> Self {
        Self {
            least,
            firsts: Vec::new(),
            grid: HashMap::new(),
            by_file: HashMap::new(),
        }
    }

    /// A part without a shape is known by its file and mass, if it has a file.
    pub(super) fn of_part(&mut self, part: PartView<'_>) -> Option<usize> {
        if let Some(shape) = part.shape() {
            return Some(self.of_shape(&shape));
        }
        let mass = part.mass_kg().unwrap_or(0.0) as f32;
        let file = cadsift_sdk::text::file_name(part.file()?);
        let key = Key::new(&cadsift_sdk::text::fold(file))
            .and_number(mass.to_bits().into());
        Some(*self.by_file.entry(key).or_insert_with(|| {
            self.firsts.push(None);
            self.firsts.len() - 1
        }))
    }

    fn of_shape(&mut self, shape: &Shape) -> usize {
        // No feature of a shape that is like enough lies more than a cell away.
        let width = -self.least.ln().min(-1e-3) as f32;
        let cell = shape
            .coordinates()
            .map(|feature| (feature / width).floor() as i32);
        let around = (0..27).map(|n| {
            [cell[0] + n % 3 - 1, cell[1] + n / 3 % 3 - 1, cell[2] + n / 9 - 1]
        });
        let near = around.filter_map(|cell| self.grid.get(&cell)).flatten();
        let rated = near.filter_map(|&class| {
            let first = self.firsts[class].as_ref()?;
            Some((
                first.likeness(shape, Some(unit_scale(first, shape))),
                class,
            ))
        });
        let best = rated
            .filter(|r| r.0 >= self.least)
            .max_by(|a, b| a.0.total_cmp(&b.0));
        best.map(|(_, class)| class).unwrap_or_else(|| {
            self.grid.entry(cell).or_default().push(self.firsts.len());
            self.firsts.push(Some(*shape));
            self.firsts.len() - 1
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_grid_misses_no_class_that_all_pairs_would_find() {
        let mut random = fastrand::Rng::with_seed(3);
        let mut classes = Classes::new(0.9);
        for _ in 0..2000 {
            let mut shape = Shape::default();
            (shape.radius_mm, shape.area) =
                (5.0 + random.f32(), 8.0 + 8.0 * random.f32());
            shape.spreads =
                [0.8, 0.3 + 0.3 * random.f32(), 0.2 * random.f32()];
            let firsts = classes.firsts.iter().flatten();
            let likeness = firsts
                .map(|first| first.likeness(&shape, Some(1.0)))
                .enumerate();
            let best = likeness
                .filter(|l| l.1 >= 0.9)
                .max_by(|a, b| a.1.total_cmp(&b.1));
            let wanted = best.map_or(classes.firsts.len(), |best| best.0);
            assert_eq!(classes.of_shape(&shape), wanted);
        }
        assert!((100..1500).contains(&classes.firsts.len()));
    }
}
