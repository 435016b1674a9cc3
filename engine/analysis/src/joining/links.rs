//! Makes one rigid link of parts that a declared joining fixes.

use cadsift_sdk::signature::{Freedom, Origin, Signature};
use petgraph::unionfind::UnionFind;

use super::check::is_declared;

/// Contacts know nothing of welds, so a joint that they suggested may go.
pub(super) fn tie_fixed_pairs(signature: &mut Signature) {
    let Signature { occurrences, joints, joining, .. } = signature;
    let link = |n: u32| occurrences[n as usize].link.unwrap_or(n);
    let mut links = UnionFind::new(occurrences.len());
    let mut is_changed = false;
    for pair in joining.pairs.iter().filter(|pair| is_declared(pair)) {
        if pair.check.as_ref().is_some_and(|c| c.implied == Freedom::default())
        {
            let fasteners = pair.fasteners().filter_map(|one| one.occurrence);
            for held in fasteners.chain([pair.ends[1]]) {
                is_changed |= links.union(link(pair.ends[0]), link(held));
            }
        }
    }
    if !is_changed {
        return;
    }
    let tied: Vec<_> =
        (0..occurrences.len() as u32).map(|n| links.find(link(n))).collect();
    for ((n, placed), &link) in (0..).zip(occurrences).zip(&tied) {
        placed.link = Some(link).filter(|&link| link != n);
    }
    // Couplings refer to joints by their places in the list.
    if joints.iter().all(|joint| joint.coupling.is_none()) {
        let moves = |[a, b]: [u32; 2]| tied[a as usize] != tied[b as usize];
        joints.retain(|j| {
            j.origin == Origin::Declared || j.ends.is_none_or(moves)
        });
    }
}
