//! Centres at equal steps along a line or a circle, whatever way the parts
//! face.

use std::f64::consts::TAU;

use glam::{DMat3, DVec3};
use rustc_hash::FxHashSet;

use super::cloud::{Cloud, Neighbours};
use super::copies::Copies;

pub(super) struct Chain {
    pub(super) members: Vec<u32>,
    pub(super) step: f64,
    pub(super) path: Path,
}

pub(super) enum Path {
    Line { direction: DVec3 },
    Circle(Circle),
}

pub(super) struct Circle {
    pub(super) centre: DVec3,
    /// The members follow one another anticlockwise about it.
    pub(super) axis: DVec3,
    pub(super) radius: f64,
    /// Between neighbours, in radians.
    pub(super) angle: f64,
    pub(super) is_full: bool,
}

impl Circle {
    pub(super) fn turn(&self, steps: usize) -> DMat3 {
        DMat3::from_axis_angle(self.axis, self.angle * steps as f64)
    }
}

/// Grows a chain from each copy with two neighbours that are equally far, if
/// one of the three is free. Returns those of at least `least` members.
pub(super) fn find(
    cloud: &Cloud<'_>,
    neighbours: &Neighbours,
    least: usize,
    is_free: impl Fn(u32) -> bool,
) -> Vec<Chain> {
    let copies = cloud.copies;
    // With a sharper bend, the circle is full before it has so many members.
    let least_cosine = (TAU / (least - 1) as f64).cos();
    let mut walker = Walker { cloud, walked: FxHashSet::default() };
    let mut chains = Vec::new();
    for (middle, around) in neighbours {
        for (n, near) in around.iter().enumerate() {
            let as_far = around[n + 1..].iter().take_while(|far| {
                far.distance - near.distance <= copies.slack
            });
            for far in as_far {
                let seed = [near.copy, *middle, far.copy];
                let [a, b, c] = seed.map(|copy| copies.centre(copy));
                let cosine = (b - a).dot(c - b) / near.distance / far.distance;
                if cosine > least_cosine && seed.into_iter().any(&is_free) {
                    let grown = walker.grow(seed);
                    let long =
                        grown.filter(|walk| walk.members.len() >= least);
                    chains.extend(long.and_then(|walk| walk.fit(copies)));
                }
            }
        }
    }
    chains
}

struct Walker<'a> {
    cloud: &'a Cloud<'a>,
    /// Three members in a row decide a chain, so each is grown only once.
    walked: FxHashSet<[u32; 3]>,
}

struct Walk {
    members: Vec<u32>,
    is_closed: bool,
}

impl Walker<'_> {
    fn grow(&mut self, seed: [u32; 3]) -> Option<Walk> {
        self.is_new(seed).then_some(())?;
        let mut members = seed.to_vec();
        let is_closed = self.extend(&mut members);
        if is_closed {
            let last = members.len() - 1;
            self.is_new([members[last], members[0], members[1]]);
            let lowest = (0..=last).min_by_key(|&n| members[n])?;
            members.rotate_left(lowest);
            if members[1] > members[last] {
                members[1..].reverse();
            }
        } else {
            members.reverse();
            self.extend(&mut members);
            if members.first() > members.last() {
                members.reverse();
            }
        }
        Some(Walk { members, is_closed })
    }

    /// Adds members at the end. True if that leads back to the first.
    fn extend(&mut self, members: &mut Vec<u32>) -> bool {
        while let Some(&[a, b, c]) = members.last_chunk() {
            let [p, q, r] = [a, b, c].map(|n| self.cloud.copies.centre(n));
            // On a line and on a circle alike, the next centre is the image
            // of the third last in the plane between the last two.
            let normal = (r - q).normalize_or_zero();
            let place = p + normal * (q + r - 2.0 * p).dot(normal);
            match self.cloud.at(place).min() {
                Some(next) if !self.is_new([b, c, next]) => break,
                Some(next) if next == members[0] => return true,
                Some(next) => members.push(next),
                None => break,
            }
        }
        false
    }

    fn is_new(&mut self, [a, b, c]: [u32; 3]) -> bool {
        self.walked.insert([a.min(c), b, a.max(c)])
    }
}

impl Walk {
    /// Small errors add up along a walk, so every member is held against one
    /// line or circle.
    fn fit(self, copies: &Copies) -> Option<Chain> {
        let points: Vec<_> =
            self.members.iter().map(|&copy| copies.centre(copy)).collect();
        let holds = |place: &dyn Fn(usize) -> DVec3| {
            let mut points = points.iter().enumerate();
            points.all(|(n, point)| point.distance(place(n)) <= copies.slack)
        };
        let (first, steps) = (points[0], points.len() - 1);
        let stride = (points[steps] - first) / steps as f64;
        let (step, path) = if holds(&|n| first + stride * n as f64) {
            (
                stride.length(),
                Path::Line { direction: stride.try_normalize()? },
            )
        } else {
            let circle = circle_through(&points, self.is_closed)?;
            let arm = first - circle.centre;
            holds(&|n| circle.centre + circle.turn(n) * arm).then_some(())?;
            let chord = 2.0 * circle.radius * (circle.angle / 2.0).sin();
            (chord, Path::Circle(circle))
        };
        Some(Chain { members: self.members, step, path })
    }
}

/// The circle through three well-spread points of the chain.
fn circle_through(points: &[DVec3], is_full: bool) -> Option<Circle> {
    let (first, count) = (points[0], points.len());
    let [b, c] = [count / 3, 2 * count / 3].map(|n| points[n] - first);
    let normal = b.cross(c);
    let offset = (c * b.length_squared() - b * c.length_squared())
        .cross(normal)
        / (2.0 * normal.length_squared());
    let (centre, axis) = (first + offset, normal.try_normalize()?);
    let angle = if is_full {
        TAU / count as f64
    } else {
        let (from, to) = (first - centre, points[count - 1] - centre);
        let swept = from.cross(to).dot(axis).atan2(from.dot(to));
        swept.rem_euclid(TAU) / (count - 1) as f64
    };
    Some(Circle { centre, axis, radius: offset.length(), angle, is_full })
}
