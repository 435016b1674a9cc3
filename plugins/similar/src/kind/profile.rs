//! What tells of an assembly's kind, in a few hundred bytes.
//!
//! ```text
//! 1 if it has a shape | its traits | how many terms | its terms | its looks
//! ```

use cadsift_sdk::flat::AssemblyView;

use super::terms::{self, Term};
use super::traits::{self, Measured};

/// Borrows what [`Profile::bytes_of`] wrote.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Profile<'a> {
    pub(super) traits: Option<&'a Measured>,
    pub(super) terms: &'a [Term],
    /// The mean of its views; empty if it has none.
    pub(crate) looks: &'a [u8],
}

impl<'a> Profile<'a> {
    pub(crate) fn bytes_of(assembly: AssemblyView<'_>) -> Vec<u8> {
        let (traits, terms) = (traits::of(assembly), terms::of(assembly));
        let mut bytes = vec![u8::from(traits.is_some())];
        bytes.extend(traits.iter().flatten());
        bytes.push(terms.len() as u8);
        bytes.extend(terms.as_flattened());
        bytes.extend(assembly.looks().iter().flat_map(|views| views.mean()));
        bytes
    }

    pub(crate) fn new(bytes: &'a [u8]) -> Self {
        let (traits, rest) = match bytes {
            [1, rest @ ..] => {
                let (traits, rest) = rest.split_at(size_of::<Measured>());
                (traits.first_chunk(), rest)
            }
            _ => (None, &bytes[1..]),
        };
        let length = usize::from(rest[0]) * size_of::<Term>();
        let (terms, looks) = rest[1..].split_at(length);
        Self { traits, terms: terms.as_chunks().0, looks }
    }
}
