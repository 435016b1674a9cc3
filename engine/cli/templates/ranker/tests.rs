use cadsift_sdk::{Column, Ranker};

use super::Weakest;

#[test]
fn an_even_match_beats_a_lopsided_one() {
    let columns = ["parts", "mating"].map(|name| Column::new(name, 1.0));
    assert!(Weakest.compare(&columns, &[0.6, 0.6], &[1.0, 0.5]).is_lt());
}
