//! What is left out: recycle bins, `--exclude` and ignore files.

use std::io::{BufRead, BufReader};

use super::paths;
use crate::archives::zipped;
use crate::indexing::index;
use crate::support::{Scratch, loading};

const FILES: [&str; 4] = [
    "library/a.moody",
    "library/b-draft.moody",
    "library/old/c.moody",
    "library/x/old/d.moody",
];

fn with_files(files: &[&str]) -> Scratch {
    let scratch = Scratch::new();
    scratch.configure(&loading(&["cadsift-test-plugins"]));
    files.iter().for_each(|file| scratch.write(file, file));
    scratch
}

#[test]
fn recycle_bins_and_snapshots_are_passed_over() {
    let scratch = with_files(&[
        "share/$Recycle.Bin/S-1-5-21/a.moody",
        "share/System Volume Information/a.moody",
        "share/@GMT-2024.01.31-12.00.00/a.moody",
        "share/#recycle/a.moody",
        "share/#snapshot/a.moody",
        "share/x/@eaDir/a.moody",
        "share/@Recycle/a.moody",
        "share/@Recently-Snapshot/a.moody",
        "share/x/RECYCLER/a.moody",
        "share/#3 recycle pump/a.moody",
        "share/recycler/a.moody",
    ]);
    index(&scratch, &["share"]);
    let kept = ["share/#3 recycle pump/a.moody", "share/recycler/a.moody"];
    assert_eq!(paths(&scratch, &[]), kept);
    assert_eq!(index(&scratch, &["share/#recycle"]), [1, 0, 0, 0, 0]);
}

#[test]
fn what_is_excluded_leaves_the_index() {
    let scratch = with_files(&FILES);
    let absolute = scratch.path("library/x");
    for (pattern, left) in [
        ("old", &[0, 1][..]),
        ("OLD/", &[0, 1]),
        ("*-draft.*", &[0, 2, 3]),
        ("x/old", &[0, 1, 2]),
        (r"x\old\*.moody", &[0, 1, 2]),
        ("./library/old/*", &[0, 1, 3]),
        ("library/x/../old", &[0, 1, 3]),
        (absolute.to_str().unwrap(), &[0, 1, 2]),
        ("*.moody", &[]),
    ] {
        index(&scratch, &["library"]);
        index(&scratch, &["library", "--exclude", pattern]);
        let left: Vec<_> = left.iter().map(|&n| FILES[n]).collect();
        assert_eq!(paths(&scratch, &[]), left, "{pattern}");
    }
    let run = scratch.run(&["index", "library", "--exclude", "[z-a]"]);
    run.fails_with("--exclude: ").tells("[z-a]");
}

#[test]
fn the_server_excludes_too() {
    let scratch = with_files(&FILES);
    let serve = ["serve", "library", "--port", "0", "--exclude", "old"];
    let mut server = scratch.command(&serve).spawn().unwrap();
    let mut output = BufReader::new(server.stdout.take().unwrap());
    output.read_line(&mut String::new()).unwrap();
    server.kill().unwrap();
    server.wait().unwrap();
    assert_eq!(paths(&scratch, &[]), FILES[..2]);
}

#[test]
fn ignore_files_hold_in_and_below_their_folders_and_in_archives() {
    let scratch = with_files(&FILES);
    let members =
        [("old/e.moody", "e"), ("f-draft.moody", "f"), ("g.moody", "g")];
    scratch.write("library/pack.zip", zipped(&members));
    // As Notepad saves it.
    let lines = "\u{feff}old/\r\n# drafts\r\n*-DRAFT.moody\r\n";
    scratch.write("library/.cadsiftignore", lines);
    index(&scratch, &["library"]);
    let mut wanted = vec!["library/a.moody", "library/pack.zip!g.moody"];
    assert_eq!(paths(&scratch, &[]), wanted);
    index(&scratch, &["library/x"]);
    assert_eq!(paths(&scratch, &[]), wanted);

    // With the line ends of an old Mac.
    scratch.write("library/x/.cadsiftignore", "[z-a]\r!old");
    scratch.run(&["index", "library"]).tells("x/.cadsiftignore: line 1: ");
    wanted.push(FILES[3]);
    assert_eq!(paths(&scratch, &[]), wanted);
}
