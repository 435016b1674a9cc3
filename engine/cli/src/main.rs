//! The `cadsift` program: arguments in, text out. The work is done by the host
//! and the index.

mod analysers;
mod arguments;
mod commands;
mod input;
mod logging;
mod output;
mod sources;

use std::process::ExitCode;

use anyhow::Result;
use cadsift_host::{Config, Host};
// Naming a plugin's crate links it in, which makes it a built-in plugin.
#[cfg(feature = "looks")]
use cadsift_looks as _;
use {
    cadsift_asd as _, cadsift_freecad as _, cadsift_gltf as _,
    cadsift_iges as _, cadsift_joining as _, cadsift_joints as _,
    cadsift_mating as _, cadsift_mechanisms as _, cadsift_parts as _,
    cadsift_patterns as _, cadsift_proe as _, cadsift_rankers as _,
    cadsift_similar as _, cadsift_solidworks as _, cadsift_statistics as _,
    cadsift_step as _, cadsift_threemf as _, cadsift_urdf as _,
    cadsift_words as _,
};

use arguments::{Arguments, Command, Early};

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// How a command that did not fail ended.
enum Ending {
    Success,
    NothingFound,
    Findings,
}

fn main() -> ExitCode {
    match run() {
        Ok(Ending::Success) => ExitCode::SUCCESS,
        Ok(Ending::NothingFound | Ending::Findings) => ExitCode::from(1),
        // Whoever closed the pipe, `head` as a rule, has all that it wants.
        Err(error) if output::is_closed_pipe(&error) => ExitCode::SUCCESS,
        Err(error) => {
            output::tell(format_args!("error: {error:#}"));
            ExitCode::from(2)
        }
    }
}

fn run() -> Result<Ending> {
    let early = Early::scan();
    logging::start(early.verbose);
    if early.is_worker {
        cadsift_index::serve_as_worker()?;
        return Ok(Ending::Success);
    }
    // Criteria bring flags of their own, so they start before the arguments are
    // read in full. Help must work even if they cannot.
    let host = Config::find(early.config.as_deref()).and_then(Host::start);
    if host.is_err() && early.wants_help {
        Arguments::read(None);
    }
    let host = host?;
    let (Arguments { common, command }, lines) = Arguments::read(Some(&host));
    match command {
        Command::Serve(serve) => serve.run(host, &common),
        Command::Index(index) => index.run(&host, &common),
        Command::Search(search) => search.run(&host, &common, &lines),
        Command::Similar(similar) => similar.run(&host, &common, &lines),
        Command::Duplicates(duplicates) => duplicates.run(&common),
        Command::Folders(folders) => folders.run(&common),
        Command::Problems(problems) => problems.run(&common),
        Command::Show(show) => show.run(&host, &common),
        Command::Diff(diff) => diff.run(&host, &common),
        Command::Check(check) => check.run(&host, &common),
        Command::Join(join) => join.run(&host, &common),
        Command::Extract(extract) => extract.run(host, &common),
        Command::Plugins(plugins) => plugins.run(&host, &common),
        Command::Generate(generate) => generate.run(&host),
    }
}
