//! The parts list, the centre of mass, and where a part is used.

use serde_json::{Value, json};

use crate::serving::Server;
use crate::shapes::ONE_FACETED_PART;
use crate::support::{Scratch, example, file_names, list, repository};

const FLANGE: &str = "step/bolted_flange.step";
const WASHER: &str = "Washer ISO 7089 10";

/// These columns of each row.
fn columns<const N: usize>(csv: &str, wanted: [&str; N]) -> Vec<[String; N]> {
    let mut reader = csv::Reader::from_reader(csv.as_bytes());
    let headings = reader.headers().unwrap().clone();
    let places =
        wanted.map(|name| headings.iter().position(|h| h == name).unwrap());
    let rows = reader.records().map(Result::unwrap);
    rows.map(|row| places.map(|n| row[n].to_owned())).collect()
}

#[test]
fn the_list_is_flat_or_indented() {
    let (scratch, flange) = (Scratch::new(), example(FLANGE));
    let flat = scratch.run(&["show", &flange, "--csv"]).succeeds().stdout;
    let rows =
        columns(&flat, ["name", "quantity", "type", "length_mm", "material"]);
    assert!(
        rows.iter()
            .any(|row| *row
                == [WASHER, "16", "washer", "20", "Stainless steel"]),
        "{flat}"
    );
    let shown = scratch.json(&["show", &flange]);
    assert_eq!(rows.len(), list(&shown["parts"]).count());

    let indented =
        scratch.run(&["show", &flange, "--csv", "--indented"]).stdout;
    let rows =
        columns(&indented, ["level", "name", "quantity", "total_quantity"]);
    assert_eq!(rows[0], ["1", "Fastener set M10", "8", "8"]);
    assert!(
        rows[1..4].iter().any(|row| *row == ["2", WASHER, "2", "16"]),
        "{indented}"
    );
    let masses = columns(&indented, ["level", "total_mass_kg"]).into_iter();
    let top = masses.filter(|row| row[0] == "1");
    let sum: f64 = top.map(|row| row[1].parse::<f64>().unwrap()).sum();
    assert!((sum - shown["mass_kg"].as_f64().unwrap()).abs() < 1e-4);
    scratch
        .run(&["show", &flange, "--indented"])
        .prints(&format!("2    {WASHER}"));
}

#[test]
fn excel_reads_every_name_as_text() {
    let scratch = Scratch::new();
    for name in ["=1+1", "+A1", "-5 V rail", "@home", "Größe \"2\", links"] {
        let link = format!("<robot name='r'><link name='{name}'/></robot>");
        scratch.write("a.urdf", link);
        let csv = scratch.run(&["show", "a.urdf", "--csv"]).succeeds().stdout;
        assert!(
            csv.starts_with("\u{feff}item,name,") && csv.ends_with("\r\n")
        );
        let mark = if name.starts_with('G') { "" } else { "'" };
        assert_eq!(columns(&csv, ["name"]), [[format!("{mark}{name}")]]);
    }
}

#[test]
fn the_api_gives_the_same_list_and_a_piece() {
    let (scratch, flange) = (Scratch::new(), example(FLANGE));
    let server = Server::start(&scratch, &[&flange]);
    let printed =
        scratch.run(&["show", &flange, "--csv", "--indented"]).stdout;
    let sent = server.about("parts?csv=true&indented=true&", &flange);
    assert_eq!(sent.body, printed.as_bytes());
    let set = "piece=Fastener+set+M10&";
    let rows = &server.about(&format!("parts?{set}"), &flange).json()["rows"];
    assert_eq!(list(rows).count(), 3);
    assert_eq!(
        server.about(&format!("assembly?{set}"), &flange).json()["part_count"],
        4
    );
    assert_eq!(server.about("assembly?piece=wheel&", &flange).status, 400);
}

#[track_caller]
fn assert_centre(shown: &Value, wanted: [f64; 3]) {
    let centre =
        list(&shown["centre_of_mass_mm"]).map(|n| n.as_f64().unwrap());
    assert!(centre.zip(wanted).all(|(a, b)| (a - b).abs() < 1e-6), "{shown}");
}

#[test]
fn the_centre_of_mass_is_that_of_the_volume_and_follows_the_masses() {
    let scratch = Scratch::new();
    scratch.write("wedge.step", ONE_FACETED_PART);
    assert_centre(&scratch.json(&["show", "wedge.step"]), [7.5, 5.0, 1.25]);

    let cubes = |masses: [&str; 2]| {
        let cube =
            "<visual><geometry><box size='.01 .01 .01'/></geometry></visual>";
        let [a, b] = masses.map(|kg| match kg {
            "" => cube.to_owned(),
            kg => format!("{cube}<inertial><mass value='{kg}'/></inertial>"),
        });
        let robot = format!(
            "<robot name='r'><link name='a'>{a}</link><link name='b'>{b}</link>\
             <joint name='j' type='fixed'><origin xyz='.1 0 0'/>\
             <parent link='a'/><child link='b'/></joint></robot>"
        );
        scratch.write("r.urdf", robot);
        scratch.json(&["show", "r.urdf"])
    };
    assert_centre(&cubes(["1", "3"]), [75.0, 0.0, 0.0]);
    let unknown = cubes(["1", ""]);
    assert_centre(&unknown, [50.0, 0.0, 0.0]);
    assert_eq!(unknown["centre_of_mass_by"], "volume");
}

#[test]
fn parts_of_one_name_are_told_apart_by_a_number() {
    let scratch = Scratch::new();
    let file = repository("tests/fixtures/versions/box.step");
    let text = std::fs::read_to_string(file).unwrap();
    scratch.write(
        "a.step",
        text.replace("'cover'", "'plate'").replace("'base'", "'plate'"),
    );
    let shown = scratch.json(&["show", "a.step"]);
    let plates =
        Vec::from_iter(list(&shown["parts"]).filter(|p| p["name"] == "plate"));
    assert_eq!(
        [&plates[0]["piece"], &plates[1]["piece"]],
        ["plate", "plate#2"]
    );
    let second = scratch.json(&["show", "a.step#plate#2"]);
    assert_eq!(second["volume_mm3"], plates[1]["volume_mm3"]);
}

#[test]
fn where_used_says_how_many_times() {
    let scratch = Scratch::new();
    let versions = repository("tests/fixtures/versions");
    scratch.run(&["index", &example("step"), &versions]).succeeds();
    let uses = |piece: String, file: &str| {
        let answer = scratch.json(&["similar", &piece, "--contains"]);
        let place = file_names(&answer).iter().position(|name| name == file);
        let evidence =
            &answer["results"][place.unwrap()]["evidence"]["similar"];
        json!([evidence["times"], evidence["summary"]])
    };
    let in_flange = |name: &str| {
        uses(format!("{}#{name}", example(FLANGE)), "bolted_flange.step")
    };
    assert_eq!(in_flange(WASHER), json!([16, "holds it 16 times"]));
    assert_eq!(in_flange("Fastener set M10"), json!([8, "holds it 8 times"]));
    let cover = |file| uses(format!("{versions}/box.step#cover"), file);
    assert_eq!(cover("box_with_stop_moved.step"), json!([1, "holds it once"]));
    assert_eq!(
        cover("box_with_hole.step"),
        json!([1, "holds a variant of it once"])
    );
}
