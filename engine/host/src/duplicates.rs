//! The duplicates in a library.

use cadsift_analysis::duplicates::{Group, USUAL_LEAST, assemblies, parts};
use cadsift_sdk::flat::AssemblyView;

use crate::Segment;

/// The groups of equal and nearly equal assemblies, or parts, each in the order
/// of its paths. `least` is a likeness from 0.5 to 1.
pub fn duplicates(
    segments: &[impl Segment],
    of_parts: bool,
    least: Option<f64>,
) -> Vec<Group<'_>> {
    let signatures = segments.iter().flat_map(|segment| {
        (0..segment.count()).map(|n| AssemblyView::new(segment.signature(n)))
    });
    let mut library = Vec::from_iter(signatures);
    library.sort_by_cached_key(|assembly| assembly.path());
    let least = least.unwrap_or(USUAL_LEAST[usize::from(of_parts)]);
    match of_parts {
        true => parts(&library, least),
        false => assemblies(&library, least),
    }
}
