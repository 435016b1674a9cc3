//! `cadsift plugins check`

use crate::support::{
    Scratch, example, first_party_packages, library, list, loading, repository,
};

/// Each rule that a package's plugins break, as `plugin: rule`.
fn broken(scratch: &Scratch, package: &str, files: &[&str]) -> Vec<String> {
    let library = library(package);
    let check = ["plugins", "check", library.to_str().unwrap()];
    let answer = scratch.json(&[&check, files].concat());
    let broken = list(&answer["rules"]).filter(|r| r["outcome"] == "broken");
    broken
        .map(|r| {
            format!("{}: {}: {}", r["plugin"], r["rule"], r["detail"])
                .replace('"', "")
        })
        .collect()
}

#[test]
fn our_own_plugins_keep_the_contract() {
    let files = [
        example("step/hinge.step"),
        example("proe/wand.sig"),
        repository("examples/joining/lap_two_rivets.asd"),
        repository("examples/queries/wand.toml"),
    ];
    let files = files.each_ref().map(String::as_str);
    for package in first_party_packages() {
        assert_eq!(broken(&Scratch::new(), &package, &files), [""; 0]);
    }
}

#[test]
fn each_breach_is_found() {
    let scratch = Scratch::new();
    let plugins = loading(&["cadsift-test-plugins"]);
    let same = "it answers the same every time";
    let (keys, empty) = ("its keys hide no match", "it survives empty input");
    for (table, fault, rule, detail) in [
        ("criteria", "hides", keys, "a match that the plan hides"),
        ("criteria", "invents", keys, "proven, but judged otherwise"),
        ("criteria", "screens", keys, "screened, but judged otherwise"),
        ("criteria", "remembers", same, "{} on "),
        ("criteria", "fragile", empty, "panicked"),
        ("rankers", "remembers", same, "the scores"),
        ("rankers", "fragile", empty, "panicked"),
    ] {
        scratch.configure(&format!(
            "{plugins}{table}.sloppy.settings.fault = '{fault}'"
        ));
        let found = broken(&scratch, "cadsift-test-plugins", &[]);
        assert_eq!(found.len(), 1, "{fault}: {found:?}");
        assert!(found[0].starts_with(&format!("sloppy: {rule}")), "{found:?}");
        assert!(found[0].contains(detail), "{found:?}");
    }
    scratch.configure(&format!(
        "{plugins}analysers.triangles.settings.drifts = true"
    ));
    let found = broken(&scratch, "cadsift-test-plugins", &[]);
    assert!(found[0].starts_with(&format!("triangles: {same}")), "{found:?}");
    scratch.configure("");
    for (order, rule) in
        [("drift", same), ("dangle", "its signatures are valid")]
    {
        scratch.write("a.moody", order);
        let found = broken(&scratch, "cadsift-test-plugins", &["a.moody"]);
        assert!(found[0].starts_with(&format!("moody: {rule}")), "{found:?}");
    }
}

#[test]
fn the_status_tells_a_breach_from_an_untried_rule_and_from_an_error() {
    let scratch = Scratch::new();
    let library = library("cadsift-test-plugins");
    let check = ["plugins", "check", library.to_str().unwrap(), "a.moody"];
    scratch.run(&check[..3]).succeeds().prints("untried  moody: it answers");
    scratch.write("a.moody", "panic");
    scratch.run(&check).exits(1).prints("BROKEN   moody: ");
    scratch.run(&["plugins", "check", "."]).fails_with("no plugin library");
}
