//! `cadsift search`

use std::ffi::OsString;
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use anyhow::Result;
use cadsift_host::{Families, Host, Query, Scope, SortBy, Understanding};
use cadsift_index::Index;

use clap::{Args, ValueEnum};
use serde::Deserialize;

use super::folders::as_indexed;
use crate::Ending;
use crate::arguments::{Common, Line};
use crate::input::{name_of, open, read_json};
use crate::output::results::{self, Format};
use crate::output::words::Words;
use crate::sources::Sources;

/// What fits on a screen.
const LIMIT_ON_A_TERMINAL: usize = 20;

/// Find assemblies by plain words, by a saved query, or by flags
///
/// For example: cadsift search a shaft in two bearings, under 200 mm long
///
/// Flags add to words and to a saved query. With nothing at all, it lists the
/// whole index. `cadsift plugins describe NAME` lists the keys of a criterion.
#[derive(Args)]
pub(crate) struct Search {
    /// What to look for. One argument that ends in .toml or names a file is a
    /// saved query, and `-` is one on standard input
    #[arg(value_name = "WORDS|QUERY.toml")]
    words: Vec<OsString>,

    #[command(flatten)]
    options: SearchOptions,
}

/// The flags of every command that searches.
#[derive(Args)]
pub(crate) struct SearchOptions {
    /// Show so many results; 0 is all [default: 20 in a table on a terminal,
    /// else all]
    #[arg(long, value_name = "N")]
    limit: Option<usize>,

    /// Search only among the results that an earlier --json printed; `-` is
    /// standard input
    #[arg(long, value_name = "RESULTS.json")]
    within: Vec<PathBuf>,

    /// Search only in and below this folder or archive
    #[arg(long, value_name = "PATH")]
    folder: Option<PathBuf>,

    /// Leave out this file, or all under this folder
    #[arg(long, value_name = "PATH")]
    exclude: Vec<PathBuf>,

    /// Order the results with this ranker
    #[arg(long, value_name = "NAME")]
    ranker: Option<String>,

    /// Order all matches by this, the least first, and not by their score
    #[arg(long, value_name = "KEY")]
    sort: Option<Sort>,

    /// With --sort, put the greatest first
    #[arg(long, requires = "sort")]
    descending: bool,

    /// Show one result for each design, in the place of its copies and versions
    #[arg(long)]
    fold: bool,

    /// Print each stage's estimate, assemblies in and out, and time
    #[arg(long)]
    explain: bool,

