//! Compares the matcher with trying every placement, on seeded random cases.

use cadsift_mating::Mating;
use cadsift_sdk::signature::{MateType, MateTypes, Signature};
use cadsift_sdk::{Verdict, testing};
use fastrand::Rng;
use serde_json::{Value, json};

use crate::assembly;

const KINDS: [&str; 3] = ["", "bolt", "nut"];
const MATES: [MateType; 3] =
    [MateType::Mate, MateType::Align, MateType::Insert];

struct Query {
    /// The type of each node, if given, and its further neighbours.
    nodes: Vec<(Option<&'static str>, usize)>,
    edges: Vec<(usize, Option<usize>, Option<MateType>)>,
}

struct Case {
    query: Query,
    signature: Signature,
    mates: Vec<Vec<MateTypes>>,
}

/// `plain` leaves out types, which makes for symmetry and long searches.
fn random_case(seed: u64, parts: usize, nodes: usize, plain: bool) -> Case {
    let mut random = Rng::with_seed(seed);
    let choices = if plain { 1 } else { 3 };
    let kinds: Vec<_> =
        (0..parts).map(|_| KINDS[random.usize(..choices)]).collect();
    let mut mates = Vec::new();
    for _ in 0..random.usize(parts..parts * 3) {
        let (a, b) = (random.u32(..parts as u32), random.u32(..parts as u32));
        mates.extend((a != b).then_some((
            a,
            b,
            MATES[random.usize(..choices)],
        )));
    }
    let mut query = Query { nodes: Vec::new(), edges: Vec::new() };
    for _ in 0..nodes {
        let kind = KINDS[1..].get(random.usize(..6)).filter(|_| !plain);
        query.nodes.push((kind.copied(), usize::from(random.u8(..8) == 0)));
    }
    for _ in 0..random.usize(nodes - 1..=nodes * 3 / 2) {
        let (a, b) = (random.usize(..nodes), random.usize(..nodes));
        let mate = MATES[..choices].get(random.usize(..2 * choices)).copied();
        let twice = (query.edges.iter())
            .any(|e| [(a, Some(b)), (b, Some(a))].contains(&(e.0, e.1)));
        if !(plain && twice) {
            query.edges.push((a, (a != b).then_some(b), mate));
        }
    }
    let signature = assembly(&kinds, &mates);
    let mut mates = vec![vec![MateTypes::NONE; parts]; parts];
    for mate in &signature.mates {
        mates[mate.a as usize][mate.b as usize] = mate.types;
        mates[mate.b as usize][mate.a as usize] = mate.types;
    }
    Case { query, signature, mates }
}

impl Case {
    fn table(&self) -> Value {
        let nodes = self.query.nodes.iter().enumerate().map(|(n, node)| {
            let mut table =
                json!({ "id": n.to_string(), "more_neighbours": node.1 });
            node.0.inspect(|&kind| table["type"] = kind.into());
            table
        });
        let edges = self.query.edges.iter().map(|(a, b, mate)| {
            let mut table = json!({ "a": a.to_string() });
            b.inspect(|b| table["b"] = b.to_string().into());
            mate.inspect(|mate| table["type"] = mate.name().into());
            table
        });
        json!({ "nodes": Value::from_iter(nodes), "edges": Value::from_iter(edges) })
    }

    fn drawn(&self, a: usize, b: usize) -> Vec<Option<MateType>> {
        let ends = [(a, Some(b)), (b, Some(a))];
        let edges = self.query.edges.iter();
        edges.filter(|e| ends.contains(&(e.0, e.1))).map(|e| e.2).collect()
    }

