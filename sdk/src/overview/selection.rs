//! Narrows the rows of an overview, one column at a time.

use super::Overview;
use crate::Key;
use crate::query::{MeanScore, Number, Text};

/// The rows that meet every condition so far, each with its mean score.
pub struct Selection<'a> {
    overview: Overview<'a>,
    count: usize,
    /// `None` stands for all rows.
    kept: Option<Vec<(usize, MeanScore)>>,
}

impl<'a> Selection<'a> {
    pub(super) fn all(overview: Overview<'a>, count: usize) -> Self {
        Self { overview, count, kept: None }
    }

    /// Keeps the rows whose number passes.
    pub fn number<Q>(&mut self, column: Key, wanted: &Number<Q>) {
        let numbers = self.overview.bytes_of(column).as_chunks().0;
        self.keep(numbers, |&number, mean| {
            mean.add(wanted.score(f64::from_le_bytes(number)))
        });
    }

    /// Keeps the rows whose text passes in any of these columns. The best
    /// score counts.
    pub fn text(&mut self, columns: &[Key], wanted: &Text) {
        if self.kept.as_ref().is_some_and(Vec::is_empty) {
            return;
        }
        let scored = columns.iter().map(|&column| {
            let score = |text: &str| wanted.score_folded(text);
            self.overview.score_texts(column, wanted.piece(), score)
        });
        match &Vec::from_iter(scored.filter(|s| !s.all_fail()))[..] {
            [] => self.kept = Some(Vec::new()),
            [only] => self.keep(only.rows.0, |&text, mean| {
                mean.add(only.of(u32::from_le_bytes(text)))
            }),
            several => {
                self.keep(&Vec::from_iter(0..self.count), |&row, mean| {
                    let scores =
                        several.iter().filter_map(|s| s.of(s.rows.get(row)));
                    mean.add(scores.reduce(f64::max))
                })
            }
        }
    }

    /// Keeps the rows whose whole number passes a test, which gives no score.
    pub fn integer(&mut self, column: Key, passes: impl Fn(u32) -> bool) {
        self.keep(self.overview.integers(column).0, |&number, _| {
            passes(u32::from_le_bytes(number)).then_some(())
        });
    }

    fn keep<Cell>(
        &mut self,
        column: &[Cell],
        test: impl Fn(&Cell, &mut MeanScore) -> Option<()>,
    ) {
        if let Some(kept) = &mut self.kept {
            return kept.retain_mut(|(row, mean)| {
                column.get(*row).and_then(|cell| test(cell, mean)).is_some()
            });
        }
        // Testing many with no branch, then scoring the few that pass, is
        // several times as fast.
        let (mut kept, column) =
            (Vec::new(), &column[..self.count.min(column.len())]);
        for (first, cells) in (0..).step_by(64).zip(column.chunks(64)) {
            let passes =
                |cell| test(cell, &mut MeanScore::default()).is_some();
            let mut passing = cells
                .iter()
                .rfold(0, |bits, cell| bits << 1 | u64::from(passes(cell)));
            while passing != 0 {
                let (n, mut mean) =
                    (passing.trailing_zeros() as usize, MeanScore::default());
                test(&cells[n], &mut mean);
                kept.push((first + n, mean));
                passing &= passing - 1;
            }
        }
        self.kept = Some(kept);
    }

    /// The rows that are left, in rising order, with their scores.
    pub fn into_scores(self) -> Vec<(usize, f64)> {
        match self.kept {
            Some(kept) => {
                kept.into_iter().map(|(row, mean)| (row, mean.get())).collect()
            }
            None => (0..self.count).map(|row| (row, 1.0)).collect(),
        }
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;
    use crate::overview::OverviewWriter;

    /// Short texts of few letters, so that a piece often straddles two.
    #[test]
    fn a_column_of_texts_scores_as_each_text_does() {
        let column = Key::new("name");
        for seed in 0..2000 {
            let mut random = fastrand::Rng::with_seed(seed);
            let mut word = || -> String {
                let letters = ['a', 'A', 'b', 'É', ' '];
                let length = random.usize(..5);
                (0..length).map(|_| letters[random.usize(..5)]).collect()
            };
            let texts: Vec<_> =
                (0..20).map(|n| (n % 7 != 3).then(&mut word)).collect();
            let mut writer = OverviewWriter::default();
            writer.texts(column, texts.iter().map(Option::as_deref));
            let bytes = writer.into_bytes();
            for wanted in [
                json!(word()),
                json!({ "exact": word() }),
                json!({ "like": word() }),
            ] {
                let wanted = Text::parse(&wanted).unwrap();
                let mut rows = Overview::new(&bytes).select(texts.len());
                rows.text(&[column], &wanted);
                let plainly = texts.iter().enumerate().filter_map(|(n, t)| {
                    Some((n, wanted.score(t.as_ref()?)?))
                });
                assert!(plainly.eq(rows.into_scores()), "seed {seed}");
            }
        }
    }
}
