//! The names by which `FILE#NAME` points to a sub-assembly or a part.
//!
//! Files often give one name, such as `Solid`, to many products. The first of
//! them is `Solid` and the second `Solid#2`, with sub-assemblies before parts.

use std::collections::HashMap;

use cadsift_sdk::signature::Signature;
use cadsift_sdk::{Error, Result, text};

/// The index of a sub-assembly or of a part.
pub(crate) enum Piece {
    SubAssembly(u32),
    Part(u32),
}

/// A name for each sub-assembly and part, which only copies share.
pub(crate) struct Names {
    pub(crate) sub_assemblies: Vec<String>,
    pub(crate) parts: Vec<String>,
}

impl Names {
    pub(crate) fn of(whole: &Signature) -> Self {
        let mut counts = HashMap::<String, u32>::new();
        let mut next = |name: &str| {
            let count = counts.entry(text::fold(name)).or_default();
            *count += 1;
            match *count {
                1 => name.to_owned(),
                _ => format!("{name}#{count}"),
            }
        };
        let mut products = HashMap::new();
        let sub_assemblies = whole.sub_assemblies.iter().map(|node| {
            let product = products.entry((node.product, &node.name));
            product.or_insert_with(|| next(&node.name)).clone()
        });
        Self {
            sub_assemblies: sub_assemblies.collect(),
            parts: whole.parts.iter().map(|part| next(&part.name)).collect(),
        }
    }

    /// Letter case does not count.
    pub(crate) fn find(&self, name: &str) -> Result<Piece> {
        let names = self.sub_assemblies.iter().chain(&self.parts);
        let (names, wanted) = (names.map(String::as_str), text::fold(name));
        let place =
            names.clone().position(|known| text::fold(known) == wanted);
        let place = place.ok_or_else(|| {
            Error::new(text::unknown("sub-assembly or part", name, names))
        })?;
        Ok(match place.checked_sub(self.sub_assemblies.len()) {
            Some(part) => Piece::Part(part as u32),
            None => Piece::SubAssembly(place as u32),
        })
    }
}
