//! Seeded random Pro/E signatures, for tests that need many assemblies.

use std::fmt::Write;
use std::ops::Range;

use fastrand::Rng;

use crate::support::Scratch;

pub(crate) const KINDS: [&str; 3] = ["bolt", "nut", "bearing"];
pub(crate) const MATES: [&str; 3] = ["mate", "align", "insert"];
pub(crate) const JOINTS: [&str; 3] = ["pin", "slider", "ball"];

pub(crate) fn pick<'a>(random: &mut Rng, words: &[&'a str]) -> &'a str {
    words[random.usize(..words.len())]
}

/// Writes an assembly into `folder` for each seed, numbered from 0.
pub(crate) fn write_library(
    scratch: &Scratch,
    folder: &str,
    seeds: Range<u64>,
) {
    for (number, seed) in seeds.enumerate() {
        let mut random = Rng::with_seed(seed);
        let parts = random.usize(3..12);
        let length = random.u32(1..20);
        let mut sig = format!(
            "{length} 1 1 20\n{parts} 0\n{}\nISO\nLab\n",
            "0 ".repeat(15)
        );
        let (mut dot, mut jot) = (String::from("graph {\n"), String::new());
        for part in 0..parts {
            let file = format!("p{}.prt", random.u8(..6));
            let (category, kind) = match random.bool() {
                true => ("Standard", pick(&mut random, &KINDS)),
                false => ("Custom", "inhouse"),
            };
            let mass = random.u8(1..9);
            writeln!(
                sig,
                "{category} n{part} C:\\{file} Steel Lab {file} N {mass}"
            )
            .unwrap();
            writeln!(dot, "N{part} ; // C:\\{file} {category} {kind}")
                .unwrap();
        }
        for part in (1..parts).chain(2..parts) {
            let (other, mate) =
                (random.usize(..part), pick(&mut random, &MATES));
            writeln!(dot, "N{part} -- N{other} [label= {mate} ];").unwrap();
            let [a, b] = [0; 2].map(|_| pick(&mut random, &JOINTS));
            writeln!(jot, "{a} -- Angle -- {b} - {}", 45 * random.u8(..3))
                .unwrap();
        }
        for (extension, text) in
            [("sig", sig), ("dot", dot + "}"), ("jot", jot)]
        {
            scratch.write(&format!("{folder}/a{number:05}.{extension}"), text);
        }
    }
}
