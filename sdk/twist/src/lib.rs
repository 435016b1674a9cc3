//! The motions that contacts leave between two bodies.
//!
//! A twist is a rigid motion at one instant: a spin and a velocity. Those that
//! a contact allows form a linear space, so contacts side by side
//! [intersect](TwistSpace::intersection), and contacts in a chain
//! [add up](TwistSpace::sum). A contact is taken to hold both ways: a plane
//! forbids lifting off as well as sinking in.
//!
//! ```
//! use cadsift_twist::{Precision, TwistSpace};
//! use glam::DVec3;
//!
//! let precision = Precision::default();
//! let face = TwistSpace::plane(DVec3::ZERO, DVec3::Z);
//! let rivet = |x| TwistSpace::cylinder(DVec3::X * x, DVec3::Z);
//!
//! let one = face.intersection(&rivet(0.0), precision);
//! assert_eq!(one.freedom().to_string(), "0T1R");
//! assert!(one.intersection(&rivet(30.0), precision).is_fixed());
//! ```

mod eigen;
#[cfg(test)]
mod tests;

use cadsift_sdk::signature::{Axis, Freedom};
use glam::{DAffine3, DVec3};

pub use eigen::principal_axes;

/// How nearly two directions, or two positions, must agree to be the same.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Precision {
    /// Between positions.
    pub length_mm: f64,
    /// Between directions, in radians.
    pub angle: f64,
}

impl Default for Precision {
    fn default() -> Self {
        Self { length_mm: 0.02, angle: 0.002 }
    }
}

/// A rotation, with the velocity that it gives the point at the anchor.
#[derive(Clone, Copy, Debug, Default)]
struct Twist {
    spin: DVec3,
    velocity: DVec3,
}

/// At most three items, without allocation.
#[derive(Clone, Copy, Debug, Default)]
struct Basis<T> {
    items: [T; 3],
    count: usize,
}

impl<T> Basis<T> {
    fn all(&self) -> &[T] {
        &self.items[..self.count]
    }

    fn push(&mut self, item: T) {
        if let Some(slot) = self.items.get_mut(self.count) {
            *slot = item;
            self.count += 1;
        }
    }
}

impl<T: Default> FromIterator<T> for Basis<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        let mut basis = Self::default();
        items.into_iter().for_each(|item| basis.push(item));
        basis
    }
}

/// A linear space of twists. Directions given to it must have unit length.
///
/// Rotations and translations are kept apart, so that angles are compared with
/// angles and lengths with lengths, whatever the size of the model.
#[derive(Clone, Copy, Debug, Default)]
pub struct TwistSpace {
    /// A point near the contact, which keeps lever arms short.
    anchor: DVec3,
    /// Orthonormal.
    translations: Basis<DVec3>,
    /// The spins are orthonormal, the velocities square to the translations.
    rotations: Basis<Twist>,
}

impl TwistSpace {
    /// No motion: `0T0R`.
    pub fn fixed() -> Self {
        Self::default()
    }

    /// Every motion: `3T3R`.
    pub fn free() -> Self {
        Self::fixed().reciprocal()
    }

    /// One translation: `1T0R`.
    pub fn slide(direction: DVec3) -> Self {
        Self::spanned(DVec3::ZERO, &[direction], &[])
    }

    /// One rotation, as a cone in its seat has: `0T1R`.
    pub fn hinge(point: DVec3, axis: DVec3) -> Self {
        Self::spanned(point, &[], &[axis])
    }

    /// A shaft in a hole: `1T1R`.
    pub fn cylinder(point: DVec3, axis: DVec3) -> Self {
        Self::spanned(point, &[axis], &[axis])
    }

    /// A plane on a plane: `2T1R`.
    pub fn plane(point: DVec3, normal: DVec3) -> Self {
        let (x, y) = normal.any_orthonormal_pair();
        Self::spanned(point, &[x, y], &[normal])
    }

    /// A ball in its socket: `0T3R`.
    pub fn sphere(centre: DVec3) -> Self {
        Self::spanned(centre, &[], &DVec3::AXES)
    }

    /// A straight line, square to `normal`, on a surface: `2T2R`.
    pub fn line(point: DVec3, along: DVec3, normal: DVec3) -> Self {
        let across = normal.cross(along);
        Self::spanned(point, &[along, across], &[along, normal])
    }

    /// A point on a surface: `2T3R`.
    pub fn point(point: DVec3, normal: DVec3) -> Self {
        let (x, y) = normal.any_orthonormal_pair();
        Self::spanned(point, &[x, y], &[x, y, normal])
    }

    /// All combinations of a freedom's translations and rotations.
    pub fn from_freedom(freedom: &Freedom, precision: Precision) -> Self {
        let unit = |direction| DVec3::from(direction).try_normalize();
        let hinges = freedom.rotations.iter().filter_map(|axis| {
            Some(Self::hinge(axis.point_mm.into(), unit(axis.direction)?))
        });
        let slides = freedom.translations.iter().filter_map(|&d| unit(d));
        (hinges.chain(slides.map(Self::slide)))
            .fold(Self::fixed(), |all, one| all.sum(&one, precision))
    }

    /// The independent motions. A screw motion is given as its rotation.
    pub fn freedom(&self) -> Freedom {
        let mut freedom = Freedom::default();
        freedom.translations = self.translations().map(Into::into).collect();
        freedom.rotations = (self.axes())
            .map(|(point, direction)| Axis {
                direction: direction.into(),
                point_mm: point.into(),
            })
            .collect();
        freedom
    }

    /// The directions of the independent translations.
    pub fn translations(&self) -> impl Iterator<Item = DVec3> {
        self.translations.all().iter().copied()
    }

