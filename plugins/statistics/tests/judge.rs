//! Each kind of condition, on one small assembly.

use cadsift_sdk::signature::{Attribute, Joint, JointType, Part, Signature};
use cadsift_sdk::{Result, testing};
use cadsift_statistics::Statistics;
use serde_json::{Value, json};

fn clamp() -> Signature {
    let bolt = Part::standard("M6", "bolt");
    let mut clamp = testing::assembly([Part::new("jaw"), bolt.clone(), bolt]);
    clamp.designer = Some("Tool room".into());
    clamp.totals.size_mm = Some([50.8, 177.8, 127.0]);
    clamp.attributes.insert("Project".into(), Attribute::Text("P-17".into()));
    clamp.joints = [JointType::Pin, JointType::Pin, JointType::Ball]
        .map(Joint::new)
        .into();
    clamp
}

fn judge(table: Value) -> Result<testing::Judged> {
    testing::judge(&testing::plugin::<Statistics>()?, &table, &clamp())
}

fn holds(line: &str) -> bool {
    let statistics: Statistics = testing::plugin().unwrap();
    judge(testing::line(&statistics, line).unwrap()).unwrap().matches()
}

#[test]
fn sides_are_sorted_whichever_way_it_was_modelled() {
    assert!(holds("length=7 in, width=5 in, height=2 in"));
    assert!(!holds("length=2 in"));
}

#[test]
fn counts_parts_and_joints() {
    assert!(holds("parts=3, parts_without_fasteners=1, distinct_parts=2"));
    assert!(holds("joints=3, joints.pin=2, joints.ball<=8, joints.slider=0"));
    assert!(holds("depth=1, sub_assemblies=0, usages=0"));
    assert!(!holds("joints.pin>2"));
    assert!(judge(json!({ "joints": { "min": 3 } })).unwrap().matches());
    assert!(!judge(json!({ "joints": 2 })).unwrap().matches());
}

#[test]
fn matches_names_and_attributes() {
    assert!(holds("designer=tool, path=library, attributes.project==p-17"));
    assert!(!holds("designer=lab"));
}

#[test]
fn what_is_not_known_matches_nothing() {
    assert!(!holds("mass>=0") && !holds("mass~1") && !holds("standard=''"));
}

#[test]
fn scores_closeness_and_shows_the_values() {
    let table =
        json!({ "parts": { "target": 5, "cutoff": 2 }, "height": 50.8 });
    let judged = judge(table).unwrap();
    assert_eq!(judged.score(), Some(0.75));
    assert_eq!(judged.evidence.summary, "height: 50.8 mm, parts: 3");
}

#[test]
fn a_mistyped_key_names_the_nearest() {
    let error = judge(json!({ "joints": { "bal": 1 } })).unwrap_err();
    assert_eq!(
        error.to_string(),
        "joints.bal: unknown key `bal`; did you mean `ball`?"
    );
}
