//! The thumbnail of an assembly that has no geometry: its mating graph.

use std::fmt::Write;

use cadsift_sdk::signature::{Category, Signature};
use glam::Vec2;

/// More dots would be a blur, and the layout's cost is their square.
const MOST_NODES: usize = 120;
const ROUNDS: usize = 100;

const SIZE: Vec2 = Vec2::new(240.0, 180.0);
const MARGIN: f32 = 22.0;

/// An SVG picture. It holds no text, and so nothing from the CAD file.
pub(crate) fn draw(signature: &Signature) -> String {
    let count = signature.occurrences.len().min(MOST_NODES);
    let edges = signature.mates.iter().map(|m| [m.a as usize, m.b as usize]);
    let edges: Vec<_> = edges.filter(|&[a, b]| a.max(b) < count).collect();
    let points = fit(lay_out(count, &edges));
    let mut svg = format!(
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 {} {}'>\
         <path stroke='#8794a5' stroke-width='1.2' d='",
        SIZE.x, SIZE.y
    );
    for [a, b] in edges.iter().map(|ends| ends.map(|end| points[end])) {
        let _ = write!(svg, "M{:.1} {:.1}L{:.1} {:.1}", a.x, a.y, b.x, b.y);
    }
    svg += "'/>";
    let radius = (26.0 / (count as f32).sqrt()).clamp(2.5, 7.5);
    for (Vec2 { x, y }, placed) in points.iter().zip(&signature.occurrences) {
        let fill = match signature.part_of(placed).category {
            Some(Category::Standard) => "#d9a441",
            _ => "#5b8cc9",
        };
        let _ = write!(
            svg,
            "<circle cx='{x:.1}' cy='{y:.1}' r='{radius:.1}' fill='{fill}'/>"
        );
    }
    svg + "</svg>"
}

/// Fruchterman and Reingold's springs, from a spiral, with a pull to the
/// middle that keeps loose parts in the picture.
fn lay_out(count: usize, edges: &[[usize; 2]]) -> Vec<Vec2> {
    let spiral = |n: f32| Vec2::from_angle(2.4 * n) * n.sqrt();
    let mut points: Vec<_> = (0..count).map(|n| spiral(n as f32)).collect();
    for round in 0..ROUNDS {
        let push = |&point: &Vec2| {
            let away = points.iter().map(|&other| point - other);
            let away = away.map(|gap| gap / gap.length_squared().max(1e-3));
            away.sum::<Vec2>() - point * Vec2::new(0.15, 0.3)
        };
        let mut forces: Vec<_> = points.iter().map(push).collect();
        for &[a, b] in edges {
            let gap = points[b] - points[a];
            forces[a] += gap * gap.length();
            forces[b] -= gap * gap.length();
        }
        let step = 1.5 * (1.0 - round as f32 / ROUNDS as f32).powi(2);
        for (point, force) in points.iter_mut().zip(forces) {
            *point += force.clamp_length_max(step);
        }
    }
    points
}

fn fit(points: Vec<Vec2>) -> Vec<Vec2> {
    let low = points.iter().copied().fold(Vec2::MAX, Vec2::min);
    let high = points.iter().copied().fold(Vec2::MIN, Vec2::max);
    let room = SIZE - 2.0 * MARGIN;
    let scale = (room / (high - low).max(Vec2::splat(3.0))).min_element();
    let place =
        |point: Vec2| (point - (low + high) / 2.0) * scale + SIZE / 2.0;
    points.into_iter().map(place).collect()
}
