//! `serve` follows its folders.

use std::fs::{self, File};
use std::io::Write;
use std::time::{Duration, Instant};

use serde_json::{Value, json};

use crate::archives::zipped;
use crate::serving::Server;
use crate::support::{Scratch, example, list};

/// Only a test that is about to fail waits so long.
const GIVING_UP: Duration = Duration::from_secs(120);

#[track_caller]
fn eventually<T: PartialEq<U> + std::fmt::Debug, U: std::fmt::Debug>(
    look: impl Fn() -> T,
    expected: U,
) {
    let start = Instant::now();
    while look() != expected && start.elapsed() < GIVING_UP {
        std::thread::sleep(Duration::from_millis(100));
    }
    assert_eq!(look(), expected);
}

fn hinge() -> Vec<u8> {
    fs::read(example("step/hinge.step")).unwrap()
}

/// A server of the folder `library`, which holds hinges at these paths.
fn served(files: &[&str], flags: &[&str]) -> (Scratch, Server) {
    let scratch = Scratch::new();
    for file in files {
        scratch.write(&format!("library/{file}"), hinge());
    }
    let server = Server::start(&scratch, &[&["library"], flags].concat());
    (scratch, server)
}

/// The paths from `library` of all that is found.
fn found(server: &Server) -> Vec<String> {
    let answer = server.post("search", json!({})).json();
    let paths = list(&answer["results"]).map(|hit| {
        let path = hit["path"].as_str().unwrap().replace('\\', "/");
        path.rsplit_once("/library/").unwrap().1.to_owned()
    });
    paths.collect()
}

fn problems(server: &Server) -> Value {
    server.get("status").json()["problems"].clone()
}

#[test]
fn new_changed_renamed_and_deleted_files_show() {
    let (scratch, server) = served(&["a.step", "b.step"], &[]);
    let path = |name: &str| scratch.path(&format!("library/{name}"));
    scratch.write("library/new/deep/c.step", hinge());
    eventually(|| found(&server), ["a.step", "b.step", "new/deep/c.step"]);

    scratch.copy("step/tie_rod.step", "library/a.step");
    let rods = json!({ "text": "tie rod" });
    eventually(|| server.find(rods.clone()), ["a.step"]);

    fs::rename(path("new"), path("old")).unwrap();
    fs::remove_file(path("b.step")).unwrap();
    eventually(|| found(&server), ["a.step", "old/deep/c.step"]);

    fs::rename(path("old/deep/c.step"), path("old/deep/d.step")).unwrap();
    scratch.write("library/p.zip", zipped(&[("e.step", hinge())]));
    eventually(
        || found(&server),
        ["a.step", "old/deep/d.step", "p.zip!e.step"],
    );
    fs::remove_file(path("p.zip")).unwrap();
    eventually(|| found(&server), ["a.step", "old/deep/d.step"]);
}

#[test]
fn a_change_is_looked_at_alone_and_another_update_gets_its_turn() {
    let (scratch, mut server) = served(&["a.step", "b.step", "c.step"], &[]);
    scratch.write("library/d.step", hinge());
    let told = server.second_scan();
    assert!(told.starts_with("1 added, 0 updated, 0 unchanged"), "{told}");
    scratch.write("other/library/e.step", hinge());
    scratch.run(&["index", "other"]).succeeds();
    assert_eq!(found(&server).len(), 5);
}

#[test]
fn a_file_is_read_again_when_one_that_it_refers_to_comes_or_changes() {
    let scratch = Scratch::new();
    scratch.write(
        "library/urdf/arm.urdf",
        "<robot name='arm'><link name='base'><visual><geometry>
         <mesh filename='../meshes/base.obj'/></geometry></visual></link></robot>",
    );
    let server = Server::start(&scratch, &["library"]);
    let width = || {
        let answer = server.post("search", json!({ "text": "arm" })).json();
        answer["results"][0]["size_mm"][0].as_f64()
    };
    assert_eq!(width(), None);
    for metres in [1.0, 2.0] {
        let corners = format!("v 0 0 0\nv {metres} 0 0\nv 0 1 0\nv 0 0 1\n");
        let faces = "f 1 3 2\nf 1 2 4\nf 2 3 4\nf 3 1 4\n";
        scratch.write("library/meshes/base.obj", corners + faces);
        eventually(width, Some(1000.0 * metres));
    }
}

