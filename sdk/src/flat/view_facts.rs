//! Borrowed facts of analysers. Kinds of fact that this SDK does not know yet
//! are passed over.

use super::AssemblyView;
use super::records::*;
use crate::embedding::{EmbeddingsView, LOOKS, VIEWS};

/// A borrowed [`Fact`](crate::signature::Fact).
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum FactView<'a> {
    /// A number.
    Number(f64),
    /// Any text.
    Text(&'a str),
    /// Vectors that point the same way for assemblies that are alike.
    Embeddings(EmbeddingsView<'a>),
}

impl<'a> AssemblyView<'a> {
    /// What an analyser said under this name, if it has seen the assembly.
    pub fn fact(self, analyser: &str, name: &str) -> Option<FactView<'a>> {
        let mut rows = self.facts_of(analyser);
        let row = rows.find(|row| self.text(row.name) == Some(name))?;
        let Span { start, end } = row.bytes;
        match row.kind {
            fact_kind::NUMBER => Some(FactView::Number(row.number)),
            fact_kind::TEXT => self.text(row.text).map(FactView::Text),
            fact_kind::EMBEDDINGS => {
                let all = self.bytes_of(Table::Embeddings);
                let bytes = &all[start as usize..end as usize];
                let length = row.length;
                Some(FactView::Embeddings(EmbeddingsView { length, bytes }))
            }
            _ => None,
        }
    }

    /// The [version](crate::Analyser::version) of an analyser's facts, if it
    /// gave any.
    pub fn facts_version(self, analyser: &str) -> Option<&'a str> {
        self.text(self.facts_of(analyser).next()?.version)
    }

    /// How it looks from each side, if the index has recorded that.
    pub fn looks(self) -> Option<EmbeddingsView<'a>> {
        match self.fact(LOOKS, VIEWS)? {
            FactView::Embeddings(views) => Some(views),
            _ => None,
        }
    }

    fn facts_of(self, analyser: &str) -> impl Iterator<Item = &'a FactRow> {
        let rows =
            self.has_table(Table::Facts).then(|| self.rows(Table::Facts));
        let is_wanted =
            move |row: &&FactRow| self.text(row.analyser) == Some(analyser);
        rows.into_iter().flatten().filter(is_wanted)
    }
}
