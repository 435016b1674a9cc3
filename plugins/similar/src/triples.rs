//! Bai's screen: every connected three parts, coded by the kinematic relations
//! among them.

use cadsift_sdk::Key;
use rustc_hash::FxHashMap;

use crate::model::Model;
use crate::subgraph::{Graph, NO_EDGE};

/// The three relations, in rising order; one may be [`NO_EDGE`].
pub(crate) type Code = [u32; 3];

pub(crate) type Counts = FxHashMap<Code, u64>;

pub(crate) fn key(code: Code) -> Key {
    code.iter().fold(Key::new("triple"), |key, &n| key.and_number(n.into()))
}

fn code(mut relations: Code) -> Code {
    relations.sort_unstable();
    relations
}

/// Counts the pairs of edges at each part by arithmetic, so that a board with a
/// thousand chips costs no million steps; then corrects for triangles.
pub(crate) fn count(model: &Model<'_>) -> Counts {
    count_in(&Graph::new(vec![0; model.len()], model.relations()))
}

fn count_in(graph: &Graph) -> Counts {
    let mut counts = Counts::default();
    for around in &graph.around {
        let mut labels: Vec<_> = around.iter().map(|edge| edge.1).collect();
        labels.sort_unstable();
        let runs: Vec<_> =
            labels.chunk_by(u32::eq).map(|r| (r[0], r.len() as u64)).collect();
        for (n, &(a, copies)) in runs.iter().enumerate() {
            let with_itself = (a, copies * (copies - 1) / 2);
            let with_others =
                runs[..n].iter().map(|&(b, others)| (b, copies * others));
            for (b, pairs) in with_others.chain([with_itself]) {
                *counts.entry(code([a, b, NO_EDGE])).or_default() += pairs;
            }
        }
    }
    let rank = |vertex: u32| (graph.around[vertex as usize].len(), vertex);
    for (a, around) in (0..).zip(&graph.around) {
        let later: Vec<_> =
            around.iter().filter(|edge| rank(edge.0) > rank(a)).collect();
        for (n, &&(b, ab)) in later.iter().enumerate() {
            for &&(c, ac) in &later[..n] {
                let bc = graph.edge(b, c);
                if bc != NO_EDGE {
                    *counts.entry(code([ab, ac, bc])).or_default() += 1;
                    for [x, y] in [[ab, ac], [ab, bc], [ac, bc]] {
                        *counts.entry(code([x, y, NO_EDGE])).or_default() -= 1;
                    }
                }
            }
        }
    }
    counts.retain(|_, count| *count > 0);
    counts
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_looking_at_every_three() {
        for seed in 0..200 {
            let mut random = fastrand::Rng::with_seed(seed);
            let pairs = (0..8).flat_map(|a| (0..a).map(move |b| (a, b)));
            let edges = pairs
                .clone()
                .map(|(a, b)| (a, b, random.u32(..6).saturating_sub(2)));
            let graph =
                Graph::new(vec![0; 8], edges.filter(|edge| edge.2 != NO_EDGE));
            let mut wanted = Counts::default();
            for (a, b, c) in
                pairs.flat_map(|(a, b)| (0..b).map(move |c| (a, b, c)))
            {
                let three = code([
                    graph.edge(a, b),
                    graph.edge(a, c),
                    graph.edge(b, c),
                ]);
                if three[1] != NO_EDGE {
                    *wanted.entry(three).or_default() += 1;
                }
            }
            assert_eq!(count_in(&graph), wanted, "seed {seed}");
        }
    }
}
