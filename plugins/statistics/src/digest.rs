//! An assembly's figures and labels side by side, so that a search over many
//! assemblies need not page in their signatures.
//!
//! ```text
//! each label   its length in 4 bytes, or `ABSENT`; then its text
//! each figure  8 bytes, or NaN; the first comes last
//! ```

use cadsift_sdk::IndexEntry;

const ABSENT: u32 = u32::MAX;

pub(crate) fn write(
    labels: &[Option<&str>],
    figures: &[Option<f64>],
    entry: &mut IndexEntry<'_>,
) {
    for label in labels {
        let length = label.map_or(ABSENT, |text| text.len() as u32);
        entry.digest(&length.to_le_bytes());
        entry.digest(label.unwrap_or_default().as_bytes());
    }
    for figure in figures.iter().rev() {
        entry.digest(&figure.unwrap_or(f64::NAN).to_le_bytes());
    }
}

#[inline]
pub(crate) fn label(mut digest: &[u8], number: usize) -> Option<&str> {
    let mut next = || {
        let (length, rest) = digest.split_first_chunk()?;
        digest = rest;
        digest.split_off(..u32::from_le_bytes(*length) as usize)
    };
    (0..number).for_each(|_| _ = next());
    std::str::from_utf8(next()?).ok()
}

#[inline]
pub(crate) fn figure(digest: &[u8], number: usize) -> Option<f64> {
    let bytes = digest.as_rchunks().1.iter().nth_back(number)?;
    Some(f64::from_le_bytes(*bytes)).filter(|figure| !figure.is_nan())
}
