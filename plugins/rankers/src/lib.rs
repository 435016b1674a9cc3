//! The two rankers that come with cadsift.

mod lexicographic;
mod weighted;

pub use lexicographic::Lexicographic;
pub use weighted::Weighted;

cadsift_sdk::export_plugins!(ranker: Weighted, ranker: Lexicographic);
