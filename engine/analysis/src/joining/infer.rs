//! Turns fasteners and the parts that they hold into assembly features.

use std::collections::BTreeMap;

use cadsift_sdk::signature::{
    AssemblyFeature, Axis, Entity, EntityType, Fastener, FormFeature, Freedom,
    JoiningMethod, JointFeature, MatingBond, Origin, Signature,
    SpatialRelationship,
};
use glam::DVec3;
use petgraph::unionfind::UnionFind;
use rustc_hash::FxHashSet;

use super::check::Checker;
use super::relationship::line_of;
use super::{Mates, ordered};
use crate::joints::{Hold, Seat};
use crate::twist::{Precision, TwistSpace};

/// Joins the neighbours on each fastener, unless their pair was declared.
pub(super) fn add_joinings(
    signature: &mut Signature,
    holds: &[Hold],
    mates: &Mates,
    precision: Precision,
) {
    let known = signature.joining.pairs.iter();
    let known: FxHashSet<_> = known.map(|pair| ordered(pair.ends)).collect();
    let mut builder = Builder {
        holes: vec![0; signature.occurrences.len()],
        pairs: BTreeMap::new(),
        signature,
        precision,
    };
    for hold in holds {
        let mut centres = vec![None; hold.seats.len()];
        let mut joined = FxHashSet::default();
        for (n, seats) in hold.seats.windows(2).enumerate() {
            let ends = ordered([seats[0].occurrence, seats[1].occurrence]);
            if ends[0] != ends[1]
                && !known.contains(&ends)
                && joined.insert(ends)
            {
                let centres = [n, n + 1].map(|n| {
                    *centres[n].get_or_insert_with(|| {
                        builder.hole(hold, hold.seats[n])
                    })
                });
                builder.join(ends, hold, [seats[0], seats[1]], centres);
            }
        }
    }
    let mut pairs: Vec<_> = builder.pairs.into_values().collect();
    guess_intent(&Checker { signature, mates, precision }, &mut pairs);
    signature.joining.pairs.extend(pairs);
}

struct Builder<'a> {
    signature: &'a mut Signature,
    precision: Precision,
    /// How many holes each occurrence has been given.
    holes: Vec<u32>,
    pairs: BTreeMap<[u32; 2], AssemblyFeature>,
}

