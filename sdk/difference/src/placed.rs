//! A placed part: where it lies, and which way it points.
//!
//! Its direction is read from the moments of its surface, and not from its
//! placement. So a screw that is spun on its axis has not moved, and it does not
//! matter in which coordinates an exporter wrote the part.

use cadsift_sdk::flat::OccurrenceView;
use cadsift_sdk::signature::Balance;
use cadsift_twist::principal_axes;
use glam::{DAffine3, DMat3, DQuat, DVec3};

use crate::Movement;
use crate::form::Form;

/// No designer means a smaller move than this.
const LEAST_MOVE_MM: f64 = 0.01;

/// A file of single precision places a part within this share of its distance
/// from the origin.
const SINGLE_PRECISION: f64 = 1e-6;

/// The least change of the relative moments that is a turn: about a third of a
/// degree for a rod.
const LEAST_TURN: f64 = 8e-3;

/// The moments vary by so many times the noise of the other features, since
/// they are of the second and third order.
const MOMENT_NOISE: f64 = 2.0;

/// A direction can be relied on if it stands out by so many times the least
/// turn.
const CLEAR_DIRECTION: f64 = 2.0;

/// A change of shape may shift a part's centre by so many radii, and its moments
/// by as much, for each unit of likeness that is lost. A rod that grows at one
/// end comes to about half of it.
const SHIFT_BY_CHANGE: f64 = 2.0;

/// The turn between two placements is exact where it is right, so it is taken
/// before one from the moments that is up to so many radians less.
const FRAMES_BONUS: f64 = 0.02;

/// Two sets of axes are the same if no entry differs by more.
const SAME_AXES: f64 = 1e-3;

/// Two directions fix a frame if the sine between them is at least this.
const LEAST_SINE: f64 = 0.05;

#[derive(Clone, Copy)]
pub(crate) struct Placed<'a> {
    pub(crate) occurrence: u32,
    pub(crate) form: &'a Form<'a>,
    /// Shared by the same parts in both assemblies.
    pub(crate) class: usize,
    /// The centre of its surface, or its origin if it has none.
    pub(crate) centre: DVec3,
    /// From the part's coordinates to the assembly's.
    pub(crate) frame: DAffine3,
    /// Its spread and its lean, if the index has them.
    moments: Option<(DMat3, DVec3)>,
}

impl<'a> Placed<'a> {
    /// `None` if its numbers are too large to work with.
    pub(crate) fn of(
        placed: OccurrenceView<'_>,
        (form, class): (&'a Form<'a>, usize),
        scale: f64,
    ) -> Option<Self> {
        let placement = placed.placement();
        let axes = DMat3::from_cols_array_2d(&placement.axes) * scale.signum();
        let origin = DVec3::from(placement.origin) * scale;
        let measures = form.solid.as_ref().map(|solid| solid.measures);
        let own = Self {
            occurrence: placed.index(),
            form,
            class,
            centre: measures.map_or(DVec3::ZERO, |m| {
                DVec3::from(m.centre_mm) * scale.abs()
            }),
            frame: DAffine3::IDENTITY,
            moments: measures.and_then(|m| m.balance).map(moments),
        };
        let placed = own.moved(DAffine3::from_mat3_translation(axes, origin));
        placed.centre.as_vec3().is_finite().then_some(placed)
    }

    pub(crate) fn moved(&self, motion: DAffine3) -> Self {
        let turn = motion.matrix3;
        Self {
            centre: motion.transform_point3(self.centre),
            frame: motion * self.frame,
            moments: self.moments.map(|(spread, lean)| {
                (turn * spread * turn.transpose(), turn * lean)
            }),
            ..*self
        }
    }

    fn mesh_noise(&self) -> f64 {
        self.form.solid.as_ref().map_or(0.0, |solid| solid.mesh_noise)
    }

    /// How far apart the centres of the two may be if neither has moved.
    pub(crate) fn slack(&self, other: &Self) -> f64 {
        let noise = match (&self.form.solid, &other.form.solid) {
            (Some(a), Some(b))
                if !(self.has_axes_of(other) && a.is_drawn_like(b)) =>
            {
                a.centre_noise().max(b.centre_noise())
            }
            _ => 0.0,
        };
        LEAST_MOVE_MM
            + noise * other.form.radius()
            + SINGLE_PRECISION * other.centre.length()
    }

    pub(crate) fn has_axes_of(&self, other: &Self) -> bool {
        self.frame.matrix3.abs_diff_eq(other.frame.matrix3, SAME_AXES)
    }

    /// Whether the two have the same placement, whatever their parts.
    pub(crate) fn has_frame_of(&self, other: &Self) -> bool {
        let apart = self.frame.translation.distance(other.frame.translation);
        self.has_axes_of(other) && apart <= self.slack(other)
    }

    /// For two copies of one part.
    pub(crate) fn lies_on(&self, other: &Self) -> bool {
        self.centre.distance(other.centre) <= self.slack(other)
            && self.points_like(other)
    }

    /// For two versions of one part, whose change of shape shifts its centre.
    pub(crate) fn slack_as_changed(&self, other: &Self) -> f64 {
        let unlikeness = 1.0 - self.form.likeness(other.form);
        self.slack(other) + SHIFT_BY_CHANGE * unlikeness * other.form.radius()
    }

    /// Whether the change of shape explains all that differs in its place, but for
    /// this leeway.
    pub(crate) fn has_stayed_as(&self, other: &Self, leeway: f64) -> bool {
        self.centre.distance(other.centre)
            <= self.slack_as_changed(other) + leeway
            && self.points_roughly_like(other)
    }

