//! Tells what a person wrote from what an exporter filled in.

/// What exporters write for a field that has no value, in lower case.
const PLACEHOLDERS: &[&str] = &[
    "any",
    "default",
    "n/a",
    "na",
    "none",
    "not specified",
    "not_specified",
    "null",
    "undefined",
    "unknown",
    "unnamed",
    "unspecified",
    "untitled",
];

/// What they call a thing that has no name, before any serial number.
const GENERATED: &[&str] = &[
    "",
    "assembly",
    "brep",
    "compound",
    "document",
    "manifold_solid_brep",
    "nauo",
    "next assembly relationship",
    "open cascade step translator",
    "product",
    "root",
    "shell",
    "solid",
    "(unsaved)",
    "=>[",
];

/// The text, unless it is blank or a placeholder.
pub(crate) fn meaningful(text: String) -> Option<String> {
    let is_placeholder = !text.contains(char::is_alphanumeric)
        || PLACEHOLDERS.iter().any(|word| word.eq_ignore_ascii_case(&text));
    (!is_placeholder).then_some(text)
}

/// Whether a name is a placeholder, or a stock word and a serial number.
pub(crate) fn is_generated(name: &str) -> bool {
    let stem = name.trim_end_matches(|c: char| {
        c.is_ascii_digit() || " .:_#]".contains(c)
    });
    // Three digits or more are a part number.
    let is_number =
        stem.is_empty() && name.len() > 2 && !name.starts_with('#');
    !is_number
        && (GENERATED.iter().chain(PLACEHOLDERS))
            .any(|word| word.eq_ignore_ascii_case(stem))
}
