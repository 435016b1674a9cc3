//! Says what became of each part, once the two assemblies lie on each other.
//!
//! The plainest account is tried first. A part has stayed; or it has moved; or
//! it has changed where it lies; or it has changed a little and moved too. What
//! is left was removed or added.

use cadsift_sdk::Assignment;
use cadsift_sdk::signature::Placement;
use glam::DAffine3;

use crate::placed::Placed;
use crate::sides::{MOST_NEIGHBOURS, Places, Sides};
use crate::{Difference, Movement, Pair};

/// A part that takes the place of another and is at least so like it is a new
/// version of it. Unrelated parts are less alike, as a rule.
pub(crate) const LEAST_LIKENESS_IN_PLACE: f64 = 0.35;

/// One that lies elsewhere must be as like as a screw and the next longer one.
const LEAST_LIKENESS_ELSEWHERE: f64 = 0.7;

/// Up to so many moved copies of one part are paired for the least movement in
/// all. Beyond that it takes too long, and each takes the nearest.
const MOST_FOR_EXACT: usize = 40;

/// Parts that are left over are all held against each other up to so many pairs.
/// Beyond that, only against their neighbours.
const MOST_PAIRS: usize = 250_000;

type Parts<'a> = Vec<Placed<'a>>;

pub(crate) fn pair_up(sides: &Sides<'_>, pose: DAffine3) -> Difference {
    let mut old =
        Vec::from_iter(sides.first.all.iter().map(|p| p.moved(pose)));
    let mut new = sides.second.all.clone();
    let whole: f64 = old.iter().chain(&new).map(|p| p.form.area()).sum();
    let count = old.len() + new.len();

    let mut pairs = Vec::new();
    old.sort_by_key(|placed| placed.class);
    new.sort_by_key(|placed| placed.class);
    let (mut removed, mut added) = (Vec::new(), Vec::new());
    for class in old.chunk_by(|a, b| a.class == b.class) {
        let start = new.partition_point(|p| p.class < class[0].class);
        let end = new.partition_point(|p| p.class <= class[0].class);
        let (mut old, mut new) = (class.to_vec(), new[start..end].to_vec());
        pairs.extend(take_nearest(&mut old, &mut new, Placed::lies_on));
        pairs.extend(take_moved(&mut old, &mut new));
        removed.extend(old);
        added.extend(new);
    }
    let is_new = |p: &Placed<'_>| sides.first.of_class(p.class).len() == 0;
    added.extend(new.into_iter().filter(is_new));
    pairs.extend(take_changed(&mut removed, &mut added));
    pairs.sort_by_key(|(old, _)| old.occurrence);

    let mut told =
        Vec::from_iter(pairs.iter().map(|(old, new)| account(old, new)));
    if let [only] = &mut told[..] {
        // There is nothing that it could have moved against.
        only.movement = None;
    }
    let kept =
        pairs.iter().zip(&told).map(|((old, new), pair)| match whole > 0.0 {
            true => {
                pair.likeness * (old.form.area() + new.form.area()) / whole
            }
            false => 2.0 * f64::from(pair.movement.is_none()) / count as f64,
        });
    let [removed, added] = [removed, added].map(|left| {
        let mut left = Vec::from_iter(left.iter().map(|p| p.occurrence));
        left.sort_unstable();
        left
    });
    Difference {
        kept: kept.sum::<f64>().min(1.0),
        pairs: told,
        removed,
        added,
        pose: Placement {
            axes: pose.matrix3.to_cols_array_2d(),
            origin: pose.translation.into(),
        },
        ..Difference::default()
    }
}

fn account(old: &Placed<'_>, new: &Placed<'_>) -> Pair {
    let changes = old.form.changes(new.form);
    let (likeness, movement) = match changes.is_empty() {
        true => (1.0, old.movement_to(new)),
        false => (old.form.likeness(new.form), movement_of_changed(old, new)),
    };
    Pair {
        from: old.occurrence,
        to: new.occurrence,
        changes,
        likeness,
        movement,
    }
}

/// A change of shape moves the centre too, so only what is beyond that counts.
fn movement_of_changed(
    old: &Placed<'_>,
    new: &Placed<'_>,
) -> Option<Movement> {
    (!old.has_stayed_as(new, 0.0)).then_some(())?;
    let has_turned = !old.points_roughly_like(new);
    Some(Movement {
        distance_mm: old.centre.distance(new.centre),
        angle_deg: if has_turned { old.angle_to(new) } else { 0.0 },
    })
}

