//! Prints one assembly for people.

use std::collections::BTreeMap;
use std::io::{self, Write};

use cadsift_host::views::{CentreOfMass, PartsList, Tree, Weighing};
use cadsift_sdk::query::Quantity;
use cadsift_sdk::signature::{Figure, Part, Relation, Signature};
use cadsift_sdk::text::round;

use super::{Table, printable, size};

pub(crate) fn write(
    out: &mut dyn Write,
    signature: &Signature,
    is_indented: bool,
) -> io::Result<()> {
    writeln!(out, "{}", printable(&signature.name))?;
    for (title, value) in facts(signature) {
        writeln!(out, "  {:<10} {}", printable(title), printable(&value))?;
    }
    if signature.depth() > 0 {
        writeln!(out, "\nTree")?;
        write_tree(out, (&Tree::of(signature), None), "")?;
    }
    let names = signature.labels();
    let sections = [
        ("Parts", parts(signature, is_indented)),
        ("Holes", holes(signature)),
        ("Mates", mates(signature, &names)),
        ("Joints", joints(signature, &names)),
        ("Pairs of joints", joint_pairs(signature, &names)),
        ("Mechanisms", mechanisms(signature, &names)),
        ("Joinings", super::check::pairs(signature, &names)),
        ("Patterns", patterns(signature)),
        ("Facts", facts_of_analysers(signature)),
    ];
    for (title, table) in
        sections.iter().filter(|(_, table)| !table.is_empty())
    {
        writeln!(out, "\n{title}")?;
        table.write(out)?;
    }
    Ok(())
}

fn facts_of_analysers(signature: &Signature) -> Table {
    let mut table = Table::new(&["analyser", "fact", "value", "version"]);
    for (analyser, facts) in &signature.facts {
        for (name, fact) in &facts.values {
            table.add(&[analyser, name, &fact.to_string(), &facts.version]);
        }
    }
    table
}

fn facts(signature: &Signature) -> Vec<(&str, String)> {
    let totals = &signature.totals;
    let parts = format!(
        "{} placed, {} distinct, {} fasteners",
        signature.part_count(),
        signature.parts.len(),
        signature.fastener_count()
    );
    let known = [
        ("about", signature.description.clone()),
        ("size", totals.size_mm.map(|sides| size(Some(sides)) + " mm")),
        ("volume", totals.volume_mm3.map(|n| Quantity::Volume.display(n))),
        ("mass", totals.mass_kg.map(|n| Quantity::Mass.display(n))),
        ("centre", CentreOfMass::of(signature).map(centre_of_mass)),
        ("parts", Some(parts)),
        ("designer", signature.designer.clone()),
        ("standard", signature.standard.clone()),
    ];
    let attributes = signature.attributes.iter().map(|(title, value)| {
        let unit = signature.attribute_units.get(title);
        let unit = unit.map(|unit| format!(" {unit}")).unwrap_or_default();
        (title.as_str(), format!("{value}{unit}"))
    });
    (known.into_iter().filter_map(|(title, value)| Some((title, value?))))
        .chain(attributes)
        .collect()
}

/// `of mass at 30, 20, 6.25 mm`
fn centre_of_mass(centre: CentreOfMass) -> String {
    let point = centre.point_mm.map(|mm| round((mm * 100.0).round() / 100.0));
    let caveat = match centre.weighing {
        Weighing::Mass => "",
        _ => ", if all is of one material",
    };
    format!("of mass at {} mm{caveat}", point.join(", "))
}

