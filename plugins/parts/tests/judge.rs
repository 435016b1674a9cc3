//! Lists of parts, on one small assembly.

use cadsift_parts::Parts;
use cadsift_sdk::query::Value;
use cadsift_sdk::signature::{Attribute, Measures, Part};
use cadsift_sdk::{Criterion, testing};

fn judge(lines: &[&str]) -> testing::Judged {
    let mut liner = Part::new("Nozzle_Liner");
    liner.material = Some("Beryllium".into());
    liner.owner = Some("Propulsion".into());
    liner.number = Some("4711-B".into());
    liner.file = Some(r"C:\Parts\LINER.PRT".into());
    liner.mass_kg = Some(0.25);
    liner.attributes.insert("Source".into(), Attribute::Text("bought".into()));
    liner.attributes.insert("Cost".into(), Attribute::Text("12.5".into()));
    let mut measures = Measures::default();
    measures.size_mm = [10.0, 80.0, 40.0];
    liner.measures = Some(measures);
    let bolt = Part::standard("M6", "bolt");
    let bearing = Part::standard("608", "ball bearing");
    let pinion = Part::standard("轴齿轮", "pinion");
    let parts =
        [bolt.clone(), bolt, liner, Part::new("liner"), bearing, pinion];
    let mut table = Value::Null;
    for line in lines {
        Parts.add_line(&mut table, line).unwrap();
    }
    testing::judge(&Parts, &table, &testing::assembly(parts)).unwrap()
}

fn holds(line: &str) -> bool {
    judge(&[line]).matches()
}

#[test]
fn every_property_can_be_asked_for() {
    let liner = "name~linr, material=beryl, owner=propulsion, number=4711, \
        geometry=liner.prt, category=custom, mass=250 g, length=80, height<11, \
        attributes.source=bought, attributes.cost=10..13";
    assert_eq!(judge(&[liner]).evidence.matches[0].occurrences, [2]);
    for wrong in ["width=80", "attributes.cost>12.5", "category=standard"] {
        assert!(!holds(&format!("{liner}, {wrong}")), "{wrong}");
    }
    assert!(holds("name=齿轮") && holds("name~轴齿伦"));
}

#[test]
fn types_match_by_whole_words() {
    assert!(holds("type=Bearings") && holds("type=screw") && holds("bearing"));
    assert!(!holds("type=pin") && !holds("type=roller bearing"));
}

#[test]
fn counts_have_both_bounds() {
    assert!(holds("type=bolt, count=2") && holds("type=nut, count=0"));
    assert!(!holds("type=bolt, count=1") && !holds("type=bolt, count>=3"));
}

#[test]
fn each_entry_takes_parts_of_its_own() {
    let judged = judge(&["category=standard, count>=3", "type=bolt"]);
    let taken = judged.evidence.matches.iter().map(|f| f.occurrences.clone());
    assert_eq!(taken.collect::<Vec<_>>(), [vec![0, 4, 5], vec![1]]);
    assert!(!judge(&["type=bolt"; 3]).matches());
}

#[test]
fn the_closest_part_is_taken() {
    let judged = judge(&["name=liner"]);
    assert_eq!(
        (judged.score(), &*judged.evidence.summary),
        (Some(1.0), "liner")
    );
    assert!(judge(&["name=liner"; 2]).score().unwrap() < 1.0);
}