    /// Print CSV
    #[arg(long, conflicts_with = "json")]
    csv: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum Sort {
    Title,
    Path,
    Parts,
    Size,
}

impl From<Sort> for SortBy {
    fn from(sort: Sort) -> Self {
        match sort {
            Sort::Title => Self::Title,
            Sort::Path => Self::Path,
            Sort::Parts => Self::Parts,
            Sort::Size => Self::Size,
        }
    }
}

impl Search {
    pub(crate) fn run(
        self,
        host: &Host,
        common: &Common,
        lines: &[Line<'_>],
    ) -> Result<Ending> {
        let Some(path) = self.saved_query() else {
            let words = self.words.iter().map(|word| word.to_string_lossy());
            let text = Vec::from_iter(words).join(" ");
            let asked = Asked { text: text.trim(), ..Asked::default() };
            return self.options.run(host, common, asked, lines);
        };
        let query = Query::parse(&name_of(path), open(path)?)?;
        let asked = Asked { query, folder: path.parent(), text: "" };
        self.options.run(host, common, asked, lines)
    }

    fn saved_query(&self) -> Option<&Path> {
        let [only] = &self.words[..] else { return None };
        let path = Path::new(only);
        let is_toml =
            path.extension().is_some_and(|e| e.eq_ignore_ascii_case("toml"));
        // A pipe is no regular file, and a folder may well be called `gripper`.
        (path == "-" || is_toml || path.exists() && !path.is_dir())
            .then_some(path)
    }
}

/// What a command asks for, besides its criteria's flags.
#[derive(Default)]
pub(crate) struct Asked<'a> {
    pub(crate) query: Query,
    /// Where paths in the query start, if not in the working folder.
    pub(crate) folder: Option<&'a Path>,
    pub(crate) text: &'a str,
}

impl SearchOptions {
    pub(crate) fn run(
        &self,
        host: &Host,
        common: &Common,
        Asked { mut query, folder, text }: Asked<'_>,
        lines: &[Line<'_>],
    ) -> Result<Ending> {
        for Line { criterion, flag, text } in lines {
            query.add_line(criterion, flag, text)?;
        }
        let sources = Sources {
            host,
            worker: common.worker()?,
            folder: folder.unwrap_or(Path::new("")),
            index: Index::open(&common.index).into(),
        };
        let prepare = |query: &Query| {
            cadsift_host::Search::new(
                host,
                query,
                self.ranker.as_deref(),
                &sources,
            )
        };
        let mut search = prepare(&query)?;
        let mut scope = self.scope()?;
        let mut words = None;
        if !text.is_empty() {
            let mut count = |query: &Query| {
                let search = prepare(query)?;
                let criteria = search.keyed_criteria();
                sources.with_index(|index| {
                    Ok(index.with_segments(&criteria, |all| {
                        search.count(all, &scope)
                    })?)
                })
            };
            let mut meaning =
                Understanding::new(host, &sources, &query, text)?;
            if meaning.query().map_or(Ok(0), |query| count(&query))? == 0 {
                meaning.reconsider(&mut count)?;
            }
            match meaning.query() {
                Some(query) => search = prepare(&query)?,
                None => scope.keep_within([]),
            }
            let unread = sources
                .with_index(|i| Ok(i.unread_named(&meaning.plain_words())?))?;
            words = Some(Words { explanation: meaning.explanation(), unread });
        }
        let (format, limit) = self.format_and_limit(common);
        let mut search =
            search.sorted(self.sort.map(Into::into), self.descending);
        if self.fold {
            let families = sources.with_index(|index| {
                Ok(index.with_segments(&[], |all| Ok(Families::of(all)))?)
            })?;
            search = search.folding(families.into());
        }
        sources.with_index(|index| {
            let printed =
                index.with_segments(&search.keyed_criteria(), |all| {
                    let found = search.run(all, &scope, limit)?;
                    let ending = match found.total {
                        0 => Ending::NothingFound,
                        _ => Ending::Success,
                    };
                    let shown = results::print(
                        &found,
                        words.as_ref(),
                        format,
                        self.explain,
                    );
                    Ok(shown.map(|()| ending))
                });
            Ok(printed??)
        })
    }

    fn format_and_limit(&self, common: &Common) -> (Format, usize) {
        let format = match (common.json, self.csv) {
            (true, _) => Format::Json,
            (_, true) => Format::Csv,
            _ => Format::Table,
        };
        let on_screen = format == Format::Table && io::stdout().is_terminal();
        let limit = match self.limit {
            None if on_screen => LIMIT_ON_A_TERMINAL,
            None | Some(0) => usize::MAX,
            Some(limit) => limit,
        };
        (format, limit)
    }

    fn scope(&self) -> Result<Scope> {
        #[derive(Deserialize)]
        struct Saved {
            results: Vec<SavedResult>,
            #[serde(default)]
            undecided: Vec<String>,
        }

        #[derive(Deserialize)]
        struct SavedResult {
            path: String,
        }

        let mut scope = Scope::default();
        if let Some(folder) = &self.folder {
            scope.keep_in_folder(&as_indexed(folder)?);
        }
        for path in &self.within {
            let saved: Saved = read_json(path, "search --json")?;
            let found = saved.results.into_iter().map(|result| result.path);
            scope.keep_within(found.chain(saved.undecided));
        }
        self.exclude.iter().for_each(|path| scope.exclude(path));
        Ok(scope)
    }
}
