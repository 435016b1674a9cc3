//! Builds XML, one element at a time.

use std::fmt::Write;

use cadsift_sdk::signature::{Axis, Freedom, Origin, Placement};

use crate::value::Value;

pub(super) struct Tag {
    name: &'static str,
    attributes: String,
    children: Vec<Tag>,
}

impl Tag {
    pub(super) fn new(name: &'static str) -> Self {
        Self { name, attributes: String::new(), children: Vec::new() }
    }

    pub(super) fn freedom(name: &'static str, freedom: &Freedom) -> Self {
        let slide = |way| Self::new("translation").set("direction", way);
        let turn = |axis| Self::new("rotation").axis(axis);
        Self::new(name)
            .with(freedom.translations.iter().map(slide))
            .with(freedom.rotations.iter().map(turn))
    }

    pub(super) fn set(mut self, name: &str, value: &impl Value) -> Self {
        let _ =
            write!(self.attributes, " {name}=\"{}\"", escape(&value.spell()));
        self
    }

    pub(super) fn maybe(self, name: &str, value: &Option<impl Value>) -> Self {
        value.iter().fold(self, |tag, value| tag.set(name, value))
    }

    pub(super) fn axis(self, axis: &Axis) -> Self {
        self.set("point", &axis.point_mm).set("direction", &axis.direction)
    }

    pub(super) fn origin(self, origin: Origin) -> Self {
        self.maybe("origin", &Some(origin).filter(|&o| o != Origin::Declared))
    }

    pub(super) fn placement(
        self,
        &Placement { axes, origin }: &Placement,
    ) -> Self {
        let turned = axes != Placement::IDENTITY.axes;
        self.maybe("at", &Some(origin).filter(|&at| at != [0.0; 3]))
            .maybe("axes", &turned.then_some(axes))
    }

    pub(super) fn with(
        mut self,
        children: impl IntoIterator<Item = Self>,
    ) -> Self {
        self.children.extend(children);
        self
    }

    pub(super) fn write(&self, out: &mut String, depth: usize) {
        let (indent, Self { name, attributes, children }) =
            ("  ".repeat(depth), self);
        let end = if children.is_empty() { "/>" } else { ">" };
        let _ = writeln!(out, "{indent}<{name}{attributes}{end}");
        if !children.is_empty() {
            children.iter().for_each(|child| child.write(out, depth + 1));
            let _ = writeln!(out, "{indent}</{name}>");
        }
    }
}

fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for letter in text.chars() {
        match letter {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '"' => escaped.push_str("&quot;"),
            '\t' | '\n' | '\r' | '\u{7f}'..='\u{9f}' => {
                let _ = write!(escaped, "&#{};", u32::from(letter));
            }
            // XML has no way to hold these.
            '\0'..' ' | '\u{fffe}' | '\u{ffff}' => {
                escaped.push(char::REPLACEMENT_CHARACTER);
            }
            _ => escaped.push(letter),
        }
    }
    escaped
}
