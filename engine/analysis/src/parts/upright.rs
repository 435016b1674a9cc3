//! The box around a part once it is set upright.
//!
//! The smallest box is not always the one meant: that of a cross lies along its
//! diagonals. So the faces choose. Each frame that they suggest is scored by the
//! area that is square to it, and a part with flat sides is measured in the
//! best. For any other, a clearly smaller box wins, that of the principal axes
//! among them. Nothing depends on the part's own axes.

use cadsift_sdk::signature::{Geometry, Part, Surface, Vector};
use cadsift_twist::principal_axes;
use glam::{DMat3, DVec3};
use rustc_hash::FxHashMap;

use super::{area_of, greatest};

/// The cosine of half a degree. Draft angles are larger.
const PARALLEL: f64 = 0.999_96;

/// Directions are gathered in cells of about this many to the radian.
const CELLS: f64 = 1000.0;

/// So many directions are kept, by their area. Frames take their first axis
/// from the first few, and their second from a few more.
const DIRECTIONS: usize = 48;
const FIRST_AXES: usize = 3;
const SECOND_AXES: usize = 8;

/// So many of the best frames have their boxes compared.
const COMPARED_FRAMES: usize = 4;

/// A part has flat sides if this share of them is square to one frame. A right
/// triangle has at least 0.59, and a tapered lever at most a half.
const SQUARE_SHARE: f64 = 0.55;

/// A part of round bars is square too, if two axes each have this share of it.
const BAR_SHARE: f64 = 0.25;

/// A box is clearly smaller at this share of another's volume.
const CLEARLY_SMALLER: f64 = 0.95;

/// Variances that differ by less than this share single out no axis.
const DISTINCT_VARIANCES: f64 = 0.02;

/// Sides that differ by less than this share are the same but for meshing.
const SAME_SIDE: f64 = 0.01;

/// Added to each side, as a share of the longest, so that the boxes of a flat
/// sheet can be compared too.
const PADDING: f64 = 1e-3;

/// `None` if the box along the part's own axes is that box already.
pub(crate) fn upright_size(part: &Part) -> Option<Vector> {
    let (geometry, measures) = (part.geometry.as_ref()?, part.measures?);
    let survey = Survey::of(geometry, measures.centre_mm.into());
    let own = longest_first(measures.size_mm.into());
    let sides_in = |frame: DMat3| match is_same(frame, DMat3::IDENTITY) {
        true => own,
        false => box_in(frame, geometry),
    };
    let mut frames = survey.frames();
    if frames.first().is_some_and(|&best| survey.is_square_to(best)) {
        frames.truncate(1);
    } else {
        frames.extend(survey.principal_frames(geometry));
    }
    let volume = |sides: DVec3| (sides + PADDING * own.x).element_product();
    let sides = frames.into_iter().map(sides_in).reduce(|best, other| {
        let is_smaller = volume(other) < CLEARLY_SMALLER * volume(best);
        if is_smaller { other } else { best }
    })?;
    let differs = (sides - own).abs().cmpgt(own * SAME_SIDE).any();
    (differs && sides.is_finite()).then(|| sides.into())
}

/// A normal of flat faces, or an axis of round ones.
#[derive(Clone, Copy)]
struct Direction {
    unit: DVec3,
    area: f64,
    flat_area: f64,
}

struct Survey {
    /// The largest first.
    directions: Vec<Direction>,
    area: f64,
    centre: DVec3,
    /// The second moment of the surface about its centre, to a factor.
    spread: DMat3,
}

impl Survey {
    fn of(geometry: &Geometry, centre: DVec3) -> Self {
        let mut cells = FxHashMap::<_, Direction>::default();
        let mut add = |unit: DVec3, area: f64, is_flat: bool| {
            let [along, against] = [unit, -unit]
                .map(|u| (u * CELLS).round().as_ivec3().to_array());
            let empty = Direction { unit, area: 0.0, flat_area: 0.0 };
            let direction = cells.entry(along.max(against)).or_insert(empty);
            direction.area += area;
            direction.flat_area += if is_flat { area } else { 0.0 };
        };
        let (mut all_area, mut spread) = (0.0, DMat3::ZERO);
        for face in &geometry.faces {
            let mut face_area = 0.0;
            for &triangle in geometry.triangles_of(face) {
                let corners = geometry.corners(triangle);
                let [a, b, c] = corners.map(|at| DVec3::from(at) - centre);
                let area = area_of([a, b, c]);
                face_area += area;
                spread +=
                    (square(a) + square(b) + square(c) + square(a + b + c))
                        * area;
                if matches!(face.surface, Surface::Faceted) && area > 0.0 {
                    add((b - a).cross(c - a) / (2.0 * area), area, true);
                }
            }
            all_area += face_area;
            match face.surface {
                Surface::Plane { normal, .. } => {
                    add(normal.into(), face_area, true)
                }
                Surface::Cylinder { axis, .. }
                | Surface::Cone { axis, .. }
                | Surface::Torus { axis, .. }
                | Surface::Revolution { axis, .. }
                | Surface::Extrusion { direction: axis } => {
                    add(axis.into(), face_area, false)
                }
                _ => {}
            }
        }
        let mut directions: Vec<_> = cells.into_values().collect();
        directions.sort_by(|a, b| b.area.total_cmp(&a.area));
        directions.truncate(DIRECTIONS);
        Self { directions, area: all_area, centre, spread }
    }

