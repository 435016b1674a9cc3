//! What the index keeps of each assembly, so that a shortlist is picked without
//! reading any signature.
//!
//! ```text
//! the sketch's length, in two bytes | its sketch | its profile
//! ```

use crate::kind::Profile;

pub(crate) fn write(sketch: &[u8], profile: &[u8]) -> Vec<u8> {
    [&(sketch.len() as u16).to_le_bytes(), sketch, profile].concat()
}

pub(crate) fn read(digest: &[u8]) -> (&[u8], Profile<'_>) {
    let length = u16::from_le_bytes([digest[0], digest[1]]);
    let (sketch, profile) = digest[2..].split_at(length.into());
    (sketch, Profile::new(profile))
}
