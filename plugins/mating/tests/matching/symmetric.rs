//! Queries that a plain search would need years for. A small budget stands in
//! for a stopwatch: a solver that tries every order ends up undecided.

use cadsift_sdk::signature::MateType::{self, *};
use cadsift_sdk::{Verdict, testing};

use crate::{assembly, with_budget};

const BOLTS: u32 = 200;
/// A few hundredths of a second.
const BUDGET: u64 = 10_000_000;

/// A hub (0) with its bolts (1 to 200), and as many nuts (201 to 400) that
/// touch only what `more` says.
fn verdict(more: impl Iterator<Item = (u32, u32)>, line: &str) -> Verdict {
    let mut kinds = vec![""];
    kinds.extend(["bolt"; BOLTS as usize]);
    kinds.extend(["nut"; BOLTS as usize]);
    let pairs = (1..=BOLTS).map(|bolt| (0, bolt)).chain(more);
    let mates: Vec<(_, _, MateType)> =
        pairs.map(|(a, b)| (a, b, Insert)).collect();
    let mating = with_budget(BUDGET);
    let table = testing::line(&mating, line).unwrap();
    testing::judge(&mating, &table, &assembly(&kinds, &mates)).unwrap().verdict
}

fn nuts_on(bolts: u32) -> impl Iterator<Item = (u32, u32)> {
    (1..=bolts).map(|bolt| (bolt, BOLTS + bolt))
}

#[test]
fn the_last_node_cannot_be_reached() {
    let line = "(h)--(:bolt {count=12}), (h)--(:bolt)-[tangent]-(:nut)";
    assert_eq!(verdict(nuts_on(BOLTS), line), Verdict::No);
}

#[test]
fn the_last_edge_closes_a_ring_that_is_not_there() {
    let line = "(h)--(:bolt {count=12})--(:nut {count=12}), \
        (h)--(:bolt)--(:nut)--(:bolt)--(h)";
    assert_eq!(verdict(nuts_on(BOLTS), line), Verdict::No);
    let ring = nuts_on(BOLTS).chain([(1, 2 * BOLTS)]);
    assert_eq!(verdict(ring, line), Verdict::Yes(1.0));
}

#[test]
fn one_too_few() {
    let line = "()--(:bolt {count=31})--(:nut {count=31})";
    assert_eq!(verdict(nuts_on(30), line), Verdict::No);
    assert_eq!(verdict(nuts_on(31), line), Verdict::Yes(1.0));
    let all_and_one = "()--(:standard {count=201})";
    assert_eq!(verdict(nuts_on(BOLTS), all_and_one), Verdict::No);
}

#[test]
fn one_triangle_too_few() {
    // Every bolt touches a nut and every nut a bolt, but only the first ten
    // nuts touch a second nut that their bolt touches too.
    let triangles = (1..=10)
        .flat_map(|n| [(n, BOLTS + 100 + n), (BOLTS + n, BOLTS + 100 + n)]);
    let chain = (20..99).map(|n| (BOLTS + n, BOLTS + n + 1));
    let more = nuts_on(100).chain(triangles).chain(chain);
    let line = "(h)--(b:bolt {count=11})--(:nut {count=11})\
        --(:nut {count=11})--(b)";
    assert_eq!(verdict(more, line), Verdict::No);
}

#[test]
fn a_separate_piece_is_impossible() {
    let line = "()--(:bolt {count=20})--(:nut {count=20}), (a)--(b)--(c)--(a)";
    assert_eq!(verdict(nuts_on(BOLTS), line), Verdict::No);
}
