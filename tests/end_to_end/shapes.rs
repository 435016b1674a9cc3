//! Searching by the shape of a part.

use crate::support::{Scratch, example, list};

const NUT: &str = "Hex nut ISO 4032 M10";

/// An example, with its lengths read as centimetres and its nut renamed.
pub(crate) fn enlarged(file: &str) -> String {
    let text = std::fs::read_to_string(example(file)).unwrap();
    assert!(text.contains(".MILLI.,.METRE."));
    text.replace(".MILLI.,.METRE.", ".CENTI.,.METRE.")
        .replace("Hex nut", "Thing")
}

fn library() -> Scratch {
    let scratch = Scratch::new();
    for name in ["bolted_flange", "flanged_coupling", "hinge"] {
        scratch.copy(
            &format!("step/{name}.step"),
            &format!("library/{name}.step"),
        );
    }
    scratch.write("library/huge.step", enlarged("step/bolted_flange.step"));
    scratch.run(&["index", "library"]).succeeds();
    scratch
}

#[test]
fn a_part_in_the_index_finds_its_shape_with_or_without_its_size() {
    let scratch = library();
    let find = |more: &str| {
        scratch.find(&["--part", &format!("geometry={NUT}, {more}")])
    };
    assert_eq!(find(""), ["bolted_flange.step"]);
    assert_eq!(
        find("any_size=true, likeness=0.99"),
        ["bolted_flange.step", "huge.step"]
    );
    assert_eq!(
        find("likeness=0.5"),
        ["bolted_flange.step", "flanged_coupling.step"]
    );
}

#[test]
fn a_part_in_a_file_beside_the_query_can_be_a_node() {
    let scratch = library();
    scratch.write("queries/model.stp", enlarged("step/bolted_flange.step"));
    let query = "[mating]\nnodes = [{ geometry = 'model.stp#gasket' }]";
    scratch.write("queries/gasket.toml", query);
    assert_eq!(scratch.find(&["queries/gasket.toml"]), ["huge.step"]);
    scratch.write("queries/gasket.toml", query.replace("gasket", "gaskit"));
    scratch
        .run(&["search", "queries/gasket.toml"])
        .fails_with("gasket.toml:2:12: mating.nodes[0].geometry: unknown sub-assembly or part")
        .tells("did you mean `Gasket`?");
}

#[test]
fn faces_and_area_are_searchable_by_type_of_surface() {
    let scratch = library();
    let ring =
        "name=gasket, faces=4, faces.cylinder=2, percent_area.plane=89..90";
    assert_eq!(
        scratch.find(&["--part", ring]),
        ["bolted_flange.step", "huge.step"]
    );
    assert_eq!(
        scratch.find(&["--part", "name=gasket, faces.cone>0"]),
        [""; 0]
    );
}

#[test]
fn an_organisation_names_its_standard_parts_by_their_models() {
    let scratch = Scratch::new();
    scratch.copy("step/hinge.step", "stock.step");
    scratch
        .configure("[[standard_parts]]\nfile = 'gone.step'\ntype = 'Seals'");
    scratch
        .run(&["show", "stock.step"])
        .fails_with("config.toml:2:1: standard_parts[0].file");
    scratch.write("stock.step", ONE_FACETED_PART);
    scratch.write("other.step", ONE_FACETED_PART.replace("wedge", "x"));
    scratch
        .configure("[[standard_parts]]\nfile = 'stock.step'\ntype = 'Shims'");
    assert_eq!(
        scratch.json(&["show", "other.step"])["parts"][0]["type"],
        "shim"
    );
    let hinge = scratch.json(&["show", &example("step/hinge.step")]);
    assert!(list(&hinge["parts"]).all(|part| part["type"] != "shim"));
}

pub(crate) const ONE_FACETED_PART: &str = "ISO-10303-21;HEADER;ENDSEC;DATA;
#1=COORDINATES_LIST('',4,((0.,0.,0.),(30.,0.,0.),(0.,20.,0.),(0.,0.,5.)));
#2=TRIANGULATED_FACE('',#1,4,(),$,(),((1,3,2),(1,2,4),(2,3,4),(3,1,4)));
#3=TESSELLATED_SOLID('wedge',(#2),$);
#4=TESSELLATED_SHAPE_REPRESENTATION('wedge',(#3),$);
ENDSEC;END-ISO-10303-21;";
