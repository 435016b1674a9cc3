//! Parts with a shank: bolts, set screws, rivets and pins.

use std::ops::Range;

use super::frame::Mesh;
use super::scan::Scan;
use super::slice::Slice;
use crate::types::catalogue::{self, dimensions};
use crate::types::kind::{Guess, Kind};

/// A head's diameter over the shank's, from a shoulder screw to a wafer head.
const HEAD_WIDTH: Range<f64> = 1.22..3.1;

/// A head's height over the shank's diameter. A shank that is drawn at the
/// thread's root makes the head look tall.
const HEAD_HEIGHT: Range<f64> = 0.12..1.5;

/// In millimetres. Thinner shanks are the legs and wires of components.
const THINNEST: f64 = 1.1;

/// Lengths in diameters, beyond which a plain shank is no bolt, and no pin.
const LONGEST_BOLT: f64 = 10.0;
const LONGEST_PIN: f64 = 16.0;

pub(super) fn recognise(scan: &Scan, mesh: Mesh<'_>) -> Option<Guess> {
    if scan.bore() > 0.0 || scan.length < 0.7 * scan.radius {
        return None;
    }
    let forwards = scan.slices.clone();
    let mut backwards: Vec<_> = forwards.iter().rev().copied().collect();
    backwards.iter_mut().for_each(|slice| slice.z = scan.length - slice.z);
    let ends = [forwards, backwards];
    let headed =
        ends.iter().zip([false, true]).find_map(|(slices, turned)| {
            Headed::of(scan, slices, mesh, turned)?.recognise()
        });
    headed
        .or_else(|| ends.iter().find_map(|slices| set_screw(scan, slices)))
        .or_else(|| dowel(scan))
}

fn height<'a>(slices: impl IntoIterator<Item = &'a Slice>) -> f64 {
    slices.into_iter().map(|slice| slice.height).sum()
}

/// Whether a slice goes through a socket, a cross or a slot.
fn has_recess(slice: &Slice) -> bool {
    let is_shaped = slice.inside.least > 0.0 && slice.inside.lobes >= 2;
    is_shaped && slice.cover > 0.4
}

/// Whether crests and roots follow each other, as a helix or as rings.
fn is_threaded(shank: &[Slice], radius: f64) -> bool {
    let cuts_root =
        |slice: &&Slice| (0.6..0.95).contains(&(slice.outside.least / radius));
    let is_helix = |slice: &&Slice| {
        cuts_root(slice)
            && (1..=2).contains(&slice.outside.lobes)
            && slice.outside.roundness < 0.6
    };
    let steps = shank
        .windows(2)
        .filter(|pair| cuts_root(&&pair[0]) != cuts_root(&&pair[1]));
    height(shank.iter().filter(is_helix)) > 1.5 * radius || steps.count() > 6
}

/// A shank with something wider at its start.
struct Headed<'a> {
    head: &'a [Slice],
    shank: &'a [Slice],
    /// The flattened end of a rivet that has been set.
    tail: &'a [Slice],
    radius: f64,
    head_radius: f64,
    head_height: f64,
    length: f64,
}

