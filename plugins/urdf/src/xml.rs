//! Small helpers over the XML tree.

use cadsift_sdk::{Error, Result};
use roxmltree::{Document, Node};

/// Parses what [`tidy`](crate::tidy::tidy) wrote.
pub(crate) fn parse(source: &str) -> Result<Document<'_>> {
    use roxmltree::Error::{UnclosedRootNode, UnexpectedEndOfStream};

    Document::parse(source).map_err(|error| {
        let line = match error {
            UnclosedRootNode | UnexpectedEndOfStream => source.lines().count(),
            _ => error.pos().row as usize,
        };
        // Tidying keeps lines, but not columns.
        let cause =
            error.to_string().replace(&format!(" at {}", error.pos()), "");
        Error::new(format!("not well-formed XML: {cause}"))
            .at(format!("line {line}"))
    })
}

/// This counts lines from the start of the file, so ask seldom.
pub(crate) fn line_of(node: Node<'_, '_>) -> String {
    format!("line {}", node.document().text_pos_at(node.range().start).row)
}

pub(crate) fn is(node: Node<'_, '_>, name: &str) -> bool {
    node.tag_name().name() == name
}

pub(crate) fn children<'a>(
    node: Node<'a, 'a>,
    name: &'static str,
) -> impl Iterator<Item = Node<'a, 'a>> {
    node.children().filter(move |&child| is(child, name))
}

pub(crate) fn child<'a>(
    node: Node<'a, 'a>,
    name: &'static str,
) -> Option<Node<'a, 'a>> {
    children(node, name).next()
}

/// An attribute that is there and not blank.
pub(crate) fn word<'a>(node: Node<'a, 'a>, name: &str) -> Option<&'a str> {
    node.attribute(name).map(str::trim).filter(|word| !word.is_empty())
}

/// Exactly `N` finite numbers.
pub(crate) fn numbers<const N: usize>(text: &str) -> Option<[f64; N]> {
    let words =
        text.split([' ', '\t', '\r', '\n', ',']).filter(|w| !w.is_empty());
    let finite =
        |word: &str| word.parse().ok().filter(|n: &f64| n.is_finite());
    words.map(finite).collect::<Option<Vec<_>>>()?.try_into().ok()
}
