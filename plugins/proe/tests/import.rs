//! The three files, as the thesis prints them and as people save them.

use cadsift_proe::Proe;
use cadsift_sdk::signature::{
    Category, JointType, MateType, Relation, Signature,
};
use cadsift_sdk::{Result, SignatureImporter, testing};

/// The figures and the line breaks of the example in section 7.4.
const THESIS_SIG: &str =
    "14.190688  \n3.0000000  \n10.000000  \n22.950001  \n\
4 0  \n1  \n0\n0\n0\n0\n0\n0\n0\n0\n0\n\n0\n0\n0\n25\n35\nISO\nJohnHarris
Custom base_roller
C:\\Assembly_Search_demo\\Database\\stewart_platform3\\base_roller.prt
Aluminum JohnHarris base_roller.prt BR 3
Custom roll_joint
C:\\Assembly_Search_demo\\Database\\stewart_platform3\\roll_joint.prt
Bronze KenTucker roll_joint.prt RJ 3
Custom joint
C:\\Assembly_Search_demo\\Database\\stewart_platform3\\joint.prt Iron
JamesBond joint.prt JT 2
Custom cap C:\\Assembly_Search_demo\\Database\\stewart_platform3\\cap.prt
Iron JamesBond cap.prt CP 1
";

const THESIS_DOT: &str = "graph\n{\n//node
LINK_SEG2 ; // C:\\Assembly_Search_demo\\Database\\C-clamp\\link_seg2.prt
Custom inhouse
LINK_SEG1 ; // C:\\Assembly_Search_demo\\Database\\C-clamp\\link_seg1.prt
Custom inhouse

INTERCHANGE ; // C:\\Assembly_Search_demo\\Database\\C-  \n\
clamp\\interchange.prt Custom inhouse  \n  \n//end node\n//edge
LINK_SEG2 -- LINK_SEG1 [label= Align ];
LINK_SEG2 -- INTERCHANGE [label= Align ];
//end edge\n}\n";

const THESIS_JOT: &str = "Slider -- Perpendicular -- Slider - 0\n";

fn import(files: &[(&str, &[u8])]) -> Result<Signature> {
    let importer: Proe = testing::plugin()?;
    Ok(testing::import(&importer, files)?.remove(0))
}

fn trio(sig: &str, dot: &str, jot: &str) -> Signature {
    let files = [("a.sig", sig), ("a.dot", dot), ("a.jot", jot)];
    import(&files.map(|(name, text)| (name, text.as_bytes()))).unwrap()
}

fn sig(parts: u32, records: &str) -> String {
    let zeros = "0\n".repeat(15);
    format!("1\n2\n3\n4\n{parts} 0\n{zeros}ASME Y14.5\nTool room\n{records}")
}

fn warnings(signature: &Signature) -> Vec<String> {
    signature.warnings.iter().map(ToString::to_string).collect()
}

#[test]
fn reads_the_thesis_example() {
    let read = trio(THESIS_SIG, THESIS_DOT, THESIS_JOT);
    let totals = &read.totals;
    assert_eq!(totals.size_mm, Some([14.190688, 3.0, 10.0].map(|n| n * 25.4)));
    assert_eq!(totals.sphere_diameter_mm, Some(22.950001 * 25.4));
    assert_eq!((read.part_count(), read.fastener_count()), (4, 0));
    assert_eq!(totals.percent_rotational, Some(25.0));
    assert_eq!(totals.percent_sheet_metal, Some(35.0));
    assert_eq!(read.joints.len(), 1);
    assert_eq!(read.joints[0].kind, JointType::Pin);
    assert_eq!(read.standard.as_deref(), Some("ISO"));
    assert_eq!(read.designer.as_deref(), Some("JohnHarris"));

    let joint = &read.parts[2];
    assert_eq!(joint.name, "joint");
    assert_eq!(joint.material.as_deref(), Some("Iron"));
    assert_eq!(joint.owner.as_deref(), Some("JamesBond"));
    assert_eq!(joint.number.as_deref(), Some("JT"));
    assert_eq!(joint.mass_kg, Some(2.0 * 0.453_592_37));

    // The printed graph is of another assembly than the printed parts.
    assert_eq!(
        read.parts[6].file.as_deref(),
        Some(r"C:\Assembly_Search_demo\Database\C-clamp\interchange.prt")
    );
    let mates: Vec<_> =
        read.mates.iter().map(|m| (m.a, m.b, m.types)).collect();
    let align = MateType::Align.into();
    assert_eq!(mates, [(4, 5, align), (4, 6, align)]);
    assert_eq!(read.warnings.len(), 3, "{:?}", warnings(&read));
    assert_eq!(read.joint_pairs[0].kinds, [JointType::Slider; 2]);
    assert_eq!(read.joint_pairs[0].relation, Relation::Angle(90.0));
}

