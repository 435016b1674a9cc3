//! What the rays of one slice met.

pub(super) const RAYS: usize = 60;

/// A circle's radius varies by less than this share, even when coarsely meshed.
const ROUND: f64 = 0.03;

/// What one ray met.
#[derive(Clone, Copy)]
pub(super) struct Hit {
    /// Where it first entered material, and first left it.
    enters: f64,
    leaves: f64,
    last: f64,
    walls: u32,
}

impl Hit {
    pub(super) const NONE: Self =
        Self { enters: f64::MAX, leaves: f64::MAX, last: 0.0, walls: 0 };

    pub(super) fn add(&mut self, radius: f64, leaves: bool) {
        let first = if leaves { &mut self.leaves } else { &mut self.enters };
        *first = first.min(radius);
        self.last = self.last.max(radius);
        self.walls += u32::from(leaves);
    }

    /// Lays another slice's ray over this one.
    pub(super) fn join(&mut self, other: &Self) {
        if other.walls > 0 {
            self.enters = self.enters.min(other.inside());
            self.last = self.last.max(other.last);
            self.walls = self.walls.max(other.walls);
        }
    }

    /// Where the material starts: 0 if the axis lies in it.
    fn inside(&self) -> f64 {
        if self.enters < self.leaves { self.enters } else { 0.0 }
    }
}

/// The radii of a slice's outside, or of its hole.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::types) struct Contour {
    pub(in crate::types) least: f64,
    pub(in crate::types) most: f64,
    pub(super) median: f64,
    /// The share of the rays that end near the median.
    pub(super) roundness: f64,
    /// How often it swells on the way round: 6 for a hexagon.
    pub(super) lobes: usize,
}

impl Contour {
    fn of(radii: &mut [f64]) -> Self {
        if radii.is_empty() {
            return Self::default();
        }
        let (least, most) = (radii.iter())
            .fold((f64::MAX, 0.0), |(a, b), &r| (r.min(a), r.max(b)));
        if most - least <= ROUND * most {
            let median = (least + most) / 2.0;
            return Self { least, most, median, roundness: 1.0, lobes: 0 };
        }
        let lobes = lobes(radii, least, most);
        let (_, &mut median, _) =
            radii.select_nth_unstable_by(radii.len() / 2, f64::total_cmp);
        let near = |r: &&f64| (*r - median).abs() <= ROUND * median;
        let roundness =
            radii.iter().filter(near).count() as f64 / radii.len() as f64;
        Self { least, most, median, roundness, lobes }
    }

    pub(super) fn is_circle(&self) -> bool {
        self.least > 0.0 && self.lobes == 0
    }

    /// Whether it is a regular polygon, perhaps with its corners turned off.
    pub(super) fn is_polygon(&self, sides: usize) -> bool {
        let sharp = (std::f64::consts::PI / sides as f64).cos();
        self.lobes == sides
            && (sharp - 0.02..sharp + 0.09).contains(&(self.least / self.most))
    }
}

/// Counts the rises from the lowest quarter of the range to above its middle.
fn lobes(radii: &[f64], least: f64, most: f64) -> usize {
    let [low, high] = [0.25, 0.45].map(|at| least + at * (most - least));
    let clear =
        || radii.iter().filter(|&&r| r < low || r > high).map(|&r| r > high);
    let next = clear().skip(1).chain(clear().take(1));
    clear().zip(next).filter(|&(this, next)| !this && next).count()
}

#[derive(Clone, Copy, Debug, Default)]
pub(in crate::types) struct Slice {
    /// How far along the axis it lies, and how much of it it stands for.
    pub(super) z: f64,
    pub(super) height: f64,
    /// The share of the rays that met anything.
    pub(in crate::types) cover: f64,
    /// The share that went through more than one wall.
    pub(super) layered: f64,
    /// The most that a ray travelled from its first wall to its last.
    pub(super) width: f64,
    pub(in crate::types) outside: Contour,
    pub(in crate::types) inside: Contour,
}

impl Slice {
    pub(super) fn of(hits: &[Hit; RAYS], z: f64, height: f64) -> Self {
        let (mut outer, mut inner) = ([0.0; RAYS], [0.0; RAYS]);
        let (mut met, mut layered, mut width) = (0, 0, 0.0_f64);
        for hit in hits.iter().filter(|hit| hit.walls > 0) {
            (outer[met], inner[met]) = (hit.last, hit.inside());
            width = width.max(outer[met] - inner[met]);
            met += 1;
            layered += usize::from(hit.walls > 1);
        }
        Self {
            z,
            height,
            cover: met as f64 / RAYS as f64,
            layered: layered as f64 / RAYS as f64,
            width,
            outside: Contour::of(&mut outer[..met]),
            inside: Contour::of(&mut inner[..met]),
        }
    }

    pub(super) fn is_closed(&self) -> bool {
        self.cover > 0.99
    }

    pub(super) fn is_solid(&self) -> bool {
        self.is_closed() && self.inside.most == 0.0
    }

    /// Round outside, but for a keyway, a flat or a cross hole.
    pub(super) fn is_turned(&self) -> bool {
        self.cover * self.outside.roundness > 0.74 && self.outside.lobes < 4
    }

    /// Round outside and inside.
    pub(super) fn is_ring(&self) -> bool {
        self.is_closed() && self.outside.is_circle() && self.inside.is_circle()
    }
}
