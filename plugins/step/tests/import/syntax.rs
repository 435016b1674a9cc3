//! The spellings of Part 21, and the wrappings of a file.

use std::io::Write;

use cadsift_sdk::{SignatureImporter, testing};
use cadsift_step::Step;
use flate2::{Compression, write::GzEncoder};
use serde_json::json;

use crate::model::Model;
use crate::{read_all, read_clean, with_settings};

fn cube(name: &str) -> String {
    let model = Model::default();
    model.cube(name);
    model.text()
}

/// The name that is read where these bytes stand between the quotes.
fn name_of(spelling: impl AsRef<[u8]>) -> String {
    let text = cube("@");
    let (before, after) = text.split_once('@').unwrap();
    read_clean(
        [before.as_bytes(), spelling.as_ref(), after.as_bytes()].concat(),
    )
    .name
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn escapes_are_decoded() {
    assert_eq!(name_of(r"P\X\E9dale"), "Pédale");
    assert_eq!(name_of(r"\X2\8F74627F\X0\ 608"), "轴承 608");
    assert_eq!(name_of(r"a\X2\D83DDD29\X0\\X4\0001F527\X0\"), "a🔩🔧");
    assert_eq!(name_of(r"Geh\S\duse \S\'"), "Gehäuse §");
    assert_eq!(name_of(r"\PE\\S\2\S\P\S\["), "Вал");
    assert_eq!(name_of(r"Bob''s a\\b; /* (#1) */"), r"Bob's a\b; /* (#1) */");
}

#[test]
fn what_should_have_been_escaped_is_kept() {
    assert_eq!(name_of(r"C:\parts\Bob's nut"), r"C:\parts\Bob's nut");
}

#[test]
fn raw_code_pages_are_recognised() {
    assert_eq!(name_of("Gehäuse 轴承"), "Gehäuse 轴承");
    assert_eq!(name_of(b"S\xf3lido"), "Sólido");
    assert_eq!(name_of(b"Gr\xf6\xdfe"), "Größe");
    for name in ["螺母", "深沟球轴承", "装配体零件深沟球轴承 㐀"]
    {
        assert_eq!(name_of(encoding_rs::GB18030.encode(name).0), name);
    }
    let russian = "Корпус подшипника";
    assert_eq!(name_of(encoding_rs::WINDOWS_1251.encode(russian).0), russian);
}

#[test]
fn layout_makes_no_difference() {
    let plain = cube("a long name");
    let wrapped: Vec<_> = plain.as_bytes().chunks(7).collect();
    let (header, data) = plain.split_once("DATA;").unwrap();
    let spellings = [
        wrapped.join(&b"\r\n"[..]),
        format!("/* it's; */{}", plain.replace('=', " /* #1=X('); */ = "))
            .into(),
        plain.replace(',', " ,\t").into(),
        plain.to_lowercase().into(),
        plain.replace("\n#20=", "\nENDSEC;\nDATA('more',('X'));\n#20=").into(),
        {
            let mut lines: Vec<_> =
                data.lines().filter(|l| l.starts_with('#')).collect();
            lines.reverse();
            format!("{header}DATA;{}ENDSEC;END-ISO-10303-21;", lines.concat())
                .into()
        },
    ];
    for spelling in spellings {
        assert_eq!(read_clean(spelling), read_clean(&plain));
    }
}

#[test]
fn wrappings_make_no_difference() {
    let plain = cube("Pédale");
    let marked = format!("\u{feff}{plain}");
    let wrappings = [
        marked.clone().into_bytes(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        plain.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        gzip(plain.as_bytes()),
    ];
    for bytes in wrappings {
        assert!(Step::default().claims(&bytes));
        assert_eq!(read_clean(bytes), read_clean(&plain));
    }
}

#[test]
fn a_generated_name_gives_way_to_the_file_name() {
    for name in ["", "Open CASCADE STEP translator 7.8 1", "SOLID"] {
        let signature =
            read_all(&[("lib/Hinge v1.2.STP.gz", cube(name))]).unwrap();
        assert_eq!(signature.name, "Hinge v1.2");
    }
    assert_eq!(read_clean(cube("608")).name, "608");
}

#[test]
fn decompression_is_limited() {
    let step = with_settings(json!({ "max_decompressed_mb": 1 })).unwrap();
    let bomb = gzip(&vec![b' '; 2 << 20]);
    let error = testing::import(&step, &[("a.stpz", bomb)]).unwrap_err();
    assert!(error.message.contains("max_decompressed_mb"), "{error}");
}

#[test]
fn a_truncated_archive_is_an_error() {
    let packed = gzip(cube("cube").as_bytes());
    let error = crate::read(&packed[..packed.len() / 2]).unwrap_err();
    assert!(error.message.contains("gzip"), "{error}");
}
