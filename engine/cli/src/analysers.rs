//! Analysers on the command line. One that runs on request brings the flags
//! `--NAME` and `--no-NAME`, and only the first lets it download anything.

use std::path::Path;

use anyhow::{Result, bail};
use cadsift_host::{Analyser, Host, Role};
use cadsift_index::{Analysed, Analysing, request_analyser, run_analysers};
use cadsift_sdk::embedding::LOOKS;
use cadsift_sdk::signature::Signature;
use clap::{Arg, ArgAction, ArgMatches};
use indicatif::{ProgressBar, ProgressStyle};

use crate::arguments::is_taken;
use crate::output::{counted, short_path, tell};

/// The commands that have an index to remember the choice in.
const REMEMBERING: [&str; 2] = ["index", "serve"];

/// The commands that run the analyser this once.
const ONCE: [&str; 2] = ["extract", "show"];

/// The analysers that were named, each with whether it is wanted.
#[derive(Clone, Default)]
pub(crate) struct Requests(Vec<(String, bool)>);

/// Each analyser that has flags, with its help if it can run. The others have
/// flags too, so that their use gets a better answer than "unexpected argument".
fn flagged(host: &Host) -> Vec<(&str, Option<&str>)> {
    let listed = host.listings().iter().filter(|l| l.kind == Role::Analyser);
    let mut all = Vec::from_iter(listed.clone().filter_map(|listing| {
        let running = host.analyser(&listing.name).ok();
        let help = running.map(|_| listing.summary.as_str());
        running
            .is_none_or(Analyser::is_on_request)
            .then_some((&*listing.name, help))
    }));
    if !listed.clone().any(|listing| listing.name == LOOKS) {
        all.push((LOOKS, None));
    }
    all
}

pub(crate) fn add_flags(command: &mut clap::Command, host: &Host) {
    for (name, help) in flagged(host) {
        let flag = |long: String, text: String| {
            (Arg::new(format!("--{long}")).long(long).help(text))
                .action(ArgAction::SetTrue)
                .hide(help.is_none())
                .help_heading("Analysers")
        };
        let help = help.unwrap_or_default();
        let remembered = [
            flag(name.into(), format!("{help}. The index remembers this")),
            flag(format!("no-{name}"), format!("Undo --{name}"))
                .conflicts_with(format!("--{name}")),
        ];
        let once = [flag(name.into(), help.into())];
        for subcommand in REMEMBERING.into_iter().chain(ONCE) {
            let flags: &[Arg] =
                if ONCE.contains(&subcommand) { &once } else { &remembered };
            let mut longs = flags.iter().filter_map(Arg::get_long);
            if longs.any(|long| is_taken(command, &[subcommand], long)) {
                tracing::warn!(
                    "`{subcommand}` cannot have --{name}, which is taken"
                );
                continue;
            }
            *command = std::mem::take(command)
                .mut_subcommand(subcommand, |found| found.args(flags));
        }
    }
}

impl Requests {
    pub(crate) fn read(matches: &ArgMatches, host: &Host) -> Self {
        let is_given = |flag: String| {
            let given = matches.subcommand().map(|(_, given)| given);
            given.is_some_and(|g| {
                matches!(g.try_get_one(&flag), Ok(Some(&true)))
            })
        };
        let requests = flagged(host).into_iter().filter_map(|(name, _)| {
            let is_wanted = is_given(format!("--{name}"));
            (is_wanted || is_given(format!("--no-{name}")))
                .then(|| (name.into(), is_wanted))
        });
        Self(requests.collect())
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Downloads what the wanted ones need, and has the index remember the choices.
    pub(crate) fn record(&self, host: &Host, index: &Path) -> Result<()> {
        self.made_ready(host)?;
        for (name, is_wanted) in &self.0 {
            request_analyser(index, host.analyser(name)?, *is_wanted)?;
        }
        Ok(())
    }

    /// The analysers to run where there is no index, with all that they need.
    pub(crate) fn made_ready<'a>(
        &self,
        host: &'a Host,
    ) -> Result<Vec<&'a Analyser>> {
        let usual = host.analysers().iter().filter(|a| !a.is_on_request());
        let mut ready = Vec::from_iter(usual);
        for (name, is_wanted) in &self.0 {
            if !host.listings().iter().any(|listing| listing.name == *name) {
                bail!(
                    "--{name}: this cadsift was built, or set up, without `{name}`"
                );
            }
            let analyser = host.analyser(name)?;
            if *is_wanted {
                download(analyser)?;
                ready.push(analyser);
            }
        }
        Ok(ready)
    }
}

fn download(analyser: &Analyser) -> Result<()> {
    let bytes = analyser.cost()?.download_bytes;
    let mut bar = ProgressBar::hidden();
    if bytes > 0 {
        let (name, megabytes) = (analyser.name(), bytes.div_ceil(1_000_000));
        tell(format_args!("{name}: downloading {megabytes} MB, once"));
        bar = styled(
            "{bar:30} {decimal_bytes}/{decimal_total_bytes}, {eta} left",
        );
        bar.set_length(bytes);
    }
    let outcome = analyser.download(&mut |so_far| bar.set_position(so_far));
    bar.finish_and_clear();
    Ok(outcome?)
}

fn styled(template: &str) -> ProgressBar {
    let style = ProgressStyle::with_template(template).expect("it is valid");
    ProgressBar::no_length().with_style(style)
}

/// Runs the analysers that the index uses, and says what they did.
pub(crate) fn run(host: &Host, index: &Path) -> Result<Vec<Analysed>> {
    let bar = styled("{bar:30} {pos}/{len}, {eta} left  {wide_msg}");
    let analysed = run_analysers(host, index, &mut |step| match step {
        Analysing::Waiting => {
            bar.suspend(|| tell("waiting for another run of the analysers"));
        }
        Analysing::Done { analyser, done, total } => {
            if done == 0 {
                bar.reset();
                bar.set_message(format!(
                    "{analyser}; it is safe to stop this"
                ));
            }
            bar.set_length(total as u64);
            bar.set_position(done as u64);
        }
        _ => {}
    });
    bar.finish_and_clear();
    Ok(analysed.inspect(|all| all.iter().for_each(tell_what_it_did))?)
}

fn tell_what_it_did(done: &Analysed) {
    let Analysed { analyser, analysed, reused, failures, waiting, .. } = done;
    if let [first, ..] = &failures[..] {
        tell(format_args!(
            "failed: {}: {}",
            short_path(&first.path),
            first.cause
        ));
    }
    let failed = failures.len();
    tell(format_args!(
        "{analyser}: {analysed} analysed, {reused} known already, {failed} failed"
    ));
    if *waiting > 0 {
        tell(format_args!(
            "warning: {analyser}: {} left out, since it needs a download; add \
             --{analyser} to allow that",
            counted(*waiting, "assembly", "assemblies")
        ));
    }
}

/// An analyser that fails leaves a warning in the place of its facts.
pub(crate) fn add_facts(analysers: &[&Analyser], assembly: &mut Signature) {
    for analyser in analysers {
        match analyser.analyse(assembly) {
            Ok(facts) => {
                _ = assembly.facts.insert(analyser.name().into(), facts)
            }
            Err(error) => tell(format_args!("warning: {error}")),
        }
    }
}
