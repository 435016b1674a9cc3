//! The command line. Each command defines its own flags; this adds those that
//! all share, and those that plugins bring.

use std::ffi::OsString;
use std::path::PathBuf;

use cadsift_host::{Criterion, Host};
use cadsift_index::WorkerCommand;
use clap::{
    Arg, ArgAction, Args, CommandFactory, FromArgMatches, Parser, Subcommand,
};

use crate::analysers::{self, Requests};
use crate::commands;

/// The arguments that make this program a worker of another.
const WORKER: [&str; 2] = ["extract", "--worker"];

/// The commands that take a query.
const QUERYING: [&str; 2] = ["search", "similar"];

/// Finds mechanical CAD assemblies by what is in them.
#[derive(Parser)]
#[command(name = "cadsift", version, max_term_width = 100)]
#[command(after_help = "Exit status: 0 on success, 1 when a search finds \
    nothing, a check has findings or two files differ, 2 on an error.")]
pub(crate) struct Arguments {
    #[command(subcommand)]
    pub(crate) command: Command,
    #[command(flatten)]
    pub(crate) common: Common,
}

#[derive(Subcommand)]
pub(crate) enum Command {
    Serve(commands::Serve),
    Index(commands::Index),
    Search(commands::Search),
    Similar(commands::Similar),
    Duplicates(commands::Duplicates),
    Folders(commands::Folders),
    Problems(commands::Problems),
    Show(commands::Show),
    Diff(commands::Diff),
    Check(commands::Check),
    Join(commands::Join),
    Extract(commands::Extract),
    Plugins(commands::Plugins),
    Generate(commands::Generate),
}

#[derive(Args)]
#[command(next_help_heading = "Options of every command")]
pub(crate) struct Common {
    /// The folder of the index
    #[arg(
        long,
        global = true,
        value_name = "DIR",
        default_value = ".cadsift"
    )]
    pub(crate) index: PathBuf,

    /// The configuration [default: ./plugins.toml, then the user's, then the
    /// built-in one]
    #[arg(long, global = true, value_name = "FILE")]
    config: Option<PathBuf>,

    /// Print JSON
    #[arg(long, global = true)]
    pub(crate) json: bool,

    /// Log what is going on; twice for more
    #[arg(short, long, global = true, action = ArgAction::Count)]
    pub(crate) verbose: u8,

    #[arg(skip)]
    pub(crate) analysers: Requests,
}

impl Common {
    /// How to start a worker that logs as much as this process.
    pub(crate) fn worker(&self) -> std::io::Result<WorkerCommand> {
        let verbose = std::iter::repeat_n("-v", self.verbose.into());
        let arguments = WORKER.into_iter().chain(verbose).map(Into::into);
        let program = std::env::current_exe()?;
        Ok(WorkerCommand { program, arguments: arguments.collect() })
    }
}

/// The text of one use of a criterion's flag.
pub(crate) struct Line<'host> {
    pub(crate) criterion: &'host Criterion,
    pub(crate) flag: String,
    pub(crate) text: String,
}

impl Arguments {
    /// The whole command line, for help and completions to be made from.
    pub(crate) fn with_flags_of(host: &Host) -> clap::Command {
        let mut command = Self::command();
        add_flags(&mut command, host.criteria());
        analysers::add_flags(&mut command, host);
        command
    }

    /// Reads the command line, or prints help or an error and exits. The lines
    /// come in the order in which they were typed.
    pub(crate) fn read(host: Option<&Host>) -> (Self, Vec<Line<'_>>) {
        // Asking every criterion for its flag is a tenth of a quick search.
        if let Ok(arguments) = Self::try_parse() {
            return (arguments, Vec::new());
        }
        let Some(host) = host else { return (Self::parse(), Vec::new()) };
        let mut command = Self::command();
        let flags = add_flags(&mut command, host.criteria());
        analysers::add_flags(&mut command, host);
        let matches = command.get_matches();
        let mut lines = Vec::new();
        if let Some((_, given)) =
            matches.subcommand().filter(|(name, _)| QUERYING.contains(name))
        {
            for (criterion, flag) in flags {
                let texts =
                    given.get_many::<String>(&flag).into_iter().flatten();
                let places = given.indices_of(&flag).into_iter().flatten();
                lines.extend(places.zip(texts).map(|(place, text)| {
                    let (flag, text) = (flag.clone(), text.clone());
                    (place, Line { criterion, flag, text })
                }));
            }
        }
        lines.sort_by_key(|(place, _)| *place);
        let mut arguments =
            Self::from_arg_matches(&matches).unwrap_or_else(|e| e.exit());
        arguments.common.analysers = Requests::read(&matches, host);
        (arguments, lines.into_iter().map(|(_, line)| line).collect())
    }
}

/// Adds each criterion's flag, unless its name is taken.
fn add_flags<'host>(
    command: &mut clap::Command,
    criteria: &'host [Criterion],
) -> Vec<(&'host Criterion, String)> {
    let mut flags = Vec::new();
    for criterion in criteria {
        let Some(flag) = criterion.schema().ok().and_then(|s| s.flag) else {
            continue;
        };
        if is_taken(command, &QUERYING, &flag.name) {
            let (name, flag) = (criterion.name(), flag.name);
            tracing::warn!("`{name}` cannot have --{flag}, which is taken");
            continue;
        }
        let id = format!("--{}", flag.name);
        let argument = Arg::new(&id)
            .long(flag.name)
            .value_name(flag.value)
            .help(flag.help)
            .help_heading("Criteria (repeat them at will; all must hold)")
            .action(ArgAction::Append);
        for name in QUERYING {
            *command = std::mem::take(command)
                .mut_subcommand(name, |querying| querying.arg(&argument));
        }
        flags.push((criterion, id));
    }
    flags
}

/// Whether one of these subcommands has such a flag already.
pub(crate) fn is_taken(
    command: &clap::Command,
    subcommands: &[&str],
    flag: &str,
) -> bool {
    let named = subcommands.iter().filter_map(|&n| command.find_subcommand(n));
    let arguments = named.chain([command]).flat_map(|c| c.get_arguments());
    arguments.filter_map(Arg::get_long).chain(["help"]).any(|l| l == flag)
}

/// What must be known before the plugins start.
#[derive(Default)]
pub(crate) struct Early {
    pub(crate) config: Option<PathBuf>,
    pub(crate) verbose: usize,
    pub(crate) wants_help: bool,
    pub(crate) is_worker: bool,
}

impl Early {
    pub(crate) fn scan() -> Self {
        let all: Vec<OsString> = std::env::args_os().skip(1).collect();
        let is_worker = all.iter().take(WORKER.len()).eq(WORKER.iter());
        let mut early =
            Self { is_worker, wants_help: all.is_empty(), ..Self::default() };
        let mut words = all.iter().take_while(|word| *word != "--");
        while let Some(word) = words.next() {
            match &*word.to_string_lossy() {
                "--config" => early.config = words.next().map(Into::into),
                "--verbose" => early.verbose += 1,
                "help" | "--help" | "-h" | "--version" | "-V" => {
                    early.wants_help = true;
                }
                word if word.starts_with("-v") => {
                    early.verbose += word.len() - 1
                }
                word => {
                    let joined =
                        word.strip_prefix("--config=").map(Into::into);
                    early.config = joined.or(early.config);
                }
            }
        }
        early
    }
}
