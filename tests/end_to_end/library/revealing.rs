//! "Show in folder", with a stand-in for the file manager.

use std::fs::{self, Permissions};
use std::os::unix::fs::PermissionsExt;

use serde_json::json;

use crate::archives::zipped;
use crate::serving::Server;
use crate::support::{Scratch, example};

/// A shell would make three words of this, and run one of them.
const FOLDER: &str = "library/a; b $(exit) 'c'";

/// The stand-in notes its arguments in `shown`. It is the only program that the
/// server can find.
fn with_file_manager() -> (Scratch, Server) {
    let scratch = Scratch::new();
    scratch.write("bin/xdg-open", "#!/bin/sh\nprintf '%s\\n' \"$@\" >> shown");
    let runnable = Permissions::from_mode(0o755);
    fs::set_permissions(scratch.path("bin/xdg-open"), runnable).unwrap();
    let hinge = fs::read(example("step/hinge.step")).unwrap();
    scratch.write(&format!("{FOLDER}/hinge.step"), &hinge);
    scratch.write(&format!("{FOLDER}/pump.iam"), "native");
    scratch.write("library/p.zip", zipped(&[("in/hinge.step", hinge)]));
    scratch.write("library/notes.txt", "not indexed");
    let mut command = scratch.command(&["serve", "--port", "0", "library"]);
    let server = Server::of(command.env("PATH", scratch.path("bin")));
    (scratch, server)
}

#[test]
fn the_folder_of_an_indexed_file_is_one_argument_of_the_file_manager() {
    let (scratch, server) = with_file_manager();
    assert_eq!(server.get("status").json()["can_reveal"], true);
    let mut expected = String::new();
    for (file, folder) in [
        (&*format!("{FOLDER}/hinge.step"), FOLDER),
        (&*format!("{FOLDER}/pump.iam"), FOLDER),
        ("library/p.zip!in/hinge.step", "library"),
    ] {
        let reply =
            server.post("reveal", json!({ "path": scratch.path(file) }));
        assert_eq!(reply.status, 204);
        expected += &format!("{}\n", scratch.path(folder).display());
    }
    assert_eq!(fs::read_to_string(scratch.path("shown")).unwrap(), expected);
}

#[test]
fn nothing_else_is_shown_and_to_nobody_else() {
    let (scratch, server) = with_file_manager();
    for other in ["library/notes.txt", "library", "library/../library/p.zip"] {
        let reply =
            server.post("reveal", json!({ "path": scratch.path(other) }));
        reply.is_refused(404, "not in the index");
    }
    let path = scratch.path(&format!("{FOLDER}/hinge.step"));
    let body = json!({ "path": path }).to_string();
    let ask = |headers: &str| {
        let headers =
            format!("Content-Type: application/json\r\n{headers}\r\n");
        server.send("POST /api/reveal", &headers, body.as_bytes())
    };
    ask("Origin: http://site.invalid").is_refused(403, "other sites");
    ask("X-Forwarded-For: 192.0.2.1").is_refused(403, "own machine");
    assert_eq!(server.about("reveal?", path.to_str().unwrap()).status, 405);
    assert!(!scratch.path("shown").exists());
}

#[test]
fn a_file_manager_that_is_missing_is_named() {
    let (scratch, server) = with_file_manager();
    fs::remove_file(scratch.path("bin/xdg-open")).unwrap();
    let request = json!({ "path": scratch.path("library/p.zip") });
    let reply = server.post("reveal", request);
    reply.is_refused(500, "`xdg-open` could not be started");
}
