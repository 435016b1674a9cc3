//! What an assembly is called and what it holds, as four bags of terms.
//!
//! Two bags are compared by the cosine of their weights, in which a term counts
//! more the rarer it is in the library: TF-IDF. The types of parts count by their
//! share of the area alone, so that a servo is not like every arm that holds one.

use std::collections::{BTreeMap, BTreeSet};

use cadsift_sdk::flat::AssemblyView;
use cadsift_sdk::{Key, text};
use rust_stemmers::{Algorithm, Stemmer};
use serde::Serialize;

use super::traits::area_shares;

/// A term's code, low byte first, and its weight. The code's top two bits are the
/// bag, and the others a hash.
pub(super) type Term = [u8; 3];

const CODES: usize = 1 << u16::BITS;
const HASH_BITS: u32 = 14;

/// The weight that stands for 1.
const FULL: f32 = u8::MAX as f32;

/// A bag keeps its heaviest. Four times this fits a byte.
const MAX_TERMS: usize = 60;

/// A term that occurs so often has half the full weight.
const HALF_WEIGHT_COUNT: f32 = 2.0;

/// A word of the title, or a mechanism, counts as so many parts' names.
const PROMINENT: f32 = 3.0;

/// Shorter words are mostly codes.
const SHORTEST_WORD: usize = 3;

/// What CAD systems and habit put into any name. A small library would not show
/// how common they are.
const EMPTY_WORDS: [&str; 18] = [
    "and",
    "asm",
    "assem",
    "assembly",
    "assy",
    "body",
    "component",
    "copy",
    "default",
    "final",
    "for",
    "model",
    "part",
    "prt",
    "solid",
    "step",
    "the",
    "with",
];

#[derive(Clone, Copy)]
enum Bag {
    Title,
    Names,
    Mechanisms,
    PartTypes,
}

/// How much of each bag two assemblies share, from 0 to 1.
#[derive(Clone, Copy, Serialize)]
pub(crate) struct Shared {
    /// The words in its own name and its file's.
    pub(crate) title: f32,
    /// Those, and the words in the names of its parts.
    pub(crate) names: f32,
    pub(crate) mechanisms: f32,
    pub(crate) part_types: f32,
}

/// The words of a name that may tell something, each under its stem.
pub(super) fn words_in(name: &str) -> impl Iterator<Item = (String, String)> {
    let stemmer = Stemmer::create(Algorithm::English);
    let tells = |word: &String| {
        !text::is_number(word)
            && !EMPTY_WORDS.contains(&word.as_str())
            && (word.len() >= SHORTEST_WORD)
    };
    let words = text::words(name).into_iter().filter(tells);
    words.map(move |word| (stemmer.stem(&word).into_owned(), word))
}

pub(super) fn title_words(
    assembly: AssemblyView<'_>,
) -> BTreeMap<String, String> {
    // A piece of a file is not what the file is called.
    let is_piece = assembly.path().ends_with(&format!("#{}", assembly.name()));
    let file = if is_piece { "" } else { text::file_name(assembly.path()) };
    let file = file.split('.').next().unwrap_or_default();
    words_in(assembly.name()).chain(words_in(file)).collect()
}

/// The names of its parts and sub-assemblies, each once.
pub(super) fn inner_names(assembly: AssemblyView<'_>) -> BTreeSet<&str> {
    let groups = assembly.sub_assemblies().map(|node| node.name);
    assembly.parts().map(|part| part.name()).chain(groups).collect()
}

/// Each type of part, with its share of the area.
pub(super) fn part_types(assembly: AssemblyView<'_>) -> BTreeMap<&str, f32> {
    let mut shares = BTreeMap::new();
    for (part, share) in area_shares(assembly) {
        if let Some(kind) = part.kind_or_role() {
            *shares.entry(kind).or_default() += share;
        }
    }
    shares
}

pub(super) fn of(assembly: AssemblyView<'_>) -> Vec<Term> {
    let title = Vec::from_iter(
        title_words(assembly)
            .into_keys()
            .map(|stem| (Key::new(&stem), PROMINENT)),
    );
    let inner = inner_names(assembly).into_iter().flat_map(words_in);
    let names = inner.map(|(stem, _)| (Key::new(&stem), 1.0));
    let mechanisms =
        assembly.mechanisms().map(|m| (Key::new(m.kind().name()), PROMINENT));
    let types = part_types(assembly).into_iter();
    let saturated = |count: f32| count / (count + HALF_WEIGHT_COUNT);
    [
        bag(Bag::Title, title.iter().copied(), saturated),
        bag(Bag::Names, names.chain(title.iter().copied()), saturated),
        bag(Bag::Mechanisms, mechanisms, saturated),
        bag(
            Bag::PartTypes,
            types.map(|(t, share)| (Key::new(t), share)),
            f32::sqrt,
        ),
    ]
    .concat()
}

