//! What a criterion may ask of the host while it prepares a query.

use serde::{Deserialize, Serialize};

use crate::Result;
use crate::flat::{AssemblyView, flatten};
use crate::signature::Signature;

/// The assemblies and parts that a query may point to.
pub trait Library {
    /// Finds what a query names, fully analysed: a file, indexed or not;
    /// `file#name`, a sub-assembly or a part in a file; or the name or file
    /// name of an indexed part that has a shape. `None` if there is none.
    fn example(&self, reference: &str) -> Result<Option<Example>>;
}

/// An assembly, or a part, that a query holds others against.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Example {
    #[serde(with = "serde_bytes")]
    flat: Vec<u8>,
}

impl Example {
    /// A valid signature that was read from `path`.
    pub fn new(signature: &Signature, path: &str) -> Self {
        Self { flat: flatten(signature, path) }
    }

    /// Its signature.
    pub fn view(&self) -> AssemblyView<'_> {
        AssemblyView::new(&self.flat)
    }
}
