use cadsift_sdk::signature::Part;
use cadsift_sdk::testing::{assembly, judge};
use serde_json::json;

use super::Repeats;

#[test]
fn counts_the_copies_of_one_part() {
    let flange = assembly(["bolt", "bolt", "plate"].map(Part::new));
    let has_at_least = |copies: u32| {
        let table = json!({ "copies": { "min": copies } });
        judge(&Repeats, &table, &flange).unwrap().matches()
    };
    assert!(has_at_least(2));
    assert!(!has_at_least(3));
}
