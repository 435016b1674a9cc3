//! Sets of occurrences as rows of bits, many rows in one allocation.

#[inline]
pub(crate) fn insert(set: &mut [u64], member: usize) {
    set[member / 64] |= 1 << (member % 64);
}

#[inline]
pub(crate) fn remove(set: &mut [u64], member: usize) {
    set[member / 64] &= !(1 << (member % 64));
}

#[inline]
pub(crate) fn contains(set: &[u64], member: usize) -> bool {
    set[member / 64] >> (member % 64) & 1 == 1
}

/// The members of `set` that are not in `without`.
#[inline]
pub(crate) fn difference<'a>(
    set: &'a [u64],
    without: &'a [u64],
) -> impl Iterator<Item = usize> + 'a {
    set.iter().zip(without).enumerate().flat_map(|(index, (set, without))| {
        let mut word = set & !without;
        std::iter::from_fn(move || {
            let bit = (word != 0).then(|| word.trailing_zeros() as usize)?;
            word &= word - 1;
            Some(index * 64 + bit)
        })
    })
}

#[inline]
pub(crate) fn difference_len(set: &[u64], without: &[u64]) -> u32 {
    set.iter().zip(without).map(|(a, b)| (a & !b).count_ones()).sum()
}

/// Empties a buffer and fills it again, keeping its memory.
#[inline]
pub(crate) fn refill<T: Clone>(buffer: &mut Vec<T>, length: usize, value: T) {
    buffer.clear();
    buffer.resize(length, value);
}

/// Finds whether each of some sets can have a member of its own.
#[derive(Default)]
pub(crate) struct Representatives {
    words: usize,
    sets: Vec<u64>,
    /// The set that each taken member stands for.
    owners: Vec<usize>,
    taken: Vec<u64>,
    visited: Vec<u64>,
    pub(crate) steps: u64,
}

impl Representatives {
    pub(crate) fn reset(&mut self, words: usize) {
        self.words = words;
        self.steps = 0;
        self.sets.clear();
        self.owners.resize(words * 64, 0);
        refill(&mut self.taken, words, 0);
    }

    /// Adds a set; false if the sets so far have too few members among them.
    pub(crate) fn add(&mut self, set: impl Iterator<Item = u64>) -> bool {
        let index = self.sets.len() / self.words;
        self.sets.extend(set);
        refill(&mut self.visited, self.words, 0);
        self.augment(index)
    }

    fn augment(&mut self, set: usize) -> bool {
        let row = set * self.words..(set + 1) * self.words;
        let mut member =
            difference(&self.sets[row.clone()], &self.taken).next();
        while member.is_none() {
            self.steps += self.words as u64;
            let Some(held) =
                difference(&self.sets[row.clone()], &self.visited).next()
            else {
                return false;
            };
            insert(&mut self.visited, held);
            member = self.augment(self.owners[held]).then_some(held);
        }
        member.inspect(|&member| {
            insert(&mut self.taken, member);
            self.owners[member] = set;
        });
        true
    }
}
