//! A bag of parts: shapes paired one to one, every part counting the same and
//! nothing else counting. It is the baseline for the other methods.

use super::Case;
use crate::comparison::Comparison;
use crate::model::Model;
use crate::pairing;

pub(crate) fn compare(case: Case<'_>) -> Comparison {
    let scale = case.plain_scale();
    let pairs = pairing::pair_up(case.models(), scale, |pair| {
        pairing::credit(pair.likeness)
    });
    let credit: f64 = pairs
        .iter()
        .map(|p| pairing::credit(p.likeness) * f64::from(p.copies))
        .sum();
    let [mut ours, mut theirs] =
        [case.ours, case.theirs].map(copies_of_each_part);
    let copies =
        pairs.iter().flat_map(|pair| (0..pair.copies).map(move |_| pair));
    let mapping = copies.filter_map(|pair| {
        ours[pair.ours].pop().zip(theirs[pair.theirs].pop())
    });
    Comparison {
        score: 2.0 * credit
            / (case.ours.len() + case.theirs.len()).max(1) as f64,
        mapping: mapping.collect(),
        scale,
        complete: true,
        figures: Vec::new(),
    }
}

fn copies_of_each_part(model: &Model<'_>) -> Vec<Vec<u32>> {
    let mut copies = vec![Vec::new(); model.parts.len()];
    (0..)
        .zip(&model.part_of)
        .for_each(|(occurrence, &part)| copies[part].push(occurrence));
    copies
}
