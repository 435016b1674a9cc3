//! What the user wants left out of the index: patterns from the command line,
//! and from an ignore file in any folder.
//!
//! Both are written as in `.gitignore`, and the `ignore` crate matches them. A
//! library is used from Windows and from elsewhere, so on every system letter
//! case does not count and a backslash separates folders.

use std::collections::HashMap;
use std::path::{Component, Path, PathBuf};
use std::rc::Rc;

use cadsift_host::{real_path, split_member};
use cadsift_sdk::text;
use ignore::gitignore::{Gitignore, GitignoreBuilder};

use crate::{Error, Result};

pub(crate) const IGNORE_FILE: &str = ".cadsiftignore";

/// Files and folders that one update is to leave out. The default is none.
#[derive(Clone, Debug, Default)]
pub struct Exclusions {
    patterns: Option<Gitignore>,
    /// Those patterns that are the path of something, however it is spelt.
    places: Vec<PathBuf>,
}

impl Exclusions {
    /// A pattern with a slash may start in any folder, so it can be written
    /// from an indexed folder as well as from the working one.
    pub fn new(patterns: &[String]) -> Result<Self> {
        let (mut builder, mut places) = (builder(), Vec::new());
        for pattern in patterns {
            let place = real_path(Path::new(pattern));
            let line = with_slashes(without_drive(pattern));
            let line = line.trim_start_matches("./");
            // Only in a file does this mark start a comment.
            let escape = if line.starts_with('#') { "\\" } else { "" };
            let added = builder.add_line(None, &format!("{escape}{line}"));
            match (added, place) {
                (_, Ok(place)) => places.push(place),
                (added, Err(_)) => _ = added.map_err(bad_pattern)?,
            }
        }
        let built = builder.build().map_err(bad_pattern)?;
        Ok(Self { patterns: (!built.is_empty()).then_some(built), places })
    }

    /// Whether this very file or folder is meant, whatever it lies in.
    pub(crate) fn covers(&self, path: &Path, is_folder: bool) -> bool {
        let matches = |patterns: &Gitignore| {
            let starts = path.ancestors().skip(1);
            let rests =
                starts.filter_map(|start| path.strip_prefix(start).ok());
            let mut found =
                rests.map(|rest| patterns.matched(rest, is_folder));
            found.find(|m| !m.is_none()).is_some_and(|m| m.is_ignore())
        };
        self.places.iter().any(|place| place == path)
            || self.patterns.as_ref().is_some_and(matches)
    }
}

fn bad_pattern(cause: ignore::Error) -> Error {
    Error::BadPattern(cause.to_string())
}

/// Paths are given to it from the folder that the patterns start in.
fn builder() -> GitignoreBuilder {
    let mut builder = GitignoreBuilder::new(".");
    builder.case_insensitive(true).expect("this never fails");
    builder
}

/// Patterns are matched against the steps of a path, and a drive is none.
fn without_drive(pattern: &str) -> &str {
    match Path::new(pattern).components().next() {
        Some(Component::Prefix(drive)) => &pattern[drive.as_os_str().len()..],
        _ => pattern,
    }
}

/// A backslash escapes only a first `#` or `!`.
fn with_slashes(pattern: &str) -> String {
    let is_escaped = pattern.starts_with("\\#") || pattern.starts_with("\\!");
    let (escape, rest) = pattern.split_at(usize::from(is_escaped));
    format!("{escape}{}", rest.replace('\\', "/"))
}

/// One folder's ignore file, and those of the folders above it.
struct IgnoreFile {
    folder: PathBuf,
    patterns: Gitignore,
    above: Option<Rc<IgnoreFile>>,
}

/// All that decides what one walk leaves out. It reads each ignore file once.
#[derive(Default)]
pub(crate) struct Filter {
    pub(crate) exclusions: Exclusions,
    /// The nearest ignore file in or above each folder that was met.
    nearest: HashMap<PathBuf, Option<Rc<IgnoreFile>>>,
    /// The ignore files that could not be used in full, and why.
    pub(crate) faults: Vec<(PathBuf, String)>,
}

impl Filter {
    pub(crate) fn new(exclusions: &Exclusions) -> Self {
        Self { exclusions: exclusions.clone(), ..Self::default() }
    }

    /// Whether this very file or folder is left out, whatever it lies in.
    pub(crate) fn leaves_out(&mut self, path: &Path, is_folder: bool) -> bool {
        let folder = path.parent().unwrap_or(path);
        self.leaves_out_below(folder, path, is_folder)
    }

    /// The same for a file in an archive, which counts as a folder.
    pub(crate) fn leaves_out_member(&mut self, member: &Path) -> bool {
        let Some((archive, inner)) = split_member(member) else {
            return false;
        };
        let (archive, mut path) = (Path::new(archive), PathBuf::from(archive));
        let folder = archive.parent().unwrap_or(archive);
        let mut steps = inner.split(['/', '!']).peekable();
        while let Some(step) = steps.next() {
            path.push(step);
            if self.leaves_out_below(folder, &path, steps.peek().is_some()) {
                return true;
            }
        }
        self.exclusions.places.iter().any(|place| member.starts_with(place))
    }

    /// The nearest ignore file that mentions the path decides.
    fn leaves_out_below(
        &mut self,
        folder: &Path,
        path: &Path,
        is_folder: bool,
    ) -> bool {
        let nearest = self.nearest_to(folder);
        let files =
            std::iter::successors(nearest.as_deref(), |f| f.above.as_deref());
        let mut found = files.filter_map(|file| {
            let rest = path.strip_prefix(&file.folder).ok()?;
            Some(file.patterns.matched(rest, is_folder))
        });
        found.find(|m| !m.is_none()).is_some_and(|m| m.is_ignore())
            || self.exclusions.covers(path, is_folder)
    }

    fn nearest_to(&mut self, folder: &Path) -> Option<Rc<IgnoreFile>> {
        if let Some(known) = self.nearest.get(folder) {
            return known.clone();
        }
        let above = folder.parent().and_then(|above| self.nearest_to(above));
        let nearest = match self.read(&folder.join(IGNORE_FILE)) {
            Some(patterns) => {
                let folder = folder.to_owned();
                Some(Rc::new(IgnoreFile { folder, patterns, above }))
            }
            None => above,
        };
        self.nearest.insert(folder.to_owned(), nearest.clone());
        nearest
    }

    /// A bad line is reported, and the others count.
    fn read(&mut self, file: &Path) -> Option<Gitignore> {
        file.is_file().then_some(())?;
        let mut report = |cause| self.faults.push((file.to_owned(), cause));
        let bytes = std::fs::read(file);
        let bytes = bytes.map_err(|e| report(e.to_string())).ok()?;
        let mut builder = builder();
        let source = text::decode(&bytes);
        let lines = source.lines().flat_map(|line| line.split('\r'));
        for (number, line) in (1..).zip(lines) {
            if let Err(cause) = builder.add_line(None, &with_slashes(line)) {
                report(format!("line {number}: {cause}"));
            }
        }
        builder.build().map_err(|cause| report(cause.to_string())).ok()
    }
}
