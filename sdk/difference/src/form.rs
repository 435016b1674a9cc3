//! Whether two parts are the same, wherever they lie, and if not how they
//! differ.
//!
//! Two exports of one part never measure quite alike. How far they may be apart
//! follows from how much of the part is curved, and from how it was measured. So
//! a change of 0.02% shows in a flat plate, and a ball from a coarse mesh is
//! still the same ball.

use cadsift_sdk::flat::PartView;
use cadsift_sdk::query::Quantity;
use cadsift_sdk::signature::{Measures, Shape, SurfaceType};
use cadsift_sdk::text::{file_name, fold, round};

use crate::holes;

/// The share by which any figure may be off, since files round their numbers.
const ROUNDING: f64 = 1e-4;

/// The share by which volume and area may be off for a part that is all
/// cylinders, and for one that is all other curved faces. These are about twice
/// the most that was seen between exports of one part.
const EXACT_NOISE: [f64; 2] = [1e-4, 2e-3];
const CORRECTED_MESH_NOISE: [f64; 2] = [5e-4, 1.5e-2];
const PLAIN_MESH_NOISE: [f64; 2] = [3e-2, 3e-2];

/// The same for the figures that always come from the triangles, such as the
/// radius of a [`Shape`].
const MESH_NOISE: f64 = 1e-2;

/// No figure of two parts that are the same is further apart than this.
pub(crate) const MOST_NOISE: f64 = 0.05;

/// Two areas that are this close came from the same triangles.
const SAME_SUM: f64 = 1e-5;

/// The masses of parts without shapes agree within this share.
const SAME_MASS: f64 = 1e-3;

/// The likeness of two parts without shapes that point to one model, but differ
/// in mass or material.
const SAME_MODEL: f64 = 0.9;

/// How a second part differs from a first that is enlarged by `scale`, in words.
/// It is empty for two exports of one part. A negative scale is a mirror.
pub fn part_changes(
    first: PartView<'_>,
    second: PartView<'_>,
    scale: f32,
) -> Vec<String> {
    let [first, second] =
        [Form::of(first, scale.into()), Form::of(second, 1.0)];
    match first.likeness(&second) > 0.0 {
        true => first.changes(&second),
        false => vec!["another part".into()],
    }
}

/// A distinct part, as it is compared.
pub(crate) struct Form<'a> {
    pub(crate) part: PartView<'a>,
    pub(crate) solid: Option<Solid>,
    /// All that a part without a shape is known by: the name of the model that
    /// it points to, or else its type.
    pub(crate) label: String,
    material: Option<String>,
}

/// The figures of a part that has a shape, at the scale of the comparison.
pub(crate) struct Solid {
    pub(crate) shape: Shape,
    /// As they are in its file, and so not scaled.
    pub(crate) measures: Measures,
    pub(crate) scale: f64,
    /// The share by which the volume and the area may be off.
    pub(crate) noise: f64,
    /// The share by which the features of the shape may be off.
    pub(crate) mesh_noise: f64,
}

impl<'a> Form<'a> {
    /// A negative scale gives the mirror image.
    pub(crate) fn of(part: PartView<'a>, scale: f64) -> Self {
        let solid = (part.shape().zip(part.measures()))
            .map(|(shape, measures)| Solid::new(shape, measures, scale));
        let label = part.file().map(file_name).or(part.kind());
        Self {
            part,
            label: label
                .filter(|_| solid.is_none())
                .map_or_else(String::new, fold),
            material: part.material().map(fold),
            solid,
        }
    }

    pub(crate) fn radius(&self) -> f64 {
        self.solid.as_ref().map_or(0.0, |s| s.shape.radius_mm.into())
    }

    pub(crate) fn area(&self) -> f64 {
        self.solid.as_ref().map_or(0.0, Solid::area)
    }

    pub(crate) fn is_same(&self, other: &Self) -> bool {
        let could_be = match (&self.solid, &other.solid) {
            (Some(a), Some(b)) => a.measures_like(b),
            (None, None) => self.label == other.label,
            _ => false,
        };
        could_be && self.changes(other).is_empty()
    }

    /// From 0 to 1.
    pub(crate) fn likeness(&self, other: &Self) -> f64 {
        match (&self.solid, &other.solid) {
            (Some(a), Some(b)) => a.shape.likeness(&b.shape, Some(1.0)),
            (None, None) if self.label == other.label => SAME_MODEL,
            _ => 0.0,
        }
    }

    /// How the other differs from this one, in words.
    pub(crate) fn changes(&self, other: &Self) -> Vec<String> {
        let mut changes = match (&self.solid, &other.solid) {
            (Some(a), Some(b)) => {
                let holes = holes::changes((self.part, a), (other.part, b));
                a.changes(b, holes)
            }
            _ => Vec::from_iter(self.change_of_mass(other)),
        };
        // Many exports leave the material out, which is no change.
        if let (Some(old), Some(new)) =
            (self.part.material(), other.part.material())
            && self.material != other.material
        {
            changes.push(format!("material {old} → {new}"));
        }
        changes
    }

    fn change_of_mass(&self, other: &Self) -> Option<String> {
        let (old, new) = self.part.mass_kg().zip(other.part.mass_kg())?;
        (apart(old, new) > SAME_MASS).then(|| {
            format!("mass {} → {}", round(old), Quantity::Mass.display(new))
        })
    }
}

