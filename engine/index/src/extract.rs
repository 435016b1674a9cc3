//! Imports run in worker processes, so that an importer that hangs, aborts or
//! eats memory costs one file.
//!
//! A worker reads the configuration and then jobs from its standard input, and
//! answers each on its standard output.

use std::ffi::OsString;
use std::io::{self, BufRead, BufReader, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdin, Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;

use cadsift_host::{Config, Dependency, Fingerprint, Host, Outcome};
use cadsift_sdk::boundary::wire;
use cadsift_sdk::signature::Signature;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::record::Record;

/// Opens each message. A plugin may print to standard output while it is being
/// written, and that must not be taken for one.
const MARK: &[u8] = b"\0cadsift message\n";

/// How to start a process that calls [`serve_as_worker`].
#[derive(Clone, Debug)]
pub struct WorkerCommand {
    /// The program.
    pub program: PathBuf,
    /// Its arguments.
    pub arguments: Vec<OsString>,
}

impl WorkerCommand {
    /// Reads a stranger's files in a worker, outside any index. References
    /// lead nowhere but into a file's own folder. Each file gives its first
    /// assembly, or the reason why it has none.
    pub fn import(
        &self,
        config: &Config,
        paths: &[PathBuf],
    ) -> Vec<Result<Signature, String>> {
        let config = config.confined();
        let mut worker = Worker::new(self, &config);
        let import = |path: &PathBuf| match worker.extract(path, &[])?.outcome
        {
            Outcome::Read(all) => all[0].whole().map_err(|e| e.to_string()),
            Outcome::Skipped(why) | Outcome::Failed(why) => Err(why),
        };
        paths.iter().map(import).collect()
    }
}

#[derive(Serialize, Deserialize)]
struct Job {
    path: PathBuf,
    roots: Vec<PathBuf>,
}

/// What came of one file.
#[derive(Serialize, Deserialize)]
pub(crate) struct Extracted {
    pub(crate) fingerprint: Fingerprint,
    pub(crate) dependencies: Vec<Dependency>,
    pub(crate) outcome: Outcome<Record>,
}

/// The error is why the file could not even be opened.
pub(crate) type Answer = Result<Extracted, String>;

/// Serves jobs until standard input ends.
pub fn serve_as_worker() -> io::Result<()> {
    let mut jobs = io::stdin().lock();
    let Some(config) = receive::<Config>(&mut jobs)? else { return Ok(()) };
    limit_memory(config.import().memory_mb);
    let host = Host::start(config).map_err(io::Error::other)?;
    while let Some(Job { path, roots }) = receive(&mut jobs)? {
        send(&mut io::stdout().lock(), &extract(&host, &path, &roots))?;
    }
    Ok(())
}

fn extract(host: &Host, path: &Path, roots: &[PathBuf]) -> Answer {
    let imported = host.import(path, roots).map_err(|error| match error {
        cadsift_host::Error::Unreadable { cause, .. } => cause.to_string(),
        other => other.to_string(),
    })?;
    let folder = path.parent().unwrap_or(path);
    let referenced: Vec<_> =
        imported.dependencies.iter().filter_map(|d| d.path(folder)).collect();
    let record = |signature| Record::new(signature, path, &referenced);
    let outcome = match imported.outcome {
        Outcome::Read(all) => {
            Outcome::Read(all.into_iter().map(record).collect())
        }
        Outcome::Skipped(why) => Outcome::Skipped(why),
        Outcome::Failed(why) => Outcome::Failed(why),
    };
    let (fingerprint, dependencies) =
        (imported.fingerprint, imported.dependencies);
    Ok(Extracted { fingerprint, dependencies, outcome })
}

#[cfg(unix)]
fn limit_memory(megabytes: u64) {
    let bytes = megabytes.saturating_mul(1 << 20);
    if bytes > 0
        && let Err(cause) = rlimit::Resource::DATA.set(bytes, bytes)
    {
        tracing::debug!("memory is not limited further: {cause}");
    }
}

#[cfg(not(unix))]
fn limit_memory(_megabytes: u64) {}

fn send(out: &mut impl Write, message: &impl Serialize) -> io::Result<()> {
    let body = wire::encode(message);
    out.write_all(
        &[MARK, &(body.len() as u64).to_le_bytes(), &body].concat(),
    )?;
    out.flush()
}

/// `None` at the end of the stream.
fn receive<T: DeserializeOwned>(
    input: &mut impl BufRead,
) -> io::Result<Option<T>> {
    let mut line = Vec::new();
    while !line.ends_with(MARK) {
        line.clear();
        if input.read_until(b'\n', &mut line)? == 0 {
            return Ok(None);
        }
        io::stderr().write_all(line.strip_suffix(MARK).unwrap_or(&line))?;
    }
    let mut length = [0; 8];
    input.read_exact(&mut length)?;
    let mut body = Vec::new();
    input.take(u64::from_le_bytes(length)).read_to_end(&mut body)?;
    wire::decode(&body).map(Some).map_err(io::Error::other)
}

/// The parent's end of a worker, which is started when it is first needed and
/// again after it has died.
pub(crate) struct Worker<'a> {
    command: &'a WorkerCommand,
    config: &'a Config,
    running: Option<Running>,
}

