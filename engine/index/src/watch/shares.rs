//! Tells network drives, where changes from other machines may go unreported.

use std::path::{Path, PathBuf};

/// How Linux's types of file system start, where others may change the files:
/// network shares, a virtual machine's folders, and what is served by a program.
const SHARED_TYPES: [&str; 13] = [
    "9p", "afs", "ceph", "cifs", "drvfs", "fuse.", "gpfs", "lustre", "nfs",
    "prl_fs", "smb", "vboxsf", "virtiofs",
];

/// Whether a folder lies on a share, or has one mounted below it.
pub(super) fn touch(folder: &Path) -> bool {
    // Windows resolves a mapped drive to its server. macOS mounts shares here.
    let is_remote = folder.to_string_lossy().starts_with(r"\\")
        || folder.starts_with("/Volumes");
    let is_below = |mount: &Mount| mount.point.starts_with(folder);
    is_remote
        || is_silent(folder)
        || mounts().iter().any(|mount| mount.is_shared && is_below(mount))
}

/// Whether it lies on a share for which Linux would report no such change.
pub(super) fn is_silent(folder: &Path) -> bool {
    lies_on_share(folder, &mounts())
}

struct Mount {
    point: PathBuf,
    is_shared: bool,
}

/// Other systems have no such file, and so no mounts.
fn mounts() -> Vec<Mount> {
    let table = std::fs::read("/proc/self/mounts").unwrap_or_default();
    String::from_utf8_lossy(&table).lines().filter_map(mount).collect()
}

fn mount(line: &str) -> Option<Mount> {
    let mut fields = line.split(' ').skip(1);
    let (point, kind) = (fields.next()?, fields.next()?);
    Some(Mount {
        point: point.replace(r"\040", " ").into(),
        is_shared: SHARED_TYPES.iter().any(|start| kind.starts_with(start)),
    })
}

/// The innermost mount decides, and of two at one point the later.
fn lies_on_share(folder: &Path, mounts: &[Mount]) -> bool {
    let above = mounts.iter().filter(|m| folder.starts_with(&m.point));
    let innermost = above.max_by_key(|mount| mount.point.as_os_str().len());
    innermost.is_some_and(|mount| mount.is_shared)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_innermost_mount_decides() {
        let table = [
            "/dev/sda1 / ext4 rw 0 0",
            r"//nas/cad /mnt/CAD\040files cifs rw 0 0",
            r"/dev/sdb1 /mnt/CAD\040files/local xfs rw 0 0",
        ];
        let mounts: Vec<_> = table.into_iter().filter_map(mount).collect();
        let on_share = |folder| lies_on_share(Path::new(folder), &mounts);
        assert!(on_share("/mnt/CAD files/arm"));
        assert!(!on_share("/mnt/CAD files/local/arm") && !on_share("/mnt"));
    }
}