impl Solid {
    fn new(mut shape: Shape, measures: Measures, scale: f64) -> Self {
        let meshed_area = f64::from(shape.area * shape.radius_mm.powi(2));
        let is_corrected = apart(meshed_area, measures.area_mm2) > SAME_SUM;
        let [on_cylinders, on_others] = match measures.is_exact {
            true => EXACT_NOISE,
            false if is_corrected => CORRECTED_MESH_NOISE,
            false => PLAIN_MESH_NOISE,
        };
        let cylinders = shape.share_of(SurfaceType::Cylinder);
        let curved = (1.0 - shape.share_of(SurfaceType::Plane)).max(0.0);
        let others = (curved - cylinders).max(0.0);
        // Roots, since even a narrow rim moves the edges of the flat faces.
        let noise =
            (on_cylinders * cylinders.sqrt()).hypot(on_others * others.sqrt());
        shape.radius_mm *= scale.abs() as f32;
        shape.handedness = shape.handedness.map(|n| n * scale.signum() as f32);
        Self {
            shape,
            measures,
            scale: scale.abs(),
            noise: ROUNDING + noise,
            mesh_noise: ROUNDING + noise.max(MESH_NOISE * curved.sqrt()),
        }
    }

    pub(crate) fn volume(&self) -> f64 {
        self.measures.volume_mm3 * self.scale.powi(3)
    }

    /// The share of its radius by which its centre may be off. The errors of a
    /// mesh mostly cancel there.
    pub(crate) fn centre_noise(&self) -> f64 {
        match self.measures.is_exact {
            true => self.noise,
            false => self.noise.max(self.mesh_noise / 4.0),
        }
    }

    fn area(&self) -> f64 {
        self.measures.area_mm2 * self.scale.powi(2)
    }

    pub(crate) fn sides(&self) -> [f64; 3] {
        self.measures.sides_mm().map(|side| side * self.scale)
    }

    /// Whether the two were drawn in the same coordinates, and meshed alike.
    pub(crate) fn is_drawn_like(&self, other: &Self) -> bool {
        let slack = ROUNDING * f64::from(other.shape.radius_mm);
        let agree = |a: [f64; 3], b: [f64; 3]| {
            (0..3).all(|n| (a[n] * self.scale - b[n]).abs() <= slack)
        };
        let (a, b) = (&self.measures, &other.measures);
        agree(a.centre_mm, b.centre_mm) && agree(a.size_mm, b.size_mm)
    }

    fn measures_like(&self, other: &Self) -> bool {
        let (a, b) = (&self.shape, &other.shape);
        let noise = self.noise.max(other.noise);
        let mesh_noise = self.mesh_noise.max(other.mesh_noise);
        let features = a.spreads.iter().zip(&b.spreads);
        // An export of surfaces alone has no volume.
        let has_volumes = self.volume() > 0.0 && other.volume() > 0.0;
        apart(self.area(), other.area()) <= noise
            && (!has_volumes || apart(self.volume(), other.volume()) <= noise)
            && apart(a.radius_mm.into(), b.radius_mm.into()) <= mesh_noise
            && (features.chain([(&a.skew, &b.skew)]))
                .all(|(a, b)| f64::from(a - b).abs() <= mesh_noise)
    }

    /// Adds to what is known of the holes whatever else can be said.
    fn changes(&self, other: &Self, mut changes: Vec<String>) -> Vec<String> {
        let mesh_noise = self.mesh_noise.max(other.mesh_noise);
        if self.measures_like(other) {
            let hands = self.shape.handedness.iter();
            let is_clear = hands
                .zip(other.shape.handedness)
                .any(|(a, b)| f64::from(a.abs().min(b.abs())) > mesh_noise);
            let is_mirrored = is_clear && self.shape.mirrors(&other.shape);
            changes.extend(is_mirrored.then(|| "mirrored".into()));
            return changes;
        }
        let (old, new) = (self.sides(), other.sides());
        if old.iter().zip(new).any(|(&a, b)| apart(a, b) > mesh_noise) {
            let [old, new] = [old, new].map(|s| s.map(round).join(" × "));
            changes.insert(0, format!("size {old} → {new} mm"));
        }
        if changes.is_empty() {
            let noise = self.noise.max(other.noise);
            let amounts = [
                ("volume", self.volume(), other.volume()),
                ("area", self.area(), other.area()),
            ];
            let changed = amounts.into_iter().find(|&(_, old, new)| {
                old.min(new) > 0.0 && apart(old, new) > noise
            });
            changes.push(changed.map_or("another shape".into(), in_percent));
        }
        changes
    }
}

/// `2.5% less volume`
fn in_percent((what, old, new): (&str, f64, f64)) -> String {
    let percent = (1e4 * (new - old).abs() / old).round() / 100.0;
    let way = if new > old { "more" } else { "less" };
    format!("{} {way} {what}", Quantity::Percent.display(percent))
}

/// The difference, as a share of the greater.
pub(crate) fn apart(a: f64, b: f64) -> f64 {
    (a - b).abs() / a.abs().max(b.abs()).max(f64::MIN_POSITIVE)
}
