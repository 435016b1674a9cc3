//! The difference between two exports must be just the edits that were made in
//! between, whatever their poses, orders, names and coordinates.

mod designs;

use std::f64::consts::TAU;

use cadsift_difference::{Difference, Pair};
use cadsift_sdk::flat::AssemblyView;
use fastrand::Rng;
use glam::{DAffine3, DVec3};

use designs::{Design, Solid, export, motion, point};

const SEEDS: u64 = 150;

/// The difference, with the numbers of occurrences turned into places in the
/// designs.
fn compare(old: &Design, new: &Design, random: &mut Rng) -> Difference {
    let [(old, old_order), (new, new_order)] =
        [old, new].map(|d| export(d, random));
    let mut found =
        Difference::between(AssemblyView::new(&old), AssemblyView::new(&new));
    let olds = found.pairs.iter_mut().map(|pair| &mut pair.from);
    olds.chain(&mut found.removed)
        .for_each(|n| *n = old_order[*n as usize] as u32);
    found.added.iter_mut().for_each(|n| *n = new_order[*n as usize] as u32);
    found
}

fn places<'a>(pairs: impl Iterator<Item = &'a Pair>) -> Vec<u32> {
    pairs.map(|pair| pair.from).collect()
}

/// The first three parts are all different, and some of the others are copies.
fn any_design(random: &mut Rng) -> Design {
    let solids =
        Vec::from_iter((0..random.usize(4..8)).map(|_| Solid::any(random)));
    let copies = Vec::from_iter(
        (0..random.usize(3..12))
            .map(|_| solids[random.usize(3..solids.len())]),
    );
    solids
        .into_iter()
        .chain(copies)
        .map(|solid| (solid, motion(random, 150.0)))
        .collect()
}

/// A disc on a shaft with a circle of pins, which fits itself in many poses.
fn flange(pins: u32) -> Design {
    let at = |x, z| DAffine3::from_translation(DVec3::new(x, 0.0, z));
    let mut design = vec![
        (Solid::round(50.0, 10.0), at(0.0, 0.0)),
        (Solid::round(10.0, 80.0), at(0.0, 10.0)),
    ];
    design.extend((0..pins).map(|pin| {
        let turn =
            DAffine3::from_rotation_z(TAU * f64::from(pin) / f64::from(pins));
        (Solid::round(3.0, 20.0), turn * at(40.0, 10.0))
    }));
    design
}

#[test]
fn two_exports_of_one_design_do_not_differ() {
    for seed in 0..SEEDS {
        let random = &mut Rng::with_seed(seed);
        let mut design = any_design(random);
        design.truncate(random.usize(1..=design.len()));
        for design in [design, flange(seed as u32 % 10)] {
            let found = compare(&design, &design, random);
            assert_eq!(found.verdict(), "a copy", "seed {seed}");
        }
    }
}

#[test]
fn every_edit_is_found_and_nothing_else() {
    for seed in 0..SEEDS {
        let random = &mut Rng::with_seed(seed);
        let old = any_design(random);
        let mut new = old.clone();
        let [changes, moves, removes, adds] = [0; 4].map(|_| random.bool());
        let shift =
            point(random, 1.0).normalize() * (3.0 + 40.0 * random.f64());
        if changes {
            new[0].0.size.z *= 1.15;
        }
        if moves {
            new[1].1.translation += shift;
        }
        if removes {
            new.remove(2);
        }
        if adds {
            new.push((Solid::round(1.0, 200.0), motion(random, 150.0)));
        }
        let found = compare(&old, &new, random);
        let only = |is_made: bool, place: usize| {
            Vec::from_iter(is_made.then_some(place as u32))
        };
        assert_eq!(places(found.changed()), only(changes, 0), "seed {seed}");
        assert_eq!(places(found.moved()), only(moves, 1), "seed {seed}");
        assert_eq!(found.removed, only(removes, 2), "seed {seed}");
        assert_eq!(found.added, only(adds, new.len() - 1), "seed {seed}");
        assert!(
            found.changed().all(|pair| pair.movement.is_none()),
            "seed {seed}"
        );
        for movement in found.moved().filter_map(|pair| pair.movement) {
            assert!(
                (movement.distance_mm - shift.length()).abs() < 0.01,
                "seed {seed}"
            );
            assert_eq!(movement.angle_deg, 0.0, "seed {seed}");
        }
    }
}

#[test]
fn one_pin_of_a_circle_is_seen_to_have_moved() {
    for seed in 0..SEEDS / 3 {
        let random = &mut Rng::with_seed(seed);
        let old = flange(random.u32(3..12));
        let mut new = old.clone();
        new[3].1.translation.z += 5.0;
        let found = compare(&old, &new, random);
        let moved = Vec::from_iter(found.moved().map(Pair::describe));
        assert_eq!(found.summary(), "1 part moved", "seed {seed}");
        assert_eq!(moved, ["moved 5 mm"], "seed {seed}");
    }
}

#[test]
fn a_turn_about_its_own_centre_counts_unless_the_part_is_round() {
    for seed in 0..SEEDS / 10 {
        let random = &mut Rng::with_seed(seed);
        let bar = Solid {
            corners: 4,
            size: DVec3::new(30.0, 8.0, 4.0),
            ..Solid::round(1.0, 1.0)
        };
        let mut old = any_design(random);
        (old[0].0, old[1].0) = (bar, Solid::round(5.0, 30.0));
        let mut new = old.clone();
        for (_, place) in &mut new[..2] {
            *place *= DAffine3::from_rotation_z(30_f64.to_radians());
        }
        let found = compare(&old, &new, random);
        let moved =
            Vec::from_iter(found.moved().map(|p| (p.from, p.describe())));
        assert_eq!(moved, [(0, "turned 30°".into())], "seed {seed}");
    }
}

#[test]
fn a_row_that_has_shifted_keeps_its_order() {
    let random = &mut Rng::with_seed(1);
    let rest = any_design(random);
    let with_row = |start: f64| {
        let at = |n| DAffine3::from_translation(DVec3::X * (start + 20.0 * n));
        let row = [0.0, 1.0, 2.0].map(|n| (Solid::round(2.0, 9.0), at(n)));
        [&rest[..], &row].concat()
    };
    let found = compare(&with_row(0.0), &with_row(15.0), random);
    assert_eq!(
        Vec::from_iter(found.moved().map(Pair::describe)),
        ["moved 15 mm"; 3]
    );
}

#[test]
fn parts_that_have_all_changed_still_give_the_pose() {
    for seed in 0..SEEDS / 2 {
        let random = &mut Rng::with_seed(seed);
        let old = any_design(random);
        let mut new = old.clone();
        new.iter_mut().for_each(|(solid, _)| solid.size.z *= 1.1);
        let found = compare(&old, &new, random);
        assert_eq!(found.changed().count(), old.len(), "seed {seed}");
        let moved = found.changed().filter(|pair| pair.movement.is_some());
        assert_eq!(
            Vec::from_iter(moved.map(Pair::describe)),
            [""; 0],
            "seed {seed}"
        );
    }
}
