//! Makes one ranking of the two questions: is it a version of the example, and if
//! not, is it of the same kind?

use cadsift_sdk::Evidence;
use serde_json::json;

use super::caption::caption;
use super::{Kind, Profile};
use crate::comparison::Comparison;
use crate::model::Model;
use crate::pairing::SAME_SHAPE;

/// From this score as a version, an assembly keeps that score. All others rank
/// below it, by how likely they are to be of the example's kind.
const VERSION: f64 = 0.5;

/// Where likeness ends, unless the query says otherwise. That keeps about a quarter
/// of a mixed library, and nearly all that ranks high among the example's kind.
pub(crate) const LEAST_SCORE: f64 = 0.1;

impl Kind {
    /// One that shares a fair part of the example is a result even if it is
    /// another kind of machine.
    pub(crate) fn score(&self, other: Profile<'_>, as_version: f64) -> f64 {
        if as_version >= VERSION {
            return as_version;
        }
        let likelihood = self.cues(other, as_version as f32).likelihood();
        VERSION * as_version.max(likelihood.into())
    }

    /// Says which of the two it is, and for a kind, why.
    pub(crate) fn explain(
        &self,
        (found, ours, theirs): (&Comparison, &Model<'_>, &Model<'_>),
        evidence: &mut Evidence,
    ) {
        let profile = Profile::bytes_of(theirs.assembly);
        let cues = self.cues(Profile::new(&profile), found.score as f32);
        let same = found.mapping.iter().filter(|&&(a, b)| {
            let part = &ours.parts[ours.part_of[a as usize]];
            let other = &theirs.parts[theirs.part_of[b as usize]];
            part.likeness(other, Some(1.0)) >= SAME_SHAPE
        });
        // Two robots may score high by their joints, and share no part.
        let parts = found.figures.iter().find(|figure| figure.0 == "parts");
        let is_version = found.score >= VERSION
            && parts.is_some_and(|figure| figure.1 >= VERSION);
        // Where most parts are the same, their count says more than any caption.
        let same = same.count();
        if !is_version && 2 * same <= ours.len() {
            let both = [ours.assembly, theirs.assembly];
            evidence.summary = caption(both, &cues, same);
        }
        let relation = if is_version { "version" } else { "kind" };
        evidence.details.insert("relation".into(), relation.into());
        evidence.details.insert("cues".into(), json!(cues));
    }
}
