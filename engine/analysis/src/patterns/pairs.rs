//! Patterns of two, among the copies that no row or circle took.

use cadsift_sdk::signature::{Pattern, PatternType};
use glam::DMat3;
use rustc_hash::FxHashMap;

use super::cloud::{Cloud, Neighbours};
use super::copies::Copies;
use super::inferred;

pub(super) fn find(left_over: &Cloud<'_>, copies: &Copies) -> Vec<Pattern> {
    let neighbours = left_over.neighbours();
    let mut pairs = shifted(&neighbours, copies);
    pairs.extend(mirrored(&neighbours, copies));
    pairs
}

/// Any two parallel parts are one shift apart. That is a pattern only if they
/// are each other's nearest, and either the last two or not the only pair with
/// that step, as on the short sides of a rectangle.
fn shifted(neighbours: &Neighbours, copies: &Copies) -> Vec<Pattern> {
    let nearest: FxHashMap<_, _> = (neighbours.iter())
        .filter_map(|(copy, around)| {
            let first = around.first()?;
            let gap = around.get(1).map(|next| next.distance - first.distance);
            (gap.is_none_or(|gap| gap > copies.slack))
                .then_some((*copy, first.copy))
        })
        .collect();
    let mut pairs: Vec<_> = (nearest.iter())
        .filter(|&(a, b)| a < b && nearest.get(b) == Some(a))
        .filter(|&(&a, &b)| copies.are_parallel(a, b))
        .map(|(&a, &b)| (copies.centre(a).distance(copies.centre(b)), a, b))
        .collect();
    pairs.sort_by(|a, b| a.0.total_cmp(&b.0));
    pairs
        .chunk_by(|a, b| b.0 - a.0 <= copies.slack)
        .filter(|alike| alike.len() > 1 || neighbours.len() == 2)
        .flatten()
        .map(|&(_, a, b)| pair(PatternType::Linear, [a, b], copies))
        .collect()
}

fn mirrored(neighbours: &Neighbours, copies: &Copies) -> Vec<Pattern> {
    let mut ends: Vec<_> = (neighbours.iter())
        .flat_map(|(a, around)| around.iter().map(move |b| (*a, b.copy)))
        .map(|(a, b)| [a.min(b), a.max(b)])
        .collect();
    ends.sort_unstable();
    ends.dedup();
    let mirrored = ends.into_iter().filter_map(|[a, b]| {
        let (from, to) = (copies.centre(a), copies.centre(b));
        let n = (to - from).try_normalize()?;
        let outer = DMat3::from_cols(n * n.x, n * n.y, n * n.z);
        let mirror = DMat3::IDENTITY - outer * 2.0;
        (!copies.are_parallel(a, b) && copies.maps(a, mirror, b)).then(|| {
            let mut images = pair(PatternType::Reflection, [a, b], copies);
            images.centre_mm = Some(from.midpoint(to).into());
            images
        })
    });
    mirrored.collect()
}

fn pair(kind: PatternType, [a, b]: [u32; 2], copies: &Copies) -> Pattern {
    let stride = copies.centre(b) - copies.centre(a);
    let mut pair = inferred(kind, vec![a, b], stride.length());
    pair.axis = stride.try_normalize().map(Into::into);
    pair
}
