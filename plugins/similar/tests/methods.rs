//! The methods on assemblies whose answers are known from the papers.

use cadsift_sdk::signature::{
    Freedom, Mate, MateType, Part, Pattern, PatternType, Signature,
    SubAssembly,
};
use cadsift_sdk::testing::{self, Judged};
use cadsift_similar::Similar;
use serde_json::{Value, json};

/// Parts that point to one file have one shape.
fn part(file: &str) -> Part {
    let mut part = match file {
        "bolt" | "nut" => Part::standard(file, file),
        _ => Part::new(file),
    };
    part.file = Some(file.into());
    part
}

fn mate(signature: &mut Signature, a: u32, b: u32, translations: usize) {
    let mut mate = Mate::new(a, b, MateType::Insert);
    let mut freedom = Freedom::default();
    freedom.translations = vec![[0.0, 0.0, 1.0]; translations];
    mate.freedom = Some(freedom);
    signature.mates.push(mate);
}

/// A hub, and a second one if named, with bolts through both and nuts on some.
fn coupling(
    second: &str,
    bolts: u32,
    nuts: u32,
    kind: PatternType,
) -> Signature {
    let hubs = ["hub", second].into_iter().filter(|name| !name.is_empty());
    let first_bolt = hubs.clone().count() as u32;
    let fasteners = (0..bolts).map(|_| "bolt").chain((0..nuts).map(|_| "nut"));
    let mut signature = testing::assembly(hubs.chain(fasteners).map(part));
    let first_nut = first_bolt + bolts;
    for bolt in first_bolt..first_nut {
        (0..first_bolt)
            .for_each(|hub| mate(&mut signature, hub, bolt, hub as usize));
    }
    for nut in first_nut..first_nut + nuts {
        mate(&mut signature, nut - bolts, nut, 0);
    }
    for members in [first_bolt..first_nut, first_nut..first_nut + nuts] {
        signature.patterns.extend(
            (members.len() > 1).then(|| Pattern::new(kind, members.collect())),
        );
    }
    signature
}

fn round(second: &str, bolts: u32, nuts: u32) -> Signature {
    coupling(second, bolts, nuts, PatternType::CircularRotational)
}

fn compare(
    example: &Signature,
    other: &Signature,
    mut table: Value,
) -> Judged {
    table["file"] = "example".into();
    testing::judge_with(
        &Similar::default(),
        &table,
        other,
        &[("example", example)],
    )
    .unwrap()
}

#[test]
fn lupinettis_plate_with_screws_is_three_quarters() {
    let (three, two) =
        (round("", 3, 0), coupling("", 2, 0, PatternType::Linear));
    let judged =
        compare(&three, &two, json!({ "match": ["shape", "joints"] }));
    assert_eq!(judged.score(), Some(3.0 / 4.0));
    assert_eq!(judged.evidence.details["local"], 1.0);
    let patterned = compare(
        &three,
        &two,
        json!({ "match": ["shape", "joints", "patterns"] }),
    );
    assert_eq!(
        patterned.score(),
        Some(2.0 / 4.0),
        "no two screws are related alike"
    );
}

#[test]
fn lupinettis_couplings_are_ten_and_seven_fourteenths() {
    let layers = || json!({ "match": ["shape", "joints", "patterns"] });
    let example = round("flange", 6, 6);
    assert_eq!(
        compare(&example, &round("flange", 4, 4), layers()).score(),
        Some(10.0 / 14.0)
    );
    assert_eq!(
        compare(&example, &round("cover", 6, 0), layers()).score(),
        Some(7.0 / 14.0)
    );
}

#[test]
fn variation_filters_by_counts() {
    let (example, fewer) = (round("flange", 6, 6), round("flange", 4, 4));
    let within = |percent| {
        compare(
            &example,
            &fewer,
            json!({ "method": "layers", "variation": percent }),
        )
    };
    assert!(within(34).matches() && !within(33).matches());
}

#[test]
fn grouping_counts_only_when_its_layer_is_chosen() {
    let (flat, mut grouped) = (round("flange", 2, 2), round("flange", 2, 2));
    grouped.sub_assemblies.push(SubAssembly::new("kit", 0));
    (2..6).for_each(|fastener| grouped.occurrences[fastener].parent = Some(0));
    let score = |table| compare(&flat, &grouped, table).score().unwrap();
    assert!(score(json!({})) > 0.999_999);
    assert_eq!(
        score(json!({ "match": ["shape", "joints", "patterns"] })),
        1.0
    );
    assert_eq!(score(json!({ "match": ["shape", "structure"] })), 0.5);
}

#[test]
fn bai_ranks_by_matched_parts_and_screens_by_triples() {
    let example = round("flange", 4, 4);
    let bai =
        |other| compare(&example, &other, json!({ "method": "kinematic" }));
    assert_eq!(bai(round("cover", 6, 6)).evidence.details["matched"], 10.0);
    assert!(
        bai(round("cover", 4, 3)).score() > bai(round("flange", 4, 2)).score()
    );
    assert!(!bai(round("", 1, 0)).matches(), "two parts make no triple");
}

#[test]
fn the_default_weighs_main_parts_above_fasteners() {
    let example = round("flange", 6, 6);
    let score = |other, method| {
        compare(&example, &other, json!({ "method": method })).score()
    };
    let (same_hubs, same_bolts) =
        (|| round("flange", 3, 3), || round("cover", 6, 6));
    assert!(score(same_hubs(), "default") > score(same_bolts(), "default"));
    assert!(score(same_hubs(), "bag") < score(same_bolts(), "bag"));
}

#[test]
fn evidence_says_what_was_added_and_removed() {
    let evidence =
        compare(&round("flange", 2, 0), &round("cover", 2, 1), json!({}))
            .evidence;
    assert_eq!(evidence.summary, "3 of 4 parts the same, 1 removed, 2 added");
    assert_eq!(
        evidence.details["removed"],
        json!([{ "name": "flange", "occurrences": [1] }])
    );
    assert_eq!(
        evidence.details["added"][1],
        json!({ "name": "nut", "occurrences": [4] })
    );
    assert_eq!(
        (&*evidence.matches[1].found, evidence.matches[1].occurrences.len()),
        ("bolt", 2)
    );
}

#[test]
fn contains_needs_every_part_mated_as_in_the_example() {
    let holds = |whole: &Signature| {
        compare(&round("", 2, 2), whole, json!({ "contains": true }))
    };
    assert!(holds(&round("flange", 6, 6)).matches());
    assert!(!holds(&round("flange", 6, 1)).matches());
    let mut loose = round("flange", 6, 6);
    loose.mates.truncate(12);
    assert!(!holds(&loose).matches());
}
