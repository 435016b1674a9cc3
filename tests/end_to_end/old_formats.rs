//! What earlier releases made still works: indexes, shards and plugins.

use std::fs;

use serde_json::Value;

use crate::outside::build;
use crate::support::{
    Scratch, example, file_names, library, list, loading, repository,
};

fn fixture(file: &str) -> String {
    repository(&format!("tests/fixtures/release_0.1/{file}"))
}

fn with_old_index() -> Scratch {
    let scratch = Scratch::new();
    let index = fs::read(fixture("index.sqlite")).unwrap();
    scratch.write(".cadsift/index.sqlite", index);
    scratch
}

fn assert_holds_the_old_library(scratch: &Scratch) {
    assert_eq!(scratch.find(&[]), ["hinge.step", "wand.sig"]);
    for (flag, line, file) in [
        ("--where", "designer=virtual, length=6..8 in", "wand.sig"),
        ("--part", "name=battery, material=abs", "wand.sig"),
        ("--part", "geometry=hinge pin", "hinge.step"),
        ("--mating", "()-[insert]-(:pin)-[insert]-()", "hinge.step"),
        ("--where", "joints.pin=1, parts=3", "hinge.step"),
    ] {
        assert_eq!(scratch.find(&[flag, line]), [file], "{line}");
    }
    let alike = scratch.json(&["similar", &example("step/hinge.step")]);
    assert_eq!(file_names(&alike)[0], "hinge.step");
    assert!(alike["results"][0]["score"].as_f64() > Some(0.95));
}

#[test]
fn an_index_of_format_1_opens_whole_and_takes_more_files() {
    let scratch = with_old_index();
    assert_holds_the_old_library(&scratch);
    let added = scratch.run(&["index", &example("step/vise.step")]);
    added.succeeds().prints("holds 3 assemblies");
}

#[test]
fn an_index_of_format_1_is_migrated_for_an_analyser() {
    let scratch = with_old_index();
    scratch.configure(&loading(&["cadsift-test-plugins"]));
    scratch.copy("step/vise.step", "vise.step");
    (scratch.run(&["index", "vise.step", "--triangles"]).succeeds())
        .tells("triangles: 3 analysed");
    scratch.write("query.toml", "triangles.count.min = 1");
    assert_eq!(scratch.find(&["query.toml"]), ["hinge.step", "vise.step"]);
}

#[test]
#[cfg(feature = "looks")]
fn an_index_of_format_2_and_its_shard_keep_their_looks() {
    let file = |name| repository(&format!("tests/fixtures/format_2/{name}"));
    let (stored, extracted) = (Scratch::new(), Scratch::new());
    stored.write(
        ".cadsift/index.sqlite",
        fs::read(file("index.sqlite")).unwrap(),
    );
    extracted.run(&["index", &file("library.shard")]).succeeds();
    for scratch in [stored, extracted] {
        assert_eq!(
            scratch.find(&[]),
            ["hinge.step", "tie_rod.step", "wand.sig"]
        );
        let found =
            scratch.json(&["similar", "/library/hinge.step", "--min-score=0"]);
        let rod = list(&found["results"])
            .find(|r| r["path"] == "/library/tie_rod.step");
        let looks = &rod.unwrap()["evidence"]["similar"]["cues"]["looks"];
        assert!(looks.as_f64() > Some(0.5), "{looks}");
    }
}

#[test]
fn a_shard_of_format_1_is_taken_in() {
    let scratch = Scratch::new();
    (scratch.run(&["index", &fixture("library.shard")]).succeeds())
        .tells("failed: /library/bad.step: line 1");
    assert_holds_the_old_library(&scratch);
}

#[test]
fn an_index_from_a_later_release_is_refused_by_name_and_left_alone() {
    /// Where SQLite keeps the last byte of `user_version`.
    const FORMAT_AT: usize = 63;

    let scratch = Scratch::new();
    let mut index = fs::read(fixture("index.sqlite")).unwrap();
    index[FORMAT_AT] = 99;
    scratch.write(".cadsift/index.sqlite", &index);
    for command in [&["search"][..], &["index", "."]] {
        scratch.run(command).fails_with("format 99, written by cadsift 0.1.0");
    }
    assert!(fs::read(scratch.path(".cadsift/index.sqlite")).unwrap() == index);
}

