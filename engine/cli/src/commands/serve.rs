//! `cadsift serve`

use std::net::{IpAddr, Ipv4Addr};
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use anyhow::{Context, Result};
use cadsift_host::Host;
use cadsift_index::{Options, Watcher};
use cadsift_web::{Server, Settings};
use clap::Args;

use super::index;
use super::watching::Watching;
use crate::Ending;
use crate::arguments::Common;
use crate::output::{self, tell};

/// Index these paths, and serve the search page and its API
///
/// The page works while the files are still being read. Files that are added,
/// changed, moved or deleted later show by themselves.
#[derive(Args)]
pub(crate) struct Serve {
    /// Folders and files; with none, the index is served as it is
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,

    #[command(flatten)]
    excluded: index::Excluded,

    /// Do not follow the paths; scan them again only when the page asks
    #[arg(long)]
    no_watch: bool,

    /// The port; 0 is any [default: 7420, or any if that is taken]
    #[arg(long, value_name = "N")]
    port: Option<u16>,

    /// The address to listen on. Any but loopback requires a token, which is
    /// drawn at random unless CADSIFT_TOKEN holds one
    #[arg(long, value_name = "IP", default_value_t = Ipv4Addr::LOCALHOST.into())]
    listen: IpAddr,

    /// Stop a search after so many seconds
    #[arg(long, value_name = "N", default_value_t = 10)]
    query_seconds: u32,

    /// Refuse an upload of more megabytes than this
    #[arg(long, value_name = "N", default_value_t = 256)]
    upload_mb: u32,

    /// Close a connection whose client has sent nothing for so many seconds
    #[arg(
        long,
        value_name = "N",
        default_value_t = cadsift_web::IDLE_SECONDS,
        value_parser = clap::value_parser!(u32).range(1..)
    )]
    idle_seconds: u32,
}

impl Serve {
    pub(crate) fn run(self, host: Host, common: &Common) -> Result<Ending> {
        let (host, worker) = (Arc::new(host), common.worker()?);
        let exclusions = self.excluded.read()?;
        common.analysers.record(&host, &common.index)?;
        let settings = Settings {
            index: common.index.clone(),
            worker: worker.clone(),
            listen: self.listen,
            port: self.port,
            token: std::env::var("CADSIFT_TOKEN").ok(),
            query_time: Duration::from_secs(self.query_seconds.into()),
            upload_mb: self.upload_mb,
        };
        let server = Server::bind(host.clone(), settings)
            .with_context(|| format!("cannot listen on {}", self.listen))?
            .with_idle_time(Duration::from_secs(self.idle_seconds.into()));
        if let Some(why) = cadsift_web::WHY_NO_PAGE {
            tell(format_args!("warning: {why}"));
        }
        let address = server.address();
        let watching = (!self.paths.is_empty()).then(|| {
            let places = (self.paths, exclusions);
            let watcher = Watcher::new(&common.index, places, !self.no_watch);
            let options = Options { worker, force: false, prune: false };
            let scans = server.scans_of(&watcher);
            (Watching { host, options, watcher, scans }, server.indexing())
        });
        if watching.is_some() || !common.analysers.is_empty() {
            server.start_analysers();
        }
        let serving = std::thread::spawn(|| server.run());
        if let Some((mut watching, indexing)) = watching {
            tell(format_args!("indexing; watch it at {address}"));
            let summary = watching.start(indexing)?;
            std::thread::spawn(|| watching.go_on(summary));
        }
        // A script that has read this line finds the whole library.
        match common.json {
            true => output::print_json(&serde_json::json!({ "url": address })),
            false => output::print(|out| writeln!(out, "{address}")),
        }?;
        serving.join().unwrap_or_else(|p| std::panic::resume_unwind(p))?;
        Ok(Ending::Success)
    }
}