#[test]
fn fields_may_hold_spaces() {
    let records = "Standard hex bolt C:\\My Work\\Standard Parts 2\n\
        Standard Bolts\\hex bolt.prt.3 Stainless Steel Stores hex bolt.prt.3 \
        ISO 4017 0,5\nCustom motor D:\\Custom Drives\\motor.asm Mixed Lab \
        motor.asm M1 2";
    let dot = "graph {\nB1 ; // C:\\My Work\\Standard Parts 2\\hex bolt.prt.3 \
        Standard Screws\nMOTOR ; // D:\\Custom Drives\\motor.asm Custom x\n\
        B1 -- MOTOR [label= Insert ];\nMOTOR --\nB1 [label=\n\
        \"Point On Line\"];\n}";
    let read = trio(&sig(2, records), dot, "");
    assert_eq!(warnings(&read), [""; 0]);
    assert_eq!(read.standard.as_deref(), Some("ASME Y14.5"));
    assert_eq!(read.designer.as_deref(), Some("Tool room"));
    let bolt = &read.parts[0];
    assert_eq!(bolt.name, "hex bolt");
    assert_eq!(
        bolt.file.as_deref(),
        Some(r"C:\My Work\Standard Parts 2 Standard Bolts\hex bolt.prt.3")
    );
    assert_eq!(bolt.material.as_deref(), Some("Stainless Steel"));
    assert_eq!(bolt.owner.as_deref(), Some("Stores"));
    assert_eq!(bolt.number.as_deref(), Some("ISO 4017"));
    assert_eq!(bolt.category, Some(Category::Standard));
    assert_eq!(bolt.kind.as_deref(), Some("bolt"));
    assert_eq!(read.mates[0].types.to_string(), "insert, point-on-line");
    assert_eq!(read.uses, ["motor"]);
}

#[test]
fn equal_records_are_copies_of_one_part() {
    let record = "Standard nut C:\\nut.prt Steel Stores nut.prt N 1\n";
    let node = |n| format!("NUT_{n} ; // C:\\nut.prt Standard nuts\n");
    let dot = format!("graph {{\n{}{}{}}}", node(1), node(2), node(3));
    let read = trio(&sig(2, &record.repeat(2)), &dot, "");
    assert_eq!(read.quantities(), [3]);
    assert_eq!(read.occurrences[2].name.as_deref(), Some("NUT_3"));
}

#[test]
fn reads_every_relation() {
    let record = "Custom body C:\\body.prt Steel Lab body.prt B 1";
    let jot = "U-joint -- Angle -- Pin - 120 // BODY\n\
        Spherical -- Parallel -- Cam-follower - 0\n\
        pin -- unknown --\n slider\nPin -- Sideways -- Pin - 0\n";
    let read = trio(&sig(1, record), "graph {\n}", jot);
    let pairs = read.joint_pairs.iter().map(|pair| (pair.relation, pair.link));
    assert_eq!(
        pairs.collect::<Vec<_>>(),
        [
            (Relation::Angle(120.0), Some(0)),
            (Relation::None, None),
            (Relation::Unknown, None)
        ]
    );
    assert!(warnings(&read)[0].starts_with("a.jot: line 5: unknown relation"));
}

