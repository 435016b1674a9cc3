//! The rules for an analyser.

use cadsift_sdk::boundary::wire::{self, encode};
use cadsift_sdk::signature::{Fact, Facts, Signature};

use super::{DETERMINISTIC, SURVIVES_EMPTY, Trial};
use crate::{Analyser, Result, samples};

/// Made-up assemblies have no meshes, so a few tell as much as many.
const SAMPLES: u64 = 10;

const NO_DOWNLOAD: &str = "it has yet to download what it needs";

pub(super) fn test(
    analyser: &Analyser,
    signatures: &[Signature],
) -> Result<Vec<Trial>> {
    let mut answers = Trial::new("it answers for every assembly", NO_DOWNLOAD);
    let mut same = Trial::new(DETERMINISTIC, NO_DOWNLOAD);
    let mut finite = Trial::new("its numbers are finite", NO_DOWNLOAD);
    let mut empty = Trial::new(SURVIVES_EMPTY, NO_DOWNLOAD);
    if analyser.cost()?.download_bytes > 0 {
        return Ok(vec![answers, same, finite, empty]);
    }
    let nothing = analyser.analyse(&Signature::default());
    empty.attempt(nothing, || "an assembly with no parts".into());
    empty.attempt(analyser.describe_words(""), || "no words".into());
    let made_up = Vec::from_iter((0..SAMPLES).map(samples::assembly));
    for assembly in made_up.iter().chain(signatures) {
        let case = || format!("`{}`", assembly.name);
        // Not `analyse`, which would remember the first answer.
        let shown = analyser.shown(assembly);
        let [Some(first), Some(second)] = [(); 2].map(|()| {
            answers.attempt(analyser.ask::<wire::Analyse>(&shown), case)
        }) else {
            continue;
        };
        same.expect(encode(&first) == encode(&second), case);
        finite.expect(is_finite(&first), case);
    }
    Ok(vec![answers, same, finite, empty])
}

fn is_finite(facts: &Facts) -> bool {
    let is_odd =
        |fact: &Fact| matches!(fact, Fact::Number(n) if !n.is_finite());
    !facts.values.values().any(is_odd)
}
