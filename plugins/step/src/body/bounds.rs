//! Reads the boundary of a face, and joins its sampled edges into loops.

use cadsift_sdk::Result;
use glam::{DVec2, DVec3};
use rustc_hash::FxHashMap;

use super::edges::Polyline;
use super::unwrap_oriented;
use crate::face::{Corner, Loop, Vertices};
use crate::geometry::{Curve, Reader, Surface, least, read_point};
use crate::part21::{Entity, Id, Value};

/// One boundary of a face, as the file has it.
pub(super) struct Bound<'a> {
    pub(super) path: Path<'a>,
    pub(super) forward: bool,
    pub(super) is_outer: bool,
}

pub(super) enum Path<'a> {
    /// Each edge, and whether the loop runs along it or against it.
    Edges(Vec<(Entity<'a>, bool)>),
    Polygon(Vec<DVec3>),
    /// Curves end to end, each between two of its parameters.
    Curves(Vec<(Curve, [f64; 2])>),
}

/// The FACE_BOUNDs in a list. A vertex loop only marks a pole, or stands in
/// for the boundary that a whole sphere lacks, so it is left out.
pub(super) fn of_face(list: Value<'_>) -> Result<Vec<Bound<'_>>> {
    let mut bounds = Vec::new();
    for bound in list.list() {
        let bound = bound.entity()?;
        let [_, path, agrees] =
            bound.fields_of(&["REPRESENTATION_ITEM", "FACE_BOUND"]);
        let path = path.entity()?;
        let [_, members] =
            path.fields_of(&["REPRESENTATION_ITEM", "PATH", "POLY_LOOP"]);
        let path = if path.is("EDGE_LOOP") {
            let edges =
                members.list().map(|edge| unwrap_oriented(edge.entity()?));
            Path::Edges(edges.collect::<Result<_>>()?)
        } else if path.is("POLY_LOOP") {
            Path::Polygon(
                members.list().map(read_point).collect::<Result<_>>()?,
            )
        } else if path.is("VERTEX_LOOP") {
            continue;
        } else {
            return Err(path.is_not("a loop"));
        };
        bounds.push(Bound {
            path,
            forward: agrees.flag(),
            is_outer: bound.is("FACE_OUTER_BOUND"),
        });
    }
    Ok(bounds)
}

/// The bounds that a surface entity has of itself, in its own sense.
pub(super) fn of_surface<'a>(
    entity: Entity<'_>,
    surface: &Surface,
    reader: &Reader,
) -> Result<Vec<Bound<'a>>> {
    let bound = |curves| Bound {
        path: Path::Curves(curves),
        forward: true,
        is_outer: false,
    };
    let [_, _, first, second, third, fourth, u_agrees, v_agrees] =
        entity.fields();
    match entity.kind() {
        "CURVE_BOUNDED_SURFACE" => (first.list())
            .map(|boundary| match reader.curve(boundary.entity()?)?.shape {
                Curve::Chain { pieces, .. } => Ok(bound(pieces.to_vec())),
                _ => Err(boundary.error("a boundary is no composite curve")),
            })
            .collect(),
        "RECTANGULAR_TRIMMED_SURFACE" => {
            let scale = reader.surface_scale(surface);
            let from = DVec2::new(first.number()?, third.number()?) * scale;
            let mut to =
                DVec2::new(second.number()?, fourth.number()?) * scale;
            for (axis, agrees) in [u_agrees, v_agrees].into_iter().enumerate()
            {
                let (span, sign) = (
                    surface.spans()[axis],
                    if agrees.flag() { 1.0 } else { -1.0 },
                );
                if span.periodic && sign * (to - from)[axis] <= 0.0 {
                    to[axis] += sign * span.length();
                }
            }
            let corners = [
                from,
                DVec2::new(to.x, from.y),
                to,
                DVec2::new(from.x, to.y),
                from,
            ];
            let sides = corners.windows(2).map(|ends| {
                let [origin, velocity] =
                    [ends[0], ends[1] - ends[0]].map(|v| v.extend(0.0));
                let path = Curve::Line { origin, velocity };
                (
                    Curve::on_surface(path, surface.clone(), DVec2::ONE),
                    [0.0, 1.0],
                )
            });
            Ok(vec![bound(sides.collect())])
        }
        _ => Ok(Vec::new()),
    }
}

