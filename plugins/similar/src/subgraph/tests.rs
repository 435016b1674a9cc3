use fastrand::Rng;

use super::*;

fn random_graph(random: &mut Rng, labels: u32) -> Graph {
    let size = random.u32(1..8);
    let mut edges = Vec::new();
    for (a, b) in (0..size).flat_map(|a| (0..a).map(move |b| (a, b))) {
        edges.extend((random.u8(..3) == 0).then_some((
            a,
            b,
            random.u32(1..=labels),
        )));
    }
    Graph::new((0..size).map(|_| random.u32(..labels)).collect(), edges)
}

fn is_common([ours, theirs]: [&Graph; 2], pairs: &[(u32, u32)]) -> bool {
    pairs.iter().enumerate().all(|(n, &(a, b))| {
        ours.labels[a as usize] == theirs.labels[b as usize]
            && (pairs[..n].iter()).all(|&(c, d)| {
                a != c && b != d && ours.edge(a, c) == theirs.edge(b, d)
            })
    })
}

fn is_connected(graph: &Graph, pairs: &[(u32, u32)]) -> bool {
    let mut pieces = petgraph::unionfind::UnionFind::new(graph.labels.len());
    for (&(a, _), &(b, _)) in
        pairs.iter().flat_map(|a| pairs.iter().map(move |b| (a, b)))
    {
        if graph.edge(a, b) != NO_EDGE {
            pieces.union(a, b);
        }
    }
    pairs.iter().all(|pair| pieces.equiv(pair.0, pairs[0].0))
}

fn brute_force(
    graphs: [&Graph; 2],
    connected: bool,
    pairs: &[(u32, u32)],
    next: u32,
) -> usize {
    if !is_common(graphs, pairs) {
        return 0;
    } else if next as usize == graphs[0].labels.len() {
        return if !connected || is_connected(graphs[0], pairs) {
            pairs.len()
        } else {
            0
        };
    }
    let with = (0..graphs[1].labels.len() as u32)
        .map(|partner| [pairs, &[(next, partner)]].concat());
    let sizes = with
        .chain([pairs.to_vec()])
        .map(|p| brute_force(graphs, connected, &p, next + 1));
    sizes.max().unwrap_or(0)
}

#[test]
fn agrees_with_brute_force() {
    for seed in 0..600 {
        let mut random = Rng::with_seed(seed);
        let (labels, connected) = (1 + seed as u32 % 2, seed % 4 < 2);
        let [ours, theirs] = [0; 2].map(|_| random_graph(&mut random, labels));
        let graphs = [&ours, &theirs];
        let found = largest(graphs, connected, u64::MAX);
        assert!(
            found.complete && is_common(graphs, &found.pairs),
            "seed {seed}"
        );
        assert!(
            !connected || is_connected(&ours, &found.pairs),
            "seed {seed}"
        );
        assert_eq!(
            found.pairs.len(),
            brute_force(graphs, connected, &[], 0),
            "seed {seed}"
        );
    }
}

#[test]
fn a_spent_budget_gives_a_lower_bound() {
    let mut random = Rng::with_seed(1);
    let [ours, theirs] = [0; 2].map(|_| {
        let edges: Vec<_> = (1..60)
            .flat_map(|a| [0; 2].map(|_| (a, random.u32(..a), 1)))
            .collect();
        Graph::new(vec![0; 60], edges)
    });
    let found = largest([&ours, &theirs], false, 0);
    assert!(!found.complete && found.pairs.len() > 10);
    assert!(is_common([&ours, &theirs], &found.pairs));
    let itself = largest([&ours, &ours], false, 0);
    assert!(itself.complete && itself.pairs.len() == 60);
}
