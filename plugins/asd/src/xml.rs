//! Parses XML, with a line for each fault. No entity and no DTD is resolved.

use cadsift_sdk::{Error, Result};
use roxmltree::Document;

/// The schema nests four deep, and the parser recurses.
const MOST_DEPTH: usize = 32;

pub(crate) fn parse(source: &str) -> Result<Document<'_>> {
    use roxmltree::Error::{UnclosedRootNode, UnexpectedEndOfStream};

    refuse_hazards(source)?;
    Document::parse(source).map_err(|error| {
        let line = match error {
            UnclosedRootNode | UnexpectedEndOfStream => source.lines().count(),
            _ => error.pos().row as usize,
        };
        let cause = error.to_string();
        let cause = cause.replace(&format!(" at {}", error.pos()), "");
        Error::new(format!("not well-formed XML: {cause}"))
            .at(format!("line {line}"))
    })
}

/// The place of a byte. This counts from the start, so ask seldom.
pub(crate) fn line_at(source: &str, offset: usize) -> String {
    format!("line {}", source[..offset].matches('\n').count() + 1)
}

/// Finds a DTD or deep nesting. Other faults are left to the parser.
fn refuse_hazards(source: &str) -> Result<()> {
    let (mut rest, mut depth) = (source, 0_usize);
    while let Some(start) = rest.find('<') {
        rest = &rest[start..];
        let here = || line_at(source, source.len() - rest.len());
        if rest.starts_with("<!DOCTYPE") {
            let message = "a DTD and its entities are not read; remove it";
            return Err(Error::new(message).at(here()));
        }
        let Some(end) = end_of_markup(rest) else { break };
        match rest.as_bytes()[1] {
            b'!' | b'?' => {}
            b'/' => depth = depth.saturating_sub(1),
            _ => depth += usize::from(!rest[..end].ends_with('/')),
        }
        if depth > MOST_DEPTH {
            return Err(Error::new("elements nest too deeply").at(here()));
        }
        rest = &rest[end..];
    }
    Ok(())
}

fn end_of_markup(markup: &str) -> Option<usize> {
    for (open, close) in [("<!--", "-->"), ("<![CDATA[", "]]>"), ("<?", "?>")]
    {
        if let Some(inside) = markup.strip_prefix(open) {
            return Some(open.len() + inside.find(close)?);
        }
    }
    let mut quote = None;
    markup.bytes().position(|byte| {
        match quote {
            None if matches!(byte, b'"' | b'\'') => quote = Some(byte),
            Some(open) if open == byte => quote = None,
            _ => {}
        }
        byte == b'>' && quote.is_none()
    })
}
