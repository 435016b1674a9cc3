//! One triangle against a point, or against another.

use glam::DVec3;

#[derive(Clone, Copy, Debug)]
pub(super) struct Triangle {
    pub(super) corners: [DVec3; 3],
    /// Out of the material, and zero if the triangle has no area.
    pub(super) normal: DVec3,
}

impl Triangle {
    /// `hand` is -1 for corners that were mirrored, else 1.
    #[inline]
    pub(super) fn new(corners: [DVec3; 3], hand: f64) -> Self {
        let [a, b, c] = corners;
        let normal = (b - a).cross(c - a).normalize_or_zero() * hand;
        Self { corners, normal }
    }

    #[inline]
    fn sides(&self) -> [[DVec3; 2]; 3] {
        let [a, b, c] = self.corners;
        [[a, b], [b, c], [c, a]]
    }

    /// How far above this one's plane each corner of another is.
    #[inline]
    pub(super) fn heights(&self, other: &Self) -> DVec3 {
        other.along(self.normal) - self.corners[0].dot(self.normal)
    }

    #[inline]
    fn along(&self, direction: DVec3) -> DVec3 {
        let [a, b, c] = self.corners;
        DVec3::new(a.dot(direction), b.dot(direction), c.dot(direction))
    }

    pub(super) fn nearest(&self, point: DVec3) -> DVec3 {
        let [x, y, z] = self
            .sides()
            .map(|[a, b]| (b - a).cross(point - a).dot(self.normal));
        if x.min(y).min(z) > 0.0 || x.max(y).max(z) < 0.0 {
            let height = (point - self.corners[0]).dot(self.normal);
            return point - self.normal * height;
        }
        let nearer = |a: DVec3, b: DVec3| {
            let is_a = a.distance_squared(point) < b.distance_squared(point);
            if is_a { a } else { b }
        };
        let [a, b, c] = self.sides().map(|side| on_segment(side, point));
        nearer(nearer(a, b), c)
    }

    /// Whether two triangles in one plane overlap by more than `margin`.
    pub(super) fn overlaps(&self, other: &Self, margin: f64) -> bool {
        self.sides().into_iter().chain(other.sides()).all(|[a, b]| {
            let across = (b - a).cross(self.normal).normalize_or_zero();
            let (own, others) = (self.along(across), other.along(across));
            own.max_element() - others.min_element() > margin
                && others.max_element() - own.min_element() > margin
        })
    }

    /// The middle of the line where each passes through the other, if both
    /// stick out on both sides, and the line runs, for more than `margin`.
    pub(super) fn crossing(&self, other: &Self, margin: f64) -> Option<DVec3> {
        let (own, others) =
            (self.cut(other, margin)?, other.cut(self, margin)?);
        let line = self.normal.cross(other.normal).try_normalize()?;
        let span = |[a, b]: [DVec3; 2]| {
            (a.dot(line).min(b.dot(line)), a.dot(line).max(b.dot(line)))
        };
        let (a, b) = (span(own), span(others));
        let (from, to) = (a.0.max(b.0), a.1.min(b.1));
        (to - from > margin)
            .then(|| own[0] + line * (from.midpoint(to) - own[0].dot(line)))
    }

    /// Where this one's plane cuts another.
    fn cut(&self, other: &Self, margin: f64) -> Option<[DVec3; 2]> {
        let heights = self.heights(other);
        if heights.min_element() >= -margin || heights.max_element() <= margin
        {
            return None;
        }
        let mut ends =
            [(0, 1), (1, 2), (2, 0)].into_iter().filter_map(|(i, j)| {
                let share = heights[i] / (heights[i] - heights[j]);
                ((heights[i] > 0.0) != (heights[j] > 0.0))
                    .then(|| other.corners[i].lerp(other.corners[j], share))
            });
        Some([ends.next()?, ends.next()?])
    }

    /// The points where the two come within `reach`, each with its gap:
    /// corners near the other triangle, sides near sides, and a crossing.
    pub(super) fn approaches(
        &self,
        other: &Self,
        reach: f64,
    ) -> impl Iterator<Item = (DVec3, f64)> {
        let is_clear = |heights: DVec3| {
            heights.min_element() > reach || heights.max_element() < -reach
        };
        let may_meet = !is_clear(self.heights(other))
            && !is_clear(other.heights(self))
            && self.overlaps(other, -reach);
        (0..if may_meet { 16 } else { 0 }).filter_map(move |n: usize| {
            let [a, b] = match n {
                0..3 => [self.corners[n], other.nearest(self.corners[n])],
                3..6 => {
                    [self.nearest(other.corners[n - 3]), other.corners[n - 3]]
                }
                6..15 => {
                    between(self.sides()[n / 3 - 2], other.sides()[n % 3])
                }
                _ => [self.crossing(other, 0.0)?; 2],
            };
            let gap = a.distance(b);
            (gap <= reach).then(|| (a.midpoint(b), gap))
        })
    }
}

fn on_segment([a, b]: [DVec3; 2], point: DVec3) -> DVec3 {
    let share = (point - a).dot(b - a) / a.distance_squared(b).max(1e-300);
    a.lerp(b, share.clamp(0.0, 1.0))
}

/// The nearest points of two segments.
fn between(first: [DVec3; 2], second: [DVec3; 2]) -> [DVec3; 2] {
    let (u, v) = (first[1] - first[0], second[1] - second[0]);
    let normal = u.cross(v);
    let share = (second[0] - first[0]).cross(v).dot(normal)
        / normal.length_squared().max(1e-300);
    let on_second = on_segment(second, first[0] + u * share.clamp(0.0, 1.0));
    [on_segment(first, on_second), on_second]
}
