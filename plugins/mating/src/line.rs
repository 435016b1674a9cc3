//! The sketch on one line.
//!
//! ```text
//! sketch = path ("," path)*
//! path   = node (edge node)*
//! node   = "(" id? (":" type)? ("{" conditions "}")? ")"
//! edge   = "--" | "-[" types "]-"
//! ```

use cadsift_sdk::query::{self, Value};
use cadsift_sdk::signature::Category;
use cadsift_sdk::{Error, Result};
use serde_json::json;

use crate::sketch::node_fields;

/// Marks the ids of nodes that were written without one.
pub(crate) const UNNAMED: char = '#';

/// Adds the line's nodes and edges to a table. A known id is the same node.
pub(crate) fn add(table: &mut Value, line: &str) -> Result<()> {
    if !table.is_object() {
        *table = json!({});
    }
    let mut reader = Reader { line, rest: line, table };
    loop {
        reader.path()?;
        if reader.rest.trim().is_empty() {
            return Ok(());
        }
        reader.expect(",", "`--`, `-[type]-` or a comma")?;
    }
}

struct Reader<'a> {
    line: &'a str,
    rest: &'a str,
    table: &'a mut Value,
}

impl<'a> Reader<'a> {
    fn path(&mut self) -> Result<()> {
        let mut a = self.node()?;
        while let Some(types) = self.edge()? {
            let b = self.node()?;
            let edge = json!({ "a": a, "b": b, "type": types });
            query::push_entry(&mut self.table["edges"], edge);
            a = b;
        }
        Ok(())
    }

    fn edge(&mut self) -> Result<Option<Vec<&'a str>>> {
        if !self.take("-") {
            return Ok(None);
        }
        let mut types = Vec::new();
        if self.take("[") {
            let words = self.until(&[']']).split(',').map(str::trim);
            let words = words.map(|word| word.trim_start_matches(':'));
            types.extend(words.filter(|word| !word.is_empty()));
            self.expect("]", "`]`")?;
        }
        self.expect("-", "`-`")?;
        Ok(Some(types))
    }

    /// Adds or extends a node, and returns its id.
    fn node(&mut self) -> Result<String> {
        self.expect("(", "a node, such as `(shaft)` or `(:bolt)`")?;
        let id = self.until(&[':', '{', '(', ')']);
        if query::is_condition(id) {
            return Err(Error::new(format!(
                "a node's conditions go in braces: `({{{id}}})`"
            )));
        }
        let kind = self.take(":").then(|| self.until(&['{', '(', ')']));
        let mut conditions = "";
        if self.take("{") {
            conditions = self.until(&['}']);
            self.expect("}", "`}`")?;
        }
        self.expect(")", "`)`")?;

        let nodes = &mut self.table["nodes"];
        let known = nodes.as_array().map_or(&[][..], Vec::as_slice);
        let count = known.len();
        let id = match id {
            "" => format!("{UNNAMED}{}", count + 1),
            id => id.to_owned(),
        };
        let place = known.iter().position(|node| node["id"] == id);
        if place.is_none() {
            query::push_entry(nodes, json!({ "id": id }));
        }
        let node = &mut nodes[place.unwrap_or(count)];
        if let Some(kind) = kind.filter(|kind| !kind.is_empty()) {
            let is_category = Category::from_name(kind).is_some();
            node[if is_category { "category" } else { "type" }] = kind.into();
        }
        for condition in query::split_list(conditions) {
            query::add_condition(node, &node_fields(), condition)?;
        }
        Ok(id)
    }

    fn take(&mut self, token: &str) -> bool {
        self.rest = self.rest.trim_start();
        self.rest.strip_prefix(token).map(|rest| self.rest = rest).is_some()
    }

    fn until(&mut self, ends: &[char]) -> &'a str {
        let end = self.rest.find(ends).unwrap_or(self.rest.len());
        let taken;
        (taken, self.rest) = self.rest.split_at(end);
        taken.trim()
    }

    fn expect(&mut self, token: &str, what: &str) -> Result<()> {
        if self.take(token) {
            return Ok(());
        }
        let column = self.line.chars().count() - self.rest.chars().count() + 1;
        Err(Error::new(format!("expected {what}"))
            .at(format!("column {column}")))
    }
}
