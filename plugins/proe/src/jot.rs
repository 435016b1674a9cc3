//! The `.jot` file: a line for each pair of joints on one link, such as
//! `Slider -- Angle -- Pin - 120`. A closing `// LABEL` may name the link by
//! its node in the `.dot` file.

use cadsift_sdk::signature::{
    JointPair, JointType, Relation, Signature, Warning,
};
use cadsift_sdk::{Error, Result, text};

use crate::words;

pub(crate) fn read(text: &str, signature: &mut Signature) -> Vec<Warning> {
    let mut warnings = Vec::new();
    for (line, record) in records(text) {
        let (pair, label) = record.split_once("//").unwrap_or((&record, ""));
        match read_pair(pair) {
            Ok(mut pair) => {
                pair.link = occurrence_called(label.trim(), signature);
                signature.joint_pairs.push(pair);
            }
            Err(error) => {
                warnings.push(words::error_on(line, error.message).into());
            }
        }
    }
    warnings
}

/// Joins the lines that were wrapped beside a dash.
fn records(text: &str) -> Vec<(usize, String)> {
    let mut records: Vec<(usize, String)> = Vec::new();
    for (number, line) in words::lines(text) {
        match records.last_mut() {
            _ if line.is_empty() || words::is_comment(line) => {}
            Some((_, last))
                if last.ends_with('-') || line.starts_with('-') =>
            {
                *last = format!("{last} {line}");
            }
            _ => records.push((number, line.to_owned())),
        }
    }
    records
}

fn read_pair(record: &str) -> Result<JointPair> {
    let fields: Vec<_> = record.splitn(3, "--").map(str::trim).collect();
    let [first, relation, last] = fields[..] else {
        let form = "type -- relation -- type - angle";
        return Err(Error::new(format!("expected `{form}`, not `{record}`")));
    };
    // Types have hyphens too, so the angle is found by its digits.
    let digits = last.find(|c: char| c.is_ascii_digit()).unwrap_or(last.len());
    let (second, angle) = last.split_at(digits);
    let kinds = [joint_type(first)?, joint_type(second)?];
    let relation = match text::fold(relation)
        .replace([' ', '_', '-'], "")
        .as_str()
    {
        _ if !kinds.iter().all(|kind| kind.has_direction()) => Relation::None,
        "parallel" => Relation::Angle(0.0),
        "perpendicular" => Relation::Angle(90.0),
        "angle" => Relation::Angle(words::number(angle).ok_or_else(|| {
            Error::new(format!("`{angle}` is not an angle"))
        })?),
        "none" | "norelation" | "norelationship" => Relation::None,
        "unknown" | "unknownrelationship" | "unspecified" => Relation::Unknown,
        _ => {
            let known =
                ["parallel", "perpendicular", "angle", "none", "unknown"];
            return Err(Error::new(text::unknown(
                "relation", relation, known,
            )));
        }
    };
    Ok(JointPair::new(kinds, relation))
}

fn joint_type(word: &str) -> Result<JointType> {
    JointType::from_name(word).ok_or_else(|| {
        let known = JointType::ALL.iter().map(|kind| kind.name());
        let word = word.trim_end_matches([' ', '-']);
        Error::new(text::unknown("joint type", word, known))
    })
}

fn occurrence_called(label: &str, signature: &Signature) -> Option<u32> {
    let found = signature.occurrences.iter().position(|occurrence| {
        let name = occurrence.name.as_ref();
        let name = name.unwrap_or(&signature.part_of(occurrence).name);
        name.eq_ignore_ascii_case(label)
    });
    found.map(|index| index as u32)
}
