//! `cadsift search`: flags, refinement, ranking and output.

use crate::support::{Scratch, example, file_names, list, repository};

#[test]
fn no_query_lists_everything_by_path_and_total_ignores_the_limit() {
    let scratch = Scratch::with_examples();
    let all = scratch.json(&["search"]);
    let paths: Vec<_> =
        list(&all["results"]).map(|r| r["path"].as_str()).collect();
    assert!(paths.len() > 40 && paths.is_sorted());
    let first = scratch.json(&["search", "--limit", "2"]);
    assert_eq!(first["total"], paths.len());
    assert_eq!(file_names(&first), file_names(&all)[..2]);
    scratch
        .run(&["search", "--limit", "2"])
        .succeeds()
        .tells("--limit 0 shows all");
}

#[test]
fn flags_add_to_a_saved_query() {
    let scratch = Scratch::with_examples();
    let query = repository("examples/queries/flange.toml");
    let narrowed = scratch.find(&[&query, "--part", "type=bolt, count>=5"]);
    assert_eq!(narrowed, ["flange_eight_bolts.sig"]);
    let piped = "[statistics]\nname = { exact = 'wand' }";
    scratch
        .run_with_input(&["search", "-"], piped)
        .succeeds()
        .prints("wand.sig");
    scratch
        .run_with_input(&["search", "-", "--where", "parts>=15"], piped)
        .exits(1);
}

#[test]
fn evidence_points_at_occurrences_of_show() {
    let scratch = Scratch::with_examples();
    let sketch = "(:bearing)-[insert]-(shaft)--(:bearing)";
    let answer = scratch.json(&["search", "--mating", sketch]);
    assert!(answer["total"].as_u64() > Some(1));
    for result in list(&answer["results"]) {
        let shown = scratch.json(&["show", result["path"].as_str().unwrap()]);
        let types =
            list(&result["evidence"]["mating"]["matches"]).map(|found| {
                let at = found["occurrences"][0].as_u64().unwrap() as usize;
                let part = shown["occurrences"][at]["part"].as_u64().unwrap();
                shown["parts"][part as usize]["type"].as_str()
            });
        assert!(
            types.eq([Some("bearing"), None, Some("bearing")]),
            "{result}"
        );
    }
}

#[test]
fn within_and_exclude_refine() {
    let scratch = Scratch::with_examples();
    let robots = scratch.run(&["search", "--where", "name=robot", "--json"]);
    scratch.write("robots.json", robots.stdout);
    let refined =
        ["--within", "robots.json", "--joints", "pin+pin, count=6, one_link"];
    let four_legs =
        ["robot_elephant.sig", "robot_lizard.sig", "robot_toy.sig"];
    assert_eq!(scratch.find(&refined), four_legs);
    let toy = example("proe/robot_toy.sig");
    assert_eq!(
        scratch.find(&[&refined[..], &["--exclude", &toy]].concat()),
        four_legs[..2]
    );
    scratch
        .run(&[
            "search",
            "--within",
            "robots.json",
            "--exclude",
            &example("proe"),
        ])
        .exits(1)
        .tells("--within or --exclude left no file to search");
}

#[test]
fn an_empty_answer_names_the_criterion_that_emptied_it() {
    let scratch = Scratch::with_examples();
    let arguments =
        ["search", "--where", "name=rocket", "--part", "name=propeller"];
    scratch
        .run(&arguments)
        .exits(1)
        .tells("no file meets the conditions on parts");
    assert_eq!(scratch.json(&arguments)["emptied_by"], "parts");
}

#[test]
fn explain_prints_each_stage() {
    let scratch = Scratch::with_examples();
    let query = repository("examples/queries/wand.toml");
    let run = scratch.run(&["search", &query, "--explain"]).succeeds();
    let rows: Vec<Vec<_>> = run
        .stderr
        .lines()
        .map(|line| line.split_whitespace().collect())
        .collect();
    assert_eq!(rows[0][..4], ["stage", "plugin", "cost", "estimate"]);
    let mating =
        rows.iter().find(|row| row[..2] == ["match", "mating"]).unwrap();
    assert_eq!((mating[3], &mating[7..9]), ("µs", &["2", "1"][..]));
    assert_eq!(mating[10], "2", "both were judged one by one");
}

#[test]
fn weights_and_rankers_decide_the_order() {
    let scratch = Scratch::new();
    scratch.copy_proe("flange_four_bolts", "library/four");
    scratch.copy_proe("flange_eight_bolts", "library/eight");
    scratch.run(&["index", "library"]).succeeds();
    // Each is exactly right for one criterion; `four` is less wrong in the other.
    let flags = ["--where", "parts~10", "--part", "type=bolt, count~8"];
    let best = |config: &str, more: &[&str]| {
        scratch.configure(config);
        scratch.find(&[&flags, more].concat()).remove(0)
    };
    assert_eq!(best("", &[]), "four.sig");
    assert_eq!(best("criteria.parts.weight = 2", &[]), "eight.sig");
    let parts_first = "rankers.lexicographic.settings.order = ['parts']\n";
    assert_eq!(best(parts_first, &[]), "four.sig");
    assert_eq!(best(parts_first, &["--ranker", "lexicographic"]), "eight.sig");
    let chosen = format!("{parts_first}search.ranker = 'lexicographic'");
    assert_eq!(best(&chosen, &[]), "eight.sig");
}

#[test]
fn names_stay_text_in_csv_and_on_the_terminal() {
    let scratch = Scratch::new();
    let hinge = std::fs::read_to_string(example("step/hinge.step")).unwrap();
    let name =
        scratch.json(&["show", &example("step/hinge.step")])["name"].clone();
    let hostile = r#"'=1+1,"a"\X\1B[2J'"#;
    let renamed =
        hinge.replace(&format!("'{}'", name.as_str().unwrap()), hostile);
    scratch.write("library/a.step", renamed);
    scratch.run(&["index", "library"]).succeeds();
    let csv = scratch.run(&["search", "--csv"]).succeeds();
    csv.prints("name,path,score,parts,").prints("\n\"'=1+1,\"\"a\"\"");
    for command in [&["search"][..], &["show", "library/a.step"]] {
        assert!(!scratch.run(command).prints("=1+1").stdout.contains('\x1b'));
    }
}

#[test]
fn a_closed_pipe_is_no_error() {
    let scratch = Scratch::with_examples();
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let output = scratch.command(&["search"]).stdout(writer).output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), vec![]));
}
