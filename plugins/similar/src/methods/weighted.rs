//! The default method.
//!
//! Parts are paired one to one by shape, with large and rare ones counting for
//! most. That score is then lowered as far as the mates, joints and patterns
//! disagree. Where both files declare their joints, as robots do, the mechanism
//! counts for more than the parts.

use super::{Case, mapping};
use crate::comparison::Comparison;
use crate::mechanism::Mechanism;
use crate::model::Model;
use crate::pairing::{self, Pair, SAME_SHAPE};

/// What a perfect likeness is worth at another size.
pub(crate) const SCALED: f64 = 0.8;

/// How much of the score rests on the mates, the joints and the patterns. They
/// are inferred, and a small change of design can change many.
const MATES: f64 = 0.2;
const JOINTS: f64 = 0.05;
const PATTERNS: f64 = 0.05;

/// How much rests on a declared mechanism.
pub(crate) const MECHANISM: f64 = 0.85;

pub(crate) fn compare(
    case: Case<'_>,
    our_mechanism: &Mechanism,
) -> Comparison {
    let (ours, theirs) = case.models();
    let (parts, scale, pairs) = pair_parts(case);
    // Mates only scale the score of the parts, so where that is low they do not
    // repay a long search.
    let budget = (case.budget as f64 * parts.powi(4)) as u64;
    let same = pairing::alike(case.models(), Some(scale), SAME_SHAPE);
    let joined = pairs.iter().map(|pair| (pair.ours, pair.theirs)).chain(same);
    let mut mapping = mapping::by_mates(
        Case { budget, ..case },
        pairing::classes(case.models(), joined),
    );
    let [(our_shared, our_all), (their_shared, their_all)] = mapping.mates;
    let mates = share(our_shared + their_shared, our_all + their_all);

    let their_mechanism = Mechanism::of(theirs.assembly);
    let both_declared =
        our_mechanism.is_declared && their_mechanism.is_declared;
    let size_counts = both_declared && !case.any_size;
    let joints = match our_mechanism.roles.len() + their_mechanism.roles.len()
    {
        0 => 1.0,
        _ => our_mechanism
            .likeness(&their_mechanism, size_counts.then_some(1.0)),
    };
    let patterns = patterns_in_common(ours, theirs);
    let doubt = MATES * (1.0 - mates)
        + JOINTS * (1.0 - joints)
        + PATTERNS * (1.0 - patterns);
    let mut score = parts * (1.0 - doubt);
    if both_declared && is_located(ours) && is_located(theirs) {
        score = MECHANISM * joints + (1.0 - MECHANISM) * score;
        // Links need not look alike to stand for one another.
        mapping = mapping::by_mates(
            case,
            [ours, theirs].map(|model| vec![0; model.len()]),
        );
    }
    let figures = vec![
        ("parts", parts),
        ("mates", mates),
        ("joints", joints),
        ("patterns", patterns),
    ];
    Comparison {
        score,
        mapping: mapping.pairs,
        scale: Some(scale),
        complete: mapping.complete,
        figures,
    }
}

/// Whether the file says where its joints are, and does not only count them.
pub(crate) fn is_located(model: &Model<'_>) -> bool {
    model.assembly.joints().any(|joint| joint.ends.is_some())
}

/// The score of the parts, at the scale that suits them best.
fn pair_parts(case: Case<'_>) -> (f64, f32, Vec<Pair>) {
    let (ours, theirs) = case.models();
    let gain = |pair: &Pair| {
        pairing::credit(pair.likeness)
            * (ours.parts[pair.ours].weight + theirs.parts[pair.theirs].weight)
            / 2.0
    };
    let at = |scale: f32, worth: f64| {
        let pairs = pairing::pair_up(case.models(), Some(scale), gain);
        let sum: f64 =
            pairs.iter().map(|pair| gain(pair) * f64::from(pair.copies)).sum();
        (worth * sum, scale, pairs)
    };
    let as_it_is = at(1.0, 1.0);
    // Any plate is a scaled copy of many a plate, so a likeness at another size
    // must be nearly complete to mean much.
    let worth = if case.any_size { 1.0 } else { SCALED };
    let scaled = pairing::likely_scale(ours, theirs)
        .filter(|_| as_it_is.0 < worth)
        .map(|scale| at(scale, worth))
        .map(|(score, scale, pairs)| match case.any_size {
            true => (score, scale, pairs),
            false => (score * score / worth, scale, pairs),
        });
    scaled.filter(|scaled| scaled.0 > as_it_is.0).unwrap_or(as_it_is)
}

fn share(part: f64, whole: f64) -> f64 {
    if whole > 0.0 { part / whole } else { 1.0 }
}

fn patterns_in_common(ours: &Model<'_>, theirs: &Model<'_>) -> f64 {
    let list = |model: &Model<'_>| -> Vec<_> {
        model
            .assembly
            .patterns()
            .map(|p| (p.kind(), p.members().len()))
            .collect()
    };
    let (ours, mut theirs) = (list(ours), list(theirs));
    let all = ours.len() + theirs.len();
    let common = ours.iter().filter(|&pattern| {
        theirs
            .iter()
            .position(|p| p == pattern)
            .map(|n| theirs.swap_remove(n))
            .is_some()
    });
    share(2.0 * common.count() as f64, all as f64)
}
