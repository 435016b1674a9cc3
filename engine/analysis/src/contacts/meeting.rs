//! Two placed parts whose boxes meet, and what makes two such cases the same.

use cadsift_sdk::signature::Signature;
use glam::DAffine3;

use super::motion;
use crate::cores::triangles;

/// Relative positions are the same when they agree to this, in millimetres
/// and in direction cosines.
const SAME_POSITION: (f64, f64) = (1e-5, 1e-8);

/// Two occurrences, seen from the first.
pub(super) struct Meeting {
    pub(super) ends: [u32; 2],
    /// From the first's coordinates to the root's.
    pub(super) first: DAffine3,
    /// From the second's coordinates to the first's.
    pub(super) second: DAffine3,
    pub(super) key: MeetingKey,
}

/// Equal for meetings that have the same answer.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct MeetingKey {
    triangles: [usize; 2],
    pub(super) parts: [usize; 2],
    position: [i64; 12],
}

impl Meeting {
    /// Either order may come first in a file; the answer must not differ.
    pub(super) fn new(signature: &Signature, [a, b]: [u32; 2]) -> Self {
        let [one, other] =
            [[a, b], [b, a]].map(|ends| Self::in_order(signature, ends));
        if one.key <= other.key { one } else { other }
    }

    fn in_order(signature: &Signature, ends: [u32; 2]) -> Self {
        let placed = ends.map(|end| &signature.occurrences[end as usize]);
        let first = motion(&placed[0].placement);
        let second = first.inverse() * motion(&placed[1].placement);
        let numbers = second.to_cols_array();
        let key = MeetingKey {
            triangles: placed
                .map(|placed| triangles(signature.part_of(placed))),
            parts: placed.map(|placed| placed.part as usize),
            position: std::array::from_fn(|n| {
                let step =
                    if n < 9 { SAME_POSITION.1 } else { SAME_POSITION.0 };
                (numbers[n] / step).round() as i64
            }),
        };
        Self { ends, first, second, key }
    }
}
