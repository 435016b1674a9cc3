//! Files that look like CAD data but cannot be read, and what to do about them.

use std::path::Path;

use crate::Host;

/// CAD systems' own formats by extension, each with how to get one that is read.
const NATIVE: [(&[&str], &str, &str); 8] = [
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
    (
        &["igs", "iges", "x_t", "x_b", "jt", "sat", "3dxml"],
        "an exchange format that no importer reads",
        "export the model as STEP instead",
    ),
];

pub(super) const LFS_POINTER: &str = "this is only a Git LFS pointer; fetch \
    the file itself with `git lfs pull`";

pub(super) fn is_lfs_pointer(content: &[u8]) -> bool {
    content.starts_with(b"version https://git-lfs.github.com/spec/")
}

impl Host {
    /// What to do with a CAD system's own file, unless an importer reads it.
    pub fn export_advice(&self, path: &Path) -> Option<String> {
        let name = path.file_name()?.to_string_lossy().to_lowercase();
        let (stem, last) = name.rsplit_once('.')?;
        // Creo numbers each saved version: `gearbox.asm.12`.
        let extension = match last.parse::<u32>() {
            Ok(_) => stem.rsplit_once('.')?.1,
            Err(_) => last,
        };
        let (_, what, remedy) =
            NATIVE.iter().find(|(known, ..)| known.contains(&extension))?;
        (!self.reads(path)).then(|| format!("this is {what}; {remedy}"))
    }
}
