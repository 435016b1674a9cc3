//! Says why an assembly is taken for the example's kind, in an engineer's words:
//! "also a six-axis arm, of like size".
//!
//! All but the likeness of shape and looks is checked against the example itself,
//! and not its blend with its neighbours, so that a reader can see it in the two.

use std::collections::BTreeMap;

use cadsift_sdk::flat::{AssemblyView, MechanismView};
use cadsift_sdk::signature::{Figure, MechanismType};

use super::{Cues, terms};

/// With the size, they fill a card.
const MAX_REASONS: usize = 2;
const MAX_WORDS: usize = 3;

/// A mechanism or a type of part that makes up this share is what the whole is.
const MOST_OF_IT: f32 = 0.5;

/// A type of part is worth a mention from this share of the area.
const NOTABLE_SHARE: f32 = 0.1;

/// At most about one in ten pairs of strangers comes up to each of these.
const LIKE_LOOKS: f32 = 0.84;
const LIKE_SHAPE: f32 = 0.5;
const LIKE_NAMES: f32 = 0.08;

/// Sizes within this ratio are alike.
const LIKE_SIZE: f32 = 1.4;

/// `same_parts` is how many of the example's placed parts the other has.
pub(crate) fn caption(
    [ours, theirs]: [AssemblyView<'_>; 2],
    cues: &Cues,
    same_parts: usize,
) -> String {
    let is_like_shape =
        (cues.apart.distances + cues.apart.proportions) / 2.0 < LIKE_SHAPE;
    let reasons = [
        mechanism(ours, theirs),
        common_words([ours, theirs].map(terms::title_words))
            .map(|words| format!("also named {words}")),
        cues.looks.filter(|&l| l >= LIKE_LOOKS).map(|_| "looks alike".into()),
        part_type(ours, theirs),
        (same_parts > 0).then(|| match same_parts {
            1 => "1 part in common".into(),
            _ => format!("{same_parts} parts in common"),
        }),
        is_like_shape.then(|| "of like shape".into()),
        common_words([ours, theirs].map(inner_words))
            .filter(|_| cues.shared.names >= LIKE_NAMES)
            .map(|words| format!("also has parts named {words}")),
    ];
    let mut phrases =
        Vec::from_iter(reasons.into_iter().flatten().take(MAX_REASONS));
    if phrases.is_empty() {
        phrases.push("somewhat alike in build".into());
    }
    phrases.extend(size(ours, theirs));
    phrases
        .join(", ")
        .replace("like shape, of like size", "like shape and size")
}

/// The largest of its mechanisms of a type that the example has too.
fn mechanism(
    ours: AssemblyView<'_>,
    theirs: AssemblyView<'_>,
) -> Option<String> {
    let akin = |found: MechanismView<'_>| {
        let kind = found.kind();
        ours.mechanisms().filter(move |own| own.kind() == kind)
    };
    let shared = theirs.mechanisms().filter(|&m| akin(m).next().is_some());
    let found = shared.max_by_key(|m| m.occurrences().len())?;
    // "Also" must be true of the count too.
    let count = |figure| {
        let count = found.figure(figure)?;
        let agrees = akin(found).any(|own| own.figure(figure) == Some(count));
        agrees.then(|| spelt(count as usize))
    };
    let several = |figure: Figure| match count(figure) {
        Some(count) => format!("also has {count} {figure}"),
        None => format!("also has {figure}"),
    };
    let noun = match found.kind() {
        MechanismType::Legs => return Some(several(Figure::Legs)),
        MechanismType::Wheels => return Some(several(Figure::Wheels)),
        MechanismType::Rotors => return Some(several(Figure::Rotors)),
        MechanismType::SerialArm => count(Figure::Axes)
            .map_or("arm".into(), |axes| format!("{axes}-axis arm")),
        MechanismType::PlanetaryGears => "planetary gear set".into(),
        MechanismType::FourBar => "four-bar linkage".into(),
        MechanismType::SliderCrank => "slider-crank".into(),
        other => other.name().replace('-', " "),
    };
    let share =
        found.occurrences().len() as f32 / theirs.occurrences().len() as f32;
    Some(also(&noun, share))
}

/// The type of part that makes up most of both.
fn part_type(
    ours: AssemblyView<'_>,
    theirs: AssemblyView<'_>,
) -> Option<String> {
    let [ours, theirs] = [ours, theirs].map(terms::part_types);
    let shared = ours.iter().filter_map(|(&kind, share)| {
        Some((kind, share.min(*theirs.get(kind)?)))
    });
    let (kind, share) = shared.max_by(|a, b| a.1.total_cmp(&b.1))?;
    (share >= NOTABLE_SHARE).then(|| also(kind, share))
}

fn also(noun: &str, share: f32) -> String {
    let verb = if share >= MOST_OF_IT { "" } else { "has " };
    let is_vowel = noun.starts_with(['a', 'e', 'i', 'o']);
    format!("also {verb}{} {noun}", if is_vowel { "an" } else { "a" })
}

fn inner_words(assembly: AssemblyView<'_>) -> BTreeMap<String, String> {
    terms::inner_names(assembly)
        .into_iter()
        .flat_map(terms::words_in)
        .collect()
}

/// The longest words that both have, which tend to tell the most.
fn common_words(
    [ours, theirs]: [BTreeMap<String, String>; 2],
) -> Option<String> {
    let shared =
        theirs.into_iter().filter(|(stem, _)| ours.contains_key(stem));
    let mut words =
        Vec::from_iter(shared.map(|(_, word)| format!("“{word}”")));
    words.sort_by_key(|word| std::cmp::Reverse(word.len()));
    words.truncate(MAX_WORDS);
    (!words.is_empty()).then(|| words.join(" "))
}

fn size(ours: AssemblyView<'_>, theirs: AssemblyView<'_>) -> Option<String> {
    let ratio = theirs.shape()?.radius_mm / ours.shape()?.radius_mm;
    let times = |ratio: f32| match ratio < 3.0 {
        true => (ratio * 2.0).round() / 2.0,
        false => ratio.round(),
    };
    Some(match ratio {
        _ if ratio > LIKE_SIZE => format!("{} times the size", times(ratio)),
        _ if 1.0 / ratio > LIKE_SIZE => {
            format!("{} times smaller", times(1.0 / ratio))
        }
        _ => "of like size".into(),
    })
}

fn spelt(count: usize) -> String {
    let words = "no one two three four five six seven eight nine";
    words.split(' ').nth(count).map_or_else(|| count.to_string(), Into::into)
}
