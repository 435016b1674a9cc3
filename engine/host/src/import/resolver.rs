//! Finds the file that a reference means, although it was written on another
//! machine, under other rules.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use cadsift_sdk::text;

/// The folder that a lone file's references may lead into: the repository or
/// ROS package that it lies in, or else its own folder.
pub fn project_of(file: &Path) -> PathBuf {
    let file = dunce::canonicalize(file).unwrap_or_else(|_| file.to_owned());
    let folders = file.ancestors().skip(1);
    let marked =
        |mark| folders.clone().find(|folder| folder.join(mark).exists());
    // A robot is often passed on as just its `urdf` and `meshes` folders.
    let beside_meshes =
        || folders.clone().take(2).find(|f| f.join("meshes").is_dir());
    let project = marked(".git")
        .or_else(|| marked("package.xml"))
        .or_else(beside_meshes);
    project.or(file.parent()).unwrap_or(&file).to_owned()
}

/// Resolves references. It remembers the folders that it had to list, so use
/// one for one pass over the files.
#[derive(Default)]
pub struct Resolver {
    /// For each folder, its entries by folded name.
    listings: Mutex<HashMap<PathBuf, HashMap<String, String>>>,
}

impl Resolver {
    /// The file that `reference` names in the file `from`. `from` and the
    /// answer both start at `folder`, and have forward slashes.
    ///
    /// A reference is only ever taken as relative, so it cannot name a drive
    /// or a server. Of `C:\work\parts\a.stp`, `work/parts/a.stp` is tried, then
    /// `parts/a.stp`, then `a.stp`.
    pub(super) fn resolve(
        &self,
        folder: &Path,
        from: &str,
        reference: &str,
    ) -> Option<String> {
        let steps: Vec<&str> = (reference.split(['/', '\\']))
            .filter(|step| !matches!(*step, "" | ".") && !step.contains(':'))
            .collect();
        let base = from.rsplit_once('/').map(|(base, _)| base);
        (0..steps.len()).find_map(|skipped| {
            let base = base.into_iter().flat_map(|base| base.split('/'));
            self.follow(folder, base.chain(steps[skipped..].iter().copied()))
        })
    }

    fn follow<'a>(
        &self,
        folder: &Path,
        steps: impl Iterator<Item = &'a str>,
    ) -> Option<String> {
        let mut plain: Vec<&str> = Vec::new();
        for step in steps {
            match plain.last() {
                Some(&last) if step == ".." && last != ".." => _ = plain.pop(),
                _ => plain.push(step),
            }
        }
        let as_written = plain.join("/");
        if folder.join(&as_written).is_file() {
            return Some(as_written);
        }
        let (mut path, mut found) = (folder.to_owned(), Vec::new());
        for step in plain {
            let name = match path.join(step).exists() {
                true => step.to_owned(),
                false => self.in_any_case(&path, step)?,
            };
            path.push(&name);
            found.push(name);
        }
        path.is_file().then(|| found.join("/"))
    }

    fn in_any_case(&self, folder: &Path, name: &str) -> Option<String> {
        let mut listings = self.listings.lock().ok()?;
        let listing = listings.entry(folder.to_owned()).or_insert_with(|| {
            let entries = folder.read_dir().into_iter().flatten().flatten();
            let mut names: Vec<_> = entries
                .filter_map(|e| e.file_name().into_string().ok())
                .collect();
            names.sort();
            names.into_iter().map(|name| (text::fold(&name), name)).collect()
        });
        listing.get(&text::fold(name)).cloned()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_files_however_they_are_spelt() {
        let root = tempfile::tempdir().unwrap();
        for file in ["asm/Nut.stp", "asm/Parts/Bolt.STP", "shared/pin.stp"] {
            let path = root.path().join(file);
            std::fs::create_dir_all(path.parent().unwrap()).unwrap();
            std::fs::write(path, "").unwrap();
        }
        let resolve = |from, reference| {
            let folder = root.path().join("asm");
            let found = Resolver::default().resolve(&folder, from, reference);
            found.map(|name| name.to_lowercase())
        };
        for (from, reference, wanted) in [
            ("a.stp", "./nut.stp", Some("nut.stp")),
            ("a.stp", r"C:\My work\parts\bolt.stp", Some("parts/bolt.stp")),
            ("a.stp", r"\\server\share\Nut.stp", Some("nut.stp")),
            ("Parts/Bolt.STP", "../Nut.stp", Some("nut.stp")),
            (
                "Parts/Bolt.STP",
                "../../shared/pin.stp",
                Some("../shared/pin.stp"),
            ),
            ("a.stp", "washer.stp", None),
            ("a.stp", "Parts", None),
            ("a.stp", "", None),
        ] {
            assert_eq!(
                resolve(from, reference).as_deref(),
                wanted,
                "{reference}"
            );
        }
    }
}
