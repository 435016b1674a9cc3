//! CAD files in ZIP, 7z and RAR archives. The tests write their own ZIP files,
//! and take the others from tests/fixtures/archives.

use std::fs;
use std::io::{Cursor, Write};

use serde_json::Value;
use zip::write::SimpleFileOptions;

use crate::indexing::index;
use crate::support::{Scratch, example, list, loading, repository};

pub(crate) fn zipped<B: AsRef<[u8]>>(members: &[(&str, B)]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in members {
        zip.start_file(*name, SimpleFileOptions::default()).unwrap();
        zip.write_all(content.as_ref()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

fn fixture(name: &str) -> Vec<u8> {
    fs::read(repository(&format!("tests/fixtures/archives/{name}"))).unwrap()
}

fn step(name: &str) -> Vec<u8> {
    fs::read(example(&format!("step/{name}.step"))).unwrap()
}

/// With the importer whose `.moody` files say what to do, or else are a name.
fn with_moody(settings: &str) -> Scratch {
    let scratch = Scratch::new();
    scratch.configure(&(loading(&["cadsift-test-plugins"]) + settings));
    scratch
}

/// The paths of a command's results, from the scratch folder.
fn paths(scratch: &Scratch, arguments: &[&str]) -> Vec<String> {
    let (answer, root) = (scratch.json(arguments), scratch.path(""));
    let path = |result: &Value| {
        let whole = result["path"].as_str().unwrap();
        whole.strip_prefix(root.to_str().unwrap()).unwrap().replace('\\', "/")
    };
    list(&answer["results"]).map(path).collect()
}

fn names(scratch: &Scratch) -> Vec<Value> {
    let answer = scratch.json(&["search"]);
    list(&answer["results"]).map(|result| result["name"].clone()).collect()
}

#[test]
fn a_member_of_any_format_reads_as_the_file_on_the_disk() {
    let scratch = Scratch::new();
    let on_disk = scratch.json(&["show", &example("proe/wand.sig")]);
    for (archive, member) in [
        ("nested.zip", "wand.7z!tools/wand.sig"),
        ("wand.7z", "tools/wand.sig"),
        ("wand.rar", "tools/wand.sig"),
        ("wand.zip", "tools/wand.sig"),
        ("wand_v4.rar", "tools/wand.sig"),
    ] {
        scratch.write(archive, fixture(archive));
        let path = format!("{archive}!{member}");
        assert_eq!(scratch.json(&["show", &path]), on_disk, "{path}");
        assert_eq!(scratch.json(&["show", archive]), on_disk, "{path}");
        assert_eq!(index(&scratch, &[archive]), [1, 0, 0, 0, 0]);
        assert_eq!(paths(&scratch, &["search"]).last(), Some(&path));
    }
    scratch.write("renamed.zip", fixture("wand.rar"));
    assert_eq!(scratch.json(&["show", "renamed.zip"]), on_disk);
    let files = fs::read_dir(scratch.path("")).unwrap();
    assert_eq!(files.count(), 7, "only the index is made beside them");
}

#[test]
fn every_command_takes_the_path_of_a_member() {
    let scratch = Scratch::new();
    let members =
        [("a/hinge.step", step("hinge")), ("rod.stp", step("tie_rod"))];
    scratch.write("pack.zip", zipped(&members));
    let (hinge, rod) = ("pack.zip!a/hinge.step", "pack.zip!rod.stp");
    scratch.run(&["show", "pack.zip"]).fails_with(&format!("{hinge}, {rod}"));
    scratch.run(&["show", "pack.zip!b.stp"]).fails_with("holds no such file");
    scratch.run(&["index", "pack.zip!b.stp"]).fails_with("no such CAD file");
    let checked = scratch.json(&["check", &example("step/hinge.step")]);
    assert_eq!(scratch.json(&["check", hinge]), checked);

    assert_eq!(index(&scratch, &[rod]), [1, 0, 0, 0, 0]);
    assert_eq!(paths(&scratch, &["similar", hinge, "--min-score=0"]), [rod]);
    assert_eq!(index(&scratch, &["pack.zip!a"]), [1, 0, 0, 0, 0]);
    assert_eq!(index(&scratch, &[".", rod]), [0, 0, 2, 0, 0]);
    assert_eq!(paths(&scratch, &["similar", hinge, "--min-score=0"]), [rod]);
    let pin = format!("{hinge}#hinge pin");
    assert_eq!(paths(&scratch, &["similar", &pin, "--contains"])[0], hinge);

    let without = |path| paths(&scratch, &["search", "--exclude", path]);
    assert_eq!(without(rod), [hinge]);
    assert_eq!(without("./pack.zip!a/"), [rod]);
    assert_eq!(without("pack.zip"), [""; 0]);
    let saved = scratch.json(&["search", "--exclude", hinge]);
    scratch.write("saved.json", saved.to_string());
    assert_eq!(paths(&scratch, &["search", "--within", "saved.json"]), [rod]);
}

#[test]
fn shards_hold_members_as_the_index_does() {
    let scratch = Scratch::new();
    for name in ["nested.zip", "wand.rar", "locked_names.7z"] {
        scratch.write(&format!("library/{name}"), fixture(name));
    }
    let files = scratch.json(&["extract", "library", "--list"]).to_string();
    let extract = ["extract", "library", "--only", "-", "-o", "all.shard"];
    scratch.run_with_input(&extract, &files).prints("2 read, 1 failed");
    let member = "library/nested.zip!wand.7z!tools/wand.sig";
    scratch.run(&["extract", member, "-o", "one.shard"]).prints("1 read, 0");
    assert_eq!(index(&scratch, &["one.shard"]), [1, 0, 0, 0, 0]);
    assert_eq!(index(&scratch, &["all.shard"]), [1, 0, 1, 0, 1]);
    assert_eq!(index(&scratch, &["library"]), [0, 0, 2, 0, 1]);
}

#[test]
fn only_the_members_that_changed_are_read_again() {
    let scratch = with_moody("");
    let update = |members: &[(&str, &str)]| {
        scratch.write("library/p.zip", zipped(members));
        index(&scratch, &["library"])
    };
    let (a, b) = (("a.moody", "open name.txt"), ("b.moody", "b"));
    assert_eq!(update(&[a, b]), [2, 0, 0, 0, 0]);
    assert_eq!(update(&[b, a]), [0, 0, 2, 0, 0]);
    assert_eq!(update(&[a, b, ("Name.txt", "one")]), [0, 1, 1, 0, 0]);
    assert_eq!(update(&[a, b, ("Name.txt", "two")]), [0, 1, 1, 0, 0]);
    assert_eq!(names(&scratch), ["two", "b"]);
    assert_eq!(update(&[("b.moody", "c")]), [0, 1, 0, 1, 0]);

    scratch.write("library/p.zip", &zipped(&[b])[..40]);
    let run = scratch.run(&["index", "library"]);
    run.tells("p.zip: the archive is cut short").tells("stay in the index");
    assert_eq!(names(&scratch), ["c"]);
    assert_eq!(update(&[a, ("b.moody", "c")]), [1, 0, 1, 0, 0]);

    scratch.write("library/p.zip", zipped(&[b]));
    assert_eq!(index(&scratch, &["library/p.zip!a.moody"]), [0, 0, 0, 1, 0]);
    fs::rename(scratch.path("library/p.zip"), scratch.path("library/p.old"))
        .unwrap();
    assert_eq!(index(&scratch, &["library/p.zip"]), [0, 0, 0, 1, 0]);
}

#[test]
fn a_solid_archive_is_unpacked_once_and_an_unchanged_one_is_not_opened() {
    let scratch = Scratch::new();
    scratch.configure("import.workers = 1");
    scratch.write("library/many.7z", fixture("many.7z"));
    let first = scratch.run(&["index", "library", "-vv"]).prints("200 added");
    assert_eq!(first.stderr.matches("unpacking a block").count(), 1);
    scratch.write("library/nested.zip", fixture("nested.zip"));
    scratch.run(&["index", "library", "-vv"]).tells("opening an archive");
    let last = scratch.run(&["index", "library", "-vv"]).prints("201 unch");
    assert!(!last.stderr.contains("opening an archive"), "{}", last.stderr);
}

#[test]
fn references_resolve_within_the_archive_and_never_leave_it() {
    let scratch = with_moody("");
    scratch.write("library/disk.txt", "on the disk");
    let inner = zipped(&[("f.moody", "find ../pin.txt")]);
    let members: [(_, &[u8]); 8] = [
        ("asm/a.moody", br"open C:\work\..\..\PARTS\Pin.txt"),
        ("asm/b.moody", br"open ..\PARTS\Pin.txt"),
        ("asm/c.moody", b"find pin.txt"),
        ("d.moody", b"open ../disk.txt"),
        ("e.moody", b"find disk.txt"),
        ("inner.zip", &inner),
        ("parts/old/pin.txt", b"old pin"),
        ("parts/pin.txt", b"pin"),
    ];
    scratch.write("library/p.zip", zipped(&members));
    assert_eq!(index(&scratch, &["library"]), [6, 0, 0, 0, 0]);
    assert_eq!(names(&scratch), ["pin", "pin", "pin", "d", "e", "f"]);
}

#[test]
fn a_member_that_another_refers_to_counts_as_used() {
    let scratch = with_moody("");
    let members = [("x/a.moody", "open ../b.moody"), ("b.moody", "b")];
    scratch.write("p.zip", zipped(&members));
    scratch.run(&["index", "."]).succeeds();
    let used = paths(&scratch, &["search", "--where", "usages=1"]);
    assert_eq!(used, ["p.zip!b.moody"]);
}

#[test]
fn odd_names_stay_inside_and_clutter_is_passed_over() {
    let scratch = with_moody("");
    let members = [
        "../../a.moody",
        "/b.moody",
        r"C:\c\c.moody",
        "d!.moody",
        "GehXuse.moody",
        "__MACOSX/a.moody",
        ".git/a.moody",
        "c/~$c.moody",
        "pump.IAM",
    ];
    let mut archive = zipped(&members.map(|name| (name, "model")));
    while let Some(at) = archive.windows(4).position(|four| four == b"GehX") {
        // The letter in the code page of a German Windows.
        archive[at + 3] = 0x84;
    }
    scratch.write("library/p.zip", archive);
    scratch
        .write("library/photos.zip", zipped(&[("a.jpg", ""), ("a.xml", "")]));
    scratch.write("library/empty.zip", zipped::<&str>(&[]));
    scratch
        .run(&["index", "library"])
        .prints("5 added, 0 updated, 0 unchanged, 0 dropped, 0 failed, 1 skip")
        .tells("skipped: library/p.zip!pump.IAM: this is an Inventor file");
    let wanted = ["Gehäuse", "a", "b", "c/c", "d!"];
    let wanted = wanted.map(|name| format!("library/p.zip!{name}.moody"));
    assert_eq!(paths(&scratch, &["search"]), wanted);
    scratch
        .run(&["show", "library/empty.zip"])
        .fails_with("holds no CAD file");
}

#[test]
fn real_files_and_folders_may_have_the_mark_in_their_names() {
    let scratch = with_moody("");
    scratch.write("p.zip", zipped(&[("a.moody", "packed"), ("b.moody", "b")]));
    scratch.write("p.zip!a.moody", "real");
    scratch.write("p.zip!old/c.moody", "c");
    scratch.write("new!/q.zip/r.zip", zipped(&[("d.moody", "d")]));
    assert_eq!(index(&scratch, &["."]), [4, 0, 0, 0, 0]);
    assert_eq!(index(&scratch, &["p.zip"]), [0, 0, 1, 0, 0]);
    assert_eq!(names(&scratch), ["d", "real", "b", "c"]);
    assert_eq!(scratch.find(&["--exclude", "p.zip"]).len(), 3);
}

#[test]
fn a_bad_archive_says_what_is_wrong_and_the_run_goes_on() {
    let scratch = Scratch::new();
    let mut faults = vec![
        ("empty.7z".to_owned(), Vec::new(), "the file is empty"),
        ("page.zip".to_owned(), b"<html>".to_vec(), "no ZIP, 7z or RAR"),
    ];
    // The start of an archive whose first member is a ZIP file, stored as is.
    let nested = [&fixture("nested.zip")[..30], &fixture("wand.zip")].concat();
    faults.push(("inner.zip".into(), nested, "cut short"));
    faults.push(("bzip2.zip".into(), fixture("bzip2.zip"), "is not read"));
    for format in ["7z", "rar", "zip"] {
        let name = format!("locked.{format}");
        faults.push((name.clone(), fixture(&name), "is encrypted"));
        let mut bytes = fixture(&format!("wand.{format}"));
        let half = bytes.len() / 2;
        faults.push((format!("cut.{format}"), bytes[..half].into(), "cut sh"));
        // The packed `.sig` comes last, and 7z has its list of names after it.
        let at = if format == "rar" { bytes.len() - 40 } else { half + 170 };
        bytes[at] ^= 0xFF;
        faults.push((format!("spoilt.{format}"), bytes, "data is damaged"));
    }
    for name in ["locked_names.7z", "locked_names.rar"] {
        faults.push((name.into(), fixture(name), "is encrypted"));
    }
    faults.sort();
    for (name, bytes, cause) in &faults {
        scratch.write(name, bytes);
        scratch.run(&["show", name]).fails_with(name).tells(cause);
    }
    scratch.write("good.zip", fixture("wand.zip"));
    let summary = scratch.json(&["index", "."]);
    assert_eq!(summary["added"], 1);
    assert_eq!(summary["failed"], faults.len());
    for (failure, (.., cause)) in list(&summary["failures"]).zip(faults) {
        assert!(
            failure["cause"].as_str().unwrap().contains(cause),
            "{failure}"
        );
    }
}

#[test]
fn each_limit_is_named_and_raising_it_lets_the_archive_in() {
    let filler = vec![b' '; 700_000];
    let half = zipped(&[("a.moody", &b"a"[..]), ("filler", &filler)]);
    let archive = zipped(&[("x.zip", &half), ("y.zip", &half)]);
    for (setting, value) in [
        ("max_archive_members", 5),
        ("max_unpacked_mb", 1),
        ("max_archive_depth", 1),
        ("max_file_mb", 0),
    ] {
        let scratch = with_moody(&format!("import.{setting} = {value}"));
        scratch.write("p.zip", &archive);
        scratch.run(&["index", "."]).fails_with(&format!("`{setting}` under"));
        scratch.configure(&loading(&["cadsift-test-plugins"]));
        assert_eq!(index(&scratch, &["."]), [2, 0, 0, 0, 0], "{setting}");
    }
    let scratch = with_moody("import.max_archive_members = 1");
    scratch.write("photos.zip", zipped(&[("a.jpg", ""), ("a.xml", "")]));
    assert_eq!(index(&scratch, &["."]), [0; 5]);
}

#[test]
fn a_member_that_ends_its_worker_costs_only_itself() {
    let scratch = with_moody("import.workers = 1");
    scratch.write("p.zip", zipped(&[("a.moody", "abort"), ("b.moody", "b")]));
    scratch
        .run(&["index", "."])
        .tells("p.zip!a.moody: the importer crashed")
        .prints("1 added");
    assert_eq!(index(&scratch, &["."]), [0, 0, 1, 0, 1]);
}
