//! Finds repeated parts in rows, circles and mirror pairs.
//!
//! Equal parts are gathered first. Their centres suggest chains, their
//! orientations confirm them, and a rule that looks only at counts and
//! distances chooses among those that overlap. docs/patterns.md has the rule.

mod chain;
mod choose;
mod cloud;
mod copies;
mod moments;
mod pairs;
mod runs;

use cadsift_sdk::signature::{Origin, Pattern, PatternType, Signature};
use cadsift_sdk::{Error, Result};
use serde::{Deserialize, Serialize};

use choose::Choice;
use cloud::Cloud;
use copies::Copies;

/// Rows and circles of three or four arise by chance, as in the cells of a
/// grid. From this many members on they do not.
const LARGE: usize = 5;

/// The `[analysis.patterns]` table of plugins.toml.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Settings {
    /// How far a member may be from its place, as a share of the assembly's
    /// diameter.
    tolerance: f64,
    /// How far the moments of two members may differ, as a share of them.
    orientation_tolerance: f64,
}

impl Default for Settings {
    fn default() -> Self {
        Self { tolerance: 1e-4, orientation_tolerance: 0.02 }
    }
}

impl Settings {
    pub(crate) fn check(&self) -> Result<()> {
        let shares = [
            ("tolerance", self.tolerance),
            ("orientation_tolerance", self.orientation_tolerance),
        ];
        match shares.iter().find(|(_, share)| !(*share > 0.0 && *share < 1.0))
        {
            Some((key, _)) => {
                Err(Error::new("it must be above 0 and below 1").under(key))
            }
            None => Ok(()),
        }
    }
}

/// Needs the parts' measures and the totals, and uses part types if known.
pub(crate) fn complete(signature: &mut Signature, settings: &Settings) {
    if !signature.patterns.is_empty() {
        return;
    }
    let mut patterns = Vec::new();
    for class in copies::equal_parts(signature) {
        patterns.extend(arrange(&Copies::new(signature, &class, settings)));
    }
    patterns.sort_by(|a, b| a.members.cmp(&b.members));
    signature.patterns = patterns;
}

fn arrange(copies: &Copies) -> Vec<Pattern> {
    let cloud = Cloud::without_doubles(copies);
    let neighbours = cloud.neighbours();
    let mut choice = Choice::new(copies);
    for sizes in [LARGE..usize::MAX, 3..LARGE] {
        let is_free = |copy| choice.is_free(copy);
        let chains = chain::find(&cloud, &neighbours, sizes.start, is_free);
        let runs = chains.iter().flat_map(|chain| runs::of(chain, copies));
        let sized = runs.filter(|run| sizes.contains(&run.members.len()));
        choice.offer(sized.collect());
    }
    let left_over = cloud.members().filter(|&copy| choice.is_free(copy));
    let pairs = pairs::find(&Cloud::new(copies, left_over), copies);
    choice.offer(pairs);
    choice.into_patterns()
}

/// Until it is chosen, a pattern's members index [`Copies`].
fn inferred(kind: PatternType, members: Vec<u32>, step_mm: f64) -> Pattern {
    let mut pattern = Pattern::new(kind, members);
    pattern.origin = Origin::Inferred;
    pattern.step_mm = Some(step_mm);
    pattern
}
