//! Order, threads and keys change the time that a search takes, never its
//! results.

use std::collections::BTreeSet;

use fastrand::Rng;
use serde_json::Value;

use crate::generated::{JOINTS, KINDS, MATES, pick, write_library};
use crate::support::{Scratch, file_names, list};

const CRITERIA: [&str; 4] = ["statistics", "parts", "mating", "joints"];

/// One flag, with its text, for each of the criteria.
fn random_flags(random: &mut Rng) -> [[String; 2]; 4] {
    let (kind, mate) = (pick(random, &KINDS), pick(random, &MATES));
    let (joint, file) = (pick(random, &JOINTS), random.u8(..6));
    [
        (
            "--where",
            format!(
                "parts>={}, length~{} in",
                random.u8(3..8),
                random.u8(1..20)
            ),
        ),
        (
            "--part",
            format!("geometry=p{file}.prt, mass~{} lb", random.u8(1..9)),
        ),
        ("--mating", format!("(a:{kind})-[{mate}]-()--()--(a)")),
        ("--joints", format!("{joint}+pin, count={}", random.u8(1..4))),
    ]
    .map(|(flag, text)| [flag.into(), text])
}

fn search(scratch: &Scratch, flags: &[[String; 2]], more: &[&str]) -> Value {
    let flags: Vec<_> = flags.iter().flatten().map(String::as_str).collect();
    scratch.json(&[&["search"], more, &flags].concat())
}

#[test]
fn no_order_and_no_thread_count_changes_a_result() {
    let scratch = Scratch::new();
    write_library(&scratch, "library", 0..1500);
    scratch.run(&["index", "library"]).succeeds();
    let (mut found, mut undecided) = (0, 0);
    for seed in 0..12 {
        let mut random = Rng::with_seed(seed);
        let flags = random_flags(&mut random);
        // A small budget leaves some undecided, which order must not change.
        let budget = [12, 100_000][seed as usize % 2];
        let settings = format!("criteria.mating.settings.budget = {budget}\n");
        scratch.configure(&settings);
        let wanted = search(&scratch, &flags, &[]);
        for threads in 1..=3 {
            let mut order = CRITERIA;
            random.shuffle(&mut order);
            scratch.configure(&format!(
                "{settings}search = {{ order = {order:?}, threads = {threads} }}"
            ));
            let mut got = search(&scratch, &flags, &["--explain"]);
            let stages =
                got.as_object_mut().unwrap().remove("explain").unwrap();
            let matchers = list(&stages).filter(|s| s["stage"] == "match");
            assert!(matchers.map(|s| &s["name"]).eq(&order), "seed {seed}");
            assert_eq!(got["results"], wanted["results"], "seed {seed}");
            assert_eq!(got["undecided"], wanted["undecided"], "seed {seed}");
        }
        found += list(&wanted["results"]).count();
        undecided += list(&wanted["undecided"]).count();
    }
    assert!(found > 100 && undecided > 10, "{found}, {undecided}");
}

#[test]
fn several_criteria_find_what_each_finds_alone() {
    let scratch = Scratch::new();
    write_library(&scratch, "library", 0..300);
    scratch.run(&["index", "library"]).succeeds();
    for seed in 0..8 {
        let flags = random_flags(&mut Rng::with_seed(seed));
        let find = |flags| {
            BTreeSet::from_iter(file_names(&search(&scratch, flags, &[])))
        };
        let common = flags.chunks(1).map(find).reduce(|a, b| &a & &b).unwrap();
        assert!(!common.is_empty(), "seed {seed}");
        assert_eq!(find(&flags), common, "seed {seed}");
    }
}

/// The library is more than one segment, and so many match that all its groups
/// are screened.
#[test]
fn a_large_library_is_screened_and_ranked_as_a_small_one_is() {
    let scratch = Scratch::new();
    write_library(&scratch, "library", 0..8500);
    scratch.run(&["index", "library"]).succeeds();
    // Every part is of steel.
    for (flag, text, least) in [
        ("--where", "parts~5", 0),
        ("--part", "material=steel, mass>0, count>=4, count~5", 4),
    ] {
        let found = scratch.json(&["search", flag, text, "--explain"]);
        let stage = list(&found["explain"]).find(|s| s["stage"] == "match");
        assert_eq!(stage.unwrap()["judged"], 0, "{text}");
        let wanted =
            scratch.json(&["search", "--where", &format!("parts>={least}")]);
        let names = |answer| BTreeSet::from_iter(file_names(answer));
        assert!(names(&found).len() > 7000 && names(&found) == names(&wanted));
        for result in list(&found["results"]) {
            let off = (result["parts"].as_f64().unwrap() - 5.0).abs();
            let score = result["score"].as_f64().unwrap();
            assert!(
                (score * (1.0 + off / 5.0) - 1.0).abs() < 1e-9,
                "{result}"
            );
        }
    }
    let graded = ["search", "--where", "parts~5, length~7 in"];
    let all = file_names(&scratch.json(&graded));
    let first = scratch.json(&[&graded[..], &["--limit", "3"]].concat());
    assert_eq!(file_names(&first), all[..3]);
}
