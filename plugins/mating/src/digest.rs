//! The mating graph in about a kilobyte, so that a search over many assemblies
//! need not page in their signatures.
//!
//! ```text
//! occurrences, labels, neighbours   three counts
//! a label's key                     8 bytes for each label
//! its occurrence                    for each label
//! where its neighbours end          for each occurrence
//! an occurrence                     for each neighbour
//! its mate types                    for each neighbour
//! a bit for each standard part
//! ```
//!
//! All other numbers have 2 bytes. A graph too large for that has no digest.

use cadsift_sdk::flat::AssemblyView;
use cadsift_sdk::query::PartFilter;
use cadsift_sdk::signature::Category;

type Short = [u8; 2];

pub(crate) struct Digest<'a> {
    pub(crate) labels: &'a [[u8; 8]],
    pub(crate) labelled: &'a [Short],
    pub(crate) ends: &'a [Short],
    pub(crate) neighbours: &'a [Short],
    pub(crate) types: &'a [Short],
    pub(crate) standard: &'a [[u8; 8]],
}

#[inline]
pub(crate) fn short(bytes: &Short) -> u16 {
    u16::from_le_bytes(*bytes)
}

impl<'a> Digest<'a> {
    pub(crate) fn write(assembly: AssemblyView<'_>) -> Option<Vec<u8>> {
        let (mut keys, mut labelled, mut ends) = (vec![], vec![], vec![]);
        let (mut neighbours, mut types) = (vec![], vec![]);
        let mut standard = vec![0; assembly.occurrences().len().div_ceil(64)];
        for placed in assembly.occurrences() {
            let index = placed.index() as usize;
            for label in PartFilter::labels_of(placed.part()) {
                keys.extend(label.bits().to_le_bytes());
                labelled.push(index);
            }
            for neighbour in assembly.neighbours(placed.index()) {
                neighbours.push(neighbour.occurrence as usize);
                types.push(neighbour.types.bits().into());
            }
            ends.push(neighbours.len());
            if placed.part().category() == Category::Standard {
                crate::bits::insert(&mut standard, index);
            }
        }
        let shorts = |numbers: &[usize]| {
            let each = numbers
                .iter()
                .map(|&n| Some(u16::try_from(n).ok()?.to_le_bytes()));
            each.collect::<Option<Vec<Short>>>().map(Vec::into_flattened)
        };
        let counts = shorts(&[ends.len(), labelled.len(), neighbours.len()])?;
        let lists = shorts(&[labelled, ends, neighbours, types].concat())?;
        let standard =
            standard.iter().flat_map(|word| word.to_le_bytes()).collect();
        Some([counts, keys, lists, standard].concat())
    }

    #[inline]
    pub(crate) fn read(mut bytes: &'a [u8]) -> Option<Self> {
        let counts: &[Short; 3] = take(&mut bytes, 3)?.try_into().ok()?;
        let [occurrences, labels, neighbours] =
            counts.map(|n| short(&n).into());
        Some(Self {
            labels: take(&mut bytes, labels)?,
            labelled: take(&mut bytes, labels)?,
            ends: take(&mut bytes, occurrences)?,
            neighbours: take(&mut bytes, neighbours)?,
            types: take(&mut bytes, neighbours)?,
            standard: bytes.as_chunks().0,
        })
    }
}

#[inline]
fn take<'a, const N: usize>(
    bytes: &mut &'a [u8],
    count: usize,
) -> Option<&'a [[u8; N]]> {
    Some(bytes.split_off(..count * N)?.as_chunks().0)
}