impl<'a> Headed<'a> {
    fn of(
        scan: &Scan,
        slices: &'a [Slice],
        mesh: Mesh<'_>,
        turned: bool,
    ) -> Option<Self> {
        let widest =
            slices.iter().position(|s| s.outside.most > 0.93 * scan.radius)?;
        let is_wide =
            |s: &Slice| s.outside.most * HEAD_WIDTH.start > scan.radius;
        let beyond = &slices[widest..];
        let radius =
            crest_radius(&beyond[beyond.iter().position(|s| !is_wide(s))?..])?;
        let is_shank = |s: &Slice| s.outside.most < 1.08 * radius;
        let neck = widest + beyond.iter().position(is_shank)?;
        let (head, rest) = slices.split_at(neck);
        let end = rest.iter().position(|s| s.outside.most > 1.25 * radius);
        let (shank, tail) = rest.split_at(end.unwrap_or(rest.len()));

        let is_full = |slice: &&Slice| {
            slice.is_solid()
                && slice.outside.most > 0.72 * radius
                && slice.outside.least > 0.68 * slice.outside.most
                && slice.outside.lobes < 4
        };
        let is_headed = HEAD_WIDTH.contains(&(scan.radius / radius))
            && HEAD_HEIGHT.contains(&(height(head) / (2.0 * radius)))
            && height(shank) > 1.2 * radius
            && height(shank.iter().filter(is_full)) > 0.6 * height(shank)
            && 2.0 * radius > THINNEST;
        if !is_headed {
            return None;
        }
        // Slices are too far apart to measure a length by.
        let limit = shank.first()?.z;
        let head_height = (scan.local(mesh).flatten())
            .filter(|p| p.truncate().length() > 1.2 * radius)
            .map(|p| if turned { scan.length - p.z } else { p.z })
            .filter(|&z| z < limit)
            .fold(0.0, f64::max);
        let (head_radius, length) = (scan.radius, scan.length);
        Some(Self {
            head,
            shank,
            tail,
            radius,
            head_radius,
            head_height,
            length,
        })
    }

    fn recognise(&self) -> Option<Guess> {
        let diameter = 2.0 * self.radius;
        let reach = match self.is_countersunk() {
            true => self.length,
            false => self.length - self.head_height,
        };
        let plain_size = Some(dimensions(&[diameter, reach]));
        let is_round =
            self.head.iter().all(|s| s.is_solid() && s.outside.is_circle());
        if !self.tail.is_empty() {
            let is_set = is_round
                && height(self.tail) < 0.8 * diameter
                && (self.is_domed() || self.is_countersunk());
            let size = Some(dimensions(&[diameter]));
            return is_set.then(|| Guess::likely(Kind::Rivet, size));
        }
        // Models often draw a thread a little under size.
        let thread = [1.0, 1.04, 1.2].iter().find_map(|grown| {
            catalogue::thread(diameter * grown, Some(reach))
        });
        if self.has_drive() || is_threaded(self.shank, self.radius) {
            return Some(Guess::sure(Kind::Bolt, thread));
        }
        let width = self.head_radius / self.radius;
        let slenderness = reach / diameter;
        let is_even = |s: &&Slice| s.outside.most > 0.97 * self.radius;
        if !self.head.iter().all(|slice| slice.outside.is_circle())
            || width > 2.3
            || height(self.shank.iter().filter(is_even))
                < 0.75 * height(self.shank)
            || slenderness > LONGEST_PIN
        {
            None
        } else if is_round
            && (self.is_retained() || slenderness > LONGEST_BOLT)
        {
            Some(Guess::likely(Kind::Pin, plain_size))
        } else if is_round && self.is_domed() {
            Some(Guess::likely(Kind::Rivet, plain_size))
        } else {
            let thread = catalogue::thread(diameter, Some(reach));
            // A file that mistakes its unit is 25.4 times too large.
            let rescaled = catalogue::thread(diameter / catalogue::INCH, None);
            let is_bolt = (thread.is_some() || rescaled.is_some())
                && width > 1.4
                && slenderness > 1.4
                && (0.28..1.1).contains(&(self.head_height / diameter));
            is_bolt.then(|| Guess::likely(Kind::Bolt, thread))
        }
    }

    fn has_drive(&self) -> bool {
        // A hole across the head does not reach its top.
        let is_open = self.head.iter().take(2).any(|slice| !slice.is_solid());
        let drives = |slice: &&Slice| {
            let outside = &slice.outside;
            outside.is_polygon(6)
                || outside.is_polygon(4)
                || is_open && has_recess(slice)
        };
        let is_centred = self.head.iter().any(|slice| {
            slice.cover > 0.6 && slice.outside.median > 0.75 * self.head_radius
        });
        is_centred
            && height(self.head.iter().filter(drives))
                > 0.15 * height(self.head)
    }

