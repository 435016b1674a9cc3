//! The cases of Kim and others, and joinings that are inferred from STEP.

use serde_json::{Value, json};

use crate::support::{Scratch, example, list, repository};

pub(crate) fn case(name: &str) -> String {
    repository(&format!("examples/joining/{name}.asd"))
}

/// Writes a case as `changed.asd`, with one piece of it replaced.
pub(crate) fn change(scratch: &Scratch, name: &str, old: &str, new: &str) {
    let text = std::fs::read_to_string(case(name)).unwrap();
    assert!(text.contains(old), "{name} has no `{old}`");
    scratch.write("changed.asd", text.replacen(old, new, 1));
}

/// Each pair's outcome, designed freedom and implied freedom.
pub(crate) fn outcomes(report: &Value) -> Value {
    let pairs = list(&report["pairs"]).map(|pair| {
        let [designed, implied] =
            ["designed", "implied"].map(|k| &pair[k]["freedom"]);
        json!([pair["outcome"], designed, implied])
    });
    pairs.collect()
}

#[test]
fn each_case_of_the_paper_has_its_outcome() {
    let scratch = Scratch::new();
    let fixed = json!(["satisfied", "0T0R", "0T0R"]);
    for (name, status, wanted) in [
        ("t_joint", 1, json!([["over-constrained", "1T0R", "0T0R"]])),
        ("pin_in_plate", 0, json!([fixed])),
        ("lap_weld", 0, json!([fixed])),
        ("lap_one_rivet", 1, json!([["under-constrained", "0T0R", "0T1R"]])),
        ("lap_two_rivets", 0, json!([fixed])),
        ("connector", 0, json!([fixed, fixed, fixed])),
    ] {
        scratch.run(&["check", &case(name)]).exits(status);
        let report = scratch.json(&["check", &case(name)]);
        assert_eq!(outcomes(&report), wanted, "{name}");
    }
    scratch
        .run(&["check", &case("lap_one_rivet")])
        .prints("left: turns about z through (100, 10, 10)");
}

#[test]
fn a_changed_design_has_another_outcome() {
    let scratch = Scratch::new();
    for (name, old, new, wanted) in [
        (
            "pin_in_plate",
            "<designed-freedom/>",
            "",
            ["over-constrained", "0T1R", "0T0R"],
        ),
        (
            "lap_weld",
            r#""weld""#,
            r#""adhesive""#,
            ["satisfied", "0T0R", "0T0R"],
        ),
        (
            "lap_two_rivets",
            r#""rivet""#,
            r#""bolt""#,
            ["satisfied", "0T0R", "0T0R"],
        ),
        (
            "lap_two_rivets",
            "100 30 0",
            "100 10 5",
            ["under-constrained", "0T0R", "0T1R"],
        ),
        (
            "lap_one_rivet",
            "<joining",
            r#"<designed-freedom><rotation point="100 10 0" direction="0 0 1"/>
               </designed-freedom><joining"#,
            ["satisfied", "0T1R", "0T1R"],
        ),
    ] {
        change(&scratch, name, old, new);
        let report = scratch.json(&["check", "changed.asd"]);
        assert_eq!(outcomes(&report), json!([wanted]), "{name}: {new}");
    }
}

