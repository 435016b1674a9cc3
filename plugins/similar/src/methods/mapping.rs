//! Goes from paired parts to paired occurrences: which of six equal bolts stands
//! for which.

use rustc_hash::FxHashMap;

use super::Case;
use crate::model::Model;
use crate::subgraph::{self, Graph, NO_EDGE};

/// Beyond this, a part's neighbours are too many to say anything about it.
const MOST_NEIGHBOURS: usize = 64;

/// Paired occurrences, and how far their mates agree.
pub(super) struct Mapping {
    pub(super) pairs: Vec<(u32, u32)>,
    pub(super) complete: bool,
    /// For each assembly: the weight of its mates that the other has too, and of
    /// all its mates.
    pub(super) mates: [(f64, f64); 2],
}

/// Maps as many occurrences of each class as both assemblies have: first the
/// largest set whose mates agree exactly, then the rest, each beside its mates.
pub(super) fn by_mates(case: Case<'_>, classes: [Vec<u32>; 2]) -> Mapping {
    let graph = |model: &Model<'_>, labels| {
        Graph::new(
            labels,
            model.assembly.mates().map(|mate| (mate.a, mate.b, 1)),
        )
    };
    let [our_classes, their_classes] = classes;
    let (ours, theirs) =
        (graph(case.ours, our_classes), graph(case.theirs, their_classes));
    let common = subgraph::largest([&ours, &theirs], false, case.budget);
    let pairs = completed(&ours, &theirs, common.pairs);
    let flipped: Vec<_> = pairs.iter().map(|&(a, b)| (b, a)).collect();
    let mates = [
        shared_mates(case.ours, &theirs, &pairs),
        shared_mates(case.theirs, &ours, &flipped),
    ];
    Mapping { pairs, complete: common.complete, mates }
}

fn completed(
    ours: &Graph,
    theirs: &Graph,
    mut pairs: Vec<(u32, u32)>,
) -> Vec<(u32, u32)> {
    let mut image: FxHashMap<u32, u32> = pairs.iter().copied().collect();
    let mut is_free = vec![true; theirs.labels.len()];
    pairs.iter().for_each(|pair| is_free[pair.1 as usize] = false);
    let mut by_class: FxHashMap<u32, Vec<u32>> = FxHashMap::default();
    for (vertex, &class) in theirs.labels.iter().enumerate().rev() {
        by_class.entry(class).or_default().push(vertex as u32);
    }
    for (vertex, class) in (0..).zip(&ours.labels) {
        let Some(members) =
            by_class.get_mut(class).filter(|_| !image.contains_key(&vertex))
        else {
            continue;
        };
        while members.pop_if(|&mut last| !is_free[last as usize]).is_some() {}
        let around = ours.around[vertex as usize].iter().take(MOST_NEIGHBOURS);
        let anchors: Vec<u32> =
            around.filter_map(|edge| image.get(&edge.0).copied()).collect();
        let near =
            (anchors.iter().map(|&anchor| &theirs.around[anchor as usize]))
                .filter(|around| around.len() <= MOST_NEIGHBOURS)
                .flatten()
                .map(|edge| edge.0)
                .filter(|&w| {
                    is_free[w as usize] && theirs.labels[w as usize] == *class
                });
        let agreement = |&w: &u32| {
            anchors.iter().filter(|&&a| theirs.edge(w, a) != NO_EDGE).count()
        };
        if let Some(partner) =
            near.chain(members.last().copied()).max_by_key(agreement)
        {
            is_free[partner as usize] = false;
            image.insert(vertex, partner);
            pairs.push((vertex, partner));
        }
    }
    pairs
}

/// A mate weighs as much as the lighter of its parts.
fn shared_mates(
    model: &Model<'_>,
    other: &Graph,
    pairs: &[(u32, u32)],
) -> (f64, f64) {
    let image: FxHashMap<u32, u32> = pairs.iter().copied().collect();
    model.assembly.mates().fold((0.0, 0.0), |(shared, all), mate| {
        let weight =
            model.weight(mate.a as usize).min(model.weight(mate.b as usize));
        let ends = image.get(&mate.a).zip(image.get(&mate.b));
        let is_shared =
            ends.is_some_and(|(&a, &b)| other.edge(a, b) != NO_EDGE);
        (shared + if is_shared { weight } else { 0.0 }, all + weight)
    })
}