/// The loops that are left without the edges that one uses twice.
pub(super) fn without_seams<'a>(
    edges: &[(Entity<'a>, bool)],
) -> Vec<Vec<(Entity<'a>, bool)>> {
    let (mut loops, mut open) = (Vec::new(), Vec::<(Entity<'_>, bool)>::new());
    let mut places = FxHashMap::default();
    for &(edge, forward) in edges {
        match places.insert(edge.id, open.len()) {
            Some(first)
                if open
                    .get(first)
                    .is_some_and(|used| used.0.id == edge.id) =>
            {
                loops.push(open.split_off(first + 1));
                open.pop();
            }
            _ => open.push((edge, forward)),
        }
    }
    loops.push(open);
    loops.retain(|edges| !edges.is_empty());
    loops
}

/// Swaps the start and end of each edge that runs the wrong way in every loop
/// that can tell. Open CASCADE writes such edges for some mirrored shapes, and
/// as written they take the other way around their circles.
pub(super) fn mend_swapped_ends(
    loops: &[&[(Entity<'_>, bool)]],
    ends: &mut FxHashMap<Id, [u32; 2]>,
) {
    let mut is_swapped: FxHashMap<Id, bool> = FxHashMap::default();
    for edges in loops {
        let directed = edges.iter().map(|&(edge, forward)| {
            let &[start, end] = ends.get(&edge.id)?;
            Some(if forward { [start, end] } else { [end, start] })
        });
        let Some(directed) = directed.collect::<Option<Vec<_>>>() else {
            continue;
        };
        let count = directed.len();
        let votes: Vec<_> = (0..count)
            .filter_map(|n| {
                let [before, [start, end], after] =
                    [n + count - 1, n, n + 1].map(|n| directed[n % count]);
                let fits =
                    |start, end| before.contains(start) && after.contains(end);
                let (as_given, swapped) =
                    (fits(&start, &end), fits(&end, &start));
                (as_given != swapped).then_some((edges[n].0.id, swapped))
            })
            .collect();
        // If all run the wrong way, it is the list that is backwards.
        if votes.iter().any(|&(_, swapped)| !swapped) {
            for (edge, swapped) in votes {
                *is_swapped.entry(edge).or_insert(true) &= swapped;
            }
        }
    }
    for (edge, _) in is_swapped.into_iter().filter(|&(_, swapped)| swapped) {
        ends.entry(edge).and_modify(|ends| ends.reverse());
    }
}

/// Joins lines end to end, whatever their order and sense. A gap is bridged,
/// and shows up when the body is checked for closure.
pub(super) fn join(
    mut lines: Vec<(&Polyline, bool)>,
    vertices: &Vertices,
) -> Loop {
    /// How far ahead a stray line is looked for.
    const REACH: usize = 2000;
    let mut corners = Vec::new();
    for n in 0..lines.len() {
        let (line, forward) = lines[n];
        corners.extend(line.corners(forward));
        let end = line.ends(forward)[1];
        let start_of =
            |(line, forward): (&Polyline, bool)| line.ends(forward)[0];
        if lines.get(n + 1).is_some_and(|&next| start_of(next) != end) {
            let choices = (n + 1..lines.len())
                .take(REACH)
                .flat_map(|m| [(m, lines[m].1), (m, !lines[m].1)]);
            let gap = |&(m, forward): &(usize, bool)| {
                let penalty = if forward == lines[m].1 { 1.0 } else { 2.0 };
                let start = vertices[start_of((lines[m].0, forward))];
                penalty * (start.distance(vertices[end]) + f64::MIN_POSITIVE)
            };
            if let Some((m, forward)) = least(choices, gap) {
                lines[m].1 = forward;
                lines.swap(n + 1, m);
            }
        }
        let next = start_of(lines[(n + 1) % lines.len()]);
        if next != end {
            let middle = vertices[end].midpoint(vertices[next]);
            corners.push(Corner { vertex: end, middle });
        }
    }
    Loop { corners, is_outer: false }
}
