//! Made-up assemblies without end, for checking plugins and for benchmarks.
//!
//! As in Deshmukh's experiment, each has 10 to 100 placed parts. As in real
//! libraries, a few parts carry many others, parts repeat within and across
//! assemblies, and designs come in families of revisions. Parts have shape
//! features, but no meshes and no D2 histograms.

mod part;

use cadsift_sdk::Key;
use cadsift_sdk::signature::{
    Attribute, Joint, JointType, Mate, MateType, Occurrence, Origin, Pattern,
    PatternType, Signature,
};
use fastrand::Rng;

/// Each run of so many assemblies holds families of 32, 16, 8, 4, 2, 1 and 1.
const RUN: u64 = 64;

/// The custom parts that any design may use. Others belong to one family.
const SHARED_PARTS: u64 = 20_000;

const MACHINES: [&str; 16] = [
    "gearbox", "vise", "pump", "gripper", "winch", "press", "clutch", "valve",
    "spindle", "conveyor", "hoist", "brake", "actuator", "fixture", "mixer",
    "feeder",
];

/// The assembly of this number, as analysis might leave it. It is always the
/// same.
pub fn assembly(number: u64) -> Signature {
    let place = number % RUN;
    let family = number - place + place.checked_ilog2().map_or(0, |n| 1 << n);
    let (design, revision) =
        (&mut seeded("design", family), &mut seeded("revision", number));
    let name =
        format!("{} {family}-{}", pick(design, &MACHINES), number - family);
    let mut signature = Signature::new(name);
    signature.designer = Some(format!("Designer {}", design.u32(..200)));
    signature.standard = Some(pick(design, &["ISO", "ANSI", "JIS"]).into());
    let year = Attribute::Number(revision.u32(1990..2026).into());
    signature.attributes.insert("year".into(), year);
    let placed = design.u32(10..=100);
    let placed = (placed - revision.u32(..=placed / 6)).max(10);
    place_parts(&mut signature, placed, family, revision);
    add_mates(&mut signature, &mut seeded("mates", family));
    add_joints(&mut signature, &mut seeded("joints", family));
    add_patterns(&mut signature, &mut seeded("patterns", family));
    add_totals(&mut signature, design);
    signature
}

fn place_parts(
    signature: &mut Signature,
    placed: u32,
    family: u64,
    revision: &mut Rng,
) {
    let design = &mut seeded("parts", family);
    let changed_share = 0.5 * revision.f64();
    let mut index = 0;
    for place in 0..u64::from(placed) {
        if place == 0 || design.f64() > 0.3 {
            let shared = part::STANDARD..part::STANDARD + SHARED_PARTS;
            let mut number = match design.f64() {
                ..0.4 => design.u64(..part::STANDARD),
                ..0.6 => design.u64(shared.clone()),
                _ => shared.end + 100 * family + place,
            };
            let change = revision.f64() / changed_share;
            if change < 0.3 {
                number = revision.u64(shared);
            }
            let mut part = part::part(number);
            if (0.3..1.0).contains(&change) && part.kind.is_none() {
                part::revise(&mut part, revision);
            }
            index = signature.add_part(part);
        }
        signature.add_occurrence(Occurrence::new(index));
    }
}

fn add_mates(signature: &mut Signature, random: &mut Rng) {
    // An occurrence is listed once for each mate, so the busy get busier.
    let mut ends = vec![0];
    for new in 1..signature.occurrences.len() as u32 {
        let mut others = vec![pick(random, &ends)];
        others.extend(random.bool().then(|| pick(random, &ends)));
        others.dedup();
        for other in others {
            let rarity = random.f64().powi(3) * MateType::ALL.len() as f64;
            let types = MateType::ALL[rarity as usize];
            signature.mates.push(Mate::new(other, new, types));
            ends.extend([other, new]);
        }
    }
}

fn add_joints(signature: &mut Signature, random: &mut Rng) {
    use JointType::{Ball, Bearing, Pin, Slider};

    for mate in &signature.mates {
        if random.f64() < 0.04 {
            let kind = pick(random, &[Pin, Pin, Slider, Bearing, Ball]);
            let (mut joint, mut axis) = (Joint::new(kind), [0.0; 3]);
            axis[random.usize(..3)] = 1.0;
            (joint.ends, joint.axis) = (Some([mate.a, mate.b]), Some(axis));
            joint.origin = Origin::Inferred;
            signature.joints.push(joint);
        }
    }
}

fn add_patterns(signature: &mut Signature, random: &mut Rng) {
    let mut first = 0;
    for copies in signature.quantities() {
        if copies >= 3 {
            let kind = pick(random, PatternType::ALL);
            let members = (first..first + copies).collect();
            signature.patterns.push(Pattern::new(kind, members));
        }
        first += copies;
    }
}

fn add_totals(signature: &mut Signature, random: &mut Rng) {
    let whole = part::shape(random, 1000.0);
    let parts = signature.occurrences.iter().map(|o| signature.part_of(o));
    let mass_kg = parts.map(|part| part.mass_kg).sum();
    let diameter = 3.0 * f64::from(whole.radius_mm);
    let totals = &mut signature.totals;
    totals.mass_kg = mass_kg;
    totals.sphere_diameter_mm = Some(diameter);
    totals.size_mm = Some(whole.spreads.map(|s| diameter * f64::from(s)));
    signature.descriptor = Some(part::descriptor(whole));
}

fn seeded(purpose: &str, number: u64) -> Rng {
    Rng::with_seed(Key::new(purpose).and_number(number).bits())
}

pub(crate) fn pick<T: Copy>(random: &mut Rng, items: &[T]) -> T {
    items[random.usize(..items.len())]
}

/// Each doubling is as likely as any other.
fn between(random: &mut Rng, low: f32, high: f32) -> f32 {
    low * (high / low).powf(random.f32())
}
