//! Versions of one design, in `diff`, `duplicates` and `similar`.

use serde_json::{Value, json};

use crate::serving::Server;
use crate::shapes::enlarged;
use crate::support::{Scratch, example, file_names, list, repository};

/// A box, a renamed copy, one whose cover has a fifth hole, and one whose stop
/// has moved.
fn versions() -> Scratch {
    let scratch = Scratch::new();
    let read = |name: &str| {
        let path = repository(&format!("tests/fixtures/versions/{name}.step"));
        std::fs::read_to_string(path).unwrap()
    };
    scratch.write("v/a.step", read("box"));
    scratch
        .write("v/copy.step", read("box").replace("PRODUCT('", "PRODUCT('x"));
    scratch.write("v/hole.step", read("box_with_hole"));
    scratch.write("v/moved.step", read("box_with_stop_moved"));
    scratch
}

fn counts(report: &Value) -> [usize; 4] {
    ["added", "removed", "changed", "moved"]
        .map(|key| list(&report[key]).count())
}

#[test]
fn diff_says_what_differs_and_by_how_much_without_an_index() {
    let scratch = versions();
    let diff = |b: &str| scratch.run(&["diff", "v/a.step", b]);
    diff("v/copy.step").succeeds().prints("is a copy");
    diff("v/hole.step").exits(1).prints("cover  one more hole of ⌀3.2 mm");
    diff("v/moved.step").exits(1).prints("stop  moved 21.54 mm");
    diff("v/gone.step").fails_with("gone.step");
    let both = scratch.json(&["diff", "v/hole.step", "v/moved.step"]);
    assert_eq!(counts(&both), [0, 0, 1, 1]);
    assert_eq!(both["changed"][0]["how"], "one fewer hole of ⌀3.2 mm");
    assert_eq!(
        (&both["unchanged"], &both["same"]),
        (&json!(5), &json!(false))
    );
    scratch.run(&["diff", "v/a.step#base", "v/hole.step#base"]).succeeds();
    scratch.run(&["diff", "v/a.step#cover", "v/hole.step#cover"]).exits(1);
    assert!(!scratch.path(".cadsift").exists());
}

#[test]
fn diff_allows_for_a_mistaken_unit_and_needs_no_geometry() {
    let (scratch, flange) = (Scratch::new(), "step/bolted_flange.step");
    scratch.write("huge.step", enlarged(flange));
    let run = scratch.run(&["diff", &example(flange), "huge.step"]);
    run.exits(1).prints("is a copy, 10 times the size\n");
    let [a, b] = ["stewart_platform", "stewart_platform_no_balls"]
        .map(|name| example(&format!("proe/{name}.sig")));
    scratch.run(&["diff", &a, &a]).succeeds();
    scratch.run(&["diff", &a, &b]).exits(1).prints("ball joints");
}

#[test]
fn duplicates_tell_a_copy_from_a_version() {
    let scratch = versions();
    scratch.write(
        "v/moved2.step",
        std::fs::read(scratch.path("v/moved.step")).unwrap(),
    );
    scratch.run(&["index", "v"]).succeeds();
    let groups = scratch.json(&["duplicates"]);
    let members = list(&groups["groups"][0]["members"]);
    let told =
        members.map(|m| json!([m["equal"], m["difference"], m["copy_of"]]));
    let wanted = json!([
        [true, "", 0],
        [true, "", 0],
        [false, "1 part changed", 2],
        [false, "1 part moved", 3],
        [false, "1 part moved", 3],
    ]);
    assert_eq!(Value::from_iter(told), wanted);
    scratch.run(&["duplicates", "--parts"]).prints("one more hole of ⌀3.2 mm");
}

#[test]
fn similar_puts_a_version_just_under_a_copy() {
    let scratch = versions();
    scratch.run(&["index", "v"]).succeeds();
    let answer = scratch.json(&["similar", "v/a.step"]);
    let result = |file: &str| {
        let place = file_names(&answer).iter().position(|name| name == file);
        let result = &answer["results"][place.unwrap()];
        (result["score"].as_f64().unwrap(), &result["evidence"]["similar"])
    };
    let (score, copy) = result("copy.step");
    assert!(score > 0.999 && copy["summary"] == "a copy", "{copy}");
    for (file, fate, part) in
        [("hole.step", "changed", "cover"), ("moved.step", "moved", "stop")]
    {
        let (score, evidence) = result(file);
        assert!((0.85..0.99).contains(&score), "{file}: {score}");
        assert_eq!(
            evidence["summary"],
            format!("another version: 1 part {fate}")
        );
        assert_eq!(evidence[fate][0]["name"], part);
    }
}

