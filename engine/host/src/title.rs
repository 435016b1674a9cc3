//! What to call an assembly in a list.
//!
//! A file often names its model by a CAD system's default, such as `Assem1`, or
//! after the feature that changed it last, such as `Chamfer001`. People then know
//! it by the name of its file, or failing that, of its folder. A title depends
//! on the name and the path alone, so it needs no import and follows a move.

use cadsift_importing::names::is_stock;
use cadsift_sdk::text::{self, file_stem};

use crate::folders::{name_of, steps};

/// What CAD systems call a new document, in their common languages. A file
/// that is saved without a thought has such a name too.
const DOCUMENTS: &[&str] = &[
    "asm",
    "assem",
    "assemblage",
    "assieme",
    "baugruppe",
    "bauteil",
    "component",
    "design",
    "document",
    "ensamblaje",
    "export",
    "model",
    "montagem",
    "part",
    "part studio",
    "parte",
    "peça",
    "pieza",
    "pièce",
    "product",
    "prt",
    "scene",
    "teil",
    "the product name",
    "unsaved",
    "Деталь",
    "Сборка",
    "装配体",
    "零件",
];

/// What they call a feature or a primitive. A file of such a name was given it
/// on purpose: `body.step` holds the body of something.
const FEATURES: &[&str] = &[
    "array",
    "body",
    "boss-extrude",
    "box",
    "chamfer",
    "common",
    "cone",
    "cube",
    "cut",
    "cut-extrude",
    "cylinder",
    "extrude",
    "extrusion",
    "feature",
    "fillet",
    "fusion",
    "groove",
    "imported",
    "körper",
    "linearpattern",
    "loft",
    "mesh",
    "mirrored",
    "object",
    "pad",
    "partbody",
    "pocket",
    "polarpattern",
    "revolution",
    "revolve",
    "shape",
    "sphere",
    "sweep",
];

/// Folders that sort a project's files by their kind, and say nothing of it.
const KINDS_OF_FILE: &[&str] = &[
    "3d",
    "assemblies",
    "cad",
    "cad files",
    "exports",
    "files",
    "freecad",
    "iges",
    "models",
    "parts",
    "solidworks",
    "src",
    "step",
    "step files",
    "stl",
    "stp",
    "urdf",
];

/// A number of more digits is no count of new documents, but a part number, as in
/// `PRT-10442` or the bearing `NA5909`.
const LONGEST_SERIAL: usize = 3;

/// Folders further up, as in `arm/cad/step/Assem1.step`, belong to no one design.
const MOST_FOLDERS_UP: usize = 3;

/// An assembly's name, unless that is a CAD system's default. Then it is the
/// name of its file, or else that of its folder.
///
/// ```
/// use cadsift_host::title;
///
/// assert_eq!(title("Chamfer001", "/bolts/ISO4762 M3.step"), "ISO4762 M3");
/// assert_eq!(title("Assem1", "/gripper/CAD/Assem1.step"), "gripper");
/// assert_eq!(title("Wrist v3", "/gripper/Assem1.step"), "Wrist v3");
/// ```
pub fn title<'a>(name: &'a str, path: &'a str) -> &'a str {
    if !is_default(name, DOCUMENTS) && !is_default(name, FEATURES) {
        return name;
    }
    let mut upwards = Vec::from_iter(steps(path)).into_iter().rev();
    let file = upwards.next().map_or("", bare_name);
    let folders = upwards.take(MOST_FOLDERS_UP).map(|step| {
        let is_archive = step.ends_with('!');
        if is_archive { bare_name(name_of(step)) } else { name_of(step) }
    });
    let folders = folders.filter(|folder| !is_default(folder, KINDS_OF_FILE));
    let mut all = [file].into_iter().chain(folders);
    let chosen = all.find(|text| !is_default(text, DOCUMENTS));
    chosen.unwrap_or(if name.is_empty() { file } else { name })
}

/// Fusion adds a version to every name: `Design v28`.
fn is_default(name: &str, words: &[&str]) -> bool {
    let unnumbered = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let unversioned = [" v", "_v"]
        .iter()
        .find_map(|mark| unnumbered.strip_suffix(mark))
        .filter(|_| unnumbered != name);
    let mut numbers = name.split(|c: char| !c.is_ascii_digit());
    is_stock(unversioned.unwrap_or(name), words)
        && numbers.all(|n| n.trim_start_matches('0').len() <= LONGEST_SERIAL)
}

/// Without the extension, or both of `.step.gz`.
fn bare_name(file: &str) -> &str {
    let stem = file_stem(file);
    let is_packed = file[stem.len()..].eq_ignore_ascii_case(".gz");
    if is_packed { file_stem(stem) } else { stem }
}

/// Bytes that order texts as a person would: whatever the letter case, and with
/// `M3x8` before `M3x10`.
pub fn sort_key(text: &str) -> Vec<u8> {
    text::with_folded(text, |folded| {
        let mut key = Vec::with_capacity(folded.len());
        let is_one_number =
            |a: &u8, b: &u8| a.is_ascii_digit() && b.is_ascii_digit();
        for run in folded.as_bytes().chunk_by(is_one_number) {
            let zeros = run.iter().take_while(|&&digit| digit == b'0').count();
            // The number with fewer digits is the smaller.
            if run[0].is_ascii_digit() {
                let digits = u8::try_from(run.len() - zeros);
                key.extend([b'0', digits.unwrap_or(u8::MAX)]);
            }
            key.extend(&run[zeros..]);
        }
        key
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_default_name_gives_way_to_the_file_or_its_folder() {
        for (name, path, expected) in [
            ("Pad", "/library/washers/DIN125 M4.FCStd", "DIN125 M4"),
            ("body", "/library/pump/body.step", "body"),
            ("Design v28", "/library/arm/elbow.step.gz", "elbow"),
            ("Assembly v4", "/library/arm/STEP/Assembly_v4.step", "arm"),
            ("Part1", "/library/vise.zip!Part1.SLDPRT", "vise"),
            ("6204", "/library/bearings/Part1.step", "6204"),
            ("PRT-10442", "/library/brake/disc.step", "PRT-10442"),
            ("PRT0001", "/library/brake/disc.step", "disc"),
            ("Brake pad", "/library/brake/Part1.step", "Brake pad"),
            ("Assem1", "/models/Assem1.step", "Assem1"),
            ("", "/Assem1.step", "Assem1"),
        ] {
            assert_eq!(title(name, path), expected, "{name} in {path}");
        }
    }

    #[test]
    fn numbers_are_ordered_by_value_and_case_does_not_count() {
        let ordered = ["608", "6204", "arm", "Base", "M3x08", "m3x10", "M10"];
        assert!(ordered.map(sort_key).is_sorted());
    }
}
