use cadsift_sdk::testing::import;

use super::PartsList;

#[test]
fn a_bad_line_costs_only_itself() {
    let file = ("flange.bom", "4 bolt M6\nsome nuts\n1 plate");
    let flange = import(&PartsList, &[file]).unwrap().remove(0);
    assert_eq!(flange.quantities(), [4, 1]);
    assert_eq!(flange.warnings[0].place.as_deref(), Some("line 2"));
}
