//! Tests each distinct text of a column once.

use super::{Integers, Overview};
use crate::Key;

/// A column of texts is three: each distinct text once, folded; where each
/// ends; and for each row its text's number from 1, or 0 for none.
pub(super) fn text_columns(column: Key) -> [Key; 3] {
    [column.and_number(0), column.and_number(1), column]
}

impl<'a> Overview<'a> {
    /// Scores each distinct text of a column. `score` is shown only those that
    /// hold the `piece`.
    pub(crate) fn score_texts(
        self,
        column: Key,
        piece: &str,
        score: impl Fn(&str) -> Option<f64>,
    ) -> TextScores<'a> {
        let [bytes, ends, rows] = text_columns(column);
        let (bytes, ends) = (self.bytes_of(bytes), self.integers(ends));
        let finder = memchr::memmem::Finder::new(piece);
        let (mut scores, mut number, mut start) = (Vec::new(), 0, 0);
        while number < ends.len() {
            let Some(at) = finder.find(&bytes[start..]) else { break };
            let piece_end = start + at + piece.len();
            while (ends.get(number) as usize) < piece_end {
                (start, number) = (ends.get(number) as usize, number + 1);
            }
            let text = &bytes[start..ends.get(number) as usize];
            (start, number) = (start + text.len(), number + 1);
            if let Some(score) = str::from_utf8(text).ok().and_then(&score) {
                scores.resize(1 + ends.len(), f64::NAN);
                scores[number] = score;
            }
        }
        TextScores { rows: self.integers(rows), scores }
    }
}

/// What one condition makes of a column of texts.
pub(crate) struct TextScores<'a> {
    /// The number of each row's text.
    pub(super) rows: Integers<'a>,
    /// By a text's number; NaN if it fails, or empty if all do.
    scores: Vec<f64>,
}

impl TextScores<'_> {
    pub(crate) fn all_fail(&self) -> bool {
        self.scores.is_empty()
    }

    #[inline]
    pub(crate) fn of(&self, text: u32) -> Option<f64> {
        let score = self.scores.get(text as usize)?;
        Some(*score).filter(|score| !score.is_nan())
    }
}
