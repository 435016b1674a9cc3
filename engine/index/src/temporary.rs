//! Files that get their name when they are complete.

use std::io;
use std::path::Path;

use tempfile::{Builder, NamedTempFile};

/// A hidden file in this folder, which is made if need be.
pub(crate) fn file_in(folder: &Path) -> io::Result<NamedTempFile> {
    std::fs::create_dir_all(folder)?;
    builder().tempfile_in(folder)
}

/// Others read these files too, so the umask decides, as for any file.
#[cfg(unix)]
fn builder() -> Builder<'static, 'static> {
    let mut builder = Builder::new();
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
    builder
}

#[cfg(not(unix))]
fn builder() -> Builder<'static, 'static> {
    Builder::new()
}
