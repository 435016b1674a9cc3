//! The rules for a ranker.

use cadsift_sdk::Column;
use fastrand::Rng;

use super::{DETERMINISTIC, SURVIVES_EMPTY, Trial};
use crate::Result;
use crate::plugins::Ranker;

const CRITERIA: [&str; 3] = ["statistics", "parts", "mating"];

pub(super) fn test(ranker: &Ranker) -> Vec<Trial> {
    let mut empty = Trial::new(SURVIVES_EMPTY, "");
    for rows in [0, 3] {
        let case = || format!("{rows} matches of a query with no criterion");
        empty.attempt(ranker.rank(&[], rows, usize::MAX, &[]), case);
    }
    let mut same = Trial::new(DETERMINISTIC, "");
    let mut random = Rng::with_seed(0);
    for _ in 0..100 {
        let columns = &CRITERIA[..random.usize(1..=CRITERIA.len())];
        let columns: Vec<_> = (columns.iter())
            .map(|&name| Column::new(name, random.u8(..3).into()))
            .collect();
        let scores: Vec<_> = (0..columns.len() * random.usize(1..20))
            .map(|_| f64::from(random.u8(..=4)) / 4.0)
            .collect();
        let case = || format!("the scores {scores:?}");
        let agrees = ranks_alike_in_reverse(ranker, &columns, &scores);
        let agrees = same.attempt(agrees, case);
        same.expect(agrees != Some(false), case);
    }
    vec![same, empty]
}

fn ranks_alike_in_reverse(
    ranker: &Ranker,
    columns: &[Column],
    scores: &[f64],
) -> Result<bool> {
    let rows = scores.len() / columns.len();
    let by_row = |scores: &[f64]| -> Result<Vec<_>> {
        let mut placed = ranker.rank(columns, rows, usize::MAX, scores)?;
        placed.sort_by_key(|placing| placing.row);
        Ok(placed.iter().map(|p| (p.rank, p.score)).collect())
    };
    let reversed: Vec<_> =
        scores.rchunks(columns.len()).flatten().copied().collect();
    Ok(by_row(scores)?.iter().eq(by_row(&reversed)?.iter().rev()))
}
