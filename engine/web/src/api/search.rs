//! Runs a search, and returns one page of its results, or all of them as CSV.

use std::ops::Range;
use std::sync::Arc;
use std::time::Instant;

use axum::http::header;
use axum::response::{IntoResponse, Response};
use cadsift_host::views::spreadsheet;
use cadsift_host::{Query, Scope, Search, SortBy};
use cadsift_index::Segment;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::answer;
use super::queries::Tables;
use super::text::{self, AboutText};
use crate::error::{Error, Result};
use crate::library::Library;

const USUAL_LIMIT: usize = 60;

/// Evidence is gathered for every result that is sent.
const LARGEST_LIMIT: usize = 1000;

/// An export gathers it for all, and may take so many times as long as a search.
const EXPORT_TIMES: u32 = 6;

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Request {
    query: Tables,
    text: String,
    reading: Option<String>,
    within: Vec<Tables>,
    only: Option<Vec<String>>,
    exclude: Vec<String>,
    folder: String,
    ranker: Option<String>,
    sort: Option<SortBy>,
    descending: bool,
    fold: bool,
    offset: usize,
    limit: Option<usize>,
}

#[derive(Serialize)]
pub(super) struct Page {
    /// As `cadsift search --json` prints them.
    #[serde(flatten)]
    results: Value,
    /// The criterion that removed the last candidates.
    emptied_by: Option<String>,
    /// With the text worked in.
    pub(super) query: Tables,
    #[serde(flatten)]
    pub(super) text: AboutText,
    #[serde(skip)]
    pub(super) total: usize,
}

/// The searches of one request, which share a deadline.
pub(super) struct Searcher<'a> {
    pub(super) library: &'a Library,
    request: &'a Request,
    deadline: Instant,
    scope: Scope,
    /// The results that are sent.
    wanted: Range<usize>,
}

pub(super) fn search(library: &Library, request: Request) -> Result<Response> {
    let limit = request.limit.unwrap_or(USUAL_LIMIT);
    if limit > LARGEST_LIMIT {
        let message =
            format!("`limit` is at most {LARGEST_LIMIT}; use `offset`");
        return Err(Error::bad_input(message));
    }
    let mut searcher = Searcher::new(library, &request)?;
    searcher.wanted = request.offset..request.offset.saturating_add(limit);
    answer(searcher.asked_page()?)
}

pub(super) fn export(library: &Library, request: Request) -> Result<Response> {
    let mut searcher = Searcher::new(library, &request)?;
    // The text becomes tables. If none of it is understood, nothing is found.
    let Page { query, total, .. } = searcher.asked_page()?;
    searcher.deadline += library.settings.query_time * (EXPORT_TIMES - 1);
    let (search, segments) = searcher.prepare(&Query::of_tables(query))?;
    let end = request.offset.saturating_add(request.limit.unwrap_or(total));
    let search = search.skipping(request.offset);
    let csv =
        library.work_on((&segments, &search.keyed_criteria()), |all| {
            let results = search.run(all, &searcher.scope, end.min(total))?;
            Ok(spreadsheet(results.rows()))
        })?;
    let kind = [(header::CONTENT_TYPE, "text/csv; charset=utf-8")];
    Ok((kind, csv).into_response())
}

impl<'a> Searcher<'a> {
    /// One that wants no results yet, and only counts them.
    fn new(library: &'a Library, request: &'a Request) -> Result<Self> {
        let mut searcher = Self {
            library,
            request,
            deadline: Instant::now() + library.settings.query_time,
            scope: Scope::default(),
            wanted: 0..0,
        };
        searcher.scope.keep_in_folder(&request.folder);
        for tables in &request.within {
            let paths = searcher.paths(&Query::of_tables(tables.clone()))?;
            searcher.scope.keep_within(paths);
        }
        if let Some(paths) = &request.only {
            searcher.scope.keep_within(paths.iter().cloned());
        }
        request.exclude.iter().for_each(|p| searcher.scope.exclude_indexed(p));
        Ok(searcher)
    }

    fn asked_page(&mut self) -> Result<Page> {
        let Request { query, text, reading, .. } = self.request;
        let query = Query::of_tables(query.clone());
        match text.trim() {
            "" => self.page(&query),
            typed => text::search(self, &query, typed, reading.as_deref()),
        }
    }

    fn prepare(
        &mut self,
        query: &Query,
    ) -> Result<(Search<'a>, Arc<[Segment]>)> {
        if Instant::now() >= self.deadline {
            return Err(cadsift_host::Error::OutOfTime.into());
        }
        let library = self.library;
        let Request { ranker, sort, descending, .. } = self.request;
        // Loading a model, or building the index's missing files, is no fault of
        // this query.
        let start = Instant::now();
        let search =
            Search::new(&library.host, query, ranker.as_deref(), library)?
                .sorted(*sort, *descending);
        let segments = library.segments(&search.keyed_criteria())?;
        self.deadline += start.elapsed();
        Ok((search.until(self.deadline), segments))
    }

    fn paths(&mut self, query: &Query) -> Result<Vec<String>> {
        let (search, segments) = self.prepare(query)?;
        self.library.work_on((&segments, &search.keyed_criteria()), |all| {
            let paths = search.paths(all, &self.scope)?;
            Ok(paths.into_iter().map(String::from).collect())
        })
    }

    pub(super) fn count(&mut self, query: &Query) -> Result<usize> {
        let (search, segments) = self.prepare(query)?;
        self.library.work_on((&segments, &search.keyed_criteria()), |all| {
            search.count(all, &self.scope)
        })
    }

    pub(super) fn page(&mut self, query: &Query) -> Result<Page> {
        let (search, segments) = self.prepare(query)?;
        let mut search = search.skipping(self.wanted.start);
        if self.request.fold && !self.wanted.is_empty() {
            // Waiting for them is no fault of this query.
            let start = Instant::now();
            let families = self.library.families.of(&segments);
            self.deadline += start.elapsed();
            search = search.folding(families).until(self.deadline);
        }
        self.library.work_on((&segments, &search.keyed_criteria()), |all| {
            let results = search.run(all, &self.scope, self.wanted.end)?;
            let emptied_by =
                results.emptied_by().filter(|_| results.total == 0);
            Ok(Page {
                results: json!(results),
                emptied_by: emptied_by.map(|stage| stage.name.clone()),
                query: query.tables().clone(),
                text: AboutText::default(),
                total: results.total,
            })
        })
    }

    /// The page of a search that has no result. Faults of `query` still count.
    pub(super) fn empty_page(&mut self, query: &Query) -> Result<Page> {
        let scope = self.scope.clone();
        self.scope.keep_within([]);
        let page = self.page(query);
        self.scope = scope;
        Ok(Page { emptied_by: None, ..page? })
    }
}
