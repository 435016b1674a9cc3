//! What the fuzz targets share.

use cadsift_sdk::{SignatureImporter, flat, testing};

/// Reads the first file as the host would: an error is fine, but a panic or an
/// invalid signature is not.
pub fn import(importer: &impl SignatureImporter, files: &[(&str, &[u8])]) {
    for signature in &mut testing::import(importer, files).unwrap_or_default()
    {
        cadsift_analysis::analyse(signature, &Default::default(), &[]);
        signature.validate().expect("analysis keeps it valid");
        flat::flatten(signature, files[0].0);
    }
}
