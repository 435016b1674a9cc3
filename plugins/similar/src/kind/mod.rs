//! Whether two assemblies are the same kind of machine, whoever designed them.
//!
//! Such assemblies share next to no parts, and no one sign tells much. So several
//! [`Cues`] are weighed together, as in a logistic regression. All but the shared
//! parts come from a [`Profile`], which is small enough to be held against every
//! assembly of a library.
//!
//! One example shows only one side of its kind. Before the search it is therefore
//! blended with its nearest neighbours in the library. That is left out where it
//! has looks, which tell so much that the blend only blurs them.

mod caption;
mod cues;
mod looks;
mod profile;
mod ranking;
mod terms;
mod traits;

use cues::Cues;
use looks::Looks;
pub(crate) use profile::Profile;
pub(crate) use ranking::LEAST_SCORE;
use terms::{Rarities, Wanted};
use traits::Traits;

/// The library is judged by a sample of so many, to find neighbours, rare words
/// and the average looks.
pub(crate) const SAMPLE: u32 = 2048;

/// At most so many neighbours widen the example. Five of them count as much as it
/// does itself; fewer count less.
const NEIGHBOURS: usize = 5;

/// The kind of machine that an example stands for.
pub(crate) struct Kind {
    traits: Option<Traits>,
    terms: Wanted,
    looks: Option<Looks>,
    any_size: bool,
}

impl Kind {
    pub(crate) fn new(
        example: Profile<'_>,
        library: &[Profile<'_>],
        any_size: bool,
    ) -> Self {
        let rarities = Rarities::of(library.iter().map(|other| other.terms));
        let mut kind = Self::blend(&[(example, 1.0)], &rarities, any_size);
        kind.looks =
            Looks::new(example.looks, library.iter().map(|other| other.looks));
        if kind.looks.is_some() {
            return kind;
        }
        // Only those that are more likely of its kind than not: a doubtful
        // neighbour leads the search astray.
        let others = library.iter().filter(|&&other| other != example);
        let mut near: Vec<_> = others
            .map(|&other| (other, kind.cues(other, 0.0).log_odds()))
            .filter(|&(_, log_odds)| log_odds > 0.0)
            .collect();
        near.sort_by(|a, b| b.1.total_cmp(&a.1));
        let weight = 1.0 / NEIGHBOURS as f32;
        let near = near.iter().take(NEIGHBOURS).map(|near| (near.0, weight));
        let members = Vec::from_iter([(example, 1.0)].into_iter().chain(near));
        Self::blend(&members, &rarities, any_size)
    }

    /// The example comes first. If it has no shape, its neighbours lend it none.
    fn blend(
        members: &[(Profile<'_>, f32)],
        rarities: &Rarities,
        any_size: bool,
    ) -> Self {
        let traits = members.iter().filter_map(|&(m, w)| Some((m.traits?, w)));
        let terms = members.iter().map(|&(member, w)| (member.terms, w));
        Self {
            traits: members[0].0.traits.map(|_| Traits::mean(traits)),
            terms: Wanted::new(terms, rarities),
            looks: None,
            any_size,
        }
    }

    /// `parts` is the other's score as a version of the example.
    fn cues(&self, other: Profile<'_>, parts: f32) -> Cues {
        let mut apart = match (&self.traits, other.traits) {
            (Some(ours), Some(theirs)) => ours.apart_from(theirs),
            _ => traits::Apart::STRANGERS,
        };
        if self.any_size {
            apart.size = 0.0;
        }
        let shared = self.terms.shared_with(other.terms);
        let looks = self.looks.as_ref().and_then(|l| l.likeness(other.looks));
        Cues { parts, shared, apart, looks }
    }
}
