//! A sample of a criterion's digests, from which it can learn what a library of
//! any size is like in a bounded time.

use cadsift_host::{Criterion, Segment as _};

use super::Segment;

/// The digests of at most `most` assemblies, evenly spread over the library. The
/// segments must have been loaded with this criterion.
pub fn sample_digests(
    segments: &[Segment],
    criterion: &Criterion,
    most: u32,
) -> Vec<Vec<u8>> {
    let all: u32 = segments.iter().map(Segment::count).sum();
    let step = all.div_ceil(most.max(1)).max(1) as usize;
    let places = segments
        .iter()
        .flat_map(|segment| (0..segment.count()).map(move |n| (segment, n)));
    let sample = places.step_by(step).take(most as usize);
    sample.map(|(segment, n)| segment.digest(criterion, n).to_vec()).collect()
}
