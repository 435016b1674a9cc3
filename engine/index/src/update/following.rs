//! What one update of a series takes from those before it, and leaves for the
//! next. With the default, an update stands alone and looks at everything.

use std::collections::BTreeSet;
use std::path::PathBuf;

use super::patience::Patience;
use super::{Change, Dependents, Reading, Survey, Surveyor};
use crate::{Result, shard};

#[derive(Default)]
pub(crate) struct Following {
    /// All that has changed since the last update, if that is known.
    pub(crate) changed: Option<BTreeSet<PathBuf>>,
    pub(crate) patience: Patience,
    /// Whether the last whole walk followed a link out of the named paths.
    pub(crate) leads_outside: bool,
    /// Whether the last update failed, and so has left changes undone.
    pub(crate) is_behind: bool,
    /// Read from the index when the first change needs it.
    dependents: Option<Dependents>,
}

impl Following {
    pub(super) fn may_touch_shards(&self) -> bool {
        let changed = self.changed.as_ref();
        changed.is_none_or(|paths| paths.iter().any(|p| shard::is_shard(p)))
    }

    pub(super) fn survey(
        &mut self,
        surveyor: &Surveyor<'_>,
    ) -> Result<Survey> {
        // The index may have been deleted since.
        let store = surveyor.store;
        let survey = match &self.changed {
            Some(changed) if store.has_files()? => {
                let dependents = match self.dependents.take() {
                    Some(known) => known,
                    None => Dependents::of_all(store)?,
                };
                surveyor
                    .of_changes(changed, self.dependents.insert(dependents))
            }
            _ => surveyor.whole(),
        }?;
        if survey.is_whole {
            self.leads_outside = survey.walk.leads_outside(surveyor.roots);
        }
        Ok(survey)
    }

    /// Whether a change to a file is to be stored now.
    pub(super) fn admits(&mut self, path: &str, change: &Change) -> bool {
        if let Some(dependents) = &mut self.dependents
            && let Change::Same { state, .. }
            | Change::Read {
                reading: Reading::Tried { state, .. }, ..
            } = change
        {
            dependents.add(path, state);
        }
        !self.patience.holds_back(path, change)
    }
}