/// Adds up the amounts of each term, and makes a weight of the sum.
fn bag(
    bag: Bag,
    amounts: impl Iterator<Item = (Key, f32)>,
    weight: impl Fn(f32) -> f32,
) -> Vec<Term> {
    let mut sums = BTreeMap::<u16, f32>::new();
    for (key, amount) in amounts {
        let hash = (key.bits() % (1 << HASH_BITS)) as u16;
        *sums.entry((bag as u16) << HASH_BITS | hash).or_default() += amount;
    }
    let mut terms = Vec::from_iter(sums.into_iter().map(|(code, sum)| {
        let [low, high] = code.to_le_bytes();
        [low, high, (FULL * weight(sum)).round() as u8]
    }));
    terms.sort_by_key(|&[.., weight]| std::cmp::Reverse(weight));
    terms.truncate(MAX_TERMS);
    terms
}

fn read(&[low, high, weight]: &Term) -> (usize, f32) {
    (u16::from_le_bytes([low, high]).into(), f32::from(weight) / FULL)
}

/// BM25's `idf` for each code.
#[derive(Clone)]
pub(super) struct Rarities(Vec<f32>);

impl Rarities {
    pub(super) fn of<'a>(
        library: impl ExactSizeIterator<Item = &'a [Term]>,
    ) -> Self {
        let all = library.len();
        let mut holders = vec![0_u16; CODES];
        library.flatten().for_each(|term| holders[read(term).0] += 1);
        let by_holders =
            Vec::from_iter((0..=all).map(|n| {
                (((all - n) as f32 + 0.5) / (n as f32 + 0.5)).ln_1p()
            }));
        let mut rarities = Vec::from_iter(
            holders.iter().map(|&n| by_holders[usize::from(n)]),
        );
        rarities[(Bag::PartTypes as usize) << HASH_BITS..].fill(1.0);
        Self(rarities)
    }

    /// Each term's code and its weight times its rarity.
    fn weigh(
        &self,
        terms: &[Term],
    ) -> impl Iterator<Item = (usize, f32)> + Clone {
        terms.iter().map(read).map(|(code, w)| (code, w * self.0[code]))
    }
}

/// What each bag's weights are divided by.
fn lengths(weights: impl Iterator<Item = (usize, f32)>) -> [f32; 4] {
    let mut squares = [f32::MIN_POSITIVE; 4];
    weights.for_each(|(code, w)| squares[code >> HASH_BITS] += w * w);
    // The shares of types are of the whole area, which has untyped parts too.
    squares[Bag::PartTypes as usize] = 1.0;
    squares.map(f32::sqrt)
}

/// The terms of an example, or a blend of several, with a place for every code.
pub(super) struct Wanted {
    weights: Vec<f32>,
    rarities: Rarities,
}

impl Wanted {
    pub(super) fn new<'a>(
        members: impl Iterator<Item = (&'a [Term], f32)> + Clone,
        rarities: &Rarities,
    ) -> Self {
        let total: f32 = members.clone().map(|(_, share)| share).sum();
        let mut weights = vec![0.0; CODES];
        for (terms, share) in members {
            let lengths = lengths(rarities.weigh(terms));
            for (code, weight) in rarities.weigh(terms) {
                weights[code] +=
                    share / total * weight / lengths[code >> HASH_BITS];
            }
        }
        Self { weights, rarities: rarities.clone() }
    }

    pub(super) fn shared_with(&self, terms: &[Term]) -> Shared {
        let mut products = [0.0; 4];
        let theirs = self.rarities.weigh(terms).inspect(|&(code, weight)| {
            products[code >> HASH_BITS] += weight * self.weights[code];
        });
        let lengths = lengths(theirs);
        let [title, names, mechanisms, part_types] =
            std::array::from_fn(|bag| products[bag] / lengths[bag]);
        Shared { title, names, mechanisms, part_types }
    }
}
