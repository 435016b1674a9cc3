//! The analyser `looks`. A toy model shows when it runs, and what becomes of its
//! facts; `real_model` shows that they are worth something.

mod real_model;
mod toy_model;

use std::io::Write;
use std::net::TcpListener;

use serde_json::json;

use crate::analysers::wait_for;
use crate::serving::Server;
use crate::support::{Scratch, example, file_names, list};

const LOADING: &str = "loading the model";

/// Two assemblies with meshes and one without, indexed with no looks.
fn library() -> Scratch {
    let scratch = Scratch::new();
    toy_model::write(&scratch, "toy");
    scratch.configure("analysers.looks.settings.model = 'toy'");
    scratch.copy("step/hinge.step", "library/hinge.step");
    scratch.copy("step/vise.step", "library/vise.step");
    scratch.copy_proe("wand", "library/wand");
    scratch.run(&["index", "library"]).succeeds();
    scratch
}

/// The PNG that the page shows of an indexed file.
fn thumbnail(scratch: &Scratch, file: &str) -> Vec<u8> {
    let path = scratch.path(file);
    Server::start(scratch, &[])
        .about("thumbnail?", path.to_str().unwrap())
        .body
}

fn loads_the_model(scratch: &Scratch, arguments: &[&str]) -> bool {
    let run = scratch.run(&[arguments, &["-v"]].concat());
    assert!(matches!(run.status, Some(0 | 1)), "{run:#?}");
    run.stderr.contains(LOADING)
}

#[test]
fn the_model_is_loaded_only_for_what_needs_it() {
    let scratch = library();
    scratch.copy("step/tie_rod.step", "rod.step");
    let needing = [&["search", "gear"][..], &["similar", "rod.step"]];
    for arguments in needing {
        assert!(!loads_the_model(&scratch, arguments), "{arguments:?}");
    }
    assert!(loads_the_model(&scratch, &["index", "library", "--looks"]));
    for arguments in needing {
        assert!(loads_the_model(&scratch, arguments), "{arguments:?}");
    }
    for arguments in [
        &["index", "library"][..],
        &["search", "--where", "parts>2"],
        &["search", "M6x20"],
        &["similar", "library/vise.step"],
        &["similar", "rod.step", "--contains"],
        &["similar", "rod.step", "--method", "bag"],
        &["show", "rod.step"],
    ] {
        assert!(!loads_the_model(&scratch, arguments), "{arguments:?}");
    }
    scratch.run(&["index", "library", "--no-looks"]).succeeds();
    assert!(!loads_the_model(&scratch, needing[0]));
}

#[test]
fn a_shape_is_embedded_once_whatever_it_is_called() {
    let scratch = library();
    scratch.run(&["index", "library", "--looks"]).tells("looks: 3 analysed");
    let hinge = std::fs::read_to_string(example("step/hinge.step")).unwrap();
    scratch
        .write("library/hinge.step", hinge.replace("PRODUCT('", "PRODUCT('x"));
    let again = scratch.run(&["index", "library", "-v"]).prints("1 updated");
    assert!(!again.tells("0 analysed, 1 known").stderr.contains(LOADING));
}

#[test]
fn a_picture_finds_what_has_looks_or_says_what_is_wrong() {
    let scratch = library();
    scratch.write("photo.PNG", thumbnail(&scratch, "library/vise.step"));
    let similar = |file| scratch.run(&["similar", file]);
    similar("photo.PNG").fails_with("add it with `cadsift index --looks`");
    scratch.run(&["index", "library", "--looks"]).succeeds();
    let answer = scratch.json(&["similar", "photo.PNG", "--min-score", "0"]);
    let mut found = file_names(&answer);
    found.sort();
    assert_eq!(found, ["hinge.step", "vise.step"]);
    let mut results = list(&answer["results"]);
    assert!(
        results.all(|r| r["evidence"]["similar"]["relation"] == "picture")
    );
    similar("gone.jpg").fails_with("gone.jpg: there is no such file");
    (scratch.run(&["similar", "photo.PNG", "--contains"]))
        .fails_with("needs looks and the default method");
    scratch.write("text.jpg", "no picture");
    similar("text.jpg").fails_with("text.jpg: this is no PNG or JPEG");
}

#[test]
fn without_its_model_all_else_works() {
    let scratch = library();
    scratch.run(&["index", "library", "--looks"]).succeeds();
    scratch.configure("analysers.looks.settings.model = 'gone'");
    scratch
        .run(&["index", "library", "--looks"])
        .fails_with("gone has no config.json");
    // The home folder has no download.
    scratch.configure("");
    scratch.copy("step/tie_rod.step", "library/rod.step");
    (scratch.run(&["index", "library"]).succeeds())
        .tells("1 assembly left out, since it needs a download; add --looks");
    (scratch.run(&["search", "hinge"]).succeeds().prints("hinge.step"))
        .tells("`cadsift index --looks` downloads it; searching without it");
}

#[test]
fn a_failed_download_says_what_to_do_and_changes_nothing() {
    let scratch = library();
    scratch.configure("");
    let hub = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = format!("http://{}", hub.local_addr().unwrap());
    let mut index = scratch.command(&["index", "library", "--looks"]);
    let child = index.env("HF_ENDPOINT", &address).spawn().unwrap();
    let mut client = hub.accept().unwrap().0;
    client.write_all(b"HTTP/1.1 403 -\r\nContent-Length: 0\r\n\r\n").unwrap();
    (crate::support::Run::of(child).tells("downloading 816 MB"))
        .fails_with(&format!("{address}/google/siglip-base-patch16-224/"))
        .tells("`model` in the settings of `looks`");
    assert_eq!(scratch.json(&["index", "library"])["analysers"], json!([]));
}

#[test]
fn the_server_takes_pictures_once_it_has_looks() {
    let scratch = library();
    let picture = [("photo.png", thumbnail(&scratch, "library/vise.step"))];
    let server = Server::start(&scratch, &[]);
    server.upload(&picture).is_refused(409, "needs `looks`");
    server
        .post("analysers", json!({ "name": "looks", "in_use": true }))
        .json();
    wait_for(&server, "looks", |it| it["in_use"] == true);
    let file = server.upload(&picture).json()["path"].take();
    let request =
        json!({ "query": { "similar": { "file": file, "min_score": 0 } } });
    wait_for(&server, "looks", |_| server.find(request.clone()).len() == 2);
    server
        .upload(&[("a.png", vec![0; 9])])
        .is_refused(422, "a.png: this is no PNG");
    // A picture on the server's disk is none of a client's business.
    scratch.write("private.png", &picture[0].1);
    let private =
        json!({ "similar": { "file": scratch.path("private.png") } });
    server
        .post("search", json!({ "query": private }))
        .is_refused(400, "is no file");
}
