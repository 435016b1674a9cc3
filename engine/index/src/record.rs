//! An assembly in the form in which it is stored. Workers make these, so that
//! the one writer has nothing left to do but write.

use std::path::Path;

use cadsift_sdk::boundary::wire;
use cadsift_sdk::signature::Signature;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

use crate::usages::{self, Identity};

#[derive(Serialize, Deserialize)]
pub(crate) struct Record {
    /// The packed signature, without its geometry.
    pub(crate) signature: ByteBuf,
    /// The packed geometry of each part that has one, by the part's index.
    pub(crate) meshes: Vec<(u32, ByteBuf)>,
    /// What other assemblies may know this one by.
    pub(crate) identities: Vec<Identity>,
    /// What this one holds.
    pub(crate) uses: Vec<Identity>,
    /// The signature's warnings, to be shown while indexing.
    pub(crate) warnings: Vec<String>,
}

impl Record {
    pub(crate) fn new(
        mut signature: Signature,
        path: &Path,
        referenced: &[impl AsRef<Path>],
    ) -> Self {
        let identities = usages::identities(&signature, path);
        let uses = usages::uses(&signature, referenced);
        let meshes =
            (0..).zip(&mut signature.parts).filter_map(|(n, part)| {
                Some((n, pack(&part.geometry.take()?).into()))
            });
        let meshes = meshes.collect();
        let warnings =
            signature.warnings.iter().map(|w| w.to_string()).collect();
        let signature = pack(&signature).into();
        Self { signature, meshes, identities, uses, warnings }
    }
}

/// MessagePack with named fields, so that later releases can add some; LZ4
/// takes back the room that the names cost.
pub(crate) fn pack(value: &impl Serialize) -> Vec<u8> {
    lz4_flex::compress_prepend_size(&wire::encode(value))
}

pub(crate) fn unpack<T: DeserializeOwned>(
    bytes: &[u8],
) -> cadsift_sdk::Result<T> {
    let damaged =
        |cause| cadsift_sdk::Error::new(format!("damaged record: {cause}"));
    wire::decode(&lz4_flex::decompress_size_prepended(bytes).map_err(damaged)?)
}