fn write_witness(scratch: &Scratch, name: &str) {
    write_old_plugin(scratch, name, &fixture("witness.rs"));
    scratch.configure(&format!(
        "libraries = ['{name}/target/release']
         rankers.witness.settings.factor = 0.5"
    ));
}

/// Writes a plugin's crate, with the old SDK inside it.
fn write_old_plugin(scratch: &Scratch, name: &str, source: &str) {
    let source = fs::read(source).unwrap();
    scratch.write(&format!("{name}/src/lib.rs"), source);
    let manifest = format!(
        "package = {{ name = 'cadsift-plugin-{name}', edition = '2024' }}
         lib.crate-type = ['cdylib']
         dependencies.cadsift-sdk.path = 'for_{name}/sdk'
         dependencies.serde = {{ version = '1', features = ['derive'] }}"
    );
    scratch.write(&format!("{name}/Cargo.toml"), manifest);
    // Cargo takes two crates at one relative path for the same.
    let folder = format!("{name}/for_{name}");
    fs::create_dir(scratch.path(&folder)).unwrap();
    let unpack = ["-xzf", &fixture("sdk.tar.gz"), "-C", &folder];
    assert!(scratch.program("tar").args(unpack).status().unwrap().success());
}

#[test]
fn a_plugin_built_with_the_first_sdk_loads_and_sees_what_the_host_does() {
    let scratch = Scratch::new();
    write_witness(&scratch, "witness");
    build(&scratch, "witness");
    scratch.write("library/a.witness", "name.txt");
    scratch.write("library/name.txt", "shaft");
    scratch.write("library/b.witness", "gone.txt");
    scratch.copy("step/bolted_flange.step", "library/flange.step");
    scratch.copy("step/tie_rod.step", "library/rod.step");
    scratch
        .run(&["index", "library"])
        .tells("b.witness: line 1: no such file");
    let sketch = "(:custom {name=shaft})-[insert]-(:bearing)";
    assert_eq!(scratch.find(&["--mating", sketch]), ["a.witness"]);
    for file in
        ["library/a.witness", "library/flange.step", "library/rod.step"]
    {
        let found = scratch.json(&[
            "search",
            "--witness",
            file,
            "--ranker",
            "witness",
        ]);
        let (result, shown) =
            (&found["results"][0], scratch.json(&["show", file]));
        assert_eq!(
            (&found["total"], &result["score"]),
            (&1.into(), &0.25.into())
        );
        let evidence = result["evidence"]["witness"].as_object().unwrap();
        let columns = evidence
            .iter()
            .filter_map(|(name, seen)| Some((name.split_once('.')?, seen)));
        assert_eq!(columns.clone().count(), 14);
        for ((table, key), seen) in columns {
            let column = list(&shown[table]).map(|row| row[key].clone());
            assert_eq!(
                *seen,
                Value::from_iter(column),
                "{file}: {table}.{key}"
            );
        }
    }
}

#[test]
fn a_later_type_of_joint_shifts_no_coupling_for_the_first_sdk() {
    let scratch = Scratch::new();
    let source = repository("tests/fixtures/old_plugins/couplings.rs");
    write_old_plugin(&scratch, "couplings", &source);
    build(&scratch, "couplings");
    let moody = library("cadsift-test-plugins");
    scratch.configure(&format!(
        "libraries = ['couplings/target/release', '{}']",
        moody.display()
    ));
    scratch.write("library/drive.moody", "belt");
    scratch.run(&["index", "library"]).succeeds();
    assert_eq!(scratch.find(&["--where", "joints.belt=1"]), ["drive.moody"]);

    scratch.write("query.toml", "couplings.of = 'all'");
    let found = scratch.json(&["search", "query.toml"]);
    let seen = &found["results"][0]["evidence"]["couplings"]["joints"];
    assert_eq!(*seen, Value::from(["pin", "slider by pin"]));
}

#[test]
fn a_plugin_with_another_boundary_is_refused_as_such() {
    let scratch = Scratch::new();
    write_witness(&scratch, "stranger");
    let boundary = scratch.path("stranger/for_stranger/sdk/abi/src/lib.rs");
    let text = fs::read_to_string(&boundary).unwrap();
    fs::write(
        boundary,
        text.replace("    Undecided,", "    Undecided, Maybe,"),
    )
    .unwrap();
    build(&scratch, "stranger");
    scratch.run(&["plugins"]).fails_with("was built for another ABI");
}
