//! The D2 shape distribution: distances between points of the surface.

use cadsift_sdk::signature::D2_BINS;
use glam::{DVec3, Vec3};

const POINTS: usize = 1024;

/// Each point is measured against one in so many of the others. All pairs would
/// be a tenth of an import, and add little: the noise comes from the points.
const GROUPS: usize = 4;

/// Fixed, so that one surface always gives one histogram.
const SEED: u64 = 0xD2;

/// Draws the points from pieces with these areas. `point_on` gets a piece and
/// two numbers from 0 to 1.
///
/// Each point has an equal share of the area to itself, which gives far less
/// noise than drawing them all from the whole.
pub(super) fn sample(
    areas: &[f64],
    point_on: impl Fn(usize, f64, f64) -> DVec3,
) -> Vec<DVec3> {
    let mut random = fastrand::Rng::with_seed(SEED);
    let share = areas.iter().sum::<f64>() / POINTS as f64;
    let (mut piece, mut passed, mut across) = (0, 0.0, random.f64());
    let points = (0..POINTS).map(|point| {
        let at = (point as f64 + random.f64()) * share;
        while piece + 1 < areas.len() && passed + areas[piece] <= at {
            passed += areas[piece];
            piece += 1;
        }
        // Steps of the golden ratio spread neighbours evenly across a piece.
        across = (across + 0.618_033_988_749_895).fract();
        let along = (at - passed) / areas[piece].max(f64::MIN_POSITIVE);
        point_on(piece, along.clamp(0.0, 1.0), across)
    });
    points.collect()
}

/// The histogram of the distances, and their deciles.
pub(super) fn histogram(
    points: impl Iterator<Item = DVec3>,
) -> (Vec<u8>, [f32; 9]) {
    let mut points: Vec<Vec3> = points.map(|point| point.as_vec3()).collect();
    // Sorted, so that each group has its share of inner and outer points.
    points.sort_by_cached_key(|point| !point.length_squared().to_bits());
    let groups: [Vec<_>; GROUPS] = std::array::from_fn(|first| {
        points.iter().copied().skip(first).step_by(GROUPS).collect()
    });
    let longest = groups.iter().map(|group| longest_distance(group));
    let scale =
        (D2_BINS as f32 - 0.01) / longest.fold(f32::MIN_POSITIVE, f32::max);
    let mut counts = [0; D2_BINS];
    for group in groups {
        count_distances(group.into_iter().map(|p| p * scale), &mut counts);
    }
    let fullest = counts.iter().copied().max().unwrap_or(0).max(1);
    let bins =
        counts.iter().map(|&n| ((n * 255 + fullest / 2) / fullest) as u8);

    let total: u32 = counts.iter().sum();
    let (mut bin, mut below) = (0, 0.0);
    let deciles = std::array::from_fn(|decile| {
        let wanted = total as f32 * (decile + 1) as f32 / 10.0;
        while bin + 1 < D2_BINS && below + (counts[bin] as f32) < wanted {
            below += counts[bin] as f32;
            bin += 1;
        }
        (bin as f32 + (wanted - below) / counts[bin].max(1) as f32) / scale
    });
    (bins.collect(), deciles)
}

/// The points lie around the origin, the furthest first, so only the outer ones
/// need be compared.
fn longest_distance(points: &[Vec3]) -> f32 {
    let reaches: Vec<f32> =
        points.iter().map(|point| point.length()).collect();
    let mut longest_squared = 0.0_f32;
    for (n, a) in points.iter().enumerate() {
        let least = longest_squared.sqrt() - reaches[n];
        let able = reaches.partition_point(|&reach| reach > least).max(n);
        for b in &points[n..able] {
            longest_squared = longest_squared.max(a.distance_squared(*b));
        }
    }
    longest_squared.sqrt()
}

/// The bins of one row are computed apart from the counting, so that the
/// compiler can vectorise them.
fn count_distances(
    points: impl Iterator<Item = Vec3>,
    counts: &mut [u32; D2_BINS],
) {
    /// Adding this leaves a small number's whole part in the low bits.
    const ROUNDER: f32 = (3 << 22) as f32;

    let (xs, ys, zs): (Vec<_>, Vec<_>, Vec<_>) =
        points.map(|p| (p.x, p.y, p.z)).collect();
    let mut row = vec![0; xs.len()];
    for n in 1..xs.len() {
        let (x, y, z) = (xs[n], ys[n], zs[n]);
        let others = xs[..n].iter().zip(&ys[..n]).zip(&zs[..n]);
        for (bin, ((a, b), c)) in row.iter_mut().zip(others) {
            let squared =
                (a - x) * (a - x) + (b - y) * (b - y) + (c - z) * (c - z);
            *bin = (squared.sqrt() - 0.5 + ROUNDER).to_bits();
        }
        for &bin in &row[..n] {
            counts[bin as usize % D2_BINS] += 1;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_measuring_every_pair() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut points: Vec<_> = (0..200)
            .map(|_| {
                Vec3::from(
                    [3.0, 1.0, 0.2].map(|side| side * (random.f32() - 0.4)),
                )
            })
            .collect();
        points.sort_by(|a, b| b.length().total_cmp(&a.length()));
        let longest = longest_distance(&points);
        let pairs = (0..200).flat_map(|a| (0..a).map(move |b| (a, b)));
        let distances: Vec<_> =
            pairs.map(|(a, b)| points[a].distance(points[b])).collect();
        assert_eq!(longest, distances.iter().copied().fold(0.0, f32::max));
        let mut wanted = [0; D2_BINS];
        distances.iter().for_each(|d| wanted[(d * 128.0) as usize] += 1);
        let mut counts = [0; D2_BINS];
        count_distances(points.iter().map(|&p| p * 128.0), &mut counts);
        let off: u32 =
            counts.iter().zip(wanted).map(|(a, b)| a.abs_diff(b)).sum();
        assert!(off <= 4, "{off} distances fell into another bin");
    }
}
