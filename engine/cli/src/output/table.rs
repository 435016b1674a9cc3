//! Columns of text for a terminal.

use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

use super::printable;

/// Rows under headings. A column that is empty in every row is left out.
#[derive(Clone)]
pub(crate) struct Table {
    right_aligned: Vec<bool>,
    /// The headings come first.
    rows: Vec<Vec<String>>,
}

impl Table {
    /// A heading that starts with `>` is aligned to the right.
    pub(crate) fn new(headings: &[&str]) -> Self {
        let bare = headings.iter().map(|h| h.trim_start_matches('>').into());
        Self {
            right_aligned: headings
                .iter()
                .map(|h| h.starts_with('>'))
                .collect(),
            rows: vec![bare.collect()],
        }
    }

    pub(crate) fn add(&mut self, cells: &[&str]) {
        self.rows.push(cells.iter().map(|cell| printable(cell)).collect());
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.rows.len() == 1
    }

    pub(crate) fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        self.lines().iter().try_for_each(|line| writeln!(out, "{line}"))
    }

    /// For standard output: on a terminal, the last column moves to a line of
    /// its own if the rows would wrap.
    pub(crate) fn write_to_fit(&self, out: &mut dyn Write) -> io::Result<()> {
        let terminal = console::Term::stdout().size_checked();
        let width = terminal.map_or(usize::MAX, |(_, columns)| columns.into());
        if self.lines().iter().all(|line| line.width() <= width) {
            return self.write(out);
        }
        let mut narrow = self.clone();
        let last: Vec<_> =
            narrow.rows.iter_mut().filter_map(Vec::pop).collect();
        narrow.right_aligned.pop();
        for (row, (line, last)) in narrow.lines().iter().zip(last).enumerate()
        {
            writeln!(out, "{line}")?;
            if row > 0 && !last.is_empty() {
                let below = format!("       {last}");
                let cut = console::truncate_str(&below, width, "…");
                writeln!(out, "{}", console::style(cut).dim())?;
            }
        }
        Ok(())
    }

    fn lines(&self) -> Vec<String> {
        let width_of = |column: usize| {
            let used =
                self.rows[1..].iter().any(|row| !row[column].is_empty());
            let widths = self.rows.iter().map(|row| row[column].width());
            Some((column, widths.max().filter(|_| used)?))
        };
        let columns: Vec<_> =
            (0..self.right_aligned.len()).filter_map(width_of).collect();
        let rows = self.rows.iter().filter(|_| !columns.is_empty());
        rows.map(|row| {
            let mut line = String::new();
            for &(column, width) in &columns {
                let (cell, gap) =
                    (&row[column], " ".repeat(width - row[column].width()));
                line += &match self.right_aligned[column] {
                    true => format!("{gap}{cell}  "),
                    false => format!("{cell}{gap}  "),
                };
            }
            line.trim_end().to_owned()
        })
        .collect()
    }
}
