//! The saved queries find what they should, and the STEP files hold what they
//! were designed with.

use serde_json::Value;

use crate::support::{Scratch, example, list, read_toml, repository};

fn file_name(path: &str) -> String {
    cadsift_sdk::text::file_name(path).to_owned()
}

#[test]
fn each_query_finds_its_assemblies_and_no_near_miss() {
    let scratch = Scratch::with_examples();
    let expected = read_toml("examples/expected.toml");
    let queries = std::fs::read_dir(repository("examples/queries")).unwrap();
    assert_eq!(queries.count(), expected.as_object().unwrap().len());
    for (name, wanted) in expected.as_object().unwrap() {
        let query = format!("examples/queries/{name}.toml");
        let mut found = scratch.find(&[&repository(&query)]);
        let mut finds: Vec<_> = list(&wanted["finds"])
            .map(|p| file_name(p.as_str().unwrap()))
            .collect();
        found.sort();
        finds.sort();
        assert_eq!(found, finds, "{name}");
        for (miss, rejected_by) in wanted["near_misses"].as_object().unwrap() {
            let mut others = read_toml(&query);
            others
                .as_object_mut()
                .unwrap()
                .remove(rejected_by.as_str().unwrap());
            scratch.write("others.toml", toml::to_string(&others).unwrap());
            let nearly = scratch.find(&["others.toml"]);
            assert!(nearly.contains(&file_name(miss)), "{miss} is not near");
        }
    }
}

#[track_caller]
fn assert_close(got: &Value, wanted: &Value, share: f64, what: &str) {
    let (got, wanted) = (got.as_f64().unwrap(), wanted.as_f64().unwrap());
    assert!(
        (got - wanted).abs() <= share * wanted,
        "{what}: {got}, not {wanted}"
    );
}

#[test]
fn step_files_measure_as_their_designs_do() {
    let scratch = Scratch::new();
    for design in
        read_toml("examples/designs.toml").as_object().unwrap().values()
    {
        let file = design["file"].as_str().unwrap();
        let shown = scratch.json(&["show", &example(file)]);
        assert_eq!(shown["warnings"], serde_json::json!([]), "{file}");
        assert_eq!(shown["part_count"], design["placed_parts"], "{file}");
        for (got, wanted) in
            list(&shown["size_mm"]).zip(list(&design["size_mm"]))
        {
            assert_close(got, wanted, 0.01, file);
        }
        for wanted in list(&design["parts"]) {
            let name = wanted["name"].as_str().unwrap();
            let part =
                list(&shown["parts"]).find(|p| p["name"] == name).unwrap();
            assert_eq!(part["quantity"], wanted["count"], "{name}");
            assert_close(
                &part["volume_mm3"],
                &wanted["volume_mm3"],
                0.005,
                name,
            );
            assert_close(&part["area_mm2"], &wanted["area_mm2"], 0.005, name);
        }
    }
}