#[test]
fn a_model_that_contradicts_itself_is_invalid() {
    let scratch = Scratch::new();
    change(
        &scratch,
        "t_joint",
        r#""e2" point="0 0 10""#,
        r#""e2" point="0 40 10""#,
    );
    scratch.run(&["check", "changed.asd"]).exits(1).prints(
        "invalid: plate_a, plate_b: the joining entity plate_a/block/e2 is no \
         part of a mating feature",
    );
    change(&scratch, "lap_weld", r#"at="90 0 10""#, r#"at="90 0 11""#);
    scratch.run(&["check", "changed.asd"]).exits(1).prints(
        "`against` does not hold for plate_a/block/fa1 and plate_b/block/fb1",
    );
}

#[test]
fn the_three_views_follow_the_paper() {
    let scratch = Scratch::new();
    let view =
        |name, format| scratch.run(&["show", &case(name), "--format", format]);
    view("pin_in_plate", "symbolic")
        .prints(
            "AF1 = {MF1, MF2 | MB1, MB2 | JF1 | [Aluminum 6061-T6] | {fixed}",
        )
        .prints("MF1 = {aligned, [FF1.1(C1), FF2.2(C2)]}")
        .prints("JF1 = {GMAW | single fillet | [FF1.1(E1), FF2.2(E2)]")
        .prints(
            "aligned, {turns about z through (30, 20, 0)}, [fit = R1 <= R2]",
        );
    view("pin_in_plate", "mathematical")
        .prints("FF1.1 → P1\nFF2.1 → P2\nFF2.2 → P2\n")
        .prints("FF2.1 ⇔ FF2.2 | RC = 0; IDI = {1}")
        .prints("FF1.1 ⊗ FF2.2; JMI = {1, 2}, JJI = {1}, JCI = {1, 2}");
    view("pin_in_plate", "gard")
        .prints(r#"3 [label="pin_a", style=dotted"#)
        .prints(r#"0 -> 2 [label="aligned, aligned\nweld (single fillet)""#);
    view("connector", "symbolic")
        .prints("| JF3 | [Aluminum 6061-T6, Steel] | {fixed}");
    view("connector", "mathematical")
        .prints("FF1.1 ⊗ FF2.1; JMI = {1, 2, 3}, JJI = {1}, JCI = {1, 2, 3}")
        .prints("FF1.1 ⊗ FF3.1; JMI = {7, 8, 9}, JJI = {3}, JCI = {7, 8}");
}

#[test]
fn declared_and_inferred_joinings_are_searched_alike() {
    let scratch = Scratch::new();
    let folders = [repository("examples/joining"), example("step")];
    scratch.run(&["index", &folders[0], &folders[1]]).succeeds();
    let find = |line| {
        let mut found = scratch.find(&["--joining", line]);
        found.sort();
        found.join(" ")
    };
    assert_eq!(
        find("aluminium riveted to steel, origin=declared"),
        "connector.asd lap_one_rivet.asd lap_two_rivets.asd"
    );
    assert_eq!(find("under-constrained"), "lap_one_rivet.asd");
    assert_eq!(find("weld, groove=double fillet"), "t_joint.asd");
    assert_eq!(find("bolt, fasteners=6"), "flanged_coupling.step");
    assert_eq!(find("rivet, fasteners=4, count=4"), "riveted_bracket.step");
    assert_eq!(find("pin, count=4"), "four_bar_linkage.step");
    let inserted = scratch.find(&["--mating", "(pin)-[align]-(plate)"]);
    assert!(inserted.contains(&"pin_in_plate.asd".into()), "{inserted:?}");
}

#[test]
fn sound_assemblies_have_no_findings() {
    let scratch = Scratch::new();
    for file in std::fs::read_dir(example("step")).unwrap() {
        scratch
            .run(&["check", file.unwrap().path().to_str().unwrap()])
            .succeeds();
    }
}

#[test]
fn geometry_shows_what_floats_turns_or_overlaps() {
    let scratch = Scratch::new();
    let plates = repository("examples/joining/connector/plates.step");
    let found = |file: &str| -> Vec<_> {
        let report = scratch.json(&["check", file]);
        list(&report["findings"])
            .map(|f| json!([f["type"], f["names"]]))
            .collect()
    };
    assert_eq!(
        found(&plates),
        [json!(["floating", ["plate_50"]]), json!(["floating", ["plate_20"]])]
    );

    scratch.write("plates.step", std::fs::read(plates).unwrap());
    scratch.write(
        "stack.asd",
        r#"<assembly xmlns="urn:cadsift:asd:1">
          <part id="plate"><geometry file="plates.step" part="plate_110"/></part>
          <part id="rivet" type="rivet"/>
          <occurrence id="lower" part="plate"/>
          <occurrence id="upper" part="plate" at="0 0 10"/>
          <occurrence id="sunk" part="plate" at="100 5 -7"/>
          <occurrence id="rivet" part="rivet" at="50 20 0"/>
          <feature of="rivet" name="body" type="rivet">
            <dimension name="diameter" value="12.8"/>
            <dimension name="grip" value="20"/>
          </feature>
        </assembly>"#,
    );
    assert_eq!(
        found("stack.asd"),
        [
            json!(["single-fastener", ["lower", "upper", "rivet"]]),
            json!(["interference", ["lower", "sunk"]]),
        ]
    );
}
