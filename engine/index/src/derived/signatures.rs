//! The flat signatures of one segment, and beside them as columns what is asked
//! of very many at once. To break ties by path, to sort or to list the warnings
//! must not page in every signature.

use std::io;

use cadsift_host::{sort_key, title};
use cadsift_sdk::flat::{AssemblyView, flatten};
use rayon::prelude::*;

use super::file::{SectionWriter, Sections};
use crate::store::Stored;

const SIGNATURES: usize = 0;
const SIGNATURE_ENDS: usize = 1;
const PATHS: usize = 2;
const PATH_ENDS: usize = 3;
const TITLE_KEYS: usize = 4;
const TITLE_KEY_ENDS: usize = 5;
/// One on each line.
const WARNINGS: usize = 6;
const WARNING_ENDS: usize = 7;
const PART_COUNTS: usize = 8;
/// NaN where there is no size.
const LENGTHS: usize = 9;

/// How many signatures are held in memory while the file is written.
const AT_ONCE: usize = 512;

pub(super) struct Signatures(pub(super) Sections);

impl Signatures {
    pub(super) fn write(
        assemblies: &[Stored],
        writer: &mut SectionWriter<'_>,
    ) -> io::Result<()> {
        let (mut ends, mut columns) = (Vec::new(), Columns::default());
        for some in assemblies.chunks(AT_ONCE) {
            let flat: Vec<_> = some.par_iter().map(with_warnings).collect();
            for (stored, flat) in some.iter().zip(flat) {
                let Ok((flat, warnings)) = flat.inspect_err(|error| {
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
                columns.add(AssemblyView::new(&flat), &warnings);
            }
        }
        writer.section::<u8>(&[])?;
        writer.section::<u64>(&ends)?;
        columns.write(writer)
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

    #[inline]
    pub(super) fn title_key(&self, assembly: u32) -> &[u8] {
        self.0.run(TITLE_KEYS, TITLE_KEY_ENDS, assembly as usize)
    }

    #[inline]
    pub(super) fn part_counts(&self) -> &[u32] {
        self.0.get(PART_COUNTS)
    }

    #[inline]
    pub(super) fn length_mm(&self, assembly: u32) -> Option<f64> {
        let length = self.0.get::<f64>(LENGTHS)[assembly as usize];
        (!length.is_nan()).then_some(length)
    }

    /// The path and the warnings of each assembly that has any.
    pub(super) fn warned(&self) -> impl Iterator<Item = (&str, &str)> {
        let (ends, mut before) = (self.0.get::<u64>(WARNING_ENDS), 0);
        let warned = (0..).zip(ends).filter(move |&(_, &end)| {
            std::mem::replace(&mut before, end) < end
        });
        warned.map(|(assembly, _)| {
            let lines = self.0.run(WARNINGS, WARNING_ENDS, assembly as usize);
            (self.path(assembly), str::from_utf8(lines).unwrap_or_default())
        })
    }
}

/// The flat signature, and the warnings that it has no table for.
fn with_warnings(stored: &Stored) -> cadsift_sdk::Result<(Vec<u8>, String)> {
    let signature = stored.signature()?;
    let lines = (signature.warnings.iter())
        .map(|warning| warning.to_string().replace('\n', " "));
    Ok((flatten(&signature, &stored.path), Vec::from_iter(lines).join("\n")))
}

#[derive(Default)]
struct Columns {
    /// Paths, title keys and warnings: the bytes of each, and where they end.
    texts: [(Vec<u8>, Vec<u64>); 3],
    part_counts: Vec<u32>,
    lengths: Vec<f64>,
}

impl Columns {
    fn add(&mut self, assembly: AssemblyView<'_>, warnings: &str) {
        let title_key = sort_key(title(assembly.name(), assembly.path()));
        let row =
            [assembly.path().as_bytes(), &title_key, warnings.as_bytes()];
        for ((bytes, ends), text) in self.texts.iter_mut().zip(row) {
            bytes.extend(text);
            ends.push(bytes.len() as u64);
        }
        self.part_counts.push(assembly.part_count());
        let sides = assembly.sides_mm();
        self.lengths.push(sides.map_or(f64::NAN, |[length, ..]| length));
    }

    fn write(&self, writer: &mut SectionWriter<'_>) -> io::Result<()> {
        for (bytes, ends) in &self.texts {
            writer.section(bytes)?;
            writer.section(ends)?;
        }
        writer.section(&self.part_counts)?;
        writer.section(&self.lengths)
    }
}
