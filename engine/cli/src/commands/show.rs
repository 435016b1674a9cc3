//! `cadsift show`

use std::path::{Path, PathBuf};

use anyhow::{Error, Result, bail};
use cadsift_host::views::{PartsList, mathematical_view, symbolic_view};
use cadsift_host::{Host, file_on_disk, report};
use cadsift_sdk::signature::Signature;
use clap::{Args, ValueEnum};

use crate::Ending;
use crate::arguments::Common;
use crate::output;

/// Print one assembly: its tree, parts, mates, joints, mechanisms and patterns
///
/// It reads the file itself, and needs no index.
#[derive(Args)]
pub(crate) struct Show {
    /// A CAD file, which may lie in an archive: pack.zip!folder/arm.step. Add #NAME for one of its sub-assemblies or parts
    file: PathBuf,

    /// What to print
    #[arg(long, default_value = "text", conflicts_with = "json")]
    format: Format,

    /// Print the parts list alone, as CSV for a spreadsheet
    #[arg(long, conflicts_with_all = ["json", "format"])]
    csv: bool,

    /// List the parts level by level, under their sub-assemblies
    #[arg(long, conflicts_with_all = ["json", "format"])]
    indented: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    /// Lists for people
    Text,
    /// The mating graph, for Graphviz
    Dot,
    /// An assembly design model, as XML that points to this file's geometry
    Asd,
    /// The generic assembly relationship diagram, for Graphviz
    Gard,
    /// Assembly features, mating features and bonds, and joint features
    Symbolic,
    /// The relations between features, and their index sets
    Mathematical,
}

impl Show {
    pub(crate) fn run(self, host: &Host, common: &Common) -> Result<Ending> {
        let (file, piece) = file_and_piece(host, &self.file);
        let mut signatures = read(host, file, common)?;
        if let Format::Asd = self.format {
            let mut model = only(signatures, file)?;
            let file = file.to_string_lossy();
            cadsift_asd::link_shapes(&mut model, output::short_path(&file));
            signatures = vec![model];
        }
        if let Some(name) = piece {
            signatures = vec![piece_of(host, only(signatures, file)?, name)?];
        }
        if self.csv {
            let signature = only(signatures, file)?;
            let list = PartsList::of(&signature, self.indented);
            output::print(|out| out.write_all(&list.csv()))?;
            warn(file, &signature);
            return Ok(Ending::Success);
        }
        let analysers = common.analysers.made_ready(host)?;
        for mut signature in signatures {
            crate::analysers::add_facts(&analysers, &mut signature);
            if common.json {
                output::print_json(&report(&signature))?;
                continue;
            }
            output::print(|out| match self.format {
                Format::Text => {
                    output::assembly::write(out, &signature, self.indented)
                }
                Format::Dot => output::dot::write(out, &signature),
                Format::Asd => {
                    out.write_all(cadsift_asd::write(&signature).as_bytes())
                }
                Format::Gard => output::gard::write(out, &signature),
                Format::Symbolic => {
                    output::write_lines(out, &symbolic_view(&signature))
                }
                Format::Mathematical => {
                    output::write_lines(out, &mathematical_view(&signature))
                }
            })?;
            warn(file, &signature);
        }
        Ok(Ending::Success)
    }
}

/// A sub-assembly or a part, with the warnings of its file.
pub(super) fn piece_of(
    host: &Host,
    whole: Signature,
    name: &str,
) -> Result<Signature> {
    let mut piece = host.piece(&whole, name)?;
    piece.warnings = whole.warnings;
    Ok(piece)
}

/// Splits `FILE#NAME`. Paths and names may both hold the mark, so the file ends
/// at the first mark that follows one, unless the whole path exists.
pub(super) fn file_and_piece<'a>(
    host: &Host,
    path: &'a Path,
) -> (&'a Path, Option<&'a str>) {
    let is_model =
        |path: &Path| host.reads(path) && file_on_disk(path).is_file();
    let typed = path.to_str().filter(|_| !path.exists()).unwrap_or("");
    let mut splits = typed
        .match_indices('#')
        .map(|(at, _)| (Path::new(&typed[..at]), Some(&typed[at + 1..])));
    splits.find(|(file, _)| is_model(file)).unwrap_or((path, None))
}

pub(super) fn warn(file: &Path, signature: &Signature) {
    for warning in &signature.warnings {
        output::tell(format_args!("warning: {}: {warning}", file.display()));
    }
}

pub(super) fn only(all: Vec<Signature>, file: &Path) -> Result<Signature> {
    match <[_; 1]>::try_from(all) {
        Ok([signature]) => Ok(signature),
        Err(_) => bail!("{} holds several assemblies", file.display()),
    }
}

/// Imports a file in a worker, under the limits that `index` has.
pub(super) fn read(
    host: &Host,
    file: &Path,
    common: &Common,
) -> Result<Vec<Signature>> {
    common.worker()?.read(host.config(), file).map_err(Error::msg)
}