    /// The head's radius at a share of its height, from the top.
    fn head_at(&self, share: f64) -> f64 {
        let below =
            self.head.iter().find(|s| s.z >= share * height(self.head));
        below.or(self.head.last()).map_or(0.0, |slice| slice.outside.most)
    }

    fn is_countersunk(&self) -> bool {
        self.head_at(0.6) < 0.88 * self.head_at(0.2)
    }

    fn is_domed(&self) -> bool {
        self.head_at(0.0) < 0.5 * self.head_radius
            && self.head_at(0.3) < 0.92 * self.head_radius
    }

    /// Whether a groove or a cross hole near the tip takes a clip.
    fn is_retained(&self) -> bool {
        let is_full =
            |s: &Slice| s.is_solid() && s.outside.least > 0.975 * self.radius;
        let last = self.shank.iter().rposition(is_full).unwrap_or(0);
        self.shank[..last].iter().any(|slice| {
            !is_full(slice) && slice.z > self.length - 3.0 * self.radius
        })
    }
}

/// The radius that a shank reaches for a good part of its length, which
/// passes over a fillet under the head and the roots of a thread.
fn crest_radius(slices: &[Slice]) -> Option<f64> {
    let mut sorted: Vec<_> = slices.iter().collect();
    sorted.sort_by(|a, b| a.outside.most.total_cmp(&b.outside.most));
    let reached = |share: f64| {
        let mut left = share * height(slices);
        let found = sorted.iter().find(|slice| {
            left -= slice.height;
            left <= 0.0
        });
        found.map(|slice| slice.outside.most)
    };
    let (usual, high) = (reached(0.4)?, reached(0.8)?);
    Some(if high < 1.25 * usual { high } else { usual })
}

/// A rod with a socket or a slot in its start.
fn set_screw(scan: &Scan, slices: &[Slice]) -> Option<Guess> {
    let diameter = 2.0 * scan.radius;
    let driven = slices.iter().filter(|slice| slice.z < 0.7 * scan.length);
    let socket = height(
        driven
            .clone()
            .filter(|s| s.inside.is_polygon(6) || s.inside.lobes == 6),
    );
    let slot = height(driven.filter(|s| has_recess(s) && !s.is_closed()));
    let is_rod =
        |s: &Slice| s.outside.least > 0.7 * scan.radius && s.outside.lobes < 4;
    let is_screw = (socket > 0.2 * diameter
        || (0.15..0.6).contains(&(slot / diameter)))
        && slices.iter().any(|s| s.z < 0.3 * diameter && has_recess(s))
        && scan.outline.outside.roundness > 0.9
        && scan.share(is_rod) > 0.65
        && scan.length < LONGEST_BOLT * diameter;
    let size = catalogue::thread(diameter, Some(scan.length));
    let sure = socket > 0.0 && size.is_some();
    (is_screw && (socket > 0.0 || size.is_some())).then_some(Guess {
        kind: Kind::Bolt,
        size,
        sure,
    })
}

/// A short rod of a stock size, eased at both ends. Nothing else sets a dowel
/// pin apart from a shaft.
fn dowel(scan: &Scan) -> Option<Guess> {
    let diameter = 2.0 * scan.radius;
    let is_full = |slice: &Slice| slice.outside.least > 0.98 * scan.radius;
    let is_plain = |s: &Slice| s.is_solid() && s.outside.is_circle();
    let body = scan.slices.iter().skip_while(|slice| !is_full(slice));
    let is_dowel = scan.slices.iter().all(is_plain)
        && !is_full(scan.at(0.0))
        && !is_full(scan.at(1.0))
        && height(body.take_while(|slice| is_full(slice))) > 0.7 * scan.length
        && (1.9..LONGEST_PIN).contains(&(scan.length / diameter))
        && scan.length < 61.0
        && catalogue::is_dowel(diameter, scan.length);
    let size = || dimensions(&[diameter, scan.length]);
    is_dowel.then(|| Guess::likely(Kind::Pin, Some(size())))
}
