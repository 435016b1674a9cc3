//! Builds plugin crates outside the workspace, as their authors do.

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::fs;
use std::path::Path;
use std::process::Command;

use crate::support::{Scratch, repository};

/// Runs cargo on the crate in this folder, and returns what it prints. All
/// such crates share one target folder and the workspace's versions, so that
/// the SDK's dependencies are fetched and built once.
pub(crate) fn cargo(scratch: &Scratch, folder: &str, command: &str) -> String {
    let lock = scratch.path(folder).join("Cargo.lock");
    fs::write(lock, fs::read(repository("Cargo.lock")).unwrap()).unwrap();
    let output = Command::new(env!("CARGO"))
        .arg(command)
        .current_dir(scratch.path(folder))
        .env("CARGO_TARGET_DIR", target())
        .env("CARGO_PROFILE_DEV_DEBUG", "false")
        .output()
        .unwrap();
    let printed = [output.stdout, output.stderr].concat();
    let printed = String::from_utf8_lossy(&printed).into_owned();
    assert!(output.status.success(), "{printed}");
    printed
}

/// Builds the crate `cadsift-plugin-NAME` in the folder NAME, and puts its
/// library where `cargo build --release` would.
pub(crate) fn build(scratch: &Scratch, name: &str) {
    cargo(scratch, name, "build");
    let file = format!("{DLL_PREFIX}cadsift_plugin_{name}{DLL_SUFFIX}");
    let library = fs::read(target().join("debug").join(&file)).unwrap();
    scratch.write(&format!("{name}/target/release/{file}"), library);
}

fn target() -> std::path::PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("plugins")
}
