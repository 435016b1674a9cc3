//! Recognises an organisation's standard parts by their shape.

use cadsift_sdk::signature::{Category, Origin, Part, Shape};

/// Admits the same part from another exporter, but not the next size.
const LEAST_LIKENESS: f64 = 0.93;

/// A standard part whose model the organisation keeps.
#[derive(Clone, Debug)]
pub struct StandardPart {
    /// Its shape.
    pub shape: Shape,
    /// Its type.
    pub kind: String,
    /// Its size, as the catalogue gives it.
    pub nominal_size: Option<String>,
}

/// Overrules what was inferred from the part alone, but not what was declared.
pub(crate) fn look_up(part: &mut Part, catalogue: &[StandardPart]) {
    let Some(descriptor) = &part.descriptor else { return };
    let rated = catalogue.iter().map(|standard| {
        (standard.shape.likeness(&descriptor.shape, Some(1.0)), standard)
    });
    if let Some((likeness, standard)) =
        rated.max_by(|a, b| a.0.total_cmp(&b.0))
        && likeness >= LEAST_LIKENESS
        && part.origin != Some(Origin::Declared)
    {
        part.category = Some(Category::Standard);
        part.kind = Some(Part::normal_kind(&standard.kind));
        part.nominal_size = standard.nominal_size.clone();
        part.origin = Some(Origin::Inferred);
    }
}
