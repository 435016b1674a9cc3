//! Builds the page with npm, in a copy under `OUT_DIR`, and lists its files
//! for `page.rs` to embed. If that fails, the program is built without it.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs, io};

/// What the page is built from. Its tests and linters are not.
const SOURCES: [&str; 6] = [
    "index.html",
    "package.json",
    "package-lock.json",
    "src",
    "tsconfig.json",
    "vite.config.ts",
];

const SKIP: &str = "CADSIFT_SKIP_PAGE";

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-env-changed={SKIP}");
    for source in SOURCES {
        println!("cargo::rerun-if-changed=page/{source}");
    }
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets it"));
    let (files, why) = match build(&out.join("page")) {
        Ok(files) => (files, None),
        Err(cause) => {
            let why = format!(
                "this build has the API but no page, because {cause}. The page \
                 needs Node.js 20.19 or later and npm: with those at hand, run \
                 `cargo clean -p cadsift-web` and build or install again"
            );
            println!("cargo::warning={why}");
            (Vec::new(), Some(why))
        }
    };
    let files = files.iter().map(|path| {
        let name = path.file_name().unwrap_or_default();
        format!("({name:?}, include_bytes!({path:?})),")
    });
    let files: String = files.collect();
    fs::write(out.join("files.rs"), format!("&[{files}]"))?;
    fs::write(out.join("why_no_page.rs"), format!("{why:?}"))
}

fn build(folder: &Path) -> io::Result<Vec<PathBuf>> {
    if env::var_os(SKIP).is_some() {
        return Err(io::Error::other(format!("{SKIP} was set")));
    }
    fs::create_dir_all(folder)?;
    let _ = fs::remove_dir_all(folder.join("src"));
    for source in SOURCES {
        copy(&Path::new("page").join(source), &folder.join(source))?;
    }
    let lock = fs::read(folder.join("package-lock.json"))?;
    let installed = folder.join("node_modules/.installed-lock");
    if fs::read(&installed).ok().as_ref() != Some(&lock) {
        npm(folder, &["ci", "--omit=dev", "--ignore-scripts", "--no-audit"])?;
        fs::write(installed, lock)?;
    }
    npm(folder, &["run", "build"])?;
    let built = folder.join("dist").read_dir()?;
    let mut files: Vec<_> =
        built.map(|entry| Ok(entry?.path())).collect::<io::Result<_>>()?;
    files.sort();
    Ok(files)
}

fn copy(from: &Path, to: &Path) -> io::Result<()> {
    if !from.is_dir() {
        // Not `fs::copy`, which would keep a read-only source read-only.
        return fs::write(to, fs::read(from)?);
    }
    fs::create_dir_all(to)?;
    from.read_dir()?.try_for_each(|entry| {
        let name = entry?.file_name();
        copy(&from.join(&name), &to.join(&name))
    })
}

fn npm(folder: &Path, arguments: &[&str]) -> io::Result<()> {
    let output = Command::new(if cfg!(windows) { "npm.cmd" } else { "npm" })
        .args(arguments)
        .current_dir(folder)
        .env("npm_config_cache", folder.join("npm-cache"))
        .env("npm_config_update_notifier", "false")
        .env("NODE_DISABLE_COMPILE_CACHE", "1")
        .output()
        .map_err(|e| io::Error::other(format!("npm could not be run: {e}")))?;
    if output.status.success() {
        return Ok(());
    }
    let log = folder.join("npm.log");
    fs::write(&log, [output.stdout, output.stderr].concat())?;
    let (command, log) = (arguments.join(" "), log.display());
    Err(io::Error::other(format!("`npm {command}` failed (see {log})")))
}
