//! Maps the derived files of the whole index, and builds those that are missing.
//!
//! All segments must be of one moment, yet a reader that holds the database holds
//! up an update's commit. So it is held only while the rows of a few segments
//! are copied out, and the files are built afterwards. That is repeated until
//! the segments in hand are those that the database listed last.

use std::collections::{BTreeMap, HashSet};
use std::path::Path;

use cadsift_host::Criterion;

use super::file::Checking;
use super::{Need, Segment, keys_path, signatures_path};
use crate::store::Store;
use crate::{Error, Result};

pub(crate) const FOLDER: &str = "derived";

/// The rows of so many segments are held in memory, some tens of megabytes.
const SEGMENTS_AT_ONCE: usize = 4;

/// Maps every segment with the keys of these criteria.
pub(crate) fn load(
    index: &Path,
    store: &Store,
    criteria: &[&Criterion],
    mut checking: Checking,
) -> Result<Vec<Segment>> {
    let folder = index.join(FOLDER);
    let mut segments =
        signatures(&folder, store, Need::Search, &mut checking)?;
    for n in 0..segments.len() {
        for criterion in criteria {
            if !segments[n].load_keys(
                criterion,
                Need::Search,
                &mut checking,
            )? {
                drop(segments);
                return load(index, store, criteria, Checking::ALL);
            }
        }
    }
    Ok(segments)
}

/// Every segment, with no keys yet.
fn signatures(
    folder: &Path,
    store: &Store,
    need: Need,
    checking: &mut Checking,
) -> Result<Vec<Segment>> {
    let mut loaded = BTreeMap::new();
    let (mut at_once, mut missing_before) = (SEGMENTS_AT_ONCE, usize::MAX);
    let mut ids = store.snapshot()?.segments()?;
    for &id in &ids {
        loaded.extend(Segment::open(folder, id, checking).map(|s| (id, s)));
    }
    while loaded.len() < ids.len() {
        let snapshot = store.snapshot()?;
        ids = snapshot.segments()?;
        loaded.retain(|id, _| ids.contains(id));
        // An update may change segments faster than they are built.
        let missing = ids.len() - loaded.len();
        if missing >= std::mem::replace(&mut missing_before, missing) {
            at_once *= 2;
        }
        let wanted = ids.iter().filter(|id| !loaded.contains_key(*id));
        let rows =
            wanted.take(at_once).map(|&id| Ok((id, snapshot.assemblies(id)?)));
        let rows = rows.collect::<Result<Vec<_>>>()?;
        drop(snapshot);
        for (id, assemblies) in rows {
            loaded.insert(id, Segment::build(folder, id, &assemblies, need)?);
        }
    }
    Ok(loaded.into_values().collect())
}

/// Builds all that searches with these criteria will need, and deletes the
/// rest. A criterion that fails here fails again in its own queries, but must
/// not fail the update. Returns how many assemblies are one part alone.
pub(crate) fn refresh(
    index: &Path,
    store: &Store,
    criteria: &[Criterion],
    mut checking: Checking,
) -> Result<usize> {
    let folder = index.join(FOLDER);
    let mut working: Vec<_> = criteria.iter().map(Some).collect();
    let (mut current, mut is_whole) = (HashSet::new(), true);
    let mut single_parts = 0;
    for mut segment in signatures(&folder, store, Need::Update, &mut checking)?
    {
        single_parts += segment.single_parts();
        current.insert(signatures_path(&segment.stem));
        for slot in &mut working {
            let Some(criterion) = *slot else { continue };
            current.insert(keys_path(&segment.stem, criterion));
            match segment.load_keys(criterion, Need::Update, &mut checking) {
                Err(Error::Host(error)) => {
                    tracing::warn!("{error}");
                    *slot = None;
                }
                outcome => is_whole &= outcome?,
            }
        }
    }
    if !is_whole {
        return refresh(index, store, criteria, Checking::ALL);
    }
    for entry in folder.read_dir().into_iter().flatten().flatten() {
        if !current.contains(&entry.path()) {
            // Windows refuses while a search has it mapped; next time will do.
            let _ = std::fs::remove_file(entry.path());
        }
    }
    Ok(single_parts)
}
