//! Spreads the work on a large assembly over all cores.

use cadsift_sdk::signature::{Part, Signature};
use rayon::prelude::*;

/// Smaller assemblies gain nothing from threads: the host reads several at once.
const LARGE_TRIANGLES: usize = 500_000;

#[derive(Clone, Copy)]
pub(crate) enum Cores {
    One,
    All,
}

impl Cores {
    pub(crate) fn worth_using_on(signature: &Signature) -> Self {
        match signature.parts.iter().map(triangles).sum() {
            LARGE_TRIANGLES.. => Self::All,
            _ => Self::One,
        }
    }

    /// The answers come in the order of the items.
    pub(crate) fn map<T: Send, U: Send>(
        self,
        items: impl Iterator<Item = T>,
        work: impl Fn(T) -> U + Sync + Send,
    ) -> Vec<U> {
        match self {
            Self::One => items.map(work).collect(),
            Self::All => {
                Vec::from_iter(items).into_par_iter().map(work).collect()
            }
        }
    }
}

pub(crate) fn triangles(part: &Part) -> usize {
    part.geometry.as_ref().map_or(0, |geometry| geometry.triangles.len())
}
