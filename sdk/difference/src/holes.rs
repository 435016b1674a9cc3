//! How the holes of two parts differ, in words.

use std::f64::consts::FRAC_PI_4;

use cadsift_sdk::flat::PartView;
use cadsift_sdk::text::round;

use crate::form::Solid;

/// Diameters are rounded to a hundredth, so equal ones may be this far apart.
const SAME_DIAMETER_MM: f64 = 0.011;

/// A hole that is open at one side may be found in one export and not in the
/// other. So one that comes or goes must change the volume as a hole of this
/// depth would, or of half the part's thickness if that is less.
const LEAST_DEPTH_MM: f64 = 0.2;

/// A diameter, and how many holes have it.
type Holes = (f64, u32);

pub(crate) fn changes(
    (old_part, old): (PartView<'_>, &Solid),
    (new_part, new): (PartView<'_>, &Solid),
) -> Vec<String> {
    let volume_change = (old.volume() - new.volume()).abs();
    if !old.shape.has_surfaces() || !new.shape.has_surfaces() {
        return Vec::new();
    }
    let (mut gone, mut come) = (listed(old_part, old), listed(new_part, new));
    let noise = old.noise.max(new.noise);
    for (diameter, count) in &mut gone {
        let slack = SAME_DIAMETER_MM * old.scale.max(1.0) + noise * *diameter;
        for other in &mut come {
            if (other.0 - *diameter).abs() <= slack {
                let common = other.1.min(*count);
                (*count, other.1) = (*count - common, other.1 - common);
            }
        }
    }
    gone.retain(|&(_, count)| count > 0);
    come.retain(|&(_, count)| count > 0);
    if let ([(from, count)], [(to, same)]) = (&gone[..], &come[..])
        && count == same
    {
        let holes = counted(*count, "");
        return vec![format!(
            "{holes} ⌀{} → ⌀{} mm",
            round(*from),
            round(*to)
        )];
    }
    let depth = LEAST_DEPTH_MM.min(new.sides()[2] / 2.0);
    let opening = |holes: &[Holes]| -> f64 {
        holes.iter().map(|&(d, n)| FRAC_PI_4 * d * d * f64::from(n)).sum()
    };
    if volume_change < depth * (opening(&come) - opening(&gone)).abs() {
        return Vec::new();
    }
    let phrase = |way: &'static str| {
        move |&(diameter, count): &Holes| {
            format!("{} of ⌀{} mm", counted(count, way), round(diameter))
        }
    };
    let more = come.iter().map(phrase("more "));
    more.chain(gone.iter().map(phrase("fewer "))).collect()
}

/// Each diameter once, the narrowest first.
fn listed(part: PartView<'_>, solid: &Solid) -> Vec<Holes> {
    let groups = part.holes().map(|g| (g.diameter_mm * solid.scale, g.count));
    let mut holes = Vec::from_iter(groups);
    holes.sort_by(|a, b| a.0.total_cmp(&b.0));
    holes.dedup_by(|later, kept| {
        let is_same = later.0 == kept.0;
        kept.1 += if is_same { later.1 } else { 0 };
        is_same
    });
    holes
}

/// `one more hole`, `2 fewer holes`, `4 holes`
fn counted(count: u32, way: &str) -> String {
    match count {
        1 => format!("one {way}hole"),
        _ => format!("{count} {way}holes"),
    }
}
