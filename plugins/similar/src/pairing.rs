//! Pairs the parts of two assemblies one to one, by shape alone.

use cadsift_sdk::Assignment;
use cadsift_sdk::signature::Shape;
use petgraph::unionfind::UnionFind;

use crate::model::{Model, Part};

/// From here up, two parts count as the same.
pub(crate) const SAME_SHAPE: f64 = 0.93;

/// Unrelated parts of similar size reach this likeness, so it counts as none.
const UNRELATED: f64 = 0.15;

/// Each part is offered enough partners for its copies, and so many more.
const SPARE_PARTNERS: u32 = 4;

/// Beyond so many distinct parts, an exact assignment takes too long.
const MOST_FOR_EXACT: usize = 200;

/// Copies of one part of the example, paired with copies of one of the other.
#[derive(Clone, Copy)]
pub(crate) struct Pair {
    pub(crate) ours: usize,
    pub(crate) theirs: usize,
    pub(crate) copies: u32,
    pub(crate) likeness: f64,
}

/// A likeness, with chance taken out.
pub(crate) fn credit(likeness: f64) -> f64 {
    (likeness - UNRELATED) / (1.0 - UNRELATED)
}

/// The pairs that give the greatest sum of `gain`, which is from 0 to 1 for one
/// copy.
pub(crate) fn pair_up(
    (ours, theirs): (&Model<'_>, &Model<'_>),
    scale: Option<f32>,
    gain: impl Fn(&Pair) -> f64,
) -> Vec<Pair> {
    let mut offers = offers(&ours.parts, &theirs.parts, scale, UNRELATED);
    let mut free = [ours, theirs]
        .map(|m| -> Vec<_> { m.parts.iter().map(|p| p.quantity).collect() });
    if ours.parts.len().max(theirs.parts.len()) > MOST_FOR_EXACT {
        offers.sort_by(|a, b| gain(b).total_cmp(&gain(a)));
        offers.retain_mut(|pair| {
            pair.copies = free[0][pair.ours].min(free[1][pair.theirs]);
            free[0][pair.ours] -= pair.copies;
            free[1][pair.theirs] -= pair.copies;
            pair.copies > 0
        });
        return offers;
    }
    let mut lists = Assignment::default();
    free[1].iter().for_each(|&copies| _ = lists.add_item(copies));
    let unpaired = lists.add_item(u32::MAX);
    let mut pairs = Vec::new();
    let by_part: Vec<_> = offers.chunk_by(|a, b| a.ours == b.ours).collect();
    for offers in &by_part {
        let entry = lists.add_entry(free[0][offers[0].ours]);
        offers
            .iter()
            .for_each(|pair| lists.allow(entry, pair.theirs, gain(pair)));
        lists.allow(entry, unpaired, 0.0);
    }
    lists.solve();
    for (entry, offers) in by_part.iter().enumerate() {
        pairs.extend(lists.taken_by(entry).filter_map(|taken| {
            let offer =
                offers.iter().find(|pair| pair.theirs == taken.item)?;
            Some(Pair { copies: taken.copies, ..*offer })
        }));
    }
    pairs
}

/// For each of our parts in turn, its likeliest partners of more than the
/// `least` likeness.
fn offers(
    ours: &[Part],
    theirs: &[Part],
    scale: Option<f32>,
    least: f64,
) -> Vec<Pair> {
    let widest = Shape::widest_size_ratio(least);
    let is_in_reach = |a: &Part, b: &Part| match (&a.shape, &b.shape, scale) {
        (Some(a), Some(b), Some(scale)) => {
            let (a, b) = (a.radius_mm * scale, b.radius_mm);
            a.max(b) <= widest * a.min(b)
        }
        _ => true,
    };
    let mut offers = Vec::new();
    let mut rated = Vec::new();
    for (index, part) in ours.iter().enumerate() {
        rated.clear();
        rated.extend(theirs.iter().enumerate().filter_map(
            |(theirs, other)| {
                is_in_reach(part, other).then_some(())?;
                let likeness = part.likeness(other, scale);
                (likeness > least).then_some(Pair {
                    ours: index,
                    theirs,
                    copies: 0,
                    likeness,
                })
            },
        ));
        rated.sort_by(|a, b| b.likeness.total_cmp(&a.likeness));
        // Our other parts of this shape want the equal ones too.
        let mut wanted = part.quantity + SPARE_PARTNERS;
        offers.extend(rated.iter().take_while(|pair| {
            let is_needed = wanted > 0 || pair.likeness >= SAME_SHAPE;
            wanted = wanted.saturating_sub(theirs[pair.theirs].quantity);
            is_needed
        }));
    }
    offers
}

/// A label for each occurrence of either assembly, which it shares with all
/// that it may be mapped to: those that `joined` links it with, directly or
/// through others.
pub(crate) fn classes(
    (ours, theirs): (&Model<'_>, &Model<'_>),
    joined: impl IntoIterator<Item = (usize, usize)>,
) -> [Vec<u32>; 2] {
    let offset = ours.parts.len();
    let mut classes = UnionFind::new(offset + theirs.parts.len());
    joined.into_iter().for_each(|(a, b)| _ = classes.union(a, offset + b));
    [(ours, 0), (theirs, offset)].map(|(model, offset)| {
        model
            .part_of
            .iter()
            .map(|part| classes.find(offset + part) as u32)
            .collect()
    })
}

/// The parts of the two assemblies that are more alike than this.
pub(crate) fn alike(
    (ours, theirs): (&Model<'_>, &Model<'_>),
    scale: Option<f32>,
    least: f64,
) -> Vec<(usize, usize)> {
    let offers = offers(&ours.parts, &theirs.parts, scale, least);
    offers.iter().map(|pair| (pair.ours, pair.theirs)).collect()
}

/// The factor by which the other assembly may be a scaled copy: that between our
/// weightiest part and its best match at any size. `None` if it is about 1.
pub(crate) fn likely_scale(
    ours: &Model<'_>,
    theirs: &Model<'_>,
) -> Option<f32> {
    let main = ours
        .parts
        .iter()
        .max_by(|a, b| a.weight.total_cmp(&b.weight))?
        .shape?;
    let shapes = theirs.parts.iter().filter_map(|part| part.shape);
    let rated =
        shapes.map(|shape| (main.likeness(&shape, None), shape.radius_mm));
    let scale = rated.max_by(|a, b| a.0.total_cmp(&b.0))?.1 / main.radius_mm;
    (scale.ln().abs() > 0.02).then_some(scale)
}
