//! An assembly in the form in which it is stored. Workers make these, so that
//! the one writer has nothing left to do but write.

use std::path::{Path, PathBuf};

use cadsift_host::{Analyser, FactsKey};
use cadsift_sdk::boundary::wire;
use cadsift_sdk::signature::{Facts, Signature};
use cadsift_sdk::{Key, text};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_bytes::{ByteArray, ByteBuf};

use crate::Thumbnail;
use crate::usages::{self, Identity};

#[derive(Serialize, Deserialize)]
pub(crate) struct Record {
    /// The packed signature, without its geometry.
    pub(crate) signature: ByteBuf,
    pub(crate) meshes: Vec<Mesh>,
    /// The packed [`Thumbnail`], if there is geometry.
    pub(crate) thumbnail: Option<ByteBuf>,
    /// What other assemblies may know this one by.
    pub(crate) identities: Vec<Identity>,
    /// What this one holds.
    pub(crate) uses: Vec<Identity>,
    /// The signature's warnings, to be shown while indexing.
    pub(crate) warnings: Vec<String>,
    /// What analysers said of it, if they ran when it was extracted.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) answers: Vec<Answer>,
}

/// What an analyser said to one question.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Answer {
    pub(crate) analyser: String,
    pub(crate) version: String,
    pub(crate) key: ByteArray<32>,
    /// The packed [`Facts`].
    pub(crate) facts: ByteBuf,
}

impl Answer {
    pub(crate) fn new(
        analyser: &Analyser,
        key: FactsKey,
        facts: &Facts,
    ) -> Self {
        Self {
            analyser: analyser.name().into(),
            version: analyser.version().into(),
            key: key.into(),
            facts: pack(facts).into(),
        }
    }
}

/// The packed geometry of one part.
#[derive(Serialize, Deserialize)]
pub(crate) struct Mesh {
    pub(crate) part: u32,
    pub(crate) name: i64,
    pub(crate) file: Option<i64>,
    pub(crate) geometry: ByteBuf,
}

/// What a part is looked up by.
pub(crate) fn name_key(name: &str) -> i64 {
    Key::new(&text::fold(name)).bits() as i64
}

impl Record {
    pub(crate) fn new(
        mut signature: Signature,
        path: &Path,
        referenced: &[PathBuf],
    ) -> Self {
        signature.facts.clear();
        let identities = usages::identities(&signature, path);
        let uses = usages::uses(&signature, referenced);
        let thumbnail = Thumbnail::render(&signature).map(|t| pack(&t).into());
        let meshes =
            (0..).zip(&mut signature.parts).filter_map(|(n, part)| {
                Some(Mesh {
                    part: n,
                    geometry: pack(&part.geometry.take()?).into(),
                    name: name_key(&part.name),
                    file: part
                        .file
                        .as_ref()
                        .map(|f| name_key(text::file_name(f))),
                })
            });
        let meshes = meshes.collect();
        let warnings =
            signature.warnings.iter().map(|w| w.to_string()).collect();
        let signature = pack(&signature).into();
        let answers = Vec::new();
        Self {
            signature,
            meshes,
            thumbnail,
            identities,
            uses,
            warnings,
            answers,
        }
    }

    /// The signature that it was made of, with its geometry.
    pub(crate) fn whole(&self) -> cadsift_sdk::Result<Signature> {
        let mut signature: Signature = unpack(&self.signature)?;
        for mesh in &self.meshes {
            let part = &mut signature.parts[mesh.part as usize];
            part.geometry = Some(unpack(&mesh.geometry)?);
        }
        Ok(signature)
    }
}

/// LZ4 never shrinks anything by more.
const BEST_RATIO: usize = 256;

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
    let (size, packed) =
        lz4_flex::block::uncompressed_size(bytes).map_err(damaged)?;
    // A damaged size must not be taken for a wish for gigabytes.
    let size = size.min(packed.len().saturating_mul(BEST_RATIO));
    wire::decode(&lz4_flex::decompress(packed, size).map_err(damaged)?)
}
