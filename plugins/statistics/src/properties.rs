//! Everything that the table can ask about, each defined once. The schema,
//! the index and the matcher all read these lists.

use std::fmt::Display;
use std::sync::Arc;

use cadsift_sdk::flat::{AssemblyView, PartView};
use cadsift_sdk::query::Quantity::{self, *};
use cadsift_sdk::query::{Field, Kind, Value};
use cadsift_sdk::signature::{Category, JointType, MateType, PatternType};

/// Text about the assembly.
pub(crate) struct Label {
    pub(crate) key: &'static str,
    help: &'static str,
    pub(crate) read: for<'a> fn(AssemblyView<'a>) -> Option<&'a str>,
}

pub(crate) const LABELS: &[Label] = &[
    Label {
        key: "name",
        help: "The assembly's name",
        read: |a| Some(a.name()),
    },
    Label {
        key: "path",
        help: "The path of its file",
        read: |a| Some(a.path()),
    },
    Label { key: "designer", help: "Who designed it", read: |a| a.designer() },
    Label {
        key: "standard",
        help: "The standard that it follows",
        read: |a| a.standard(),
    },
];

/// A number about the assembly.
#[derive(Clone)]
pub(crate) struct Figure {
    /// A dot leads into a group: `joints.pin`.
    pub(crate) key: String,
    pub(crate) quantity: Quantity,
    help: String,
    read: Arc<Reader>,
}

type Reader = dyn Fn(AssemblyView<'_>) -> Option<f64> + Send + Sync;

impl Figure {
    pub(crate) fn read(&self, assembly: AssemblyView<'_>) -> Option<f64> {
        (self.read)(assembly)
    }

    /// A group that is given a number, not a table, means its total.
    pub(crate) fn condition_in<'a>(
        &self,
        table: &'a Value,
    ) -> Option<&'a Value> {
        let Some((group, member)) = self.key.split_once('.') else {
            return table.get(&self.key);
        };
        let group = table.get(group)?;
        let is_number = Kind::number(Plain).check(group).is_ok();
        group.get(member).or((member == "total" && is_number).then_some(group))
    }
}

fn measure(
    key: impl Into<String>,
    quantity: Quantity,
    help: impl Into<String>,
    read: impl Fn(AssemblyView<'_>) -> Option<f64> + Send + Sync + 'static,
) -> Figure {
    Figure {
        key: key.into(),
        quantity,
        help: help.into(),
        read: Arc::new(read),
    }
}

fn count(
    key: impl Into<String>,
    help: impl Into<String>,
    read: impl Fn(AssemblyView<'_>) -> usize + Send + Sync + 'static,
) -> Figure {
    measure(key, Plain, help, move |assembly| Some(read(assembly) as f64))
}

pub(crate) fn figures() -> Vec<Figure> {
    let side = |key, help, n: usize| {
        measure(key, Length, help, move |a| Some(a.sides_mm()?[n]))
    };
    let mut figures = vec![
        side("length", "The longest side of the bounding box", 0),
        side("width", "The middle side", 1),
        side("height", "The shortest side", 2),
        measure("sphere_diameter", Length, "Of the bounding sphere", |a| {
            a.sphere_diameter_mm()
        }),
        measure("sphere_radius", Length, "Half of that", |a| {
            Some(a.sphere_diameter_mm()? / 2.0)
        }),
        measure("volume", Volume, "Of all parts", |a| a.volume_mm3()),
        measure("area", Area, "Of all parts", |a| a.area_mm2()),
        measure("mass", Mass, "Of the whole", |a| a.mass_kg()),
        count("parts", "Placed parts", |a| a.part_count() as usize),
        count("parts_without_fasteners", "Those that are no fasteners", |a| {
            a.part_count().saturating_sub(a.fastener_count()) as usize
        }),
        count("fasteners", "Bolts, nuts, washers and the like", |a| {
            a.fastener_count() as usize
        }),
        placed("principal_parts", "Custom parts that are not thin", |part| {
            part.category() == Category::Custom && !part.is_thin()
        }),
        placed(
            "thin_parts",
            "Parts much thinner than they are wide",
            |part| part.is_thin(),
        ),
        count("interferences", "Pairs of parts that overlap", |a| {
            a.mates().filter(|mate| mate.interference_mm.is_some()).count()
        }),
        count("distinct_parts", "Lines in the parts list", |a| {
            a.parts().len()
        }),
        count("sub_assemblies", "Placed sub-assemblies, at any level", |a| {
            a.sub_assemblies().len()
        }),
        count("depth", "0 for a lone part, 1 for a flat assembly", |a| {
            a.depth() as usize
        }),
        count("usages", "Other assemblies that hold this one", |a| {
            a.usages() as usize
        }),
        measure("percent_rotational", Percent, "Turned parts", |a| {
            a.percent_rotational()
        }),
        measure("percent_sheet_metal", Percent, "Sheet-metal parts", |a| {
            a.percent_sheet_metal()
        }),
    ];
    figures.extend(group("joints", JointType::ALL, |a, kind| {
        a.joints().filter(|joint| kind.is_none_or(|k| joint.kind == k)).count()
    }));
    figures.extend(group("contacts", MateType::ALL, |a, kind| {
        a.mates().filter(|m| kind.is_none_or(|k| m.types.contains(k))).count()
    }));
    figures.extend(group("patterns", PatternType::ALL, |a, kind| {
        a.patterns().filter(|p| kind.is_none_or(|k| p.kind() == k)).count()
    }));
    figures
}

/// Counts the placed parts of which something is true.
fn placed(key: &str, help: &str, holds: fn(PartView<'_>) -> bool) -> Figure {
    count(key, help, move |assembly| {
        let parts = assembly.parts().filter(|&part| holds(part));
        parts.map(|part| part.quantity() as usize).sum()
    })
}

/// Counts things in total, which `read` is asked for with `None`, and by type.
fn group<T: Copy + Display + Send + Sync>(
    name: &'static str,
    types: &'static [T],
    read: fn(AssemblyView<'_>, Option<T>) -> usize,
) -> impl Iterator<Item = Figure> {
    let total =
        count(format!("{name}.total"), "Of any type", move |a| read(a, None));
    [total].into_iter().chain(types.iter().map(move |&kind| {
        count(format!("{name}.{kind}"), "Of this type", move |a| {
            read(a, Some(kind))
        })
    }))
}

/// The schema's keys for the labels and these figures.
pub(crate) fn fields(figures: &[Figure]) -> Vec<Field> {
    let group_of =
        |figure: &Figure| Some(figure.key.split_once('.')?.0.to_owned());
    let field = |figure: &Figure| {
        let name = figure.key.rsplit('.').next().unwrap_or_default();
        Field::new(name, Kind::number(figure.quantity), &figure.help)
    };
    let mut fields: Vec<_> = (LABELS.iter())
        .map(|label| Field::new(label.key, Kind::Text, label.help))
        .collect();
    for run in figures.chunk_by(|a, b| group_of(a) == group_of(b)) {
        let members = run.iter().map(field);
        match group_of(&run[0]) {
            None => fields.extend(members),
            Some(group) => {
                let by_type = Kind::table(members.collect());
                let kind = Kind::either([Kind::number(Plain), by_type]);
                let help =
                    format!("The number of {group}, in total or by type");
                fields.push(Field::new(&group, kind, &help));
            }
        }
    }
    fields
}
