//! A scratch folder to run the program in, and what came of a run.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};

use serde_json::Value;
use tempfile::TempDir;

/// A path in the repository.
pub(crate) fn repository(path: &str) -> String {
    let root =
        Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).unwrap();
    root.join(path).to_str().unwrap().to_owned()
}

/// A file under examples/library.
pub(crate) fn example(path: &str) -> String {
    repository(&format!("examples/library/{path}"))
}

/// The library that cargo built of a plugin crate, beside this test.
pub(crate) fn library(package: &str) -> PathBuf {
    use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};

    let name =
        format!("{DLL_PREFIX}{}{DLL_SUFFIX}", package.replace('-', "_"));
    std::env::current_exe().unwrap().with_file_name(name)
}

pub(crate) fn first_party_packages() -> Vec<String> {
    let folders = std::fs::read_dir(repository("plugins")).unwrap();
    let names = folders.map(|folder| folder.unwrap().file_name());
    names.map(|name| format!("cadsift-{}", name.display())).collect()
}

/// The line of plugins.toml that loads these crates' libraries.
pub(crate) fn loading<S: AsRef<str>>(packages: &[S]) -> String {
    let files = packages.iter().map(|package| library(package.as_ref()));
    format!("libraries = {}\n", serde_json::json!(files.collect::<Vec<_>>()))
}

pub(crate) fn read_toml(path: &str) -> Value {
    toml::from_str(&std::fs::read_to_string(repository(path)).unwrap())
        .unwrap()
}

pub(crate) struct Scratch {
    root: PathBuf,
    _folder: TempDir,
}

impl Scratch {
    pub(crate) fn new() -> Self {
        let folder = tempfile::tempdir().unwrap();
        Self { root: dunce::canonicalize(&folder).unwrap(), _folder: folder }
    }

    /// With examples/library in its index.
    pub(crate) fn with_examples() -> Self {
        let scratch = Self::new();
        scratch.run(&["index", &example("")]).succeeds();
        scratch
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.root.join(name)
    }

    pub(crate) fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), content).unwrap();
    }

    /// Copies a file of examples/library.
    pub(crate) fn copy(&self, example_file: &str, name: &str) {
        self.write(name, std::fs::read(example(example_file)).unwrap());
    }

    /// Copies a Pro/E example's three files to `stem` and their extensions.
    pub(crate) fn copy_proe(&self, example_name: &str, stem: &str) {
        for extension in ["sig", "dot", "jot"] {
            let from = format!("proe/{example_name}.{extension}");
            self.copy(&from, &format!("{stem}.{extension}"));
        }
    }

    /// Writes a configuration that every later run names with `--config`.
    pub(crate) fn configure(&self, toml: &str) {
        self.write("config.toml", toml);
    }

    pub(crate) fn command(&self, arguments: &[&str]) -> Command {
        let mut command = self.program(env!("CARGO_BIN_EXE_cadsift"));
        if self.path("config.toml").exists() {
            command.args(["--config", "config.toml"]);
        }
        command.args(arguments);
        command
    }

    /// Any program, in this folder, blind to the developer's own plugins.toml.
    pub(crate) fn program(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command.current_dir(&self.root);
        command.env("HOME", self.path("home")).env_remove("XDG_CONFIG_HOME");
        for setting in ["RUST_BACKTRACE", "HF_HOME", "HF_HUB_CACHE"] {
            command.env_remove(setting);
        }
        command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        command
    }

    pub(crate) fn run(&self, arguments: &[&str]) -> Run {
        self.run_with_input(arguments, "")
    }

    pub(crate) fn run_with_input(
        &self,
        arguments: &[&str],
        input: &str,
    ) -> Run {
        let mut child = self.command(arguments).spawn().unwrap();
        // The program may end without reading.
        let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
        Run::of(child)
    }

    /// The answer of a command that must not fail, with `--json`.
    pub(crate) fn json(&self, arguments: &[&str]) -> Value {
        let run = self.run(&[arguments, &["--json"]].concat());
        assert!(matches!(run.status, Some(0 | 1)), "{run:#?}");
        serde_json::from_str(&run.stdout).unwrap()
    }

    /// The file names of a search's results, in order.
    pub(crate) fn find(&self, arguments: &[&str]) -> Vec<String> {
        file_names(&self.json(&[&["search"], arguments].concat()))
    }
}

pub(crate) fn file_names(answer: &Value) -> Vec<String> {
    let paths = list(&answer["results"]).map(|r| r["path"].as_str().unwrap());
    paths.map(|path| cadsift_sdk::text::file_name(path).to_owned()).collect()
}

pub(crate) fn list(value: &Value) -> impl Iterator<Item = &Value> + Clone {
    value.as_array().unwrap_or_else(|| panic!("no list: {value}")).iter()
}

#[derive(Debug)]
pub(crate) struct Run {
    pub(crate) status: Option<i32>,
    pub(crate) stdout: String,
    pub(crate) stderr: String,
}

impl Run {
    /// Waits for the end.
    pub(crate) fn of(child: Child) -> Self {
        let output = child.wait_with_output().unwrap();
        Self {
            status: output.status.code(),
            stdout: String::from_utf8(output.stdout).unwrap(),
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }

    #[track_caller]
    pub(crate) fn exits(self, status: i32) -> Self {
        assert_eq!(self.status, Some(status), "{self:#?}");
        self
    }

    #[track_caller]
    pub(crate) fn succeeds(self) -> Self {
        self.exits(0)
    }

    #[track_caller]
    pub(crate) fn prints(self, text: &str) -> Self {
        assert!(
            self.stdout.contains(text),
            "no `{text}` in:\n{}",
            self.stdout
        );
        self
    }

    /// Checks standard error, where paths may have either slash.
    #[track_caller]
    pub(crate) fn tells(self, text: &str) -> Self {
        let said = self.stderr.replace(std::path::MAIN_SEPARATOR, "/");
        assert!(said.contains(text), "no `{text}` in:\n{}", self.stderr);
        self
    }

    #[track_caller]
    pub(crate) fn fails_with(self, text: &str) -> Self {
        self.exits(2).tells(text)
    }
}
