//! Titles, folders, sorting, export, and the files with problems.

use std::fs::{self, File};

use serde_json::{Value, json};

use crate::archives::zipped;
use crate::serving::Server;
use crate::support::{Run, Scratch, example, list};

fn hinge_called(name: &str) -> String {
    let hinge = fs::read_to_string(example("step/hinge.step")).unwrap();
    hinge.replace("'Butt hinge'", &format!("'{name}'"))
}

fn column<'a>(rows: &'a Value, key: &str) -> Vec<&'a str> {
    list(rows).map(|row| row[key].as_str().unwrap()).collect()
}

/// Four hinges and a single part, in folders and in an archive.
fn workshop() -> Scratch {
    let scratch = Scratch::new();
    scratch.write("lib/door/CAD/Assem1.step", hinge_called("Assem1"));
    scratch.write("lib/door/M10 hinge.step", hinge_called("Chamfer001"));
    scratch.write("lib/doors/x.step", hinge_called("=Größe"));
    let pack = zipped(&[("in/y.step", hinge_called("M8 hinge"))]);
    scratch.write("lib/pack.zip", pack);
    scratch.write("lib/block.urdf", super::star(1, 0.0));
    let run = scratch.run(&["index", "lib"]).succeeds();
    run.prints("holds 4 assemblies and 1 single part");
    scratch
}

#[test]
fn a_default_name_gets_a_title_and_a_single_part_is_counted_apart() {
    let answer = workshop().json(&["search"]);
    assert_eq!(
        column(&answer["results"], "name"),
        ["star", "Assem1", "Chamfer001", "=Größe", "M8 hinge"]
    );
    assert_eq!(
        column(&answer["results"], "title"),
        ["star", "door", "M10 hinge", "=Größe", "M8 hinge"]
    );
    assert_eq!([&answer["total"], &answer["single_parts"]], [5, 1]);
}

#[test]
fn folders_and_archives_are_listed_and_searched() {
    let scratch = workshop();
    let server = Server::start(&scratch, &[]);
    let top = scratch.json(&["folders"]);
    assert_eq!(top, server.get("folders").json());
    let folders = &top["folders"];
    assert_eq!(column(folders, "name"), ["door", "doors", "pack.zip"]);
    let facts = list(folders).map(|f| json!([f["total"], f["has_folders"]]));
    assert_eq!(
        Value::from_iter(facts),
        json!([[2, true], [1, false], [1, true]])
    );
    let inner = scratch.json(&["folders", "lib/pack.zip"]);
    assert_eq!(column(&inner["folders"], "name"), ["in"]);

    let in_door = ["Assem1.step", "M10 hinge.step"];
    assert_eq!(scratch.find(&["--folder", "lib/door"]), in_door);
    assert_eq!(server.find(json!({ "folder": folders[0]["path"] })), in_door);
    assert_eq!(
        scratch.find(&["M8", "--folder", "lib/pack.zip!in"]),
        ["y.step"]
    );
    let nothing = scratch.run(&["search", "--folder", "lib/do"]).exits(1);
    nothing.tells("left no file to search");
}

#[test]
fn titles_are_sorted_as_people_would() {
    let answer = workshop().json(&["search", "--sort", "title"]);
    assert_eq!(
        column(&answer["results"], "title"),
        ["=Größe", "door", "M8 hinge", "M10 hinge", "star"]
    );
}

#[test]
fn a_page_of_sorted_results_is_that_piece_of_them_all() {
    let scratch = Scratch::with_examples();
    let server = Server::start(&scratch, &[]);
    let all = scratch.json(&["search", "--where", "parts~12"]);
    let length = |hit: &Value| {
        let sides = list(&hit["size_mm"]).filter_map(Value::as_f64);
        sides.fold(0.0, f64::max)
    };
    let parts = |hit: &Value| hit["parts"].as_f64().unwrap();
    for sort in ["size", "parts"] {
        let key = |hit| if sort == "size" { length(hit) } else { parts(hit) };
        for descending in [false, true] {
            let mut expected: Vec<_> = list(&all["results"]).collect();
            let sign = if descending { -1.0 } else { 1.0 };
            expected.sort_by_key(|hit| hit["path"].as_str());
            expected
                .sort_by(|a, b| (sign * key(a)).total_cmp(&(sign * key(b))));
            let request = json!({ "text": "parts~12", "sort": sort,
                "descending": descending, "offset": 3, "limit": 5 });
            let page = server.post("search", request).json();
            assert_eq!(page["results"], json!(expected[3..8]), "{sort}");
        }
    }
    let unknown = server.post("search", json!({ "sort": "colour" }));
    unknown.is_refused(422, "expected one of `title`");
}

#[test]
fn the_export_is_what_the_command_line_writes_to_a_file() {
    let scratch = workshop();
    let flags =
        ["search", "hinge", "--sort", "title", "--descending", "--csv"];
    let file = File::create(scratch.path("out.csv")).unwrap();
    Run::of(scratch.command(&flags).stdout(file).spawn().unwrap()).succeeds();
    let saved = fs::read_to_string(scratch.path("out.csv")).unwrap();
    let piped = scratch.run(&flags).stdout;
    assert_eq!(saved, piped);
    assert_eq!(piped.lines().count(), 5);
    assert!(piped.ends_with(",'=Größe\n"), "{piped}");

    let server = Server::start(&scratch, &[]);
    let request =
        json!({ "text": "hinge", "sort": "title", "descending": true });
    let for_excel = format!("\u{feff}{}", piped.replace('\n', "\r\n"));
    assert_eq!(server.post("export", request).text(), for_excel);
    let none =
        server.post("export", json!({ "text": "of the", "reading": "words" }));
    assert_eq!(none.text().lines().count(), 1);
}

#[test]
fn problems_are_summed_up_by_cause_with_the_failures_last() {
    let scratch = Scratch::new();
    for name in ["a", "b"] {
        let robot = format!(
            "<robot name='{name}'><link name='base'><visual><geometry>
             <mesh filename='{name}.stl'/></geometry></visual></link></robot>"
        );
        scratch.write(&format!("lib/{name}.urdf"), robot);
        scratch.write(&format!("lib/{name}.iam"), "native");
    }
    scratch.write("lib/0.step", &hinge_called("cut")[..2000]);
    let first = scratch.run(&["index", "lib"]).succeeds();
    let said =
        first.tells("warning: 2 files: a file that it refers to").stderr;
    assert!(!said.contains("a.stl"), "{said}");
    assert!(said.lines().last().unwrap().starts_with("failed: "), "{said}");
    let verbose = scratch.run(&["index", "lib", "--force", "-v"]).succeeds();
    verbose.tells("warning: lib/a.urdf: ").tells("b.stl");

    let problems = scratch.json(&["problems"]);
    assert_eq!(
        column(&problems, "severity"),
        ["failed", "skipped", "warning"]
    );
    let totals = Value::from_iter(list(&problems).map(|p| p["total"].clone()));
    assert_eq!(totals, json!([1, 2, 2]));
    let listed = scratch.run(&["problems"]).succeeds();
    listed.prints("Inventor file\n  what to do: export it as STEP");
    let server = Server::start(&scratch, &[]);
    assert_eq!(server.get("problems").json(), problems);
    assert_eq!(
        server.get("status").json()["problems"],
        json!({ "failed": 1, "skipped": 2, "warning": 2 })
    );

    scratch.run(&["index", "mistyped"]).exits(2);
    assert_eq!(scratch.json(&["problems"]), problems);
}
