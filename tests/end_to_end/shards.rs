//! `cadsift extract`, and `cadsift index` on its shards.

use std::fs;

use serde_json::{Value, json};

use crate::generated::write_library;
use crate::support::{Scratch, list};

/// With a bad file, a native one, and one assembly that uses another.
fn mixed_library() -> Scratch {
    let scratch = Scratch::new();
    write_library(&scratch, "library/made", 0..20);
    scratch.copy("step/hinge.step", "library/hinge.step");
    scratch.write("library/cut.step", "ISO-10303-21;");
    scratch.write("library/pump.IAM", "");
    let figures = format!("1 1 1 2\n1 0\n{}\nISO\nLab", "0 ".repeat(15));
    let part = r"Custom h C:\a00000.asm Steel Lab a00000.asm H 1";
    scratch.write("library/user.sig", format!("{figures}\n{part}"));
    scratch
}

fn answers(scratch: &Scratch, index: &str) -> Vec<Value> {
    let searches: [&[&str]; 4] = [
        &["search"],
        &["search", "--where", "usages=1"],
        &["search", "--mating", "()-[insert]-()"],
        &["search", "--part", "geometry=hinge pin"],
    ];
    let with_index =
        |words: &[&str]| scratch.json(&[words, &["--index", index]].concat());
    searches.map(with_index).into()
}

#[test]
fn shards_give_the_index_of_a_local_run() {
    let scratch = mixed_library();
    let local = scratch.json(&["index", "library", "--index", "local"]);
    let files = scratch.json(&["extract", "library", "--list"]);
    for (number, some) in files.as_array().unwrap().chunks(10).enumerate() {
        let shard = format!("shards/{number}.shard");
        let extract = ["extract", "library", "--only", "-", "-o", &shard];
        scratch.run_with_input(&extract, &json!(some).to_string()).succeeds();
    }
    assert!(!scratch.path(".cadsift").exists());
    assert_eq!(scratch.json(&["index", "shards"]), local);
    let wanted = answers(&scratch, "local");
    assert!(wanted.iter().all(|answer| answer["total"] != 0), "{wanted:?}");
    assert_eq!(answers(&scratch, ".cadsift"), wanted);
    scratch.run(&["index", "library"]).prints("0 added, 0 updated, 22 unch");
}

#[test]
fn a_file_in_two_shards_is_indexed_once_and_the_later_one_stands() {
    let scratch = mixed_library();
    for shard in ["a.shard", "b.shard"] {
        (scratch.run(&["extract", "library", "-o", shard]).succeeds())
            .prints("22 read, 1 failed, 1 skipped; the shard holds 22");
    }
    scratch.copy("step/bolted_flange.step", "library/hinge.step");
    scratch
        .run(&["extract", "library/hinge.step", "-o", "c.shard"])
        .succeeds();
    scratch
        .run(&["index", "a.shard", "b.shard", "c.shard"])
        .prints("22 added, 1 updated, 22 unchanged")
        .prints("holds 21 assemblies and 1 single part");
    assert_eq!(scratch.find(&["--part", "gasket"]), ["hinge.step"]);
}

#[test]
fn a_bad_shard_is_named_and_gives_only_whole_files() {
    let scratch = mixed_library();
    scratch.run(&["extract", "library/made", "-o", "whole.shard"]).succeeds();
    let whole = fs::read(scratch.path("whole.shard")).unwrap();
    let changed = |at: usize| {
        let mut bytes = whole.clone();
        bytes[at] ^= 2;
        bytes
    };
    let half = whole.len() / 2;
    for (content, cause, assemblies) in [
        (changed(0), "`cadsift extract` did not write this", 0..1),
        (changed(16), "has format 3, from a later release", 0..1),
        (changed(half), "damaged or cut short", 1..20),
        (whole[..half].to_vec(), "damaged or cut short", 1..20),
        (whole[..whole.len() - 1].to_vec(), "damaged or cut short", 20..21),
    ] {
        scratch.write("bad.shard", content);
        scratch
            .run(&["index", "bad.shard"])
            .tells("failed: bad.shard: ")
            .tells(cause);
        let found = list(&scratch.json(&["search"])["results"]).count();
        assert!(assemblies.contains(&found), "{cause}: {found}");
    }
    scratch
        .run(&["extract", "library", "-o", "out"])
        .fails_with("must end in .shard");
    scratch.run(&["extract", "gone", "--list"]).fails_with("failed: gone: ");
}