    /// For two versions of one part.
    pub(crate) fn points_roughly_like(&self, other: &Self) -> bool {
        let unlikeness = 1.0 - self.form.likeness(other.form);
        self.points_like(other)
            || self.form.solid.is_some()
                && self.askew(other)
                    <= self.least_turn(other) + SHIFT_BY_CHANGE * unlikeness
    }

    pub(crate) fn points_like(&self, other: &Self) -> bool {
        match self.form.solid {
            Some(_) => self.askew(other) <= self.least_turn(other),
            None => self.has_axes_of(other),
        }
    }

    /// How much the moments of the two differ.
    pub(crate) fn askew(&self, other: &Self) -> f64 {
        self.moments.zip(other.moments).map_or(0.0, |(a, b)| {
            let entries = (a.0 - b.0).to_cols_array();
            let squares: f64 = entries.iter().map(|entry| entry * entry).sum();
            squares.sqrt().max(a.1.distance(b.1))
        })
    }

    fn least_turn(&self, other: &Self) -> f64 {
        LEAST_TURN + MOMENT_NOISE * self.mesh_noise().max(other.mesh_noise())
    }

    /// For two copies of one part; `None` if one lies on the other.
    pub(crate) fn movement_to(&self, other: &Self) -> Option<Movement> {
        let distance = self.centre.distance(other.centre);
        let has_gone = distance > self.slack(other);
        let has_turned = !self.points_like(other);
        (has_gone || has_turned).then(|| Movement {
            distance_mm: if has_gone { distance } else { 0.0 },
            angle_deg: if has_turned { self.angle_to(other) } else { 0.0 },
        })
    }

    /// The least of the turns that make this point as the other does, or else
    /// the one that comes nearest to it.
    pub(crate) fn angle_to(&self, other: &Self) -> f64 {
        let by_frames = other.frame.matrix3 * self.frame.matrix3.transpose();
        let bearings = self.bearings(other);
        let mut turns = vec![by_frames];
        match &bearings[..] {
            [] => {}
            [only] => turns.extend(only.to.iter().map(|&to| {
                DMat3::from_quat(DQuat::from_rotation_arc(only.from, to))
            })),
            [first, second, ..] => turns.extend(first.turns_with(second)),
        }
        let rated = turns.into_iter().map(|turn| {
            let askew = self.moved(DAffine3::from_mat3(turn)).askew(other);
            let trace = turn.x_axis.x + turn.y_axis.y + turn.z_axis.z;
            let angle = ((trace - 1.0) / 2.0).clamp(-1.0, 1.0).acos();
            let bonus = if turn == by_frames { FRAMES_BONUS } else { 0.0 };
            (askew.max(self.least_turn(other)), angle - bonus, angle)
        });
        let best =
            rated.min_by(|a, b| a.0.total_cmp(&b.0).then(a.1.total_cmp(&b.1)));
        best.map_or(0.0, |(.., angle)| angle.to_degrees())
    }

    /// The directions that its shape singles out, no two of them parallel: the
    /// principal axes whose spread stands apart, and its lean.
    pub(crate) fn bearings(&self, other: &Self) -> Vec<Bearing> {
        let Some((ours, theirs)) = self.moments.zip(other.moments) else {
            return Vec::new();
        };
        let least = CLEAR_DIRECTION * self.least_turn(other);
        let ([large, middle, small], our_axes) = principal_axes(ours.0);
        let (_, their_axes) = principal_axes(theirs.0);
        let gaps = [(0, large - middle), (2, middle - small)];
        let clear = gaps.into_iter().filter(|&(_, gap)| gap > least);
        let mut bearings = Vec::from_iter(clear.map(|(n, _)| Bearing {
            from: our_axes[n],
            to: vec![their_axes[n], -their_axes[n]],
        }));
        if ours.1.length().min(theirs.1.length()) > least {
            let [from, to] = [ours.1, theirs.1].map(DVec3::normalize);
            let lean = Bearing { from, to: vec![to] };
            if bearings.iter().all(|axis| axis.is_across(&lean)) {
                bearings.push(lean);
            }
        }
        bearings
    }
}

fn moments(Balance { spread, lean, .. }: Balance) -> (DMat3, DVec3) {
    let [xx, yy, zz, xy, xz, yz] = spread.map(f64::from);
    let spread = DMat3::from_cols_array(&[xx, xy, xz, xy, yy, yz, xz, yz, zz]);
    (spread, lean.map(f64::from).into())
}

/// A direction in the first assembly, and those that may answer to it in the
/// second. All have unit length.
pub(crate) struct Bearing {
    pub(crate) from: DVec3,
    pub(crate) to: Vec<DVec3>,
}

impl Bearing {
    pub(crate) fn is_across(&self, other: &Self) -> bool {
        self.from.cross(other.from).length() >= LEAST_SINE
    }

    /// The turns that carry both bearings to directions that answer to them.
    pub(crate) fn turns_with(
        &self,
        second: &Self,
    ) -> impl Iterator<Item = DMat3> {
        let frame = |x: DVec3, near_y: DVec3| {
            let y = near_y.reject_from_normalized(x).try_normalize()?;
            Some(DMat3::from_cols(x, y, x.cross(y)))
        };
        let ours = frame(self.from, second.from);
        let cosine = self.from.dot(second.from);
        let answers = (self.to.iter())
            .flat_map(|&x| second.to.iter().map(move |&y| (x, y)));
        answers
            .filter(move |(x, y)| (x.dot(*y) - cosine).abs() <= LEAST_SINE)
            .filter_map(move |(x, y)| Some(frame(x, y)? * ours?.transpose()))
    }
}