    /// The frames that pairs of directions suggest, the best first.
    fn frames(&self) -> Vec<DMat3> {
        let mut frames: Vec<(f64, DMat3)> = Vec::new();
        for first in self.directions.iter().take(FIRST_AXES) {
            let others = (self.directions.iter().take(SECOND_AXES))
                .filter(|other| !is_parallel(first.unit, other.unit));
            for frame in others.filter_map(|o| frame(first.unit, o.unit)) {
                if !frames.iter().any(|known| is_same(known.1, frame)) {
                    let area = self.along(frame, |direction| direction.area);
                    frames.push((area.element_sum(), frame));
                }
            }
        }
        frames.sort_by(|a, b| b.0.total_cmp(&a.0));
        frames.into_iter().take(COMPARED_FRAMES).map(|f| f.1).collect()
    }

    /// The area that lies along each axis of a frame.
    fn along(&self, frame: DMat3, area: fn(&Direction) -> f64) -> DVec3 {
        DVec3::from([0, 1, 2].map(|axis| {
            let all = self.directions.iter();
            all.filter(|d| is_parallel(d.unit, frame.col(axis)))
                .map(area)
                .sum()
        }))
    }

    /// The largest flat faces are left out: they do not say how it is spun.
    fn is_square_to(&self, frame: DMat3) -> bool {
        let flat = self.along(frame, |direction| direction.flat_area);
        let largest = flat.max_element();
        let round = self.along(frame, |direction| direction.area) - flat;
        let bars = round.cmpgt(DVec3::splat(BAR_SHARE * self.area));
        flat.element_sum() - largest > SQUARE_SHARE * (self.area - largest)
            || bars.bitmask().count_ones() > 1
    }

    /// The principal axes across the main direction, and those of the whole.
    fn principal_frames(&self, geometry: &Geometry) -> Vec<DMat3> {
        let is_distinct = |a: f64, b: f64| a - b > DISTINCT_VARIANCES * a;
        let across = |axis: DVec3| {
            let flatten = DMat3::IDENTITY - square(axis);
            let ([first, second, _], [widest, ..]) =
                principal_axes(flatten * self.spread * flatten);
            if is_distinct(first, second) {
                return vec![frame(axis, widest)];
            }
            let arms = geometry.vertices.iter().map(|&vertex| {
                (DVec3::from(vertex) - self.centre)
                    .reject_from_normalized(axis)
            });
            // The farthest point of a rounded square is on its diagonal.
            let far =
                greatest(arms, |arm| arm.length_squared()).unwrap_or_default();
            vec![frame(axis, far), frame(axis, far + axis.cross(far))]
        };
        let main = self.directions.first().map(|direction| direction.unit);
        let ([a, b, c], [longest, _, shortest]) = principal_axes(self.spread);
        let principal = (is_distinct(b, c).then_some(shortest))
            .or(is_distinct(a, b).then_some(longest))
            .filter(|&axis| !main.is_some_and(|main| is_parallel(main, axis)));
        main.into_iter().chain(principal).flat_map(across).flatten().collect()
    }
}

fn square(arm: DVec3) -> DMat3 {
    DMat3::from_cols(arm * arm.x, arm * arm.y, arm * arm.z)
}

fn is_parallel(a: DVec3, b: DVec3) -> bool {
    a.dot(b).abs() > PARALLEL
}

fn frame(first: DVec3, towards: DVec3) -> Option<DMat3> {
    let second = towards.reject_from_normalized(first).try_normalize()?;
    Some(DMat3::from_cols(first, second, first.cross(second)))
}

/// Whether two frames have the very same axes, in any order and sense.
fn is_same(a: DMat3, b: DMat3) -> bool {
    /// The cosine of a turn that only rounding makes.
    const UNTURNED: f64 = 1.0 - 1e-10;

    let between = a.transpose() * b;
    [between.x_axis, between.y_axis]
        .iter()
        .all(|axis| axis.abs().max_element() > UNTURNED)
}

fn box_in(frame: DMat3, geometry: &Geometry) -> DVec3 {
    let (into, mut low, mut high) =
        (frame.transpose(), DVec3::MAX, DVec3::MIN);
    for &vertex in &geometry.vertices {
        let point = into * DVec3::from(vertex);
        (low, high) = (low.min(point), high.max(point));
    }
    longest_first(high - low)
}

fn longest_first(sides: DVec3) -> DVec3 {
    let mut sides = sides.to_array();
    sides.sort_by(|a, b| b.total_cmp(a));
    sides.into()
}
