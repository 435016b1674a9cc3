//! The flat signatures of one segment, and their paths.

use std::io;

use cadsift_sdk::flat::flatten;
use rayon::prelude::*;

use super::file::{SectionWriter, Sections};
use crate::store::Stored;

const SIGNATURES: usize = 0;
const SIGNATURE_ENDS: usize = 1;
/// Ties are broken by path, which must not page in every signature.
const PATHS: usize = 2;
const PATH_ENDS: usize = 3;

/// How many signatures are held in memory while the file is written.
const AT_ONCE: usize = 512;

pub(super) struct Signatures(pub(super) Sections);

impl Signatures {
    pub(super) fn write(
        assemblies: &[Stored],
        writer: &mut SectionWriter<'_>,
    ) -> io::Result<()> {
        let (mut ends, mut paths, mut path_ends) = (vec![], vec![], vec![]);
        for some in assemblies.chunks(AT_ONCE) {
            let flat: Vec<_> = (some.par_iter())
                .map(|stored| {
                    stored.signature().map(|s| flatten(&s, &stored.path))
                })
                .collect();
            for (stored, flat) in some.iter().zip(flat) {
                let Ok(flat) = flat.inspect_err(|error| {
                    tracing::warn!(
                        "{}: left out of searches ({error}); run `cadsift \
                         index --force` on it",
                        stored.path
                    );
                }) else {
                    continue;
                };
                writer.append(&flat)?;
                ends.push(ends.last().unwrap_or(&0) + flat.len() as u64);
                paths.extend(stored.path.bytes());
                path_ends.push(paths.len() as u64);
            }
        }
        writer.section::<u8>(&[])?;
        writer.section::<u64>(&ends)?;
        writer.section(&paths)?;
        writer.section(&path_ends)
    }

    pub(super) fn count(&self) -> u32 {
        self.0.get::<u64>(SIGNATURE_ENDS).len() as u32
    }

    #[inline]
    pub(super) fn signature(&self, assembly: u32) -> &[u8] {
        self.0.run(SIGNATURES, SIGNATURE_ENDS, assembly as usize)
    }

    #[inline]
    pub(super) fn path(&self, assembly: u32) -> &str {
        let bytes = self.0.run(PATHS, PATH_ENDS, assembly as usize);
        std::str::from_utf8(bytes).unwrap_or_default()
    }
}
