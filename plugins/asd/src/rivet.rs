//! Rivets as parts. A file holds only a form feature of the type `rivet`, with
//! a diameter and a grip; the shape is made from that when the file is read.

use std::collections::{BTreeMap, HashMap};
use std::f64::consts::TAU;

use cadsift_sdk::signature::{
    Axis, Body, BodyKind, Face, FormFeature, Geometry, JoiningMethod,
    Occurrence, Part, Placement, Signature, Surface,
};
use glam::DVec3;

const RIVET: &str = "rivet";
const DIMENSIONS: [&str; 2] = ["diameter", "grip"];

/// The radius and the height of a button head, in shank diameters.
const BUTTON: (f64, f64) = (0.875, 0.6);

/// The same of the flat head that upsetting forms.
const UPSET: (f64, f64) = (0.75, 0.5);

/// Steps round the axis, and down the button: about 11 degrees each.
const STEPS: (u32, u32) = (32, 6);

/// Adds a part for each rivet that is none yet, from this pair on.
pub(crate) fn add_parts(signature: &mut Signature, first_pair: usize) {
    let mut pairs = signature.joining.pairs.split_off(first_pair);
    let (mut parts, mut count) = (HashMap::new(), 0);
    for pair in &mut pairs {
        let frame = signature.occurrences[pair.ends[0] as usize].placement;
        let joinings = pair.joinings.iter_mut();
        let riveted = joinings.filter(|j| j.method == JoiningMethod::Rivet);
        for fastener in riveted.flat_map(|joining| &mut joining.fasteners) {
            let (None, Some(diameter), Some(grip)) =
                (fastener.occurrence, fastener.diameter_mm, fastener.grip_mm)
            else {
                continue;
            };
            let size = format!("{diameter}x{grip}");
            let part = *parts.entry(size.clone()).or_insert_with(|| {
                let mut part =
                    Part::standard(format!("{RIVET} {size}"), RIVET);
                part.nominal_size = Some(size);
                signature.add_part(part)
            });
            let mut placed = Occurrence::new(part);
            count += 1;
            placed.id = Some(format!("{RIVET}-{count}"));
            placed.placement = along(fastener.axis.placed(&frame));
            let placed = signature.add_occurrence(placed);
            fastener.occurrence = Some(placed);
            let mut feature = FormFeature::new("body", RIVET, placed);
            let names = DIMENSIONS.map(String::from).into_iter();
            feature.dimensions_mm.extend(names.zip([diameter, grip]));
            signature.joining.add_feature(feature);
        }
    }
    signature.joining.pairs.extend(pairs);
}

fn along(axis: Axis) -> Placement {
    let z = DVec3::from(axis.direction).normalize();
    let x = z.any_orthonormal_vector();
    Placement {
        axes: [x, z.cross(x), z].map(Into::into),
        origin: axis.point_mm,
    }
}

/// The parts whose shape is made here, with their diameters and grips.
pub(crate) fn generated_parts(
    signature: &Signature,
) -> BTreeMap<u32, [f64; 2]> {
    let features = signature.joining.features.iter();
    let rivets = features.filter(|f| f.kind == RIVET).filter_map(|feature| {
        let placed = &signature.occurrences[feature.occurrence as usize];
        let [diameter, grip] = DIMENSIONS.map(|name| {
            feature.dimensions_mm.get(name).copied().filter(|&mm| mm > 0.0)
        });
        let is_linked = signature.part_of(placed).shape_link.is_some();
        (!is_linked).then_some((placed.part, [diameter?, grip?]))
    });
    rivets.collect()
}

pub(crate) fn add_geometry(signature: &mut Signature) {
    for (part, [diameter, grip]) in generated_parts(signature) {
        signature.parts[part as usize].geometry = Some(shape(diameter, grip));
    }
}

/// The shank runs up z from 0 to the grip, with the button below.
fn shape(diameter: f64, grip: f64) -> Geometry {
    let (button, height) = (BUTTON.0 * diameter, BUTTON.1 * diameter);
    let (upset, top) = (UPSET.0 * diameter, grip + UPSET.1 * diameter);
    let (shank, axis) = (diameter / 2.0, [0.0, 0.0, 1.0]);
    let radius = (button.powi(2) + height.powi(2)) / (2.0 * height);
    let dome = (1..=STEPS.1).map(|step| {
        let share = f64::from(step) / f64::from(STEPS.1);
        let (sin, cos) = (share * (button / radius).asin()).sin_cos();
        (radius * sin, radius * (1.0 - cos) - height)
    });
    let round = |radius| Surface::Cylinder { origin: [0.0; 3], axis, radius };
    let flat = |z, up| Surface::Plane {
        origin: [0.0, 0.0, z],
        normal: [0.0, 0.0, up],
    };
    let centre = [0.0, 0.0, radius - height];
    revolve(
        -height,
        [
            (Surface::Sphere { centre, radius }, dome.collect()),
            (flat(0.0, 1.0), vec![(shank, 0.0)]),
            (round(shank), vec![(shank, grip)]),
            (flat(grip, -1.0), vec![(upset, grip)]),
            (round(upset), vec![(upset, top)]),
            (flat(top, 1.0), vec![(0.0, top)]),
        ],
    )
}

/// From a pole at this height, each face goes on through its radii and heights.
fn revolve(pole: f64, faces: [(Surface, Vec<(f64, f64)>); 6]) -> Geometry {
    let mut solid = Geometry::default();
    solid.vertices.push([0.0, 0.0, pole]);
    // A ring is its first vertex and their number.
    let mut below = (0, 1);
    for (surface, outline) in faces {
        let first = solid.triangles.len() as u32;
        for (radius, z) in outline {
            let count = if radius > 0.0 { STEPS.0 } else { 1 };
            let above = (solid.vertices.len() as u32, count);
            solid.vertices.extend((0..count).map(|n| {
                let angle = TAU * f64::from(n) / f64::from(count);
                [radius * angle.cos(), radius * angle.sin(), z]
            }));
            for n in 0..STEPS.0 {
                let [[a, b], [d, c]] = [below, above].map(|(first, count)| {
                    [n, n + 1].map(|n| first + n % count)
                });
                solid.triangles.extend((a != b).then_some([a, b, c]));
                solid.triangles.extend((c != d).then_some([a, c, d]));
            }
            below = above;
        }
        let triangles = first..solid.triangles.len() as u32;
        solid.faces.push(Face::new(surface, triangles));
    }
    solid.bodies.push(Body::new(0..solid.faces.len() as u32, BodyKind::Solid));
    solid
}