fn write_tree(
    out: &mut dyn Write,
    (tree, node): (&Tree<'_>, Option<u32>),
    indent: &str,
) -> io::Result<()> {
    let branches = tree.under(node);
    for (place, branch) in branches.iter().enumerate() {
        let (fork, below) = match place + 1 == branches.len() {
            true => ("└─", "   "),
            false => ("├─", "│  "),
        };
        write!(out, "{indent}{fork} {}", printable(branch.name))?;
        if branch.copies > 1 {
            write!(out, " × {}", branch.copies)?;
        }
        match first_few(&branch.own_names) {
            names if names.is_empty() => writeln!(out)?,
            names => writeln!(out, " ({})", printable(&names))?,
        }
        if branch.node.is_some() {
            write_tree(out, (tree, branch.node), &format!("{indent}{below}"))?;
        }
    }
    Ok(())
}

/// `a, b, c, d and 3 more`.
fn first_few(names: &[impl AsRef<str>]) -> String {
    /// More names than this would not fit on a line.
    const MOST_NAMED: usize = 4;

    let named =
        Vec::from_iter(names.iter().take(MOST_NAMED).map(AsRef::as_ref));
    match names.len() - named.len() {
        0 => named.join(", "),
        more => format!("{} and {more} more", named.join(", ")),
    }
}

fn number(value: Option<f64>) -> String {
    value.map(round).unwrap_or_default()
}

fn parts(signature: &Signature, is_indented: bool) -> Table {
    let mut table = Table::new(&[
        ">qty",
        "name",
        "type",
        "number",
        "material",
        "size (mm)",
        ">volume (mm3)",
        ">mass (kg)",
        "description",
        "bodies",
    ]);
    for row in PartsList::of(signature, is_indented).rows {
        let part = row.part.map(|part| &signature.parts[part as usize]);
        let indent = "  ".repeat(row.level as usize - 1);
        let class = part.map(class_of).or(row.kind.map(Into::into));
        let measures = part.and_then(|part| part.measures);
        table.add(&[
            &row.quantity.to_string(),
            &format!("{indent}{}", row.name),
            &class.unwrap_or_default(),
            row.number.filter(|&n| n != row.name).unwrap_or_default(),
            row.material.unwrap_or_default(),
            &size(measures.map(|m| m.upright_size_mm.unwrap_or(m.size_mm))),
            &number(row.volume_mm3),
            &number(row.mass_kg),
            row.description.unwrap_or_default(),
            &first_few(part.map_or(&[][..], |part| &part.body_names)),
        ]);
    }
    table
}

/// `bolt M6x25`, `shaft`, or `sheet metal`.
fn class_of(part: &Part) -> String {
    let forms = [
        (part.sheet_metal, "sheet metal"),
        (part.rotational, "rotational"),
        (part.thin, "thin"),
    ];
    let form =
        forms.into_iter().find(|form| form.0 == Some(true)).map(|form| form.1);
    let class = part.kind.as_deref().or(part.role.as_deref()).or(form);
    let words = [class, part.nominal_size.as_deref()];
    words.into_iter().flatten().collect::<Vec<_>>().join(" ")
}

/// The holes of the custom parts. A standard part's size says enough.
fn holes(signature: &Signature) -> Table {
    let mut table =
        Table::new(&["part", ">qty", ">diameter (mm)", ">bolt circle (mm)"]);
    for part in signature.parts.iter().filter(|part| part.kind.is_none()) {
        for group in &part.holes {
            table.add(&[
                &part.name,
                &group.count.to_string(),
                &group.diameter_mm.to_string(),
                &group.circle_mm.map(|mm| mm.to_string()).unwrap_or_default(),
            ]);
        }
    }
    table
}

fn mates(signature: &Signature, names: &[String]) -> Table {
    let mut table = Table::new(&[
        "between",
        "and",
        "types",
        "freedom",
        ">overlap (mm)",
        "origin",
    ]);
    for mate in &signature.mates {
        let [a, b] = [mate.a, mate.b].map(|end| names[end as usize].as_str());
        let freedom =
            mate.freedom.as_ref().map(ToString::to_string).unwrap_or_default();
        let (types, overlap) =
            (mate.types.to_string(), number(mate.interference_mm));
        table.add(&[a, b, &types, &freedom, &overlap, mate.origin.name()]);
    }
    table
}

fn joints(signature: &Signature, names: &[String]) -> Table {
    let mut table = Table::new(&[
        "type",
        ">qty",
        "between",
        "and",
        "axis",
        "origin",
        ">confidence",
        "reason",
    ]);
    let mut only_counted = BTreeMap::<_, u32>::new();
    for joint in &signature.joints {
        let Some(ends) = joint.ends else {
            *only_counted.entry((joint.kind, joint.origin)).or_default() += 1;
            continue;
        };
        let [a, b] = ends.map(|end| names[end as usize].as_str());
        let axis = joint
            .axis
            .map(|axis| axis.map(|n| round((n * 1e3).round() / 1e3)));
        let axis = axis.map(|axis| axis.join(", ")).unwrap_or_default();
        let confidence = joint.confidence.map(|share| format!("{share:.2}"));
        table.add(&[
            joint.kind.name(),
            "",
            a,
            b,
            &axis,
            joint.origin.name(),
            &confidence.unwrap_or_default(),
            joint.reason.as_deref().unwrap_or_default(),
        ]);
    }
    for ((kind, origin), count) in only_counted {
        table.add(&[
            kind.name(),
            &count.to_string(),
            "",
            "",
            "",
            origin.name(),
            "",
            "",
        ]);
    }
    table
}

fn joint_pairs(signature: &Signature, names: &[String]) -> Table {
    let mut table = Table::new(&["one", "other", "angle", "on"]);
    for pair in &signature.joint_pairs {
        let angle = match pair.relation {
            Relation::Angle(degrees) => Quantity::Angle.display(degrees),
            _ => String::new(),
        };
        let link = pair.link.map_or("", |link| &names[link as usize]);
        table.add(&[pair.kinds[0].name(), pair.kinds[1].name(), &angle, link]);
    }
    table
}

fn mechanisms(signature: &Signature, names: &[String]) -> Table {
    let mut table = Table::new(&["type", "figures", "parts"]);
    for mechanism in &signature.mechanisms {
        let all = mechanism.occurrences.iter().map(|&n| &names[n as usize]);
        let parts = first_few(&Vec::from_iter(all));
        let figures = Figure::describe(mechanism.figures.clone());
        table.add(&[mechanism.kind.name(), &figures, &parts]);
    }
    table
}

fn patterns(signature: &Signature) -> Table {
    let mut table = Table::new(&[
        "type",
        ">members",
        "of",
        ">step (mm)",
        ">radius (mm)",
        ">angle (°)",
    ]);
    for pattern in &signature.patterns {
        let first = pattern
            .members
            .first()
            .map(|&n| &signature.occurrences[n as usize]);
        table.add(&[
            pattern.kind.name(),
            &pattern.members.len().to_string(),
            first.map_or("", |first| &signature.part_of(first).name),
            &number(pattern.step_mm),
            &number(pattern.radius_mm),
            &number(pattern.angle_deg),
        ]);
    }
    table
}
