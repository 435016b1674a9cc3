//! Lists the files under some folders.
//!
//! Links are followed after the real tree, and only to places that were not
//! walked yet. So each file is listed once, under its real name if it has one
//! there, and no loop is entered.

use std::collections::{HashSet, VecDeque};
use std::fs::Metadata;
use std::path::{Path, PathBuf};

use cadsift_host::{Host, is_passed_over, real_path, split_member};
use walkdir::{DirEntry, WalkDir};

use crate::Exclusions;
use crate::exclusions::Filter;

#[derive(Default)]
pub(crate) struct Walk {
    pub(crate) files: Vec<PathBuf>,
    pub(crate) folders: Vec<Folder>,
    /// The links that it met, whether or not it followed them.
    pub(crate) links: Vec<PathBuf>,
    /// What could not be listed or followed, and why.
    pub(crate) unreachable: Vec<(PathBuf, String)>,
    /// What it leaves out, which holds within archives too.
    pub(crate) filter: Filter,
}

pub(crate) struct Folder {
    pub(crate) path: PathBuf,
    /// Differs when another folder, or another drive, takes the same path.
    pub(crate) identity: String,
}

/// The paths that the user named, as the index spells them.
pub(crate) fn roots(paths: &[PathBuf]) -> Vec<PathBuf> {
    paths.iter().map(|path| resolve(path)).collect()
}

/// The absolute path without links, as far as it exists.
fn resolve(path: &Path) -> PathBuf {
    real_path(path).unwrap_or_else(|_| {
        let whole = std::path::absolute(path).unwrap_or_else(|_| path.into());
        match (whole.parent(), whole.file_name()) {
            (Some(parent), Some(name)) => resolve(parent).join(name),
            _ => whole,
        }
    })
}

/// `wanted` says which files to list.
fn walk(
    roots: &[PathBuf],
    mut filter: Filter,
    wanted: impl Fn(&Path) -> bool,
) -> Walk {
    let mut found = Walk::default();
    let mut walked = HashSet::new();
    // An ignore file yields to a path that is named; a pattern beside it does not.
    let mut queue: VecDeque<PathBuf> = roots.iter().cloned().collect();
    queue.retain(|root| !filter.exclusions.covers(root, root.is_dir()));
    while let Some(start) = queue.pop_front() {
        if split_member(&start).is_some() {
            found.files.push(start);
            continue;
        }
        let real = match dunce::canonicalize(&start) {
            Ok(real) => real,
            Err(cause) => {
                found.unreachable.push((start, cause.to_string()));
                continue;
            }
        };
        let leads_up = || {
            let beside =
                start.parent().and_then(|p| dunce::canonicalize(p).ok());
            beside.iter().chain(roots).any(|inner| inner.starts_with(&real))
        };
        if real != start && leads_up() {
            continue;
        }
        let is_new = |entry: &DirEntry| {
            let below =
                entry.path().strip_prefix(&start).unwrap_or(entry.path());
            let name = entry.file_name().as_encoded_bytes();
            let is_folder = entry.file_type().is_dir()
                || (entry.path_is_symlink() && entry.path().is_dir());
            let is_left_out = entry.depth() > 0
                && (is_passed_over(name)
                    || filter.leaves_out(entry.path(), is_folder));
            !is_left_out && walked.insert(real.join(below))
        };
        let tree = WalkDir::new(&start).sort_by_file_name().into_iter();
        for entry in tree.filter_entry(is_new) {
            match entry {
                Ok(link) if link.path_is_symlink() && link.depth() > 0 => {
                    found.links.push(link.path().to_owned());
                    queue.push_back(link.into_path());
                }
                Ok(entry) => found.add(entry, &wanted),
                Err(error) => {
                    let path = error.path().unwrap_or(&start).to_owned();
                    let cause = error.io_error().map(ToString::to_string);
                    found.unreachable.push((path, cause.unwrap_or_default()));
                }
            }
        }
    }
    found.unreachable.append(&mut filter.faults);
    Walk { filter, ..found }
}

impl Walk {
    /// Lists the files among these [`roots`], and the CAD files and archives
    /// under them. No archive is opened.
    pub(crate) fn of(
        host: &Host,
        roots: &[PathBuf],
        exclusions: &Exclusions,
    ) -> Self {
        let named: HashSet<_> = roots.iter().map(PathBuf::as_path).collect();
        walk(roots, Filter::new(exclusions), |file| {
            host.may_be_cad(file)
                || host.is_archive(file)
                || named.contains(file)
        })
    }

    /// Whether any link leads to something beyond these roots.
    pub(crate) fn leads_outside(&self, roots: &[PathBuf]) -> bool {
        let mut targets = self.links.iter().flat_map(dunce::canonicalize);
        targets.any(|real| !roots.iter().any(|root| real.starts_with(root)))
    }

    fn add(&mut self, entry: DirEntry, wanted: impl Fn(&Path) -> bool) {
        let surely_a_file = entry.file_type().is_file();
        let path = entry.into_path();
        let metadata =
            (!surely_a_file).then(|| path.metadata().ok()).flatten();
        match metadata.filter(Metadata::is_dir) {
            Some(folder) => {
                self.folders
                    .push(Folder { path, identity: identity(&folder) });
            }
            None if wanted(&path) => self.files.push(path),
            None => {}
        }
    }
}

/// The [`Folder::identity`] of what is at this path now.
pub(crate) fn identity_of(folder: &Path) -> Option<String> {
    folder.metadata().ok().map(|found| identity(&found))
}

fn identity(folder: &Metadata) -> String {
    #[cfg(unix)]
    let number = std::os::unix::fs::MetadataExt::ino(folder);
    #[cfg(not(unix))]
    let number = 0;
    format!("{number} {:?}", folder.created().ok())
}
