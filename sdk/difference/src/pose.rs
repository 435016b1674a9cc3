//! Finds the motion that lays the first assembly on the second.
//!
//! The best leaves most parts where they were, so that the fewest are said to
//! have moved. Every guess is rated on a sample of the parts. The best few are
//! then fitted closely, and rated on all.

use std::cmp::Reverse;

use glam::{DAffine3, DMat3, DVec3};

use crate::guesses::guesses;
use crate::placed::Placed;
use crate::sides::Sides;

/// So many parts rate each guess.
const SAMPLE: usize = 48;

/// So many guesses are fitted. It is more than the symmetries of a box, which
/// the sample may not tell apart.
const FINALISTS: usize = 12;

/// A guess from one coarse mesh may miss by this share of the way from the
/// middle, and a fit will still find the pose.
const ROUGH_AIM: f64 = 0.02;

/// Each step of a fit narrows its aim by this factor.
const NARROWING: f64 = 4.0;
const FITTING_STEPS: i32 = 6;

/// In a fit, each part resists turning as a point does at this share of its
/// radius. That holds the spin about a line on which all centres lie.
const STEADYING: f64 = 0.1;

/// Two guesses are one if no entry differs by more.
const SAME_GUESS: f64 = 1e-4;

/// Areas are compared in steps of this share, so that equal parts tie.
const AREA_STEP: f64 = 0.01;

/// How good a pose is. Each field only decides where those above it tie.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Rating {
    in_place: usize,
    /// Of two parts that have moved apart, the larger has stayed.
    area_in_place: i64,
    /// The parts with the very same placement. A symmetric assembly fits in
    /// several poses, and this tells the one that its designer saw.
    same_frames: usize,
    micrometres_moved: Reverse<u64>,
}

pub(crate) fn find(sides: &Sides<'_>) -> DAffine3 {
    let sample = sample(sides);
    let all = Vec::from_iter(&sides.first.all);
    let is_perfect = |pose: DAffine3| {
        all.iter().all(|placed| {
            let placed = placed.moved(pose);
            sides.near(&placed).any(|other| placed.lies_on(other))
        })
    };
    let mut rated = Vec::new();
    for motion in
        [DAffine3::IDENTITY].into_iter().chain(guesses(sides, &sample))
    {
        let rating = rate(sides, &sample, motion, ROUGH_AIM);
        if rating.in_place == sample.len() && is_perfect(motion) {
            return motion;
        }
        rated.push((Reverse(rating), motion));
    }
    rated.sort_by_key(|&(rating, _)| rating);
    let mut finalists: Vec<DAffine3> = Vec::new();
    for (_, motion) in rated {
        let is_new =
            finalists.iter().all(|f| !f.abs_diff_eq(motion, SAME_GUESS));
        if is_new && finalists.len() < FINALISTS {
            finalists.push(motion);
        }
    }
    let poses = finalists.into_iter().flat_map(|m| [m, fitted(sides, m)]);
    let best = poses.min_by_key(|&pose| Reverse(rate(sides, &all, pose, 0.0)));
    best.unwrap_or(DAffine3::IDENTITY)
}

/// One part of each class, then a second of each, and so on. Rare and large
/// parts come first, and those that the second lacks come last.
fn sample<'a>(
    Sides { first, second, .. }: &'a Sides<'a>,
) -> Vec<&'a Placed<'a>> {
    let mut all = Vec::from_iter(&first.all);
    all.sort_by(|a, b| {
        let further_out = first.reach(b).total_cmp(&first.reach(a));
        a.class.cmp(&b.class).then(further_out)
    });
    let classes = all.chunk_by(|a, b| a.class == b.class);
    let mut ranked = Vec::from_iter(classes.flat_map(|class| {
        let partners = second.of_class(class[0].class).len();
        let copies = class.iter().enumerate();
        copies.map(move |(n, &placed)| ((partners == 0, n, partners), placed))
    }));
    ranked.sort_by(|(a_rank, a), (b_rank, b)| {
        a_rank.cmp(b_rank).then(b.form.area().total_cmp(&a.form.area()))
    });
    ranked.into_iter().take(SAMPLE).map(|(_, placed)| placed).collect()
}

