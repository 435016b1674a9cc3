//! Holds back the failure of a file that may still be being written.
//!
//! Half a file looks like a damaged one. Its time stamp does not tell, since a
//! copy may keep the original's and a file server's clock may be off. So a file
//! that fails is left as the index had it, and is read again after a while. Only
//! if nothing has touched it meanwhile does the failure count.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use cadsift_host::{Fingerprint, NOT_CAD, file_on_disk};

use super::{Change, Reading};
use crate::store::Trouble;

/// Longer than a copy over a network is likely to stall.
const GRACE: Duration = Duration::from_secs(5);

/// The default holds nothing back, and only remembers what has failed.
#[derive(Default)]
pub(crate) struct Patience {
    pub(crate) is_on: bool,
    /// The files that some program is known to have open for writing.
    pub(crate) being_written: HashSet<PathBuf>,
    suspects: HashMap<PathBuf, Suspect>,
}

struct Suspect {
    /// As it was when it failed.
    stamp: Fingerprint,
    /// `None` once it has had its time.
    due: Option<Instant>,
}

impl Patience {
    /// Whether this change to a file is to be passed over for now.
    pub(super) fn holds_back(&mut self, path: &str, change: &Change) -> bool {
        let is_suspect = match change {
            Change::Read { reading: Reading::Tried { state, .. }, .. } => {
                state.trouble.as_ref().is_some_and(|trouble| {
                    !matches!(trouble, Trouble::Skipped(why) if why == NOT_CAD)
                })
            }
            Change::Read { reading: Reading::Unreadable(_), .. } => true,
            Change::Read { .. } | Change::Same { .. } => false,
        };
        is_suspect && self.waits_for(Path::new(path))
    }

    /// The same for a file that has failed in any way.
    pub(super) fn waits_for(&mut self, path: &Path) -> bool {
        let (file, stamp) = (file_on_disk(path), Fingerprint::of_stamp(path));
        let before = self.suspects.get(file).filter(|s| s.stamp == stamp);
        let is_open = self.being_written.contains(file);
        let due = match before {
            Some(suspect) if !is_open => suspect.due,
            _ => self.is_on.then(|| Instant::now() + GRACE),
        };
        self.suspects.insert(file.to_owned(), Suspect { stamp, due });
        due.is_some()
    }

    /// The files that are to be read again now.
    pub(crate) fn take_due(&mut self) -> Vec<PathBuf> {
        let now = Instant::now();
        let due = self.suspects.iter_mut().filter_map(|(file, suspect)| {
            suspect.due.take_if(|due| *due <= now).map(|_| file.clone())
        });
        due.collect()
    }
}