#[test]
fn the_api_gives_what_the_commands_print() {
    let scratch = versions();
    let server = Server::start(&scratch, &["v"]);
    assert_eq!(server.get("duplicates").json(), scratch.json(&["duplicates"]));
    assert_eq!(server.get("duplicates?least=2").status, 400);
    let [a, b] = ["v/a.step", "v/hole.step"]
        .map(|name| scratch.path(name).display().to_string());
    let escaped = |path: &str| {
        String::from_iter(path.bytes().map(|b| format!("%{b:02x}")))
    };
    let diff = |b: &str| {
        server.get(&format!("diff?a={}&b={}", escaped(&a), escaped(b)))
    };
    assert_eq!(diff(&b).json(), scratch.json(&["diff", &a, &b]));
    assert_eq!(diff(&example("step/hinge.step")).status, 404);
}

#[test]
fn folding_leaves_the_first_match_of_each_design() {
    let scratch = versions();
    scratch.copy("step/hinge.step", "v/hinge.step");
    scratch.write("v/hinge_huge.step", enlarged("step/hinge.step"));
    let server = Server::start(&scratch, &["v"]);
    let folded = scratch.json(&["search", "--fold"]);
    assert_eq!(
        file_names(&folded),
        ["a.step", "hinge.step", "hinge_huge.step"]
    );
    assert_eq!([&folded["total"], &folded["folded"]], [6, 3]);
    let behind = &folded["results"][0]["versions"];
    assert_eq!(
        file_names(&json!({ "results": behind })),
        ["copy.step", "hole.step", "moved.step"]
    );
    assert_eq!(
        Vec::from_iter(list(behind).map(|v| &v["is_copy"])),
        [true, false, false]
    );
    assert_eq!(
        scratch.find(&["--fold", "--where", "path=moved"]),
        ["moved.step"]
    );

    let page = |offset: u32, descending: bool| {
        server.find(json!({
            "fold": true, "sort": "path", "descending": descending, "offset": offset, "limit": 2,
        }))
    };
    assert_eq!(page(0, false), ["a.step", "hinge.step"]);
    assert_eq!(page(2, false), ["hinge_huge.step"]);
    assert_eq!(page(0, true), ["moved.step", "hinge_huge.step"]);
    assert_eq!(server.find(json!({})).len(), 6);
}

/// Links in a row, each a box or a mesh that is not there.
fn robot(links: impl IntoIterator<Item = String>, pitch_m: f64) -> String {
    let links = links.into_iter().enumerate().map(|(n, geometry)| {
        let link = format!("<link name='l{n}'><visual><geometry>{geometry}</geometry></visual></link>");
        let joint = n.checked_sub(1).map(|parent| {
            format!(
                "<joint name='j{n}' type='continuous'><origin xyz='0 0 {pitch_m}'/>\
                 <parent link='l{parent}'/><child link='l{n}'/></joint>"
            )
        });
        link + &joint.unwrap_or_default()
    });
    format!("<robot name='r'>{}</robot>", String::from_iter(links))
}

/// The files of each group of duplicates.
fn groups_in(scratch: &Scratch) -> Vec<Vec<String>> {
    scratch.run(&["index", "."]).succeeds();
    let answer = scratch.json(&["duplicates"]);
    let groups = list(&answer["groups"]);
    groups
        .map(|group| file_names(&json!({ "results": group["members"] })))
        .collect()
}

#[test]
fn the_names_of_missing_meshes_make_no_duplicates() {
    let scratch = Scratch::new();
    let links = || (0..7).map(|n| format!("<mesh filename='link_{n}.stl'/>"));
    scratch.write("large.urdf", robot(links(), 0.6));
    scratch.write("large_again.urdf", robot(links(), 0.6));
    scratch.write("small.urdf", robot(links(), 0.1));
    assert_eq!(groups_in(&scratch), [["large.urdf", "large_again.urdf"]]);
}

#[test]
fn many_small_parts_in_common_make_no_duplicates() {
    let scratch = Scratch::new();
    let with_motor = |frame: &str, pieces: u32| {
        let sizes = (1..=pieces)
            .map(|n| format!("0.02 0.01 {}", 0.002 * f64::from(n)));
        let sizes = [frame.to_owned()].into_iter().chain(sizes);
        robot(sizes.map(|size| format!("<box size='{size}'/>")), 0.02)
    };
    scratch.write("base.urdf", with_motor("0.1 0.1 0.004", 10));
    scratch.write("base_lighter.urdf", with_motor("0.1 0.1 0.004", 9));
    scratch.write("gripper.urdf", with_motor("0.14 0.03 0.03", 10));
    assert_eq!(groups_in(&scratch), [["base.urdf", "base_lighter.urdf"]]);
}