impl Builder<'_> {
    /// Adds a hole as a form feature, and returns its centre line.
    fn hole(&mut self, hold: &Hold, seat: Seat) -> u32 {
        let count = &mut self.holes[seat.occurrence as usize];
        *count += 1;
        let name = format!("hole-{count}");
        let mut hole = FormFeature::new(name, "hole", seat.occurrence);
        if let Some((diameter, depth)) = seat.hole {
            hole.dimensions_mm.insert("diameter".into(), tidy(diameter));
            hole.dimensions_mm.insert("depth".into(), tidy(depth));
        }
        let axis = self.axis_in(seat.occurrence, hold, seat.height, 1.0);
        let model = &mut self.signature.joining;
        let feature = model.add_feature(hole);
        model.add_entity(Entity::new(
            "centre",
            feature,
            EntityType::Line,
            axis,
        ))
    }

    fn join(
        &mut self,
        ends: [u32; 2],
        hold: &Hold,
        seats: [Seat; 2],
        centres: [u32; 2],
    ) {
        let faces = self.faces(hold, seats, centres);
        let mut fastener =
            Fastener::new(self.axis_in(ends[0], hold, 0.0, 1.0));
        let placed = &self.signature.occurrences[hold.fastener as usize];
        fastener.size = self.signature.part_of(placed).nominal_size.clone();
        fastener.occurrence = Some(hold.fastener);
        fastener.diameter_mm = hold.diameter.map(tidy);

        let pair = self.pairs.entry(ends).or_insert_with(|| {
            let mut pair = AssemblyFeature::new(ends);
            pair.origin = Origin::Inferred;
            pair
        });
        let against =
            |faces| MatingBond::new(SpatialRelationship::Against, faces);
        pair.bonds.extend(faces.map(against));
        pair.bonds
            .push(MatingBond::new(SpatialRelationship::Aligned, centres));
        let known = pair.joinings.iter().position(|j| j.method == hold.method);
        let place = known.unwrap_or_else(|| {
            pair.joinings.push(JointFeature::new(hold.method));
            pair.joinings.len() - 1
        });
        pair.joinings[place].entities.extend(centres);
        pair.joinings[place].fasteners.push(fastener);
    }

    /// The faces at which one hole ends and the next starts, if they touch. A
    /// pin may as well cross round faces, so it shows none.
    fn faces(
        &mut self,
        hold: &Hold,
        [lower, upper]: [Seat; 2],
        centres: [u32; 2],
    ) -> Option<[u32; 2]> {
        let top = lower.height + lower.hole?.1 / 2.0;
        let bottom = upper.height - upper.hole?.1 / 2.0;
        let touch = (top - bottom).abs() <= self.precision.length_mm;
        (touch && hold.method != JoiningMethod::Pin).then_some(())?;
        let sides = [(lower, "top", 1.0), (upper, "bottom", -1.0)];
        Some([0, 1].map(|n| {
            let (seat, name, sense) = sides[n];
            let axis = self.axis_in(seat.occurrence, hold, top, sense);
            let model = &mut self.signature.joining;
            let hole = model.entities[centres[n] as usize].feature;
            model.add_entity(Entity::new(name, hole, EntityType::Plane, axis))
        }))
    }

    /// A fastener's axis from this height, in a part's own coordinates.
    fn axis_in(
        &self,
        part: u32,
        hold: &Hold,
        height: f64,
        sense: f64,
    ) -> Axis {
        let axis = Axis {
            point_mm: (hold.axis.point + hold.axis.direction * height).into(),
            direction: (hold.axis.direction.normalize() * sense).into(),
        };
        let placement = self.signature.occurrences[part as usize].placement;
        axis.placed(&placement.inverse())
    }
}

/// Drops the noise of the arithmetic, so that a diameter of 6 is found as 6.
fn tidy(length_mm: f64) -> f64 {
    (length_mm * 1e4).round() / 1e4
}

/// Geometry does not say what was meant. Bolts and rivets are taken to be meant
/// to fix their parts, unless the motion that they leave does no harm.
fn guess_intent(checker: &Checker<'_>, pairs: &mut [AssemblyFeature]) {
    let signature = checker.signature;
    let left: Vec<_> = (pairs.iter())
        .map(|pair| checker.implied(pair, &checker.motions(pair)))
        .collect();
    let mut rigid = UnionFind::new(signature.occurrences.len());
    for (pair, _) in pairs.iter().zip(&left).filter(|p| p.1.is_fixed()) {
        rigid.union(pair.ends[0], pair.ends[1]);
    }
    for (pair, left) in pairs.iter_mut().zip(left) {
        let is_harmless = rigid.equiv(pair.ends[0], pair.ends[1])
            || pair.joinings.iter().all(|j| j.method == JoiningMethod::Pin)
            || pair.ends.iter().any(|&n| only_spins(signature, n, &left));
        let first = signature.occurrences[pair.ends[0] as usize].placement;
        pair.designed = Some(match is_harmless {
            true => left.freedom().placed(&first.inverse()),
            false => Freedom::default(),
        });
    }
}

/// A round part's centre is this near its axis, as a share of its size.
const CENTRED: f64 = 0.02;

/// Whether a part is a spacer or a wheel, and the motion its own spin.
fn only_spins(signature: &Signature, n: u32, left: &TwistSpace) -> bool {
    let placed = &signature.occurrences[n as usize];
    let part = signature.part_of(placed);
    let (Some(true), Some(measures)) = (part.rotational, part.measures) else {
        return false;
    };
    let centre = placed.placement.point(measures.centre_mm).into();
    let near = CENTRED * DVec3::from(measures.size_mm).max_element();
    let mut axes = left.freedom().rotations.into_iter();
    axes.all(|axis| {
        line_of(&axis, &Default::default()).arm(centre).length() <= near
    })
}
