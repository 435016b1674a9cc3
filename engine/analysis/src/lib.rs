//! Infers what a file does not say, once, for every importer.
//!
//! What an importer declared is never changed. Nothing here does I/O.

mod sphere;
mod totals;

use cadsift_sdk::signature::Signature;

/// Rises when analysis starts to give other results, so that indexed files are
/// read again.
pub const REVISION: u32 = 1;

/// Fills in a valid signature.
pub fn analyse(signature: &mut Signature) {
    signature.parts.iter_mut().for_each(totals::complete_part);
    totals::complete_totals(signature);
}