struct Running {
    child: Child,
    jobs: ChildStdin,
    answers: Receiver<Answer>,
}

impl<'a> Worker<'a> {
    pub(crate) fn new(command: &'a WorkerCommand, config: &'a Config) -> Self {
        Self { command, config, running: None }
    }

    pub(crate) fn extract(
        &mut self,
        path: &Path,
        roots: &[PathBuf],
    ) -> Answer {
        let mut running = match self.running.take() {
            Some(running) => running,
            None => (self.start()).map_err(|cause| {
                format!("no worker could be started: {cause}")
            })?,
        };
        let job = Job { path: path.to_owned(), roots: roots.to_vec() };
        // If this fails the worker is dead, which the wait below reports.
        let _ = send(&mut running.jobs, &job);
        let seconds = self.config.import().timeout_seconds;
        let cause = match running
            .answers
            .recv_timeout(Duration::from_secs(seconds))
        {
            Ok(answer) => {
                self.running = Some(running);
                return answer;
            }
            Err(RecvTimeoutError::Timeout) => format!(
                "reading it took over {seconds} s (`timeout_seconds` under \
                 [import] in plugins.toml)"
            ),
            Err(RecvTimeoutError::Disconnected) => format!(
                "the importer crashed or ran out of memory ({}; see \
                 `memory_mb` under [import] in plugins.toml)",
                running.stop()
            ),
        };
        Ok(Extracted {
            fingerprint: Fingerprint::of(path).map_err(|e| e.to_string())?,
            dependencies: Vec::new(),
            outcome: Outcome::Failed(cause),
        })
    }

    fn start(&self) -> io::Result<Running> {
        let mut child = Command::new(&self.command.program)
            .args(&self.command.arguments)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()?;
        let jobs = child.stdin.take().expect("it is piped");
        let mut output =
            BufReader::new(child.stdout.take().expect("it is piped"));
        // A pipe cannot be read with a timeout, but a channel can.
        let (sender, answers) = mpsc::channel();
        std::thread::spawn(move || {
            while let Ok(Some(answer)) = receive(&mut output) {
                let _ = sender.send(answer);
            }
        });
        let mut running = Running { child, jobs, answers };
        send(&mut running.jobs, self.config)?;
        Ok(running)
    }
}

impl Running {
    /// Ends the process, and says how it ended.
    fn stop(&mut self) -> String {
        let _ = self.child.kill();
        self.child.wait().map_or_else(|e| e.to_string(), |end| end.to_string())
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        self.stop();
    }
}
