//! Plugins that misbehave on request. The tests load them as a library.

mod glance;
mod initial;
mod moody;
mod sloppy;
mod triangles;

use std::sync::atomic::{AtomicU32, Ordering};

cadsift_sdk::export_plugins!(
    importer: moody::Moody,
    analyser: glance::Glance,
    analyser: triangles::Triangles,
    criterion: triangles::Triangles,
    criterion: initial::Initial,
    criterion: sloppy::Sloppy,
    ranker: sloppy::Sloppy,
);

/// The state that no plugin may have.
fn next_count() -> u32 {
    static COUNT: AtomicU32 = AtomicU32::new(1);
    COUNT.fetch_add(1, Ordering::Relaxed)
}
