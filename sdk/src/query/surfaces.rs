//! Conditions on a part's faces and area, by type of surface.

use std::collections::BTreeMap;

use serde::Deserialize;

use super::quantity::Percent;
use super::{Field, Kind, MeanScore, Number, Quantity};
use crate::flat::PartView;
use crate::signature::SurfaceType;

#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[serde(default)]
pub(super) struct SurfaceFilter {
    faces: Option<Faces>,
    percent_area: BTreeMap<SurfaceType, Number<Percent>>,
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(untagged)]
enum Faces {
    Total(Number),
    ByType {
        total: Option<Number>,
        #[serde(flatten)]
        types: BTreeMap<SurfaceType, Number>,
    },
}

impl SurfaceFilter {
    pub(super) fn fields() -> [Field; 2] {
        let by_type = |quantity| -> Vec<_> {
            let field = |surface: &SurfaceType| {
                Field::new(
                    surface.name(),
                    Kind::number(quantity),
                    "On such surfaces",
                )
            };
            SurfaceType::ALL.iter().map(field).collect()
        };
        let count = || Kind::number(Quantity::Plain);
        let total = vec![Field::new("total", count(), "On any surface")];
        let faces = Kind::table([total, by_type(Quantity::Plain)].concat());
        [
            Field::new(
                "faces",
                Kind::either([count(), faces]),
                "The number of its faces, in total or by type",
            ),
            Field::new(
                "percent_area",
                Kind::table(by_type(Quantity::Percent)),
                "The share of its area, by type of surface",
            ),
        ]
    }

    pub(super) fn score(
        &self,
        part: PartView<'_>,
        mean: &mut MeanScore,
    ) -> Option<()> {
        let (total, types) = match &self.faces {
            None if self.percent_area.is_empty() => return Some(()),
            None => (None, None),
            Some(Faces::Total(total)) => (Some(total), None),
            Some(Faces::ByType { total, types }) => {
                (total.as_ref(), Some(types))
            }
        };
        let shape = part.shape().filter(|shape| shape.has_surfaces())?;
        if let Some(wanted) = total {
            mean.add(wanted.score(shape.faces.iter().sum::<u32>().into()))?;
        }
        for (&surface, wanted) in types.into_iter().flatten() {
            mean.add(wanted.score(shape.faces_of(surface).into()))?;
        }
        self.percent_area.iter().try_for_each(|(&surface, wanted)| {
            mean.add(wanted.score(100.0 * shape.share_of(surface)))
        })
    }
}
