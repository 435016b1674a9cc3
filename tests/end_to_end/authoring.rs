//! From `cadsift plugins new` to a library that is in use.

use std::fs;

use crate::outside::{build, cargo};
use crate::support::Scratch;

/// Writes, tests, builds and checks a plugin, and has later runs load it.
fn author(scratch: &Scratch, name: &str, kind: &str) {
    scratch.run(&["plugins", "new", name, "--kind", kind]).succeeds();
    let printed = cargo(scratch, name, "test");
    assert!(
        printed.contains("1 passed") && !printed.contains("warning"),
        "{printed}"
    );
    build(scratch, name);
    let libraries = format!("{name}/target/release");
    scratch.run(&["plugins", "check", &libraries]).succeeds().prints("kept");
    let config = format!("{name}/plugins.toml");
    scratch.run(&["plugins", "--config", &config]).prints(&libraries);
    scratch.configure(&format!("libraries = ['{libraries}']"));
}

#[test]
fn a_new_criterion_is_short_and_safe_and_searches_an_old_index() {
    let scratch = Scratch::new();
    scratch.copy("step/bolted_flange.step", "library/flange.step");
    scratch.copy("step/hinge.step", "library/hinge.step");
    scratch.run(&["index", "library"]).succeeds();
    author(&scratch, "repeats", "criterion");
    scratch.write("query.toml", "repeats.copies.min = 4");
    assert_eq!(scratch.find(&["query.toml"]), ["flange.step"]);
    let source =
        fs::read_to_string(scratch.path("repeats/src/lib.rs")).unwrap();
    assert!(source.lines().count() < 50);
    assert!(!source.contains("unsafe") && !source.contains("abi"));
}

#[test]
fn a_new_importer_reads_its_files() {
    let scratch = Scratch::new();
    author(&scratch, "lists", "importer");
    scratch.write("library/flange.bom", "4 hex bolt M6\n1 plate");
    scratch.run(&["index", "library"]).succeeds();
    assert_eq!(
        scratch.find(&["--part", "type=bolt, count=4"]),
        ["flange.bom"]
    );
}

#[test]
fn a_new_analyser_runs_on_what_is_indexed_already() {
    let scratch = Scratch::new();
    scratch.copy("step/hinge.step", "library/hinge.step");
    scratch.run(&["index", "library"]).succeeds();
    author(&scratch, "curved", "analyser");
    (scratch.run(&["index", "library"]).prints("1 unchanged"))
        .tells("curved: 1 analysed");
    scratch.run(&["show", "library/hinge.step"]).prints("percent_curved");
}

#[test]
fn a_new_ranker_gives_the_scores() {
    let scratch = Scratch::new();
    author(&scratch, "weakest", "ranker");
    scratch.copy_proe("wand", "library/wand");
    scratch.run(&["index", "library"]).succeeds();
    let score = |more: &[&str]| {
        let words = [&["search", "--where", "parts~100"], more].concat();
        scratch.json(&words)["results"][0]["score"].as_f64().unwrap()
    };
    let both = ["--mating", "()--()", "--ranker", "weakest"];
    assert_eq!(score(&both), score(&[]));
    assert!(score(&both) < score(&both[..2]));
}

#[test]
fn nothing_is_written_for_a_bad_name_or_over_a_folder() {
    let scratch = Scratch::new();
    scratch.write("mine/Cargo.toml", "my work");
    let new = |words: &[&str]| {
        scratch.run(&[&["plugins", "new", "--kind", "ranker"], words].concat())
    };
    new(&["../up"]).fails_with("must start with a letter");
    new(&["mine"]).fails_with("the folder mine cannot be made");
    new(&["other", "--sdk", "gone"]).fails_with("gone: the SDK is not here");
    assert_eq!(fs::read(scratch.path("mine/Cargo.toml")).unwrap(), b"my work");
    assert!(!scratch.path("other").exists());
}