/// How far a part may be missed by a pose that is only so well aimed.
fn leeway(sides: &Sides<'_>, placed: &Placed<'_>, aim: f64) -> f64 {
    aim * (sides.first.reach(placed) + placed.form.radius())
}

fn rate(
    sides: &Sides<'_>,
    parts: &[&Placed<'_>],
    pose: DAffine3,
    aim: f64,
) -> Rating {
    let (mut rating, mut area, mut way) = (Rating::default(), 0.0, 0.0);
    for &original in parts {
        let (placed, leeway) =
            (original.moved(pose), leeway(sides, original, aim));
        let distance =
            |other: &Placed<'_>| placed.centre.distance(other.centre);
        let is_near = |other: &&Placed<'_>| {
            distance(other) <= placed.slack(other) + leeway
        };
        let points_alike = |other: &&Placed<'_>| {
            placed.points_like(other)
                || aim > 0.0 && placed.askew(other) <= 2.0 * aim
        };
        let mut near = sides.near(&placed).peekable();
        let nearest = near.peek().copied();
        let same = near.take_while(is_near).find(points_alike);
        // If it has changed, it may still lie about where it did.
        let changed =
            same.is_none().then(|| sides.new_part_near(&placed)).flatten();
        let stayed =
            same.or(changed.filter(|new| placed.has_stayed_as(new, leeway)));
        if let Some(other) = stayed {
            rating.in_place += 1;
            rating.same_frames += usize::from(placed.has_frame_of(other));
            area += placed.form.area();
        }
        way += stayed.or(nearest).or(changed).map_or(0.0, |other| {
            distance(other) + placed.askew(other) * placed.form.radius()
        });
    }
    rating.area_in_place = (area.ln_1p() / AREA_STEP) as i64;
    rating.micrometres_moved = Reverse((1e3 * way) as u64);
    rating
}

/// Least squares on the centres of the parts that are about in place, with an
/// ever narrower idea of that. Parts that have changed count for little.
fn fitted(sides: &Sides<'_>, mut pose: DAffine3) -> DAffine3 {
    for step in 0..FITTING_STEPS {
        let aim = ROUGH_AIM / NARROWING.powi(step);
        let pulls = sides.first.all.iter().filter_map(|original| {
            let placed = original.moved(pose);
            let same = sides.near(&placed).next();
            let other = same.or_else(|| sides.new_part_near(&placed))?;
            let slack = match same {
                Some(_) => placed.slack(other),
                None => placed.slack_as_changed(other),
            };
            let reach = slack + leeway(sides, original, aim);
            (placed.centre.distance(other.centre) <= reach).then(|| Pull {
                from: placed.centre,
                to: other.centre,
                weight: reach.powi(-2),
                radius: placed.form.radius().max(slack),
            })
        });
        match correction(&Vec::from_iter(pulls)) {
            Some(correction) => pose = correction * pose,
            None => break,
        }
    }
    pose
}

/// A part's centre, and where it should be.
struct Pull {
    from: DVec3,
    to: DVec3,
    weight: f64,
    radius: f64,
}

/// The small motion that answers the pulls best.
fn correction(pulls: &[Pull]) -> Option<DAffine3> {
    let weight: f64 = pulls.iter().map(|pull| pull.weight).sum();
    let mean = |point: fn(&Pull) -> DVec3| {
        pulls.iter().map(|p| point(p) * p.weight).sum::<DVec3>() / weight
    };
    let (from, to) = (mean(|pull| pull.from), mean(|pull| pull.to));
    let (mut inertia, mut torque) = (DMat3::ZERO, DVec3::ZERO);
    for pull in pulls {
        let arm = pull.from - from;
        let outer = DMat3::from_cols(arm * arm.x, arm * arm.y, arm * arm.z);
        let squared = arm.length_squared() + (STEADYING * pull.radius).powi(2);
        inertia += (DMat3::IDENTITY * squared - outer) * pull.weight;
        torque += arm.cross(pull.to - to) * pull.weight;
    }
    let spin = glam::DQuat::from_scaled_axis(inertia.inverse() * torque);
    let motion = DAffine3::from_rotation_translation(spin, to - spin * from);
    motion.is_finite().then_some(motion)
}
