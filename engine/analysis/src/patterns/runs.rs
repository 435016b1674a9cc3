//! The stretches of a chain in which the parts also face the right way.

use cadsift_sdk::signature::{Pattern, PatternType};
use glam::DMat3;

use super::chain::{Chain, Circle, Path};
use super::copies::Copies;
use super::inferred;

/// Every reading of a chain; a circle of round parts has two.
pub(super) fn of(chain: &Chain, copies: &Copies) -> Vec<Pattern> {
    let unturned = |_| DMat3::IDENTITY;
    match &chain.path {
        Path::Line { direction } => split(chain, copies, unturned)
            .map(|run| {
                let mut row = inferred(PatternType::Linear, run, chain.step);
                row.axis = Some(direction.to_array());
                row
            })
            .collect(),
        Path::Circle(circle) => {
            let turned = split(chain, copies, |steps| circle.turn(steps))
                .map(|run| (PatternType::CircularRotational, run));
            let shifted = split(chain, copies, unturned)
                .map(|run| (PatternType::CircularTranslational, run));
            (turned.chain(shifted))
                .filter(|(_, run)| is_convincing(run, chain, circle, copies))
                .map(|(kind, run)| {
                    let mut arc = inferred(kind, run, chain.step);
                    arc.centre_mm = Some(circle.centre.into());
                    arc.axis = Some(circle.axis.into());
                    arc.radius_mm = Some(circle.radius);
                    arc.angle_deg = Some(circle.angle.to_degrees());
                    arc
                })
                .collect()
        }
    }
}

/// Any two equal steps lie on a circle. So an arc of three counts only if its
/// parts visibly turn with it.
fn is_convincing(
    run: &[u32],
    chain: &Chain,
    circle: &Circle,
    copies: &Copies,
) -> bool {
    run.len() > 3
        || circle.is_full && run.len() == chain.members.len()
        || !copies.are_parallel(run[0], run[1])
}

/// The longest stretches, of three or more, whose members each follow from the
/// stretch's first by `turn` of the steps between them.
fn split(
    chain: &Chain,
    copies: &Copies,
    turn: impl Fn(usize) -> DMat3,
) -> impl Iterator<Item = Vec<u32>> {
    let mut members = chain.members.clone();
    if let Path::Circle(Circle { is_full: true, .. }) = chain.path {
        // A stretch may pass the place where the list happens to start.
        let breaks = |two: &[u32]| !copies.maps(two[0], turn(1), two[1]);
        let start = members.windows(2).position(breaks).map_or(0, |n| n + 1);
        members.rotate_left(start);
    }
    let mut runs: Vec<Vec<u32>> = Vec::new();
    for copy in members {
        match runs.last_mut() {
            Some(run) if copies.maps(run[0], turn(run.len()), copy) => {
                run.push(copy);
            }
            _ => runs.push(vec![copy]),
        }
    }
    runs.into_iter().filter(|run| run.len() >= 3)
}
