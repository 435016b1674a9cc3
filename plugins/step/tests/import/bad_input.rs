//! Files that cannot be read, and settings that cannot be used.

use cadsift_sdk::{SignatureImporter, testing};
use cadsift_step::{Settings, Step};
use serde_json::json;

use crate::model::{Model, O, X, add};
use crate::{geometry, read, warnings, with_settings};

fn assembly() -> String {
    let m = Model::default();
    let top = m.product("top", &[]);
    let torus = add!(m, "TOROIDAL_SURFACE('',{},9.,2.)", m.at(O));
    let rim = m.ring(4.0, 0.0);
    let dome = [
        m.face(m.sphere(4.0), true, &[&[(rim, true)]]),
        m.lid(rim, 0.0, false),
    ];
    let solids = [
        m.solid(&m.rod_faces(m.cylinder(5.0))),
        m.solid(&[m.face(torus, true, &[])]),
        m.solid(&dome),
    ];
    m.place(top, m.product("round", &solids), m.at(X));
    m.place(top, m.cube("cube"), m.at(O));
    m.text()
}

/// An assembly in which each level holds the next one this often.
fn levels(count: usize, copies: usize) -> String {
    let m = Model::default();
    let mut child = m.cube("leaf");
    for _ in 0..count {
        let parent = m.product("level", &[]);
        (0..copies).for_each(|_| _ = m.place(parent, child, m.at(X)));
        child = parent;
    }
    m.text()
}

#[test]
fn only_other_formats_are_not_claimed() {
    let step = Step::default();
    assert!(!step.claims(b"#!/usr/bin/stap\nprobe begin { exit() }\n"));
    assert!(!step.claims(b"/* Counts calls. */\nprobe syscall.open {}\n"));
    for head in ["", "ISO-103", "/* a long licence", &assembly()] {
        assert!(step.claims(head.as_bytes()), "{head}");
    }
}

#[test]
fn errors_give_line_and_cause() {
    let text = assembly();
    let cases = [
        ("", "line 1: the file is empty"),
        ("solid cube\nendsolid;", "line 1: a STEP file starts with"),
        (&text[..30], "line 3: the file ends before its DATA section"),
        (
            &text[..text.find("#21=").unwrap()],
            "line 25: the file ends inside its DATA",
        ),
        (
            "ISO-10303-21;DATA;ENDSEC;END-ISO-10303-21;",
            "the file holds no product",
        ),
    ];
    for (content, start) in cases {
        let error = read(content).unwrap_err().to_string();
        assert!(error.starts_with(start), "{error}");
    }
}

#[test]
fn no_cut_within_the_data_gives_a_signature() {
    let text = assembly();
    let end = text.rfind("ENDSEC;").unwrap();
    for length in (0..=end).step_by(13) {
        assert!(read(&text[..length]).is_err(), "{length}");
    }
    let signature = read(&text[..end + "ENDSEC;".len()]).unwrap();
    assert!(warnings(&signature)[0].contains("may be cut short"));
}

#[test]
fn a_product_cycle_is_an_error() {
    let m = Model::default();
    let [a, b] = ["a", "b"].map(|name| m.product(name, &[]));
    m.cube("bystander");
    m.place(a, b, m.at(O));
    m.place(b, a, m.at(O));
    let error = read(m.text()).unwrap_err().to_string();
    assert_eq!(
        error,
        format!("{}: the product `a` contains itself", a.definition)
    );
}

#[test]
fn trees_past_the_limits_are_refused() {
    assert_eq!(read(levels(10, 2)).unwrap().occurrences.len(), 1024);
    assert!(
        read(levels(30, 2)).unwrap_err().message.contains("max_occurrences")
    );
    assert_eq!(read(levels(100, 1)).unwrap().depth(), 100);
    assert!(read(levels(3000, 1)).unwrap_err().message.contains("max_depth"));
}

#[test]
fn doubling_mapped_items_are_refused() {
    let m = Model::default();
    let mut shape = m.shape(&[m.block(O, [1.0; 3])]);
    for _ in 0..30 {
        shape = m.shape(&[m.mapped(shape, m.at(O)), m.mapped(shape, m.at(X))]);
    }
    let error = read(m.lone(m.mapped(shape, m.at(O)))).unwrap_err();
    assert!(error.message.contains("max_occurrences"), "{error}");
}

#[test]
fn settings_take_effect() {
    let import = |settings| {
        testing::import(&with_settings(settings)?, &[("a.stp", assembly())])
    };
    let triangles = |step| {
        let signatures = import(json!({ "angular_step_deg": step })).unwrap();
        geometry(&signatures[0].parts[0]).triangles.len()
    };
    assert!(triangles(10) > 3 * triangles(20));
    let error = import(json!({ "max_triangles": 100 })).unwrap_err();
    assert!(error.message.contains("max_triangles"), "{error}");
}

#[test]
fn bad_settings_are_named() {
    let error = with_settings(json!({ "angular_step_deg": 0 })).unwrap_err();
    assert_eq!(error.key, ["angular_step_deg"]);
    assert!(serde_json::from_value::<Settings>(json!({ "step": 5 })).is_err());
}

#[test]
fn damaged_files_give_an_error_or_a_valid_signature() {
    let text = assembly();
    let words: Vec<_> =
        text.split_inclusive(['(', ')', ',', '=', ';']).collect();
    let odd = [
        "0,", "-1,", "1E59,", "1E-300,", "$,", "#1,", "#99999,", ".F.)", "(",
        "'",
    ];
    let mut random = fastrand::Rng::with_seed(1);
    let mut read_anyway = 0;
    for _ in 0..1000 {
        let mut damaged = words.clone();
        for _ in 0..random.usize(1..6) {
            let from = if random.bool() { &odd[..] } else { &words };
            damaged[random.usize(..words.len())] =
                from[random.usize(..from.len())];
        }
        let damaged = damaged.concat();
        match read(&damaged) {
            Ok(_) => read_anyway += 1,
            Err(error) => {
                assert!(!error.message.contains("coordinate"), "{damaged}")
            }
        }
    }
    assert!(read_anyway > 900, "{read_anyway}");
}