#[test]
fn missing_siblings_are_warnings() {
    let read = import(&[("a.sig", THESIS_SIG.as_bytes())]).unwrap();
    assert_eq!(read.parts.len(), 4);
    assert_eq!(
        warnings(&read),
        [
            "a.dot: no such file, so there are no mates",
            "a.jot: no such file, so there are no joint pairs"
        ]
    );
}

#[test]
fn a_bad_record_or_edge_costs_only_itself() {
    let records = "Custom a C:\\a.prt Steel Lab a.prt A heavy\n\
        Custom b C:\\b.prt Steel Lab b.prt B 1\n\
        Custom c C:\\c.prt Steel Lab c.prt C 1";
    let dot =
        "graph\n{\nB ;\nC ;\nB -- X [label= Mate ];\nB -- C [label= Glue ];";
    let read = trio(&sig(3, records), dot, "");
    assert_eq!((read.parts.len(), read.mates.len()), (2, 1));
    let said = warnings(&read).join("\n");
    for fault in [
        "line 23: the part `a` is left out: its record lacks a mass",
        "3 parts are declared but 2 are listed",
        "a.dot: the graph has no closing",
        "a.dot: line 5: `X` is no node",
        "a.dot: line 6: unknown mate type `Glue`",
    ] {
        assert!(said.contains(fault), "{fault} in {said}");
    }
}

#[test]
fn bad_figures_are_errors_with_their_line() {
    let error = |text: &str| {
        import(&[("a.sig", text.as_bytes())]).unwrap_err().to_string()
    };
    assert_eq!(error(" \n"), "the file is empty");
    assert_eq!(error("1\n2\n"), "line 2: the file ends before the height");
    assert_eq!(error("1\nwide\n"), "line 2: `wide` cannot be the width");
    assert_eq!(
        error("1 1 1 1\n2 0\n4000000000"),
        "line 3: `4000000000` cannot be the number of pin joints"
    );
}

#[test]
fn no_truncation_panics() {
    let whole = [THESIS_SIG, THESIS_DOT, THESIS_JOT];
    let mut read = 0;
    for (which, text) in whole.iter().enumerate() {
        for end in 0..text.len() {
            let mut cut = whole.map(str::as_bytes);
            cut[which] = &cut[which][..end];
            let files =
                [("a.sig", cut[0]), ("a.dot", cut[1]), ("a.jot", cut[2])];
            read += usize::from(import(&files).is_ok());
        }
    }
    assert!(read > THESIS_DOT.len() + THESIS_JOT.len());
}

#[test]
fn encodings_and_line_ends_change_nothing() {
    let plain = THESIS_SIG.replace("Bronze", "Rotguß");
    let windows = plain.replace('\n', "\r\n");
    let utf16: Vec<u8> = (format!("\u{feff}{windows}").encode_utf16())
        .flat_map(u16::to_le_bytes)
        .collect();
    let latin1: Vec<u8> = windows.chars().map(|letter| letter as u8).collect();
    let wanted = import(&[("a.sig", plain.as_bytes())]).unwrap();
    for bytes in [utf16, latin1, plain.replace('\n', "\r").into_bytes()] {
        assert_eq!(import(&[("a.sig", &bytes)]).unwrap(), wanted);
    }
}

#[test]
fn leaves_cryptographic_signatures_alone() {
    let importer: Proe = testing::plugin().unwrap();
    assert!(!importer.claims(b"-----BEGIN PGP SIGNATURE-----"));
    assert!(!importer.claims(b"\x89\x02\x33\x04\x00\x01"));
    assert!(importer.claims(THESIS_SIG.as_bytes()) && importer.claims(b""));
}
