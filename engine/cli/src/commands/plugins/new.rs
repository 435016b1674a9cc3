//! `cadsift plugins new`

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use cadsift_host::Host;
use clap::{Args, ValueEnum};
use serde_json::json;

use crate::arguments::Common;
use crate::output::{self, tell};

macro_rules! template {
    ($($path:literal),+) => {
        include_str!(concat!("../../../templates/", $($path),+))
    };
}

macro_rules! sources {
    ($kind:literal) => {
        [template!($kind, "/lib.rs"), template!($kind, "/tests.rs")]
    };
}

/// Write the crate of a small working plugin, to make your own from
#[derive(Args)]
pub(super) struct New {
    /// The name of the plugin, and of the folder that is made for it
    name: String,

    /// What it is to be
    #[arg(long)]
    kind: Kind,

    /// The folder of the crate cadsift-sdk [default: the one that came with
    /// this program]
    #[arg(long, value_name = "DIR")]
    sdk: Option<PathBuf>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Kind {
    /// Decides which assemblies match a query
    Criterion,
    /// Reads a file format
    Importer,
    /// Orders the matches
    Ranker,
    /// Adds facts about each assembly, for criteria to read
    Analyser,
}

impl New {
    pub(super) fn run(self, host: &Host, common: &Common) -> Result<()> {
        let name = self.name.as_str();
        let is_plain = |c| matches!(c, 'a'..='z' | '0'..='9' | '-' | '_');
        ensure!(
            name.starts_with(char::is_alphabetic)
                && name.chars().all(is_plain),
            "`{name}` must start with a letter, and hold only a to z, digits, \
             `-` and `_`"
        );
        let files = self.files(&find_sdk(self.sdk.as_deref())?);
        let folder = Path::new(name);
        fs::create_dir(folder)
            .and_then(|()| fs::create_dir(folder.join("src")))
            .with_context(|| format!("the folder {name} cannot be made"))?;
        for (file, content) in files {
            let path = folder.join(file);
            fs::write(&path, content)
                .with_context(|| path.display().to_string())?;
        }
        if host.listings().iter().any(|plugin| plugin.name == name) {
            tell(format_args!(
                "warning: there is a plugin `{name}` already, which yours will \
                 replace if it is of the same kind"
            ));
        }
        Ok(match common.json {
            true => output::print_json(&json!({ "folder": name })),
            false => output::print(|out| {
                writeln!(
                    out,
                    "Wrote {name}/src/lib.rs and its crate. To try it:\n\n  \
                     cd {name}\n  \
                     cargo test\n  \
                     cargo build --release\n  \
                     cadsift plugins check target/release\n  \
                     cadsift plugins --config plugins.toml"
                )
            }),
        }?)
    }

    fn files(&self, sdk: &Path) -> [(&'static str, String); 5] {
        let [library, tests] = match self.kind {
            Kind::Criterion => sources!("criterion"),
            Kind::Importer => sources!("importer"),
            Kind::Ranker => sources!("ranker"),
            Kind::Analyser => sources!("analyser"),
        };
        // TOML reads a string as JSON writes it.
        let sdk = json!(sdk.to_string_lossy()).to_string();
        let fill = |text: &str| {
            text.replace("my_plugin", &self.name).replace("\"my_sdk\"", &sdk)
        };
        [
            (".gitignore", "/target\n".into()),
            ("Cargo.toml", fill(template!("Cargo.toml.in"))),
            ("plugins.toml", template!("plugins.toml").into()),
            ("src/lib.rs", fill(library)),
            ("src/tests.rs", tests.into()),
        ]
    }
}

/// A release archive has the SDK beside the program, and `cargo install` keeps
/// the sources that it built from.
fn find_sdk(named: Option<&Path>) -> Result<PathBuf> {
    let places = match named {
        Some(folder) => vec![folder.to_owned()],
        None => vec![
            dunce::canonicalize(std::env::current_exe()?)?
                .with_file_name("sdk"),
            cadsift_sdk::boundary::SOURCE_FOLDER.into(),
        ],
    };
    let found = places.iter().find(|at| at.join("Cargo.toml").is_file());
    let found = found.with_context(|| {
        let place = places[0].display();
        format!("{place}: the SDK is not here; name its folder with --sdk")
    })?;
    Ok(dunce::canonicalize(found)?)
}
