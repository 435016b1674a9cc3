//! Analysers, with the one of the test library: when they run, what is kept, and
//! who gets to read it.

use std::fs;

use serde_json::{Value, json};

use crate::serving::Server;
use crate::support::{Scratch, loading};

const HINGE_AND_VISE: [&str; 2] = ["hinge.step", "vise.step"];

fn configure(scratch: &Scratch, more: &str) {
    scratch.configure(&(loading(&["cadsift-test-plugins"]) + more));
}

/// Two assemblies with meshes and one without, not yet indexed.
fn library() -> Scratch {
    let scratch = Scratch::new();
    configure(&scratch, "");
    scratch.copy("step/hinge.step", "library/hinge.step");
    scratch.copy("step/vise.step", "library/vise.step");
    scratch.copy_proe("wand", "library/wand");
    scratch
}

fn with_at_least(scratch: &Scratch, triangles: u32) -> Vec<String> {
    scratch.write("query.toml", format!("triangles.count.min = {triangles}"));
    scratch.find(&["query.toml"])
}

/// How many assemblies `index` had analysed, and how many answers it knew.
fn work_of(scratch: &Scratch, arguments: &[&str]) -> [u64; 2] {
    let done =
        &scratch.json(&[&["index"], arguments].concat())["analysers"][0];
    ["analysed", "reused"].map(|count| done[count].as_u64().unwrap_or(0))
}

#[test]
fn turning_one_on_reads_no_file_again_and_criteria_see_its_facts() {
    let scratch = library();
    assert_eq!(work_of(&scratch, &["library"]), [0, 0]);
    assert_eq!(with_at_least(&scratch, 1), [""; 0]);
    fs::rename(scratch.path("library"), scratch.path("away")).unwrap();
    scratch.copy_proe("rocket_motor", "other/motor");
    assert_eq!(work_of(&scratch, &["other", "--triangles"]), [4, 0]);
    assert_eq!(with_at_least(&scratch, 1), HINGE_AND_VISE);
}

#[test]
fn the_index_remembers_the_choice_and_every_answer() {
    let scratch = library();
    assert_eq!(work_of(&scratch, &["library", "--triangles"]), [3, 0]);
    assert_eq!(work_of(&scratch, &["library"]), [0, 0]);
    assert_eq!(work_of(&scratch, &["library", "--force"]), [0, 3]);
    scratch.copy("step/hinge.step", "library/hinge.stp");
    scratch.copy("step/tie_rod.step", "library/rod.step");
    assert_eq!(work_of(&scratch, &["library"]), [1, 1]);
    assert_eq!(with_at_least(&scratch, 1).len(), 4);

    scratch.copy("step/gear_pair.step", "library/gears.step");
    assert_eq!(work_of(&scratch, &["library", "--no-triangles"]), [0, 0]);
    assert_eq!(work_of(&scratch, &["library", "--triangles"]), [1, 0]);
}

#[test]
fn other_settings_make_another_version_of_the_facts() {
    let scratch = library();
    scratch.run(&["index", "library", "--triangles"]).succeeds();
    assert_eq!(with_at_least(&scratch, 1_000_000), [""; 0]);
    configure(&scratch, "analysers.triangles.settings.extra = 1e6");
    assert_eq!(work_of(&scratch, &["library"]), [3, 0]);
    assert_eq!(with_at_least(&scratch, 1_000_000).len(), 3);
    configure(&scratch, "analysers.triangles.enabled = false");
    (scratch.run(&["index", "library", "--triangles"]))
        .fails_with("the analyser `triangles` is turned off");
}

#[test]
fn a_panic_costs_one_assembly_its_facts() {
    let scratch = library();
    scratch.write("library/a.moody", "boom");
    (scratch.run(&["index", "library", "--triangles"]).succeeds())
        .tells("a.moody: the plugin `triangles` failed: panicked")
        .tells("3 analysed, 0 known already, 1 failed");
    assert_eq!(with_at_least(&scratch, 1), HINGE_AND_VISE);
    assert_eq!(scratch.find(&["boom"]), ["a.moody"]);
}

#[test]
fn a_run_that_is_cut_short_is_not_repeated() {
    let scratch = library();
    // In this order, and with time to save the answers before the crash.
    for name in ["quick", "slow", "crash"] {
        scratch.write(&format!("library/{name}.moody"), name);
        scratch.run(&["index", &format!("library/{name}.moody")]).succeeds();
    }
    assert_ne!(
        scratch.run(&["index", "library", "--triangles"]).status,
        Some(0)
    );
    fs::remove_file(scratch.path("library/crash.moody")).unwrap();
    assert_eq!(work_of(&scratch, &["library"]), [3, 2]);
    assert_eq!(with_at_least(&scratch, 0).len(), 5);
}

#[test]
fn show_prints_the_facts() {
    let scratch = library();
    let show = ["show", "library/hinge.step", "--triangles"];
    assert_eq!(scratch.json(&show[..2])["facts"], json!({}));
    let facts = &scratch.json(&show)["facts"]["triangles"];
    assert_eq!(facts["values"]["of"], "Butt hinge");
    let count = facts["values"]["count"].to_string().replace(".0", "");
    let version = facts["version"].as_str().unwrap();
    scratch.run(&show).prints("Facts").prints(&count).prints(version);
}

#[test]
fn a_shard_brings_the_facts_and_the_choice_with_it() {
    let scratch = library();
    scratch.run(&["index", "library"]).succeeds();
    scratch
        .run(&["extract", "library", "-o", "a.shard", "--triangles"])
        .succeeds();
    assert_eq!(work_of(&scratch, &["a.shard"]), [0, 3]);
    assert_eq!(with_at_least(&scratch, 1), HINGE_AND_VISE);
}

/// Waits until the server says this of the analyser.
pub(crate) fn wait_for(
    server: &Server,
    name: &str,
    holds: impl Fn(&Value) -> bool,
) {
    let mut last = Value::Null;
    for _ in 0..1200 {
        let all = server.get("status").json()["analysers"].take();
        let mut all = all.as_array().unwrap().iter();
        last = all.find(|analyser| analyser["name"] == name).unwrap().clone();
        if holds(&last) {
            return;
        }
        std::thread::sleep(std::time::Duration::from_millis(100));
    }
    panic!("{last}");
}

#[test]
fn the_api_turns_one_on_and_the_server_keeps_it_up_to_date() {
    let scratch = library();
    let server = Server::start(&scratch, &["library"]);
    let choose = |name, in_use| {
        server.post("analysers", json!({ "name": name, "in_use": in_use }))
    };
    choose("triangle", true).is_refused(400, "`triangles`");
    let found = || {
        server.find(
            json!({ "query": { "triangles": { "count": { "min": 1 } } } }),
        )
    };
    assert_eq!(found(), [""; 0]);
    choose("triangles", true).json();
    wait_for(&server, "triangles", |it| {
        it["in_use"] == true && found() == HINGE_AND_VISE
    });
    let hinge = scratch.path("library/hinge.step");
    let shown = server.about("assembly?", hinge.to_str().unwrap()).json();
    assert_eq!(shown["facts"]["triangles"]["values"]["of"], "Butt hinge");
    choose("triangles", false).json();
    wait_for(&server, "triangles", |it| it["in_use"] == false);
}
