//! Made-up parts, each known by a number.

use cadsift_sdk::signature::{
    Category, Descriptor, Measures, Origin, Part, Shape,
};
use fastrand::Rng;

use super::{between, pick, seeded};

/// Numbers below this are standard parts.
pub(super) const STANDARD: u64 = 400;

const KINDS: [&str; 8] =
    ["bolt", "nut", "washer", "bearing", "spring", "rivet", "gear", "circlip"];
const PLACES: [&str; 12] = [
    "front", "rear", "left", "right", "upper", "lower", "inner", "outer",
    "main", "drive", "idler", "spare",
];
const THINGS: [&str; 40] = [
    "bracket", "housing", "shaft", "plate", "cover", "frame", "lever", "hub",
    "flange", "spacer", "bush", "piston", "rod", "rail", "clamp", "jaw",
    "pulley", "cam", "link", "arm", "base", "block", "cap", "collar", "disc",
    "fork", "guide", "handle", "hinge", "knob", "liner", "mount", "nozzle",
    "panel", "ring", "roller", "seal", "sleeve", "tube", "wheel",
];
/// Earlier ones are commoner.
const MATERIALS: [&str; 10] = [
    "Steel",
    "Aluminium 6061",
    "Stainless steel",
    "ABS",
    "Cast iron",
    "Brass",
    "Nylon",
    "Bronze",
    "Titanium",
    "Beryllium",
];

pub(super) fn part(number: u64) -> Part {
    let random = &mut seeded("part", number);
    let mut part = match number < STANDARD {
        true => {
            let (size, kind) = (3 + number / 8, KINDS[number as usize % 8]);
            let mut part = Part::standard(format!("{kind} M{size}"), kind);
            part.nominal_size = Some(format!("M{size}"));
            part
        }
        false => {
            let (place, thing) =
                (pick(random, &PLACES), pick(random, &THINGS));
            let mut part = Part::new(format!("{place} {thing}"));
            part.category = Some(Category::Custom);
            part
        }
    };
    part.origin = Some(Origin::Declared);
    part.number = Some(format!("P{number}"));
    part.file = Some(format!("p{number}.prt"));
    let rarity = random.f64().powi(3) * MATERIALS.len() as f64;
    part.material = Some(MATERIALS[rarity as usize].into());
    let largest_mm = if number < STANDARD { 20.0 } else { 200.0 };
    set_shape(&mut part, shape(random, largest_mm));
    part
}

/// The same part after a small change of design.
pub(super) fn revise(part: &mut Part, random: &mut Rng) {
    let Some(Descriptor { mut shape, .. }) = part.descriptor else { return };
    for feature in [&mut shape.radius_mm, &mut shape.area, &mut shape.volume] {
        *feature *= between(random, 0.85, 1.15);
    }
    set_shape(part, shape);
}

pub(super) fn shape(random: &mut Rng, largest_mm: f32) -> Shape {
    let mut shape = Shape::default();
    shape.radius_mm = between(random, 2.0, largest_mm);
    let middle = between(random, 0.1, 1.0);
    let sides = [1.0, middle, middle * between(random, 0.05, 1.0)];
    let length = sides.iter().map(|side| side * side).sum::<f32>().sqrt();
    let [a, b, c] = sides.map(|side| side / length);
    shape.spreads = [a, b, c];
    shape.area = 16.0 * (a * b + b * c + a * c) * between(random, 0.6, 1.8);
    shape.volume = 25.0 * a * b * c * between(random, 0.1, 1.0);
    shape.skew = 0.5 * random.f32().powi(2);
    shape.deciles = std::array::from_fn(|n| {
        1.3 + (n as f32 - 4.0) * (0.08 + 0.16 * a) + 0.05 * random.f32()
    });
    let flat = random.f32();
    shape.shares[..2].copy_from_slice(&[flat, 1.0 - flat]);
    shape.faces[..2].fill_with(|| random.u32(1..30));
    shape.concave_share = 0.5 * random.f32() * (1.0 - flat);
    shape
}

pub(super) fn descriptor(shape: Shape) -> Descriptor {
    let mut descriptor = Descriptor::default();
    descriptor.shape = shape;
    descriptor
}

fn set_shape(part: &mut Part, shape: Shape) {
    let radius = f64::from(shape.radius_mm);
    let mut measures = Measures::default();
    measures.area_mm2 = f64::from(shape.area) * radius.powi(2);
    measures.volume_mm3 = f64::from(shape.volume) * radius.powi(3);
    measures.size_mm = shape.spreads.map(|s| 3.0 * radius * f64::from(s));
    part.mass_kg = Some(measures.volume_mm3 * 5e-6);
    part.measures = Some(measures);
    part.descriptor = Some(descriptor(shape));
}
