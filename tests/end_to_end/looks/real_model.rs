//! SigLIP itself, on a few of the examples. It downloads the model, so it runs
//! only with `cargo test -- --ignored`.

use std::path::PathBuf;

use serde_json::Value;

use super::thumbnail;
use crate::support::{Run, Scratch, file_names};

const FILES: [&str; 5] = [
    "bolted_flange.step",
    "gear_pair.step",
    "hinge.step",
    "swivel_caster.step",
    "vise.step",
];

/// Runs the program with the developer's own cache of models.
fn answer(scratch: &Scratch, arguments: &[&str]) -> Value {
    let usual = || std::env::home_dir().unwrap().join(".cache/huggingface");
    let cache = std::env::var_os("HF_HOME").map_or_else(usual, PathBuf::from);
    let mut command = scratch.command(arguments);
    let run =
        Run::of(command.arg("--json").env("HF_HOME", cache).spawn().unwrap());
    assert!(matches!(run.status, Some(0 | 1)), "{run:#?}");
    serde_json::from_str(&run.stdout).unwrap()
}

#[test]
#[ignore = "it downloads the model"]
fn pictures_and_descriptions_find_their_assemblies() {
    let scratch = Scratch::new();
    for file in FILES {
        scratch.copy(&format!("step/{file}"), &format!("library/{file}"));
    }
    let indexed = answer(&scratch, &["index", "library", "--looks"]);
    assert_eq!(indexed["analysers"][0]["analysed"], FILES.len());
    for file in FILES {
        scratch.write(
            "picture.png",
            thumbnail(&scratch, &format!("library/{file}")),
        );
        assert_eq!(
            file_names(&answer(&scratch, &["similar", "picture.png"]))[0],
            file
        );
    }
    // No file has these words, nor any that the thesaurus gives for them.
    let words = ["search", "--words", "clamping tool"];
    let found = answer(&scratch, &words);
    assert_eq!(file_names(&found)[0], "vise.step");
    assert_eq!(
        found["results"][0]["evidence"]["words"]["summary"],
        "looks like it"
    );
    answer(&scratch, &["index", "library", "--no-looks"]);
    assert_eq!(answer(&scratch, &words)["total"], 0);
}
