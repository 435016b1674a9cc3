//! Slices a shape across its axis, and probes each slice with rays from it.
//!
//! This reads only triangles, so it sees the same whether a thread is modelled
//! or not, and however an exporter split the faces.

use std::f64::consts::{PI, TAU};
use std::sync::LazyLock;

use glam::{DVec2, DVec3};

use super::frame::{Line, Mesh};
use super::section::cut;
use super::slice::{Hit, RAYS, Slice};

const SLICES: usize = 32;

/// One ray in each equal sector, at uneven places so that no count of teeth
/// can hide between them.
static DIRECTIONS: LazyLock<[DVec2; RAYS]> = LazyLock::new(|| {
    std::array::from_fn(|ray| {
        let place = 0.08 + 0.84 * (ray as f64 * 0.618_034).fract();
        DVec2::from_angle((ray as f64 + place) * TAU / RAYS as f64)
    })
});

pub(in crate::types) struct Scan {
    /// Its point is halfway along the shape.
    pub(in crate::types) axis: Line,
    pub(in crate::types) length: f64,
    /// The greatest distance from the axis.
    pub(in crate::types) radius: f64,
    /// Closer together near the ends, where heads, chamfers and seals are.
    pub(super) slices: Vec<Slice>,
    /// The outline, seen along the axis.
    pub(in crate::types) outline: Slice,
    /// Where the first sector starts.
    across: DVec3,
}

impl Scan {
    pub(super) fn of(mesh: Mesh<'_>, mut axis: Line) -> Option<Self> {
        let (mut low, mut high) = (f64::MAX, f64::MIN);
        let (mut arm, mut reach) = (DVec3::ZERO, 0.0);
        for corner in mesh.triangles().flatten() {
            let along = (corner - axis.point).dot(axis.direction);
            let out = corner - axis.point - along * axis.direction;
            (low, high) = (low.min(along), high.max(along));
            // Rounding must not choose among the points of one circle.
            if out.length_squared() > reach * (1.0 + 1e-6) {
                (arm, reach) = (out, out.length_squared());
            }
        }
        let (length, radius) = (high - low, reach.sqrt());
        if length <= 1e-6 * radius {
            return None;
        }
        axis.point += axis.direction * (low + high) / 2.0;
        let (across, outline) = (arm.try_normalize()?, Slice::default());
        let mut scan =
            Self { axis, length, radius, slices: Vec::new(), outline, across };
        scan.probe(mesh);
        Some(scan)
    }

    fn probe(&mut self, mesh: Mesh<'_>) {
        let height = |place: f64| {
            self.length * (1.0 - (place * PI / SLICES as f64).cos()) / 2.0
        };
        let heights: [_; SLICES] =
            std::array::from_fn(|n| height(n as f64 + 0.5));
        let mut hits = vec![[Hit::NONE; RAYS]; SLICES];
        for corners in self.local(mesh) {
            let [a, b, c] = corners.map(|corner| corner.z);
            let (low, high) = (a.min(b).min(c), a.max(b).max(c));
            let first = heights.partition_point(|&z| z <= low);
            if heights.get(first).is_none_or(|&z| z > high)
                || slips_between_rays(corners)
            {
                continue;
            }
            let narrow = few_sectors(corners);
            for (&z, hits) in heights[first..].iter().zip(&mut hits[first..]) {
                let Some(edge) = cut(corners, z) else { break };
                cast(edge, narrow, hits);
            }
        }
        let mut outline = [Hit::NONE; RAYS];
        let slices = hits.iter().enumerate().map(|(n, hits)| {
            outline.iter_mut().zip(hits).for_each(|(all, hit)| all.join(hit));
            let limits = [height(n as f64), height(n as f64 + 1.0)];
            Slice::of(hits, heights[n], limits[1] - limits[0])
        });
        self.slices = slices.collect();
        self.outline = Slice::of(&outline, 0.0, self.length);
    }