/// Pairs each old part with the nearest new one that `fits`, and takes both out.
fn take_nearest<'a>(
    old: &mut Parts<'a>,
    new: &mut Parts<'a>,
    fits: impl Fn(&Placed<'a>, &Placed<'a>) -> bool,
) -> Vec<(Placed<'a>, Placed<'a>)> {
    let mut free = Places::of(new.iter().map(|p| p.centre).enumerate());
    let mut chosen = Vec::new();
    for (index, placed) in old.iter().enumerate() {
        let found = (free.nearest(placed.centre).take(MOST_NEIGHBOURS))
            .find(|&n| fits(placed, &new[n]));
        if let Some(n) = found {
            free.remove(n, new[n].centre);
            chosen.push((index, n));
        }
    }
    take(old, new, chosen)
}

/// Pairs copies of one part so that the squares of the distances are least. Then
/// a row of screws that has shifted keeps its order.
fn take_moved<'a>(
    old: &mut Parts<'a>,
    new: &mut Parts<'a>,
) -> Vec<(Placed<'a>, Placed<'a>)> {
    if old.len().max(new.len()) > MOST_FOR_EXACT {
        return take_nearest(old, new, |_, _| true);
    }
    let all = || pairs_of(old.len(), new.len());
    let cost = |(a, b): (usize, usize)| {
        let turn = old[a].askew(&new[b]) * old[a].form.radius();
        old[a].centre.distance_squared(new[b].centre) + turn * turn
    };
    let most = all().map(cost).fold(f64::MIN_POSITIVE, f64::max);
    let mut lists = Assignment::default();
    old.iter().for_each(|_| _ = lists.add_entry(1));
    new.iter().for_each(|_| _ = lists.add_item(1));
    let nowhere = lists.add_item(old.len().saturating_sub(new.len()) as u32);
    all().for_each(|(a, b)| lists.allow(a, b, 1.0 - cost((a, b)) / most));
    (0..old.len()).for_each(|a| lists.allow(a, nowhere, 0.0));
    lists.solve();
    let taken = (0..old.len())
        .filter_map(|a| Some((a, lists.taken_by(a).next()?.item)));
    take(old, new, taken.filter(|&(_, b)| b != nowhere).collect())
}

/// Pairs parts of different classes: those that share a place first, and among
/// them the likest and nearest.
fn take_changed<'a>(
    old: &mut Parts<'a>,
    new: &mut Parts<'a>,
) -> Vec<(Placed<'a>, Placed<'a>)> {
    let candidates: Vec<_> = if old.len() * new.len() <= MOST_PAIRS {
        pairs_of(old.len(), new.len()).collect()
    } else {
        let places = Places::of(new.iter().map(|p| p.centre).enumerate());
        let near =
            |a: usize| places.nearest(old[a].centre).take(MOST_NEIGHBOURS);
        (0..old.len()).flat_map(|a| near(a).map(move |b| (a, b))).collect()
    };
    let rated = candidates.into_iter().filter_map(|(a, b)| {
        let likeness = old[a].form.likeness(new[b].form);
        let reach = old[a].form.radius().max(new[b].form.radius())
            + old[a].slack(&new[b]);
        let away = old[a].centre.distance(new[b].centre) / reach;
        let least = match away <= 1.0 {
            true => LEAST_LIKENESS_IN_PLACE,
            false => LEAST_LIKENESS_ELSEWHERE,
        };
        // From 0 to 1, so that however far it is, likeness still counts.
        let remoteness = away / (1.0 + away);
        (likeness >= least).then_some((likeness - remoteness, a, b))
    });
    let mut rated = Vec::from_iter(rated);
    rated.sort_by(|a, b| b.0.total_cmp(&a.0));
    let mut is_free = [old.len(), new.len()].map(|count| vec![true; count]);
    let mut chosen = Vec::new();
    for (_, a, b) in rated {
        if is_free[0][a] && is_free[1][b] {
            (is_free[0][a], is_free[1][b]) = (false, false);
            chosen.push((a, b));
        }
    }
    take(old, new, chosen)
}

fn pairs_of(old: usize, new: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..old).flat_map(move |a| (0..new).map(move |b| (a, b)))
}

/// Takes the parts at these places out of both lists.
fn take<'a>(
    old: &mut Parts<'a>,
    new: &mut Parts<'a>,
    chosen: Vec<(usize, usize)>,
) -> Vec<(Placed<'a>, Placed<'a>)> {
    let pairs = chosen.iter().map(|&(a, b)| (old[a], new[b])).collect();
    let places: (Vec<_>, Vec<_>) = chosen.into_iter().unzip();
    for (parts, places) in [(old, places.0), (new, places.1)] {
        let mut stays = vec![true; parts.len()];
        places.into_iter().for_each(|place| stays[place] = false);
        let mut stays = stays.into_iter();
        parts.retain(|_| stays.next() == Some(true));
    }
    pairs
}
