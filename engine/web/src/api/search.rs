//! Runs a search, and returns one page of its results.

use std::sync::Arc;
use std::time::Instant;

use axum::http::StatusCode;
use axum::response::Response;
use cadsift_host::{Query, Results, Scope, Search};
use cadsift_index::Segment;
use serde::{Deserialize, Serialize};

use super::queries::Tables;
use super::{answer, readings};
use crate::error::{Error, Result};
use crate::library::Library;

const USUAL_LIMIT: usize = 60;

/// Evidence is gathered for every result that is sent.
const LARGEST_LIMIT: usize = 1000;

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Request {
    query: Tables,
    text: String,
    reading: Option<String>,
    within: Vec<Tables>,
    only: Option<Vec<String>>,
    exclude: Vec<String>,
    ranker: Option<String>,
    offset: usize,
    limit: Option<usize>,
}

#[derive(Serialize)]
struct Answer<'a> {
    #[serde(flatten)]
    results: &'a Results<'a>,
    /// The criterion that removed the last candidates.
    emptied_by: Option<&'a str>,
    /// With the text worked in.
    query: &'a Tables,
    readings: &'a [Counted],
}

#[derive(Serialize)]
struct Counted {
    name: String,
    total: usize,
    chosen: bool,
}

/// The searches of one request, which share a deadline.
struct Searcher<'a> {
    library: &'a Library,
    ranker: Option<&'a str>,
    deadline: Instant,
    scope: Scope,
}

pub(super) fn search(library: &Library, request: Request) -> Result<Response> {
    let limit = request.limit.unwrap_or(USUAL_LIMIT);
    if limit > LARGEST_LIMIT {
        let message =
            format!("`limit` is at most {LARGEST_LIMIT}; use `offset`");
        return Err(Error::bad_input(message));
    }
    let mut searcher = Searcher {
        library,
        ranker: request.ranker.as_deref(),
        deadline: Instant::now() + library.settings.query_time,
        scope: Scope::default(),
    };
    for tables in request.within {
        let paths = searcher.paths(&Query::of_tables(tables), |all| {
            all.into_iter().map(String::from).collect::<Vec<_>>()
        })?;
        searcher.scope.keep_within(paths);
    }
    if let Some(paths) = request.only {
        searcher.scope.keep_within(paths);
    }
    request.exclude.iter().for_each(|p| searcher.scope.exclude_indexed(p));
    let (query, readings) = match request.text.trim() {
        "" => (Query::of_tables(request.query), Vec::new()),
        text => searcher.read(&request.query, text, request.reading)?,
    };
    let (search, segments) = searcher.prepare(&query)?;
    let search = search.skipping(request.offset);
    let end = request.offset.saturating_add(limit);
    let results = search.run(&segments, &searcher.scope, end)?;
    let emptied_by = results.emptied_by().filter(|_| results.total == 0);
    answer(Answer {
        results: &results,
        emptied_by: emptied_by.map(|stage| stage.name.as_str()),
        query: query.tables(),
        readings: &readings,
    })
}

impl<'a> Searcher<'a> {
    fn prepare(
        &mut self,
        query: &Query,
    ) -> Result<(Search<'a>, Arc<[Segment]>)> {
        if Instant::now() >= self.deadline {
            return Err(cadsift_host::Error::OutOfTime.into());
        }
        let library = self.library;
        let search = Search::new(&library.host, query, self.ranker, library)?;
        // Building the index's missing files is no fault of this query.
        let start = Instant::now();
        let segments = library.segments(&search.keyed_criteria())?;
        self.deadline += start.elapsed();
        Ok((search.until(self.deadline), segments))
    }

    /// Lends the paths of a query's matches.
    fn paths<T>(
        &mut self,
        query: &Query,
        take: impl FnOnce(Vec<&str>) -> T,
    ) -> Result<T> {
        let (search, segments) = self.prepare(query)?;
        Ok(take(search.paths(&segments, &self.scope)?))
    }

    /// Counts the matches of each reading of the text, and chooses the wanted
    /// one, or else the first that finds anything.
    fn read(
        &mut self,
        tables: &Tables,
        text: &str,
        wanted: Option<String>,
    ) -> Result<(Query, Vec<Counted>)> {
        let (mut queries, mut counts, mut faults) = (vec![], vec![], vec![]);
        for reading in readings::of(&self.library.host, tables, text) {
            let finds = |counted: &Counted| counted.total > 0;
            if reading.is_long_shot && counts.iter().any(finds) {
                continue;
            }
            let counted = reading.query.and_then(|query| {
                Ok((self.paths(&query, |all| all.len())?, query))
            });
            match counted {
                Ok((0, _)) if reading.is_long_shot => {}
                Ok((total, query)) => {
                    let name = reading.name;
                    counts.push(Counted { name, total, chosen: false });
                    queries.push(query);
                }
                Err(e) if e.status == StatusCode::BAD_REQUEST => {
                    faults.push(e)
                }
                Err(error) => return Err(error),
            }
        }
        if counts.is_empty() {
            let no_reader =
                || Error::bad_input("no criterion reads such text");
            return Err(faults.into_iter().next().unwrap_or_else(no_reader));
        }
        let chosen = (counts.iter())
            .position(|counted| Some(&counted.name) == wanted.as_ref())
            .or_else(|| counts.iter().position(|counted| counted.total > 0))
            .unwrap_or(0);
        counts[chosen].chosen = true;
        Ok((queries.swap_remove(chosen), counts))
    }
}
