//! Runs an importer on files held in memory.

use crate::signature::Signature;
use crate::text::file_name;
use crate::{Files, OpenedFile, Result, SignatureImporter, Source};

/// Imports the first of these `(name, content)` files, which may refer to the
/// others by file name.
///
/// # Panics
///
/// If a signature that comes out is not valid.
pub fn import<I: SignatureImporter, B: AsRef<[u8]>>(
    importer: &I,
    files: &[(&str, B)],
) -> Result<Vec<Signature>> {
    let (name, bytes) = &files[0];
    let source = Source { name, bytes: bytes.as_ref() };
    let signatures = importer.import(source, &InMemory(files))?;
    for signature in &signatures {
        signature.validate().expect("the importer's signatures are valid");
    }
    Ok(signatures)
}

struct InMemory<'a, B>(&'a [(&'a str, B)]);

impl<B: AsRef<[u8]>> Files for InMemory<'_, B> {
    fn open(&self, _: &str, reference: &str) -> Result<Option<OpenedFile>> {
        let wanted = file_name(reference);
        let found = (self.0.iter())
            .find(|(name, _)| file_name(name).eq_ignore_ascii_case(wanted));
        Ok(found.map(|(name, bytes)| OpenedFile::new(*name, bytes.as_ref())))
    }
}
