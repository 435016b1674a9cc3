//! Every fault gets the file, the place and the cause.

use crate::support::{Scratch, example, list};

#[test]
fn bad_files_are_reported_and_the_run_goes_on() {
    let scratch = Scratch::new();
    let hinge = std::fs::read(example("step/hinge.step")).unwrap();
    scratch.write("library/cut.step", &hinge[..hinge.len() / 2]);
    scratch.write("library/empty.stp", "");
    scratch.write("library/short.sig", "1.0\n2.0\n");
    scratch.write("library/cycle.stp", CYCLE);
    scratch.write("library/release.sig", "-----BEGIN PGP SIGNATURE-----");
    scratch.run(&["index", "library"]).fails_with("nothing could be indexed");
    scratch.write("library/good.step", hinge);
    let run = scratch.run(&["index", "library"]).succeeds();
    run.prints(
        "1 added, 0 updated, 0 unchanged, 0 dropped, 4 failed, 1 skipped",
    )
    .tells("failed: library/cut.step: line ")
    .tells("failed: library/cycle.stp: #")
    .tells("failed: library/empty.stp: ")
    .tells(
        "failed: library/short.sig: line 2: the file ends before the height",
    )
    .tells("skipped: library/release.sig");
    assert_eq!(
        list(&scratch.json(&["index", "library"])["failures"]).count(),
        4
    );
    scratch
        .run(&["show", "library/cut.step"])
        .fails_with("library/cut.step: line ");
    scratch
        .run(&["show", "library/gone.step"])
        .fails_with("library/gone.step: ");
    scratch
        .run(&["show", "library"])
        .fails_with("library: this is not a file");
}

const CYCLE: &str = "ISO-10303-21;HEADER;ENDSEC;DATA;
#1=PRODUCT('a','a','',());#2=PRODUCT_DEFINITION_FORMATION('','',#1);
#3=PRODUCT_DEFINITION('','',#2,$);
#4=PRODUCT('b','b','',());#5=PRODUCT_DEFINITION_FORMATION('','',#4);
#6=PRODUCT_DEFINITION('','',#5,$);
#7=NEXT_ASSEMBLY_USAGE_OCCURRENCE('','','',#3,#6,$);
#8=NEXT_ASSEMBLY_USAGE_OCCURRENCE('','','',#6,#3,$);
ENDSEC;END-ISO-10303-21;";

#[test]
fn faults_in_a_query() {
    let scratch = Scratch::new();
    for (query, message) in [
        (
            "[statistic]",
            "1:2: statistic: unknown criterion `statistic`; did you mean `statistics`?",
        ),
        (
            "[statistics]\nlenght = 1",
            "2:1: statistics.lenght: unknown key `lenght`; did you mean `length`?",
        ),
        (
            "[statistics]\nmass = { min = '3 in' }",
            "2:10: statistics.mass.min: unknown unit `in`",
        ),
        (
            "[[parts]]\n[[parts]]\n  matrial = 'x'",
            "3:3: parts[1].matrial: unknown key",
        ),
        ("[[parts]]\ncategory = 'standrd'", "parts[0]"),
        ("[parts]\nname = 'x'", "1:2: parts: expected a list of tables"),
        (
            "[mating]\nnodes = [{ id = 'a' }]\nedges = [{ a = 'b' }]",
            "3:12: mating.edges[0].a: unknown node `b`",
        ),
        ("[mating]\nedges = []", "1:2: mating: `nodes` is missing"),
        ("[statistics]\nparts = ", "query.toml:2:9: "),
    ] {
        scratch.write("query.toml", query);
        scratch
            .run(&["search", "query.toml"])
            .fails_with("query.toml:")
            .tells(message);
    }
    scratch.run(&["search", "gone.toml"]).fails_with("gone.toml: ");
}

