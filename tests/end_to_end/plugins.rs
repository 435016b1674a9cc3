//! Plugins from library files, and plugins.toml.

use std::fs;

use serde_json::Value;

use crate::support::{
    Scratch, example, first_party_packages, library, list, loading, repository,
};

/// The answer to each saved query, with either ranker.
fn all_answers(scratch: &Scratch) -> Vec<Value> {
    scratch.run(&["index", &example("")]).succeeds();
    let queries = fs::read_dir(repository("examples/queries")).unwrap();
    let answers = queries.flat_map(|query| {
        let query = query.unwrap().path();
        ["weighted", "lexicographic"].map(|ranker| {
            scratch.json(&[
                "search",
                query.to_str().unwrap(),
                "--ranker",
                ranker,
            ])
        })
    });
    answers.chain([scratch.json(&["search"])]).collect()
}

#[test]
fn libraries_give_the_same_answers_as_the_built_in_plugins() {
    let (built_in, loaded) = (Scratch::new(), Scratch::new());
    loaded.configure(&(loading(&first_party_packages()) + "built_in = false"));
    let (ours, theirs) =
        (built_in.json(&["plugins"]), loaded.json(&["plugins"]));
    assert_eq!(
        list(&ours["plugins"]).count(),
        list(&theirs["plugins"]).count()
    );
    for (ours, theirs) in list(&ours["plugins"]).zip(list(&theirs["plugins"]))
    {
        assert_eq!(ours["name"], theirs["name"]);
        assert!(ours["library"].is_null() && theirs["library"].is_string());
    }
    assert_eq!(all_answers(&loaded), all_answers(&built_in));
}

#[test]
fn a_library_in_a_folder_replaces_the_built_in_plugin_under_any_name() {
    let scratch = Scratch::new();
    let file = format!("extra/renamed-2.0{}", std::env::consts::DLL_SUFFIX);
    scratch.write(&file, fs::read(library("cadsift-parts")).unwrap());
    scratch.write("extra/README", "no library");
    scratch
        .configure("libraries = ['extra']\ncriteria.joints.enabled = false");
    let listed =
        scratch.run(&["plugins"]).succeeds().stdout.replace('\\', "/");
    let row = |name: &str| -> Vec<_> {
        let mut rows =
            listed.lines().map(|line| line.split_whitespace().take(5));
        rows.find(|row| row.clone().next() == Some(name)).unwrap().collect()
    };
    let version = env!("CARGO_PKG_VERSION");
    assert_eq!(row("parts"), ["parts", "criterion", version, "on", &file]);
    assert_eq!(
        row("joints"),
        ["joints", "criterion", version, "off", "built-in"]
    );
    scratch
        .run_with_input(&["search", "-"], "[[joints]]")
        .fails_with("turned off");
}

#[test]
fn a_new_criterion_needs_no_new_import_and_brings_its_flag_and_its_log() {
    let scratch = Scratch::with_examples();
    scratch.configure(&loading(&["cadsift-test-plugins"]));
    scratch.run(&["search", "--help"]).succeeds().prints("--initial <LETTER>");
    scratch
        .run(&["plugins", "describe", "initial"])
        .succeeds()
        .prints("letter");
    let answer = scratch.json(&["search", "--initial", "w", "--explain"]);
    let keys = &answer["explain"][0];
    assert_eq!(
        (&keys["stage"], &keys["out"]),
        (&"keys".into(), &answer["total"])
    );
    assert!(
        keys["in"].as_u64() > keys["out"].as_u64() && answer["total"] != 0
    );
    scratch
        .run(&["search", "--initial", "w", "-v"])
        .tells("info: looking letter=\"w\"");
}

#[test]
fn completions_and_manual_pages_know_a_plugins_flag() {
    let scratch = Scratch::new();
    scratch.configure(&loading(&["cadsift-test-plugins"]));
    scratch.run(&["generate", "share"]).succeeds();
    for file in [
        "completions/cadsift.bash",
        "completions/_cadsift.ps1",
        "man/cadsift-search.1",
    ] {
        let text = fs::read_to_string(scratch.path("share").join(file));
        assert!(text.unwrap().contains("-initial"), "{file}");
    }
}

#[test]
fn a_criterion_that_panics_fails_that_query_alone() {
    let scratch = Scratch::with_examples();
    scratch.configure(&loading(&["cadsift-test-plugins"]));
    scratch
        .run(&["search", "--initial", ""])
        .fails_with("the plugin `initial` failed: panicked: no letter");
    scratch.run(&["search", "--initial", "w"]).succeeds();
}

#[test]
fn a_configuration_that_merely_lies_in_the_folder_loads_no_library() {
    let scratch = Scratch::new();
    let config =
        loading(&["cadsift-test-plugins"]) + "criteria.initial.weight = 2";
    scratch.write("plugins.toml", config + "\nimporters.proe.enabled = false");
    let found =
        scratch.run(&["plugins"]).succeeds().tells("`libraries` is ignored");
    assert!(!found.prints(" off ").stdout.contains("moody"));
    scratch
        .run(&["plugins", "--config=plugins.toml"])
        .succeeds()
        .prints("moody");
}

#[cfg(target_os = "linux")]
#[test]
fn the_users_own_configuration_is_trusted() {
    let scratch = Scratch::new();
    let config = loading(&["cadsift-test-plugins"]);
    scratch.write("home/.config/cadsift/plugins.toml", config);
    scratch.run(&["plugins"]).succeeds().prints("moody");
}

#[test]
fn a_library_that_cannot_be_loaded_says_why() {
    let scratch = Scratch::new();
    scratch
        .write("notes.so", "This is a text file, whatever its name may say.");
    fs::copy(env!("CARGO_BIN_EXE_cadsift"), scratch.path("program.so"))
        .unwrap();
    for (file, why) in [
        ("gone.so", "gone.so: the plugin library cannot be opened"),
        ("notes.so", "notes.so: this is no library"),
        ("program.so", "program.so: this library is no cadsift plugin"),
    ] {
        scratch.configure(&format!("libraries = ['{file}']"));
        scratch.run(&["plugins"]).fails_with(why);
    }
    scratch.run(&["--help"]).succeeds();
}

#[test]
fn the_shipped_configuration_names_every_plugin_and_its_defaults() {
    let scratch = Scratch::with_examples();
    let shipped = fs::read_to_string(repository("plugins.toml")).unwrap();
    let defaults = scratch.json(&["plugins"]);
    for plugin in list(&defaults["plugins"]) {
        let table = format!(".{}]", plugin["name"].as_str().unwrap());
        assert!(shipped.contains(&table), "{table}");
    }
    let answers = all_answers(&scratch);
    scratch.configure(&shipped);
    scratch.run(&["index", &example("")]).prints("0 added, 0 updated");
    // Each `# key = value` line shows a default, so setting it changes nothing.
    let is_setting = |line: &&str| line.split(' ').nth(1) == Some("=");
    let lines = shipped
        .lines()
        .map(|l| l.strip_prefix("# ").filter(is_setting).unwrap_or(l));
    scratch.configure(&lines.collect::<Vec<_>>().join("\n"));
    assert_eq!(scratch.json(&["plugins"])["plugins"], defaults["plugins"]);
    assert_eq!(all_answers(&scratch), answers);
}
