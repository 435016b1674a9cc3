//! The HTTP API, and the search page that is built on it.
//!
//! A request reaches the index and the server's own uploads, and never a
//! file's content on the disk. `openapi.json` describes the API; the page's
//! sources are in `page/`.

mod analysing;
mod api;
mod connections;
mod error;
mod facets;
mod families;
mod gltf;
mod graph_picture;
mod guard;
mod indexing;
mod library;
mod page;
mod reveal;
mod turns;
mod uploads;

use std::io;
use std::net::{IpAddr, Ipv4Addr, SocketAddr, TcpListener};
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use axum::middleware::from_fn_with_state;
use cadsift_host::Host;
use cadsift_index::{Watcher, WorkerCommand};

use guard::Guard;
pub use indexing::{Indexing, Scans};
use library::Library;
pub use page::WHY_NO_PAGE;

/// The same port every time keeps bookmarked searches working.
const USUAL_PORT: u16 = 7420;

/// How long a client may stay silent within a request, unless the server is
/// told otherwise. A network that drops out for a moment is back by then.
pub const IDLE_SECONDS: u32 = 15;

/// What to serve, where, and within what limits.
#[derive(Clone, Debug)]
pub struct Settings {
    /// The folder of the index, which need not exist yet.
    pub index: PathBuf,
    /// How to start a process that reads uploads.
    pub worker: WorkerCommand,
    /// The address to listen on.
    pub listen: IpAddr,
    /// `None` is the usual port if it is free, and else any.
    pub port: Option<u16>,
    /// What clients must show. Beyond loopback, one is drawn if none is given.
    pub token: Option<String>,
    /// How long one search may take.
    pub query_time: Duration,
    /// How large one upload may be.
    pub upload_mb: u32,
}

/// A server that has its port, and answers once it is run.
pub struct Server {
    listener: TcpListener,
    socket: SocketAddr,
    guard: Arc<Guard>,
    library: Arc<Library>,
    idle_time: Duration,
}

impl Server {
    /// Takes the port.
    pub fn bind(host: Arc<Host>, settings: Settings) -> io::Result<Self> {
        let guard = Guard::new(settings.listen, settings.token.clone())?;
        let bind = |port| TcpListener::bind((settings.listen, port));
        let listener = match settings.port {
            Some(port) => bind(port),
            None => bind(USUAL_PORT).or_else(|_| bind(0)),
        }?;
        Ok(Self {
            socket: listener.local_addr()?,
            listener,
            guard: guard.into(),
            library: Library::new(host, settings).into(),
            idle_time: Duration::from_secs(IDLE_SECONDS.into()),
        })
    }

    /// Sets how long a client may stay silent within a request, or between two.
    pub fn with_idle_time(self, idle_time: Duration) -> Self {
        Self { idle_time, ..self }
    }

    /// The address to open in a browser, with the token if there is one.
    pub fn address(&self) -> String {
        let mut socket = self.socket;
        if socket.ip().is_unspecified() {
            socket.set_ip(Ipv4Addr::LOCALHOST.into());
        }
        match self.guard.token() {
            Some(token) => format!("http://{socket}/?token={token}"),
            None => format!("http://{socket}/"),
        }
    }

    /// Has the page show an update of the index, until this is dropped.
    pub fn indexing(&self) -> Indexing {
        Indexing::new(self.library.clone())
    }

    /// Lets the page ask this watcher for a scan, and shows its scans there.
    pub fn scans_of(&self, watcher: &Watcher) -> Scans {
        Scans::new(self.library.clone(), watcher)
    }

    /// Keeps the facts of the index's analysers up to date from now on.
    pub fn start_analysers(&self) {
        self.library.start_analysers();
    }

    /// Answers requests until the process ends.
    pub fn run(self) -> io::Result<()> {
        let router = api::router(self.library)
            .fallback(page::serve)
            .layer(from_fn_with_state(self.guard, guard::check));
        let runtime = tokio::runtime::Builder::new_current_thread()
            .enable_all()
            .max_blocking_threads(turns::THREADS)
            .build()?;
        runtime.block_on(connections::serve(
            self.listener,
            router,
            self.idle_time,
        ))
    }
}