    /// A point and a direction for each independent rotation.
    pub fn axes(&self) -> impl Iterator<Item = (DVec3, DVec3)> {
        let rotations = self.rotations.all().iter();
        rotations.map(|r| (self.anchor + r.spin.cross(r.velocity), r.spin))
    }

    /// The numbers of independent translations and rotations.
    pub fn counts(&self) -> (usize, usize) {
        (self.translations.count, self.rotations.count)
    }

    /// The degrees of freedom, from 0 to 6.
    pub fn dimension(&self) -> usize {
        self.translations.count + self.rotations.count
    }

    /// Whether no motion is left.
    pub fn is_fixed(&self) -> bool {
        self.dimension() == 0
    }

    /// Whether every motion of `other` is one of these.
    pub fn contains(&self, other: &Self, precision: Precision) -> bool {
        self.sum(other, precision).dimension() == self.dimension()
    }

    /// The motions that both allow: two contacts between the same bodies.
    pub fn intersection(&self, other: &Self, precision: Precision) -> Self {
        self.reciprocal().sum(&other.reciprocal(), precision).reciprocal()
    }

    /// The motions of both together: two joints, one after the other.
    pub fn sum(&self, other: &Self, precision: Precision) -> Self {
        if self.is_placeless() && !other.is_placeless() {
            return other.sum(self, precision);
        }
        let shift = self.anchor - other.anchor;
        let slack = precision.length_mm + precision.angle * shift.length();
        let mut sum = *self;
        let mut twists = other.rotations;
        let twists = &mut twists.items[..twists.count];
        for twist in twists.iter_mut() {
            twist.velocity += twist.spin.cross(shift);
            self.rotations.all().iter().for_each(|r| twist.take_out(r));
        }
        // The largest remainder goes first, as it has the surest direction.
        while let Some(&new) = largest(twists, |twist| twist.spin)
            && new.spin.length() > precision.angle
            && sum.rotations.count < 3
        {
            let length = new.spin.length();
            let new = Twist {
                spin: new.spin / length,
                velocity: new.velocity / length,
            };
            sum.rotations.push(new);
            twists.iter_mut().for_each(|twist| twist.take_out(&new));
        }
        // Two rotations about parallel axes differ by a translation.
        let differences = twists.iter().map(|twist| twist.velocity).collect();
        widen(&mut sum.translations, other.translations, precision.angle);
        widen(&mut sum.translations, differences, slack);
        for twist in &mut sum.rotations.items {
            twist.velocity = remainder(twist.velocity, &sum.translations);
        }
        sum
    }

    /// The same motions after a rigid motion or a mirroring of both bodies.
    pub fn moved(&self, motion: &DAffine3) -> Self {
        let turn = |vector| motion.transform_vector3(vector);
        let hand = motion.matrix3.determinant().signum();
        let rotations = self.rotations.all().iter().map(|twist| Twist {
            spin: turn(twist.spin) * hand,
            velocity: turn(twist.velocity),
        });
        Self {
            anchor: motion.transform_point3(self.anchor),
            translations: self.translations().map(turn).collect(),
            rotations: rotations.collect(),
        }
    }

    fn spanned(anchor: DVec3, slides: &[DVec3], spins: &[DVec3]) -> Self {
        let still = |&spin| Twist { spin, velocity: DVec3::ZERO };
        Self {
            anchor,
            translations: slides.iter().copied().collect(),
            rotations: spins.iter().map(still).collect(),
        }
    }

    /// Whether it is the same wherever its anchor is.
    fn is_placeless(&self) -> bool {
        self.rotations.count == 0 || self.translations.count == 3
    }

    /// The wrenches that do no work on these motions. They have the form of
    /// twists, with a force for the spin and a moment for the velocity.
    fn reciprocal(&self) -> Self {
        let rotations = self.rotations.all();
        let forces = complement(&self.translations);
        let forces = forces.all().iter().map(|&force| {
            let each =
                rotations.iter().map(|r| r.spin * force.dot(r.velocity));
            Twist { spin: force, velocity: -each.sum::<DVec3>() }
        });
        Self {
            anchor: self.anchor,
            translations: complement(
                &rotations.iter().map(|r| r.spin).collect(),
            ),
            rotations: forces.collect(),
        }
    }
}

impl Twist {
    /// Subtracts as much of `unit` as leaves no spin along it.
    fn take_out(&mut self, unit: &Self) {
        let share = self.spin.dot(unit.spin);
        self.spin -= unit.spin * share;
        self.velocity -= unit.velocity * share;
    }
}

fn largest<T>(items: &[T], vector: impl Fn(&T) -> DVec3) -> Option<&T> {
    let size = |item| vector(item).length_squared();
    items.iter().max_by(|a, b| size(a).total_cmp(&size(b)))
}

fn remainder(vector: DVec3, basis: &Basis<DVec3>) -> DVec3 {
    basis.all().iter().fold(vector, |v, &d| v.reject_from_normalized(d))
}

/// Adds the directions in which `more` leaves a basis by more than `least`.
fn widen(basis: &mut Basis<DVec3>, more: Basis<DVec3>, least: f64) {
    while basis.count < 3 {
        let left = more.items.map(|vector| remainder(vector, basis));
        match largest(&left[..more.count], |&vector| vector) {
            Some(new) if new.length() > least => basis.push(new.normalize()),
            _ => break,
        }
    }
}

fn complement(basis: &Basis<DVec3>) -> Basis<DVec3> {
    match *basis.all() {
        [] => DVec3::AXES.into_iter().collect(),
        [a] => <[_; 2]>::from(a.any_orthonormal_pair()).into_iter().collect(),
        [a, b] => [a.cross(b)].into_iter().collect(),
        _ => Basis::default(),
    }
}
