//! CSV as Excel wants it.
//!
//! Without a byte order mark it reads a file in the computer's own code page,
//! which garbles every name that is not ASCII.

const BYTE_ORDER_MARK: &str = "\u{feff}";

/// A whole file, in which no cell is a formula or holds a control character.
pub fn spreadsheet(rows: impl IntoIterator<Item = Vec<String>>) -> Vec<u8> {
    let mut csv = csv::WriterBuilder::new()
        .terminator(csv::Terminator::CRLF)
        .flexible(true)
        .from_writer(Vec::from(BYTE_ORDER_MARK));
    for row in rows {
        let cells = row.iter().map(|cell| cell.replace(char::is_control, " "));
        csv.write_record(cells.map(no_formula)).expect("it goes to memory");
    }
    csv.into_inner().expect("it goes to memory")
}

/// Puts a `'` before text that a spreadsheet would run as a formula.
pub fn no_formula(cell: String) -> String {
    let starts_formula = cell.trim_start().starts_with(['=', '+', '-', '@']);
    if starts_formula { format!("'{cell}") } else { cell }
}