    /// Whether the last placed node agrees with those before it.
    fn last_fits(&self, image: &[usize]) -> bool {
        let (&at, earlier) = image.split_last().unwrap();
        let node = earlier.len();
        let kind =
            &self.signature.part_of(&self.signature.occurrences[at]).kind;
        self.query.nodes[node].0.is_none_or(|k| kind.as_deref() == Some(k))
            && earlier.iter().enumerate().all(|(other, &other_at)| {
                let (drawn, has) =
                    (self.drawn(node, other), self.mates[at][other_at]);
                let typed: MateTypes =
                    drawn.iter().flatten().copied().collect();
                let untyped =
                    drawn.iter().filter(|mate| mate.is_none()).count();
                at != other_at
                    && has.contains_all(typed)
                    && has.len() >= typed.len() + untyped as u32
            })
    }

    fn open_edges_fit(&self, image: &[usize], node: usize) -> bool {
        fn assign(wanted: &[Option<MateType>], spare: &[MateTypes]) -> bool {
            let Some((first, rest)) = wanted.split_first() else {
                return true;
            };
            (0..spare.len()).any(|n| {
                first.is_none_or(|mate| spare[n].contains(mate))
                    && assign(rest, &[&spare[..n], &spare[n + 1..]].concat())
            })
        }
        let mut spare = self.mates[image[node]].clone();
        for (other, &at) in image.iter().enumerate() {
            if !self.drawn(node, other).is_empty() {
                spare[at] = MateTypes::NONE;
            }
        }
        spare.retain(|types| !types.is_empty());
        let open =
            self.query.edges.iter().filter(|e| (e.0, e.1) == (node, None));
        let mut wanted: Vec<_> = open.map(|edge| edge.2).collect();
        wanted.resize(wanted.len() + self.query.nodes[node].1, None);
        assign(&wanted, &spare)
    }

    fn is_solution(&self, image: &[usize]) -> bool {
        (0..image.len()).all(|node| {
            self.last_fits(&image[..=node]) && self.open_edges_fit(image, node)
        })
    }

    fn brute_force(&self, image: &mut Vec<usize>) -> bool {
        if image.len() == self.query.nodes.len() {
            return self.is_solution(image);
        }
        (0..self.mates.len()).any(|at| {
            image.push(at);
            let found = self.last_fits(image) && self.brute_force(image);
            image.pop();
            found
        })
    }

    /// Checks the matcher's answer and its evidence, and returns the answer.
    fn check(&self, mating: &Mating, seed: u64) -> bool {
        let judged =
            testing::judge(mating, &self.table(), &self.signature).unwrap();
        let wanted = self.brute_force(&mut Vec::new());
        assert_eq!(judged.verdict, Verdict::from(wanted), "seed {seed}");
        let found = judged.evidence.matches.iter();
        let image: Vec<_> = found.map(|f| f.occurrences[0] as usize).collect();
        assert!(!wanted || self.is_solution(&image), "seed {seed}");
        wanted
    }
}

fn check_all(mating: &Mating) {
    let mut matches = 0;
    for seed in 0..3000 {
        let (parts, nodes) = (4 + seed as usize % 5, 2 + seed as usize % 4);
        let case = random_case(seed, parts, nodes, seed % 3 == 0);
        matches += u32::from(case.check(mating, seed));
    }
    assert!((600..2400).contains(&matches), "{matches}");
}

#[test]
fn the_usual_search_agrees() {
    check_all(&Mating::default());
}

#[test]
fn the_thorough_search_agrees() {
    let settings = json!({ "quick_steps": 1 });
    check_all(&cadsift_sdk::query::from_value(&settings).unwrap());
}

#[test]
fn sets_of_several_words_agree() {
    let matches = (0..150).filter(|&seed| {
        random_case(seed, 70, 3, false).check(&Mating::default(), seed)
    });
    assert!((30..140).contains(&matches.count()));
}

#[test]
fn assemblies_too_large_for_a_digest_agree() {
    let matches = (0..30).filter(|&seed| {
        random_case(seed, 127 + seed as usize % 3, 3, false)
            .check(&Mating::default(), seed)
    });
    assert!((5..30).contains(&matches.count()));
}