#[test]
fn a_file_that_is_still_being_written_is_not_called_broken() {
    let (scratch, server) = served(&["a.step"], &[]);
    let (content, pack) = (hinge(), zipped(&[("b.step", hinge())]));
    let (start, rest) = content.split_at(content.len() / 2);
    let mut open = File::create(scratch.path("library/open.step")).unwrap();
    open.write_all(start).unwrap();
    // A copy may close its file between two pieces.
    scratch.write("library/closed.step", start);
    scratch.write("library/p.zip", &pack[..pack.len() / 2]);
    scratch.write("library/z.step", &content);
    eventually(|| found(&server), ["a.step", "z.step"]);
    assert_eq!(problems(&server)["failed"], 0);

    scratch.write("library/p.zip", pack);
    let failed = || server.get("failures").json();
    eventually(|| list(&failed()).count(), 1);
    assert!(failed()[0]["path"].as_str().unwrap().ends_with("closed.step"));
    open.write_all(rest).unwrap();
    drop(open);
    let all = ["a.step", "open.step", "p.zip!b.step", "z.step"];
    eventually(|| found(&server), all);
}

#[test]
fn what_is_left_out_stays_out() {
    let (scratch, server) = served(&["a.step"], &["--exclude", "old/"]);
    for file in ["old/b.step", ".hidden/c.step", "drafts/d.step"] {
        scratch.write(&format!("library/{file}"), hinge());
    }
    eventually(|| found(&server), ["a.step", "drafts/d.step"]);
    scratch.write("library/.cadsiftignore", "drafts/");
    eventually(|| found(&server), ["a.step"]);
    for file in ["old/e.step", "drafts/f.step", "z.step"] {
        scratch.write(&format!("library/{file}"), hinge());
    }
    eventually(|| found(&server), ["a.step", "z.step"]);
}

#[test]
fn a_folder_that_vanishes_keeps_its_files_and_is_followed_when_it_is_back() {
    let files = ["all/a.step", "all/b.step", "all/c.step"];
    let (scratch, server) = served(&files, &[]);
    for (round, folder) in ["library", "library/all"].into_iter().enumerate() {
        fs::rename(scratch.path(folder), scratch.path("away")).unwrap();
        eventually(|| problems(&server)["failed"].clone(), 1);
        assert_eq!(found(&server).len(), files.len() + round);
        let advice = server.get("problems").json()[0]["advice"].to_string();
        assert!(advice.contains("mount its drive"), "{advice}");

        fs::rename(scratch.path("away"), scratch.path(folder)).unwrap();
        eventually(|| problems(&server)["failed"].clone(), 0);
        scratch.write(&format!("library/all/new{round}.step"), hinge());
        eventually(|| found(&server).len(), files.len() + round + 1);
    }
}

#[cfg(unix)]
#[test]
fn a_folder_that_sends_no_events_is_scanned_again_and_again() {
    let (scratch, server) = served(&["a.step"], &[]);
    scratch.write("share/b.step", hinge());
    let link = scratch.path("library/share");
    std::os::unix::fs::symlink(scratch.path("share"), link).unwrap();
    eventually(|| found(&server), ["a.step", "share/b.step"]);
    fs::rename(scratch.path("share/b.step"), scratch.path("share/c.step"))
        .unwrap();
    eventually(|| found(&server), ["a.step", "share/c.step"]);
}

#[test]
fn without_watching_it_scans_when_it_is_asked_to() {
    let (scratch, mut server) = served(&["a.step"], &["--no-watch"]);
    assert_eq!(server.get("status").json()["watching"], false);
    scratch.write("library/b.step", hinge());
    assert_eq!(server.post("scan", json!({})).status, 202);
    let told = server.second_scan();
    assert!(told.starts_with("1 added, 0 updated, 1 unchanged"), "{told}");
    assert_eq!(found(&server), ["a.step", "b.step"]);

    let bare = Server::start(&scratch, &[]);
    bare.post("scan", json!({})).is_refused(409, "no folders");
}
