//! Shows an indexed file in the file manager of the server's own machine.
//!
//! The path is an absolute one from the index, and goes to the file manager as
//! one argument, with no shell between. The file itself is never opened, since
//! that would run whatever program its name leads to.

use std::io;
use std::path::Path;
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::time::Duration;

/// A file manager that has not failed by then is taken to be showing the folder.
const TIME_TO_FAIL: Duration = Duration::from_secs(1);

pub(crate) fn reveal(file: &Path) -> io::Result<()> {
    let mut command = file_manager(file);
    let name = command.get_program().to_string_lossy().into_owned();
    let failure = |cause| io::Error::other(format!("`{name}` {cause}"));
    command.stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null());
    let mut child = (command.spawn())
        .map_err(|cause| failure(format!("could not be started: {cause}")))?;
    // It may run until its window is closed.
    let (sender, ending) = mpsc::channel();
    std::thread::spawn(move || sender.send(child.wait()));
    match ending.recv_timeout(TIME_TO_FAIL) {
        // Explorer reports a failure whatever happens.
        Ok(Ok(status)) if !status.success() && !cfg!(windows) => {
            Err(failure(format!("could not show the folder ({status})")))
        }
        _ => Ok(()),
    }
}

#[cfg(windows)]
fn file_manager(file: &Path) -> Command {
    use std::os::windows::process::CommandExt;

    // Explorer splits at commas outside quotes. No path here holds a quote.
    let mut command = Command::new("explorer.exe");
    command.raw_arg(format!("/select,\"{}\"", file.display()));
    command
}

#[cfg(target_os = "macos")]
fn file_manager(file: &Path) -> Command {
    let mut command = Command::new("open");
    command.arg("-R").arg(file);
    command
}

#[cfg(not(any(windows, target_os = "macos")))]
fn file_manager(file: &Path) -> Command {
    let mut command = Command::new("xdg-open");
    command.arg(file.parent().unwrap_or(file));
    command
}
