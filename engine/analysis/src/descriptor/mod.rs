//! Describes the shape of each part, of each sub-assembly and of the whole.
//!
//! A part's triangles are visited once. A group is then described from its
//! members' moments and sample points, without going back to the triangles.

mod balance;
mod d2;
mod faces;
mod moments;

use std::collections::{HashMap, HashSet};

use cadsift_sdk::signature::{
    Descriptor, Geometry, Part, Placement, Shape, Signature,
};
use glam::DVec3;

use crate::Cores;
use faces::Surfaces;
use moments::Moments;

/// What a descriptor is made from.
struct Summary {
    moments: Moments,
    volume: f64,
    surfaces: Surfaces,
    points: Vec<DVec3>,
}

/// The histograms and deciles so far. They take most of the time, and many
/// exporters write each copy of a part as a product of its own.
type Histograms = HashMap<[u32; 7], (Vec<u8>, [f32; 9])>;

/// Features that only copies of one shape share, to about four digits.
fn integrals(shape: &Shape) -> [u32; 7] {
    let [a, b, c] = shape.spreads;
    [shape.radius_mm, shape.area, shape.volume, 1.0 + shape.skew, a, b, c]
        .map(|feature| feature.to_bits() >> 8)
}

pub(crate) fn describe(signature: &mut Signature) {
    let summaries = Cores::worth_using_on(signature)
        .map(signature.parts.iter(), Summary::of_part);
    let mut known = Histograms::default();
    for (part, summary) in signature.parts.iter_mut().zip(&summaries) {
        part.descriptor = summary.as_ref().map(|s| s.descriptor(&mut known));
        if let (Some(measures), Some(geometry), Some(summary)) =
            (&mut part.measures, &part.geometry, summary)
        {
            measures.balance = Some(balance::of(geometry, &summary.moments));
        }
    }
    let mut products = HashSet::new();
    let mut groups: Vec<Option<Vec<usize>>> =
        (signature.sub_assemblies.iter())
            .map(|node| products.insert(node.product).then(Vec::new))
            .collect();
    for (index, occurrence) in signature.occurrences.iter().enumerate() {
        let parent_of =
            |&node: &u32| signature.sub_assemblies[node as usize].parent;
        for node in std::iter::successors(occurrence.parent, parent_of) {
            groups[node as usize]
                .iter_mut()
                .for_each(|group| group.push(index));
        }
    }
    let (parts, occurrences) = (&signature.parts, &signature.occurrences);
    let mut of_group = |members: Vec<usize>| {
        let placed = members.iter().map(|&index| &occurrences[index]);
        if let [only] = members[..] {
            return parts[occurrences[only].part as usize].descriptor.clone();
        }
        let pieces = placed.filter_map(|occurrence| {
            Some((
                summaries[occurrence.part as usize].as_ref()?,
                &occurrence.placement,
            ))
        });
        Some(
            Summary::of_group(&pieces.collect::<Vec<_>>())?
                .descriptor(&mut known),
        )
    };
    for (node, group) in signature.sub_assemblies.iter_mut().zip(groups) {
        node.descriptor = group.and_then(&mut of_group);
    }
    signature.descriptor = of_group((0..occurrences.len()).collect());
}

impl Summary {
    fn of_part(part: &Part) -> Option<Self> {
        let geometry: &Geometry = part.geometry.as_ref()?;
        let corners = |&triangle| geometry.corners(triangle).map(DVec3::from);
        let area = |[a, b, c]: [DVec3; 3]| (b - a).cross(c - a).length() / 2.0;
        let triangles = geometry.triangles.iter().map(corners);
        let areas: Vec<f64> = triangles.clone().map(area).collect();
        Some(Self {
            moments: Moments::of_triangles(
                triangles.zip(areas.iter().copied()),
            )?,
            volume: part.measures.map_or(0.0, |m| m.volume_mm3.max(0.0)),
            surfaces: Surfaces::of(geometry, &areas),
            points: d2::sample(&areas, |triangle, along, across| {
                let [a, b, c] = corners(&geometry.triangles[triangle]);
                a + along.sqrt() * (b - a + across * (c - b))
            }),
        })
    }

    fn of_group(pieces: &[(&Self, &Placement)]) -> Option<Self> {
        let moved: Vec<_> =
            pieces.iter().map(|(p, at)| p.moments.moved(at)).collect();
        let areas: Vec<_> = moved.iter().map(|moments| moments.area).collect();
        Some(Self {
            moments: Moments::joined(&moved)?,
            volume: pieces.iter().map(|(piece, _)| piece.volume).sum(),
            surfaces: pieces.iter().map(|(piece, _)| piece.surfaces).sum(),
            points: d2::sample(&areas, |piece, along, _| {
                let (Self { points, .. }, placement) = pieces[piece];
                let index = (along * points.len() as f64) as usize;
                placement
                    .point(points[index.min(points.len() - 1)].into())
                    .into()
            }),
        })
    }

    fn descriptor(&self, known: &mut Histograms) -> Descriptor {
        let Moments { area, centre, .. } = self.moments;
        let radius = self.moments.radius();
        let mut shape = Shape::default();
        shape.radius_mm = radius as f32;
        shape.area = (area / radius.powi(2)) as f32;
        shape.volume = (self.volume / radius.powi(3)) as f32;
        self.moments.describe(&mut shape);
        self.surfaces.describe(&mut shape);
        let points =
            self.points.iter().map(|&point| (point - centre) / radius);
        let mut descriptor = Descriptor::default();
        (descriptor.d2, shape.deciles) = known
            .entry(integrals(&shape))
            .or_insert_with(|| d2::histogram(points))
            .clone();
        descriptor.shape = shape;
        descriptor
    }
}

#[cfg(test)]
mod tests;
