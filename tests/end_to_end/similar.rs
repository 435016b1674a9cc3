//! `cadsift similar` and `cadsift duplicates`.

use serde_json::Value;

use crate::shapes::enlarged;
use crate::support::{Scratch, example, file_names, list, repository};

const SHAFT: &str = "step/shaft_in_two_bearings.step";

/// The STEP examples, and the shaft again: renamed, and at ten times its size.
fn library() -> Scratch {
    let scratch = Scratch::new();
    let shaft = std::fs::read_to_string(example(SHAFT)).unwrap();
    scratch
        .write("more/renamed.step", shaft.replace("PRODUCT('", "PRODUCT('x"));
    scratch.write("more/huge.step", enlarged(SHAFT));
    scratch.run(&["index", &example("step"), "more"]).succeeds();
    scratch
}

fn score(answer: &Value, place: usize) -> f64 {
    answer["results"][place]["score"].as_f64().unwrap()
}

#[test]
fn copies_come_first_then_relatives_and_never_the_file_itself() {
    let (scratch, shaft) = (library(), example(SHAFT));
    let answer = scratch.json(&["similar", &shaft]);
    let found = file_names(&answer);
    assert_eq!(found[0], "renamed.step");
    assert!(score(&answer, 0) > 0.999 && score(&answer, 1) < 0.9);
    assert!(found[1..3].contains(&"huge.step".into()), "{found:?}");
    assert!(
        found[1..3].contains(&"shaft_in_one_bearing.step".into()),
        "{found:?}"
    );
    assert!(!found.contains(&"shaft_in_two_bearings.step".into()));
    let any_size = scratch.json(&["similar", &shaft, "--any-size"]);
    assert!(score(&any_size, 1) > 0.9, "{any_size}");
    scratch.run(&["similar", &shaft]).succeeds().prints("10 times the size");
}

#[test]
fn after_the_versions_come_machines_of_the_same_kind_and_then_no_more() {
    let scratch = library();
    scratch
        .run(&["index", &repository("examples/mechanisms/step")])
        .succeeds();
    scratch.copy("step/gear_pair.step", "x.step");
    let answer = scratch.json(&["similar", "x.step"]);
    let evidence = |n: usize| &answer["results"][n]["evidence"]["similar"];
    assert_eq!(evidence(0)["relation"], "version");
    assert_eq!(evidence(1)["relation"], "kind");
    assert!(score(&answer, 1) < 0.5);
    let found = file_names(&answer);
    for other in ["bevel_gears.step", "internal_gears.step"] {
        let place = found.iter().position(|file| file == other).unwrap();
        let caption = evidence(place)["summary"].as_str().unwrap();
        assert!(
            place < 4 && caption.starts_with("also a gear train"),
            "{found:?} {caption}"
        );
    }
    assert!(!found.contains(&"four_bar_linkage.step".into()), "{found:?}");
    let all = scratch.json(&["similar", "x.step", "--min-score", "0"]);
    assert_eq!(all["total"], scratch.json(&["search"])["total"]);
}

#[test]
fn every_method_finds_the_copy_of_a_file_that_is_not_indexed() {
    let scratch = library();
    scratch.copy("step/vise.step", "mine.stp");
    for method in ["default", "kinematic", "layers", "bag"] {
        let answer =
            scratch.json(&["similar", "mine.stp", "--method", method]);
        assert_eq!(file_names(&answer)[0], "vise.step", "{method}");
        assert!(
            score(&answer, 0) > 0.999 && score(&answer, 1) < 0.9,
            "{method}"
        );
        let matches =
            list(&answer["results"][0]["evidence"]["similar"]["matches"]);
        assert!(
            matches.into_iter().all(|m| m["query"] == m["found"]),
            "{method}"
        );
    }
}

#[test]
fn it_combines_with_other_criteria_and_the_shortlist_comes_after_them() {
    let (scratch, shaft) = (library(), example(SHAFT));
    scratch.configure(
        "criteria.similar.settings.shortlist = 2\nsearch.order = ['similar']",
    );
    assert_eq!(scratch.find(&["--like", &shaft]), ["renamed.step"]);
    let narrowed =
        scratch.json(&["similar", &shaft, "--where", "path=one_bearing"]);
    assert_eq!(file_names(&narrowed), ["shaft_in_one_bearing.step"]);
}

#[test]
fn contains_finds_where_a_sub_assembly_or_a_part_is_used() {
    let scratch = library();
    let shown = scratch.json(&["show", &example(SHAFT)]);
    let bearing = list(&shown["sub_assemblies"])
        .find(|s| s["type"] == "bearing")
        .unwrap();
    let piece =
        format!("{}#{}", example(SHAFT), bearing["name"].as_str().unwrap());
    let users = |arguments: &[&str]| {
        let mut found = file_names(
            &scratch.json(&[&["similar", "--contains"], arguments].concat()),
        );
        found.sort();
        found
    };
    let shafts = [
        "renamed.step",
        "shaft_in_one_bearing.step",
        "shaft_in_two_bearings.step",
    ];
    assert_eq!(users(&[&piece]), shafts);
    assert_eq!(users(&[&piece, "--any-size"])[0], "huge.step");
    assert_eq!(users(&["Gasket"]), ["bolted_flange.step"]);
    scratch
        .run(&["similar", "nothing.step"])
        .fails_with("`nothing.step` is no file");
}

#[test]
fn duplicates_survive_renaming_and_a_mistaken_unit() {
    let scratch = library();
    let groups = scratch.json(&["duplicates"]);
    let [group] = &groups["groups"].as_array().unwrap()[..] else {
        panic!("{groups}")
    };
    let mut scales: Vec<_> = list(&group["members"])
        .map(|m| m["scale"].as_f64().unwrap())
        .collect();
    scales.sort_by(f64::total_cmp);
    assert!(
        list(&group["members"])
            .all(|m| m["equal"] == true && m["mirrored"] == false)
    );
    assert!(
        scales.len() == 3 && (scales[2] / scales[0] - 10.0).abs() < 1e-3,
        "{group}"
    );
    scratch
        .run(&["duplicates", "--parts"])
        .succeeds()
        .prints("times the size");
}

#[test]
fn a_mirror_image_is_marked() {
    let scratch = Scratch::new();
    let corners = "((0.,0.,0.),(30.,0.,0.),(0.,20.,0.),(0.,0.,5.))";
    let original = crate::shapes::ONE_FACETED_PART;
    let mirrored = "((0.,0.,0.),(0.,30.,0.),(20.,0.,0.),(0.,0.,5.))";
    scratch.write("library/left.stp", original);
    scratch.write("library/right.stp", original.replace(corners, mirrored));
    scratch.run(&["index", "library"]).succeeds();
    for arguments in [&["duplicates"][..], &["duplicates", "--parts"]] {
        scratch.run(arguments).succeeds().prints("right.stp  mirror image");
    }
}
