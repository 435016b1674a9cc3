//! `cadsift folders`

use std::path::{Path, PathBuf};

use anyhow::Result;
use cadsift_host::{folders_in, real_path, top_folder};
use cadsift_index::Index;
use clap::Args;

use crate::Ending;
use crate::arguments::Common;
use crate::output::{self, Table, short_path, tell};

/// List the library's folders and archives, with how much each holds
///
/// `cadsift search --folder FOLDER` lists or searches what is in one.
#[derive(Args)]
pub(crate) struct Folders {
    /// The folder to look into [default: the one that holds the whole library]
    folder: Option<PathBuf>,
}

impl Folders {
    pub(crate) fn run(self, common: &Common) -> Result<Ending> {
        let segments = Index::open(&common.index)?.segments(&[])?;
        let named = self.folder.as_deref().map(as_indexed).transpose()?;
        let path = named.as_deref().unwrap_or_else(|| top_folder(&segments));
        let folders = folders_in(&segments, path);
        if common.json {
            let all = serde_json::json!({ "path": path, "folders": folders });
            output::print_json(&all)?;
        } else {
            let mut table = Table::new(&[">files", "folder"]);
            for folder in &folders {
                table.add(&[
                    &folder.total.to_string(),
                    short_path(folder.path),
                ]);
            }
            output::print(|out| table.write(out))?;
        }
        if folders.is_empty() {
            tell(format_args!("no folder in {path} holds an indexed file"));
            return Ok(Ending::NothingFound);
        }
        Ok(Ending::Success)
    }
}

/// A folder as the index spells it. Its drive may be away.
pub(super) fn as_indexed(folder: &Path) -> Result<String> {
    let path = real_path(folder).or_else(|_| std::path::absolute(folder))?;
    Ok(path.to_string_lossy().into())
}
