//! Files that look like CAD data but cannot be read, and what to do about them.
//!
//! Most are known by their extension. `.xml` and `.sdf` serve many purposes, so
//! those are known by their root element, and the rest of them get no mention.

use std::path::Path;

use cadsift_sdk::text;

use crate::Host;

/// Formats by extension, each with how to get one that is read. A format that
/// has an importer is here for when that is turned off or left out.
const FORMATS: [(&[&str], &str, &str); 11] = [
    (
        &["sldasm", "sldprt"],
        "a SOLIDWORKS file",
        "save it as STEP (AP214 or AP242)",
    ),
    (
        &["iam", "ipt"],
        "an Inventor file",
        "export it as STEP (AP214 or AP242)",
    ),
    (&["catproduct", "catpart"], "a CATIA file", "save it as STEP (.stp)"),
    (&["asm", "prt"], "a Creo, NX or Solid Edge file", "export it as STEP"),
    (&["par", "psm"], "a Solid Edge file", "save it as STEP"),
    (&["f3d", "f3z"], "a Fusion file", "export it as STEP"),
    (&["fcstd"], "a FreeCAD file", "export it as STEP"),
    (&["igs", "iges"], "an IGES file", "export the model as STEP instead"),
    (
        &["3mf", "gltf", "glb"],
        "a scene of meshes",
        "export the model as STEP instead",
    ),
    (
        &["x_t", "x_b", "jt", "sat", "3dxml"],
        "an exchange format that no importer reads",
        "export the model as STEP instead",
    ),
    (&["mjcf"], "a MuJoCo model (MJCF)", "convert it to URDF"),
];

/// Extensions that are mostly met on files which have nothing to do with CAD.
const GENERAL_EXTENSIONS: [&str; 2] = ["xml", "sdf"];

/// The root elements that give away a simulator's model among those files.
const SIMULATOR_ROOTS: [(&str, &str); 2] = [
    ("mujoco", "this is a MuJoCo model (MJCF); convert it to URDF"),
    ("sdf", "this is a Gazebo model (SDF); convert it to URDF"),
];

/// A root element is looked for this far, which leaves room for a licence.
const PROLOG_BYTES: usize = 16 << 10;

/// Why an `.xml` or `.sdf` file is skipped if it is just some other file. A run
/// over a library does not mention those.
pub const NOT_CAD: &str = "it holds no CAD model";

pub(super) const LFS_POINTER: &str = "this is only a Git LFS pointer; fetch \
    the file itself with `git lfs pull`";

pub(super) fn is_lfs_pointer(content: &[u8]) -> bool {
    content.starts_with(b"version https://git-lfs.github.com/spec/")
}

/// Where systems and file servers keep deleted files, snapshots and their own
/// data, under names that do not start with a dot.
const SYSTEM_FOLDERS: [&str; 12] = [
    // Windows
    "$RECYCLE.BIN",
    "System Volume Information",
    "DfsrPrivate",
    // Synology
    "#recycle",
    "#snapshot",
    "@eaDir",
    "@sharesnap",
    // QNAP
    "@Recycle",
    "@Recently-Snapshot",
    // NetApp, Apple's file sharing and Linux
    "~snapshot",
    "Network Trash Folder",
    "lost+found",
];

/// The recycle bin of Windows XP. In any other letter case it is a machine's name.
const OLD_RECYCLE_BIN: &[u8] = b"RECYCLER";

/// How the names start of hidden files, of the lock files that programs keep
/// beside open documents, and of the shadow copies on a Windows share.
const PREFIXES_PASSED_OVER: [&str; 3] = [".", "~$", "@GMT-"];

/// Whether a file or folder of this name is passed over in silence: it is
/// hidden, a lock file, a recycle bin or a snapshot.
pub fn is_passed_over(name: &[u8]) -> bool {
    PREFIXES_PASSED_OVER.iter().any(|p| name.starts_with(p.as_bytes()))
        || name == OLD_RECYCLE_BIN
        || SYSTEM_FOLDERS
            .iter()
            .any(|f| name.eq_ignore_ascii_case(f.as_bytes()))
}

impl Host {
    /// What to do with a CAD system's own file, unless an importer reads it.
    pub fn export_advice(&self, path: &Path) -> Option<String> {
        let extension = extension(path)?;
        let (_, what, remedy) =
            FORMATS.iter().find(|(known, ..)| known.contains(&&*extension))?;
        if self.reads(path) {
            return None;
        }
        let remedy = self.advice_to_turn_on(path).unwrap_or((*remedy).into());
        Some(format!("this is {what}; {remedy}"))
    }

    /// Whether a file that is met in a folder is worth a look, either to be
    /// indexed or to get advice.
    pub fn may_be_cad(&self, path: &Path) -> bool {
        self.indexes(path)
            || has_general_extension(path)
            || self.export_advice(path).is_some()
    }

    /// The reason to give for a file that no importer took.
    pub(super) fn why_skipped(&self, path: &Path, content: &[u8]) -> String {
        if has_general_extension(path) {
            return simulator_advice(content).unwrap_or(NOT_CAD).into();
        }
        if let Some(importer) = self.importers_for(path).next() {
            return format!("it holds no {} assembly", importer.name());
        }
        let advice = self.export_advice(path);
        advice.or_else(|| self.advice_to_turn_on(path)).unwrap_or_else(|| {
            let on = self.listings().iter().filter(|listing| listing.enabled);
            let extensions = on.flat_map(|listing| &listing.extensions);
            let known: Vec<_> = extensions.map(|e| format!(".{e}")).collect();
            format!("the importers that are on read only {}", known.join(" "))
        })
    }

    fn advice_to_turn_on(&self, path: &Path) -> Option<String> {
        let extension = extension(path)?;
        let mut off = self.listings().iter().filter(|found| !found.enabled);
        let importer = off.find(|off| off.extensions.contains(&extension))?;
        Some(format!(
            "to read it, turn on [importers.{}] in plugins.toml",
            importer.name
        ))
    }
}

/// In lower case, and without the number that Creo gives each saved version, as
/// in `gearbox.asm.12`.
fn extension(path: &Path) -> Option<String> {
    let name = path.file_name()?.to_string_lossy().to_lowercase();
    let (stem, last) = name.rsplit_once('.')?;
    match last.parse::<u32>() {
        Ok(_) => Some(stem.rsplit_once('.')?.1.into()),
        Err(_) => Some(last.into()),
    }
}

pub(super) fn has_general_extension(path: &Path) -> bool {
    path.extension().is_some_and(|extension| {
        GENERAL_EXTENSIONS.iter().any(|e| extension.eq_ignore_ascii_case(e))
    })
}

fn simulator_advice(content: &[u8]) -> Option<&'static str> {
    let head = text::decode(&content[..content.len().min(PROLOG_BYTES)]);
    let root = root_element(&head)?;
    let known = SIMULATOR_ROOTS.iter().find(|(name, _)| *name == root);
    known.map(|(_, advice)| *advice)
}

/// The name of the first element, after any declarations and comments.
fn root_element(mut xml: &str) -> Option<&str> {
    loop {
        let tag = xml.trim_start().strip_prefix('<')?;
        if !tag.starts_with(['?', '!']) {
            return tag.split([' ', '\t', '\r', '\n', '/', '>']).next();
        }
        let end = if tag.starts_with("!--") { "-->" } else { ">" };
        xml = tag.split_once(end)?.1;
    }
}
