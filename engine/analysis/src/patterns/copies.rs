//! The placed copies of one shape, whether they are one product or many.

use std::rc::Rc;

use cadsift_sdk::signature::{Measures, Signature};
use glam::{DMat3, DVec3};

use super::Settings;
use super::moments::Moments;

/// Copies that were written and meshed apart agree this well in area and in
/// volume; neighbouring sizes of a catalogue differ by far more.
const SIZE_TOLERANCE: f64 = 2e-3;

/// However large the assembly, a part is not in its place if it is further
/// from it than this share of its own radius.
const MOST_SLACK: f64 = 0.1;

/// A slot or a modelled thread makes a fastener slightly lopsided, yet nobody
/// minds how it is spun. So its centre may be off by this share of its radius,
/// and its moments by so many times the tolerance.
const FASTENER_SLACK: f64 = 0.01;
const FASTENER_LENIENCE: f64 = 5.0;

/// Turns that differ by less are the same but for rounding.
const SAME_TURN: f64 = 1e-6;

/// A part that has a shape, and where it is placed.
pub(super) struct Product {
    part: usize,
    measures: Measures,
    occurrences: Vec<u32>,
}

/// Groups the parts that may be equal, by area and then by volume, and keeps
/// the groups that are placed more than once.
pub(super) fn equal_parts(signature: &Signature) -> Vec<Vec<Product>> {
    let mut placed = vec![Vec::new(); signature.parts.len()];
    for (index, occurrence) in (0..).zip(&signature.occurrences) {
        placed[occurrence.part as usize].push(index);
    }
    let products = placed.into_iter().enumerate().filter_map(|(part, at)| {
        let measures = signature.parts[part].measures?;
        (!at.is_empty()).then_some(Product { part, measures, occurrences: at })
    });
    split_at_gaps(products.collect(), |measures| measures.area_mm2)
        .into_iter()
        .flat_map(|class| split_at_gaps(class, |m| m.volume_mm3.abs()))
        .filter(|class| class.len() > 1 || class[0].occurrences.len() > 1)
        .collect()
}

fn split_at_gaps(
    mut products: Vec<Product>,
    size: fn(&Measures) -> f64,
) -> Vec<Vec<Product>> {
    products.sort_by(|a, b| size(&a.measures).total_cmp(&size(&b.measures)));
    let mut classes: Vec<Vec<Product>> = Vec::new();
    let mut last = f64::NAN;
    for product in products {
        let before = std::mem::replace(&mut last, size(&product.measures));
        match classes.last_mut() {
            Some(class) if same_size(before, last) => class.push(product),
            _ => classes.push(vec![product]),
        }
    }
    classes
}

fn same_size(a: f64, b: f64) -> bool {
    (a - b).abs() <= SIZE_TOLERANCE * a.max(b)
}

struct Placed {
    occurrence: u32,
    centre: DVec3,
    axes: DMat3,
    area: f64,
    moments: Rc<Moments>,
}

/// The occurrences of one group of [`equal_parts`], numbered from 0.
pub(super) struct Copies {
    placed: Vec<Placed>,
    /// How far a centre may be from its place.
    pub(super) slack: f64,
    orientation_tolerance: f64,
}

impl Copies {
    pub(super) fn new(
        signature: &Signature,
        class: &[Product],
        settings: &Settings,
    ) -> Self {
        let (mut placed, mut radius) = (Vec::new(), 0.0_f64);
        let mut fasteners = false;
        for Product { part, measures, occurrences } in class {
            let part = &signature.parts[*part];
            let (centre, area) = (measures.centre_mm, measures.area_mm2);
            let moments = (part.geometry.as_ref())
                .and_then(|shape| Moments::of(shape, centre.into(), area));
            let Some(moments) = moments.map(Rc::new) else { continue };
            radius = radius.max(moments.radius);
            fasteners |= part.is_fastener();
            placed.extend(occurrences.iter().map(|&occurrence| {
                let at = signature.occurrences[occurrence as usize].placement;
                Placed {
                    occurrence,
                    centre: at.point(centre).into(),
                    axes: DMat3::from_cols_array_2d(&at.axes),
                    area,
                    moments: moments.clone(),
                }
            }));
        }
        // The search for neighbours works with squared distances.
        placed.retain(|copy| (copy.centre * 4.0).length_squared().is_finite());
        placed.sort_by_key(|copy| copy.occurrence);

        let diameter = signature.totals.sphere_diameter_mm.unwrap_or(radius);
        let mut slack =
            (settings.tolerance * diameter).min(MOST_SLACK * radius);
        let mut orientation_tolerance = settings.orientation_tolerance;
        if fasteners {
            slack = slack.max(FASTENER_SLACK * radius);
            orientation_tolerance *= FASTENER_LENIENCE;
        }
        Self { placed, slack, orientation_tolerance }
    }

    pub(super) fn count(&self) -> usize {
        self.placed.len()
    }

    pub(super) fn occurrence(&self, copy: u32) -> u32 {
        self.placed[copy as usize].occurrence
    }

    pub(super) fn centre(&self, copy: u32) -> DVec3 {
        self.placed[copy as usize].centre
    }

    /// Whether `from`, turned or mirrored so, lies as `to` does.
    pub(super) fn maps(&self, from: u32, turn: DMat3, to: u32) -> bool {
        let [from, to] = [from, to].map(|copy| &self.placed[copy as usize]);
        let own_turn = to.axes.transpose() * turn * from.axes;
        if Rc::ptr_eq(&from.moments, &to.moments)
            && own_turn.abs_diff_eq(DMat3::IDENTITY, SAME_TURN)
        {
            return true;
        }
        let share = self.orientation_tolerance;
        same_size(from.area, to.area)
            && from.moments.become_by(own_turn, &to.moments, share)
    }

    /// Whether one becomes the other without turning.
    pub(super) fn are_parallel(&self, a: u32, b: u32) -> bool {
        self.maps(a, DMat3::IDENTITY, b)
    }
}
