//! Shares work out, where that pays.

use rayon::prelude::*;

use crate::Result;

/// Less work than this, in microseconds, is not worth starting threads for.
const LEAST_FOR_THREADS_US: f64 = 10_000.0;

/// How many to use; 0 is one for each core, if the work is worth it.
#[derive(Clone, Copy)]
pub(super) struct Threads(pub(super) usize);

impl Threads {
    /// Does each job, and keeps their order. `work_us` is roughly their cost.
    pub(super) fn map<Job: Send, T: Send>(
        self,
        work_us: f64,
        jobs: Vec<Job>,
        run: impl Fn(Job) -> Result<T> + Sync,
    ) -> Result<Vec<T>> {
        let wanted =
            self.0 > 1 || self.0 == 0 && work_us >= LEAST_FOR_THREADS_US;
        let pool = (wanted && jobs.len() > 1).then(|| {
            rayon::ThreadPoolBuilder::new().num_threads(self.0).build()
        });
        match pool {
            Some(Ok(pool)) => {
                pool.install(|| jobs.into_par_iter().map(&run).collect())
            }
            _ => jobs.into_iter().map(run).collect(),
        }
    }
}
