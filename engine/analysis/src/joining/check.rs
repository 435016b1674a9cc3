//! Compares each pair's designed motion with the one that its joinings leave.

use cadsift_sdk::signature::{
    AssemblyFeature, Check, CheckOutcome, JoiningMethod, MateType, Origin,
    Placement, Signature,
};
use rustc_hash::FxHashSet;

use super::relationship::{self, Placed, line_of};
use super::{Mates, mate_type};
use crate::contacts::Line;
use crate::twist::{Precision, TwistSpace};

/// The mate types in which faces bear on each other.
const FIRM: [MateType; 3] =
    [MateType::Mate, MateType::Insert, MateType::Tangent];

pub(super) fn is_declared(pair: &AssemblyFeature) -> bool {
    pair.origin == Origin::Declared
}

pub(super) fn check_pairs(
    signature: &mut Signature,
    mates: &Mates,
    precision: Precision,
) {
    for n in 0..signature.joining.pairs.len() {
        let checker = Checker { signature, mates, precision };
        let pair = &signature.joining.pairs[n];
        let motions = checker.motions(pair);
        let check = checker.check(pair, &motions);
        let pair = &mut signature.joining.pairs[n];
        for (bond, motion) in pair.bonds.iter_mut().zip(motions) {
            bond.freedom = motion.map(|space| space.freedom());
        }
        pair.check = Some(check);
    }
}

pub(super) struct Checker<'a> {
    pub(super) signature: &'a Signature,
    pub(super) mates: &'a Mates,
    pub(super) precision: Precision,
}

impl Checker<'_> {
    /// What each bond leaves; `None` for one that does not hold.
    pub(super) fn motions(
        &self,
        pair: &AssemblyFeature,
    ) -> Vec<Option<TwistSpace>> {
        let motions = pair.bonds.iter().map(|bond| {
            let entities = bond.entities.map(|n| self.placed(n));
            relationship::motion(bond, entities, self.precision)
        });
        motions.collect()
    }

    /// What the joinings leave, with the faces that bear on each other. An
    /// alignment or an offset is only a wish, and holds nothing.
    pub(super) fn implied(
        &self,
        pair: &AssemblyFeature,
        motions: &[Option<TwistSpace>],
    ) -> TwistSpace {
        if pair.joinings.iter().any(|j| !j.method.has_fasteners()) {
            return TwistSpace::fixed();
        }
        let placement = self.placement(pair.ends[0]);
        let fasteners = pair.joinings.iter().flat_map(|joining| {
            joining.fasteners.iter().map(|fastener| {
                let Line { point, direction } =
                    line_of(&fastener.axis, placement);
                match joining.method {
                    JoiningMethod::Pin => {
                        TwistSpace::cylinder(point, direction)
                    }
                    _ => TwistSpace::hinge(point, direction),
                }
            })
        });
        let faces = pair.bonds.iter().zip(motions).filter(|(bond, _)| {
            let touch = mate_type(&self.signature.joining, bond);
            touch.is_some_and(|touch| touch != MateType::Align)
        });
        let faces = faces.filter_map(|(_, &motion)| motion);
        self.common(fasteners.chain(faces).chain(self.contact(pair)))
    }

    /// What geometry adds to an inferred pair. A declared one does without, so
    /// that its outcome is the same where the geometry is absent.
    fn contact(&self, pair: &AssemblyFeature) -> Option<TwistSpace> {
        let mate = self.mates.between(self.signature, pair.ends)?;
        let is_firm = FIRM.iter().any(|&kind| mate.types.contains(kind));
        let freedom = mate.freedom.as_ref()?;
        (is_firm && !is_declared(pair))
            .then(|| TwistSpace::from_freedom(freedom, self.precision))
    }

    fn check(
        &self,
        pair: &AssemblyFeature,
        motions: &[Option<TwistSpace>],
    ) -> Check {
        let designed = match &pair.designed {
            Some(stated) => TwistSpace::from_freedom(
                &stated.placed(self.placement(pair.ends[0])),
                self.precision,
            ),
            None => self.common(motions.iter().flatten().copied()),
        };
        let implied = self.implied(pair, motions);
        let faults = self.faults(pair, motions);
        let outcome = if !faults.is_empty() {
            CheckOutcome::Invalid
        } else if !designed.contains(&implied, self.precision) {
            CheckOutcome::UnderConstrained
        } else if implied.dimension() < designed.dimension() {
            CheckOutcome::OverConstrained
        } else {
            CheckOutcome::Satisfied
        };
        let mut check =
            Check::new(outcome, designed.freedom(), implied.freedom());
        check.faults = faults;
        check
    }

    fn faults(
        &self,
        pair: &AssemblyFeature,
        motions: &[Option<TwistSpace>],
    ) -> Vec<String> {
        let broken = pair.bonds.iter().zip(motions).filter(|b| b.1.is_none());
        let broken = broken.map(|(bond, _)| {
            let [a, b] = bond.entities.map(|n| self.name(n));
            format!("`{}` does not hold for {a} and {b}", bond.relationship)
        });
        let mating: FxHashSet<_> =
            pair.bonds.iter().flat_map(|bond| bond.entities).collect();
        let owner = |n| self.signature.joining.feature_of(n).occurrence;
        let is_mating = |n: u32| {
            mating.contains(&n)
                || mating.iter().any(|&other| {
                    owner(n) == owner(other)
                        && (self.placed(n))
                            .lies_on(&self.placed(other), self.precision)
                })
        };
        let joining = pair.joinings.iter().flat_map(|j| &j.entities);
        let stray = joining.filter(|&&n| !is_mating(n)).map(|&n| {
            let name = self.name(n);
            format!("the joining entity {name} is no part of a mating feature")
        });
        broken.chain(stray).collect()
    }

    fn common(&self, spaces: impl Iterator<Item = TwistSpace>) -> TwistSpace {
        let mut left = TwistSpace::free();
        for space in spaces {
            left = space.intersection(&left, self.precision);
            if left.is_fixed() {
                break;
            }
        }
        left
    }

    fn placement(&self, occurrence: u32) -> &Placement {
        &self.signature.occurrences[occurrence as usize].placement
    }

    fn placed(&self, entity: u32) -> Placed {
        let model = &self.signature.joining;
        let placement = self.placement(model.feature_of(entity).occurrence);
        Placed::new(&model.entities[entity as usize], placement)
    }

    /// `plate/block/top`
    fn name(&self, entity: u32) -> String {
        let model = &self.signature.joining;
        let feature = model.feature_of(entity);
        let placed = &self.signature.occurrences[feature.occurrence as usize];
        let part = &self.signature.part_of(placed).name;
        let own = &model.entities[entity as usize].name;
        format!(
            "{}/{}/{own}",
            placed.id.as_ref().unwrap_or(part),
            feature.name
        )
    }
}