    /// The triangles, with the axis as z, which starts at 0.
    pub(super) fn local<'a>(
        &self,
        mesh: Mesh<'a>,
    ) -> impl Iterator<Item = [DVec3; 3]> + use<'a> {
        let (x, z) = (self.across, self.axis.direction);
        let (y, foot) = (z.cross(x), self.axis.point - z * self.length / 2.0);
        mesh.triangles().map(move |corners| {
            corners
                .map(|corner| corner - foot)
                .map(|p| DVec3::new(p.dot(x), p.dot(y), p.dot(z)))
        })
    }

    /// The edges of a slice, with the material on their left.
    pub(super) fn edges(
        &self,
        mesh: Mesh<'_>,
        slice: &Slice,
    ) -> Vec<[DVec2; 2]> {
        self.local(mesh).filter_map(|corners| cut(corners, slice.z)).collect()
    }

    /// The share of the length in which the slices are of some sort.
    pub(super) fn share(&self, is: impl Fn(&Slice) -> bool) -> f64 {
        let chosen = self.slices.iter().filter(|slice| is(slice));
        chosen.map(|slice| slice.height).sum::<f64>() / self.length
    }

    /// The slice nearest to a share of the length.
    pub(super) fn at(&self, share: f64) -> &Slice {
        let place = (1.0 - 2.0 * share).acos() / PI * SLICES as f64;
        &self.slices[(place as usize).min(SLICES - 1)]
    }

    /// The diameter of the hole that goes right through, or 0.
    pub(in crate::types) fn bore(&self) -> f64 {
        let hole = &self.outline.inside;
        // The chords of a mesh make a round hole too small.
        2.0 * if hole.is_circle() { hole.most } else { hole.least }
    }
}

/// Whether a triangle lies wholly between two neighbouring rays, as most of
/// those around small holes and fillets do.
fn slips_between_rays(corners: [DVec3; 3]) -> bool {
    let corners = corners.map(DVec3::truncate);
    let near = sector(corners[0]);
    let is_past = DIRECTIONS[near].perp_dot(corners[0]) > 0.0;
    let before = if is_past { near } else { (near + RAYS - 1) % RAYS };
    let (from, to) = (DIRECTIONS[before], DIRECTIONS[(before + 1) % RAYS]);
    corners.iter().all(|&p| from.perp_dot(p) > 0.0 && p.perp_dot(to) > 0.0)
}

/// The first sector of a triangle that lies in only a few, and how many follow.
/// Trying those for each of its edges is quicker than finding the edge's own.
fn few_sectors(corners: [DVec3; 3]) -> Option<(usize, usize)> {
    let [a, b, c] = corners.map(|corner| sector(corner.truncate()));
    let half = RAYS / 2;
    let [b, c] = [b, c].map(|other| (other + RAYS + half - a) % RAYS);
    let (low, high) = (half.min(b).min(c), half.max(b).max(c));
    (high - low <= 4).then_some(((a + half + low) % RAYS, high - low))
}

/// Notes an edge on every ray that crosses it.
fn cast(
    [start, end]: [DVec2; 2],
    sectors: Option<(usize, usize)>,
    hits: &mut [Hit; RAYS],
) {
    let sweep = start.perp_dot(end);
    let leaves = sweep > 0.0;
    let (from, to) = if leaves { (start, end) } else { (end, start) };
    let (first, count) = sectors.unwrap_or_else(|| {
        let (first, last) = (sector(from), sector(to));
        (first, (last + RAYS - first) % RAYS)
    });
    if count > RAYS / 2 + 1 {
        return;
    }
    for ray in (first..=first + count).map(|ray| ray % RAYS) {
        let direction = DIRECTIONS[ray];
        let (past, short) = (from.perp_dot(direction), direction.perp_dot(to));
        if past >= 0.0 && short > 0.0 {
            hits[ray].add(sweep.abs() / (past + short), leaves);
        }
    }
}

/// Rays keep clear of their sectors' edges, so a rough angle will do.
fn sector(point: DVec2) -> usize {
    let (x, y) = (point.x.abs(), point.y.abs());
    let slope = x.min(y) / x.max(y);
    let eighth = slope * (0.125 + 0.0435 * (1.0 - slope));
    let quarter = if y > x { 0.25 - eighth } else { eighth };
    let half = if point.x < 0.0 { 0.5 - quarter } else { quarter };
    let turn = if point.y < 0.0 { 1.0 - half } else { half };
    (turn * RAYS as f64) as usize % RAYS
}