#[test]
fn faults_in_flags() {
    let scratch = Scratch::new();
    scratch.write("list.json", "[]");
    for (flag, text, message) in [
        (
            "--where",
            "prts>1",
            "--where 'prts>1': unknown key `prts`; did you mean `parts`?",
        ),
        (
            "--where",
            "length>wide",
            "--where: statistics.length.above: `wide` is not a number",
        ),
        ("--mating", "(a)-(b)", "--mating '(a)-(b)': column 5: expected `-`"),
        ("--mating", "(type=nut)", "go in braces: `({type=nut})`"),
        ("--ranker", "weigted", "did you mean `weighted`?"),
        (
            "--within",
            "list.json",
            "list.json: not what `search --json` prints",
        ),
    ] {
        scratch.run(&["search", flag, text]).fails_with(message);
    }
}

#[test]
fn faults_in_the_configuration() {
    let scratch = Scratch::new();
    for (config, message) in [
        (
            "[importers.stp]",
            "1:12: importers.stp: unknown importer `stp`; did you mean `step`?",
        ),
        (
            "[criteria.parts]\nenable = false",
            "2:1: criteria.parts.enable: unknown key `enable`; did you mean `enabled`?",
        ),
        (
            "[criteria.parts]\nweight = -1",
            "2:1: criteria.parts.weight: it cannot be below 0",
        ),
        (
            "[importers.proe.settings]\nlength_unit = 'ell'",
            "2:1: importers.proe.settings.length_unit: unknown unit",
        ),
        (
            "[search]\norder = ['parts', 'matin']",
            "2:19: search.order[1]: unknown criterion",
        ),
        ("[import]\nworkers = 'two'", "2:1: import.workers: invalid type"),
        ("built_in = yes", "1:12: "),
    ] {
        scratch.configure(config);
        scratch
            .run(&["plugins"])
            .fails_with(&format!("config.toml:{message}"));
    }
}

#[test]
fn a_missing_or_foreign_index() {
    let scratch = Scratch::new();
    scratch.run(&["search"]).fails_with(".cadsift: there is no index here");
    assert!(!scratch.path(".cadsift").exists());
    scratch.write(
        "junk/index.sqlite",
        "no database, but long enough to be taken for one",
    );
    scratch
        .run(&["search", "--index", "junk"])
        .fails_with("junk/index.sqlite: ");
    scratch.run(&["index", "gone"]).fails_with("failed: gone: ");
}

#[test]
fn what_is_too_large_is_refused_by_its_limit() {
    let scratch = Scratch::new();
    let search = |query: &str| scratch.run_with_input(&["search", "-"], query);
    search(&"[[parts]]\n".repeat(200_000)).fails_with("at most 1 MB");
    search("mating.nodes = [{ count = 1001 }]")
        .fails_with("at most 1000 nodes");
    search(&format!("parts = {}", "[".repeat(100_000)))
        .fails_with("standard input:1:");

    let mut tree = String::from("ISO-10303-21;HEADER;ENDSEC;DATA;");
    for level in 1..=31 {
        tree += &format!(
            "#{level}1=PRODUCT('','p{level}','',());
             #{level}2=PRODUCT_DEFINITION_FORMATION('','',#{level}1);
             #{level}3=PRODUCT_DEFINITION('','',#{level}2,$);"
        );
        for usage in [4, 5].iter().filter(|_| level > 1) {
            let parent = level - 1;
            tree += &format!(
                "#{level}{usage}=NEXT_ASSEMBLY_USAGE_OCCURRENCE('','','',#{parent}3,#{level}3,$);"
            );
        }
    }
    scratch.write("library/doubling.stp", tree + "ENDSEC;END-ISO-10303-21;");
    scratch.write("library/large.stp", vec![b' '; 2 << 20]);
    scratch.configure("import = { max_file_mb = 1, memory_mb = 100 }");
    scratch
        .run(&["index", "library"])
        .tells("`max_occurrences`")
        .tells("large.stp: the file is larger than 1 MB");
}
