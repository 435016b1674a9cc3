//! What the methods see of an assembly. It has no names and no pose.

use std::sync::Arc;

use cadsift_sdk::Key;
use cadsift_sdk::flat::{AssemblyView, MateView, PartView};
use cadsift_sdk::signature::{Category, JointType, Shape};

/// Any machine has screws, so sharing them says little.
const FASTENER_WEIGHT: f64 = 0.3;

/// The likeness of two parts without shapes, if only their type agrees.
const SAME_TYPE: f64 = 0.6;

pub(crate) struct Model<'a> {
    pub(crate) assembly: AssemblyView<'a>,
    pub(crate) parts: Arc<[Part]>,
    /// The part of each occurrence.
    pub(crate) part_of: Vec<usize>,
}

pub(crate) struct Part {
    pub(crate) shape: Option<Shape>,
    /// The model that it points to, with its mass: all that a part without a
    /// shape can be told by.
    pub(crate) pointer: Option<Key>,
    pub(crate) kind: Option<Key>,
    pub(crate) quantity: u32,
    /// What one copy counts for. Those of an assembly add up to 1.
    pub(crate) weight: f64,
}

impl<'a> Model<'a> {
    pub(crate) fn of(assembly: AssemblyView<'a>) -> Self {
        let has_shapes = assembly.shape().is_some();
        let mut parts: Vec<_> =
            assembly.parts().map(|p| Part::of(p, has_shapes)).collect();
        share_among_equals(&mut parts);
        let total: f64 = parts.iter().map(Part::total_weight).sum();
        parts
            .iter_mut()
            .for_each(|part| part.weight /= total.max(f64::MIN_POSITIVE));
        Self::with_parts(assembly, parts.into())
    }

    pub(crate) fn with_parts(
        assembly: AssemblyView<'a>,
        parts: Arc<[Part]>,
    ) -> Self {
        let part_of =
            assembly.occurrences().map(|o| o.part_index() as usize).collect();
        Self { assembly, parts, part_of }
    }

    pub(crate) fn len(&self) -> usize {
        self.part_of.len()
    }

    pub(crate) fn weight(&self, occurrence: usize) -> f64 {
        self.parts[self.part_of[occurrence]].weight
    }

    /// Each mated pair, with Bai's code of its kinematic relation: its
    /// translations, whether it can turn, and the couplings between them.
    pub(crate) fn relations(&self) -> impl Iterator<Item = (u32, u32, u32)> {
        let couplings =
            [JointType::GearPair, JointType::Screw, JointType::RackAndPinion];
        let coupled: rustc_hash::FxHashMap<_, _> = (self.assembly.joints())
            .filter_map(|joint| {
                let bit =
                    couplings.iter().position(|&kind| kind == joint.kind)?;
                joint.ends.map(|[a, b]| ((a.min(b), a.max(b)), 16 << bit))
            })
            .collect();
        self.assembly.mates().map(
            move |MateView { a, b, freedom, types, .. }| {
                let code = match freedom {
                    Some([slides, turns]) => {
                        8 | u32::from(slides) << 1 | u32::from(turns > 0)
                    }
                    None => 1 << 8 | u32::from(types.bits()) << 9,
                };
                (a, b, code | coupled.get(&(a.min(b), a.max(b))).unwrap_or(&0))
            },
        )
    }
}

impl Part {
    /// Large parts weigh more. Beside parts with shapes, one without is only a
    /// sketch or a label.
    fn of(part: PartView<'_>, others_have_shapes: bool) -> Self {
        let shape = part.shape();
        let size = match shape {
            Some(shape) => f64::from(shape.radius_mm * shape.area.sqrt()),
            None if others_have_shapes => 0.0,
            None if part.category() == Category::Standard => 0.5,
            None => 1.0,
        };
        let mass = part.mass_kg().unwrap_or(0.0) as f32;
        Self {
            shape,
            pointer: part
                .file()
                .map(|file| Key::new(file).and_number(mass.to_bits().into())),
            kind: part.kind().map(Key::new),
            quantity: part.quantity(),
            weight: size
                * if part.is_fastener() { FASTENER_WEIGHT } else { 1.0 },
        }
    }

    pub(crate) fn total_weight(&self) -> f64 {
        self.weight * f64::from(self.quantity)
    }

    /// From 0 to 1, with `self` enlarged by `scale`, or at any size.
    pub(crate) fn likeness(&self, other: &Self, scale: Option<f32>) -> f64 {
        match (&self.shape, &other.shape) {
            (Some(shape), Some(other)) => shape.likeness(other, scale),
            _ if self.pointer.is_some() && self.pointer == other.pointer => {
                1.0
            }
            _ if self.kind.is_some() && self.kind == other.kind => SAME_TYPE,
            _ => 0.0,
        }
    }

    fn is_copy_of(&self, other: &Self) -> bool {
        match (&self.shape, &other.shape) {
            (Some(a), Some(b)) => {
                (a.radius_mm - b.radius_mm).abs() < 0.01 * a.radius_mm
                    && a.likeness(b, Some(1.0)) > crate::pairing::SAME_SHAPE
            }
            _ => self.pointer.is_some() && self.pointer == other.pointer,
        }
    }
}

/// Rare parts weigh more: n copies count for √n. Copies are told by their shape,
/// since many exporters write each as a product of its own.
fn share_among_equals(parts: &mut [Part]) {
    let mut order: Vec<usize> = (0..parts.len()).collect();
    let radius = |part: &Part| part.shape.map_or(0.0, |shape| shape.radius_mm);
    order.sort_by(|&a, &b| {
        let (a, b) = (&parts[a], &parts[b]);
        radius(a).total_cmp(&radius(b)).then(a.pointer.cmp(&b.pointer))
    });
    let runs = order.chunk_by(|&a, &b| parts[a].is_copy_of(&parts[b]));
    for run in runs.collect::<Vec<_>>() {
        let copies: u32 = run.iter().map(|&part| parts[part].quantity).sum();
        run.iter().for_each(|&part| {
            parts[part].weight /= f64::from(copies.max(1)).sqrt()
        });
    }
}
