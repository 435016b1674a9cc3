//! The assemblies of a segment that have one key: a list of two-byte numbers,
//! or a bit for each assembly if that is shorter.
//!
//! Both are read as they lie in the mapped file. Roaring bitmaps, which must be
//! unpacked first, took up to ten times as long on sets this small.

use fixedbitset::FixedBitSet;

use crate::store::SEGMENT_BITS;

/// The length of a posting as bits. Every list is shorter.
const BYTES: usize = (1 << SEGMENT_BITS) / 8;

pub(super) fn write(
    assemblies: impl ExactSizeIterator<Item = u32>,
    out: &mut Vec<u8>,
) {
    if 2 * assemblies.len() < BYTES {
        return out.extend(assemblies.flat_map(|n| (n as u16).to_le_bytes()));
    }
    let mut bits = [0; BYTES];
    assemblies.for_each(|n| bits[n as usize / 8] |= 1 << (n % 8));
    out.extend(bits);
}

/// Keeps the candidates that are in any of these postings.
pub(super) fn keep_union<'a>(
    postings: impl Iterator<Item = &'a [u8]>,
    candidates: &mut FixedBitSet,
) {
    let mut bits = [0; BYTES];
    for posting in postings {
        if posting.len() == BYTES {
            bits.iter_mut().zip(posting).for_each(|(all, some)| *all |= some);
            continue;
        }
        for &number in posting.as_chunks().0 {
            let n = u16::from_le_bytes(number);
            bits[usize::from(n / 8)] |= 1 << (n % 8);
        }
    }
    keep_bits(bits.into_iter(), candidates);
}

/// Keeps the candidates whose bits are set. The lowest bit comes first.
pub(super) fn keep_bits(
    bits: impl Iterator<Item = u8>,
    candidates: &mut FixedBitSet,
) {
    let bytes: &mut [u8] = bytemuck::cast_slice_mut(candidates.as_mut_slice());
    bytes.iter_mut().zip(bits).for_each(|(kept, byte)| *kept &= byte);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lists_and_bits_keep_what_was_written() {
        let every = |step| (3..8192).step_by(step);
        for steps in [[1, 9000], [15, 16], [16, 17], [17, 400]] {
            let postings = steps.map(|step| {
                let mut bytes = Vec::new();
                write(every(step), &mut bytes);
                bytes
            });
            let mut candidates = FixedBitSet::with_capacity(8192);
            candidates.insert_range(100..);
            keep_union(postings.iter().map(Vec::as_slice), &mut candidates);
            let wanted = (100..8192)
                .filter(|n| steps.iter().any(|step| (n - 3) % step == 0));
            assert!(candidates.ones().eq(wanted), "{steps:?}");
        }
    }
}
