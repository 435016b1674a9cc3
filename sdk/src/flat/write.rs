//! Lays a signature out as flat tables.

use std::collections::{BTreeMap, HashMap};

use bytemuck::Pod;

use super::records::*;
use crate::signature::{
    Attribute, Balance, Category, Descriptor, Fact, Joint, JointType, Part,
    Relation, Signature,
};

/// Every plugin knows the types of joint up to this one.
const LAST_TYPE_OF_FIRST_SDK: JointType = JointType::RackAndPinion;

const NO_VECTOR: [f64; 3] = [f64::NAN; 3];

const NO_BALANCE: Balance =
    Balance { centre_of_mass_mm: NO_VECTOR, spread: [0.0; 6], lean: [0.0; 3] };

/// The flat form of a valid signature that was read from `path`. Geometry and
/// warnings are left out.
pub fn flatten(signature: &Signature, path: &str) -> Vec<u8> {
    let mut writer = Writer::default();
    writer.push(Table::TextEnds, Index { value: 0 });
    writer.head(signature, path);
    for (part, quantity) in signature.parts.iter().zip(signature.quantities())
    {
        writer.part(part, quantity);
    }
    writer.tree(signature);
    writer.mates(signature);
    writer.joints(signature);
    writer.patterns(signature);
    writer.joinings(signature);
    writer.mechanisms(signature);
    writer.facts(signature);
    writer.finish()
}

#[derive(Default)]
struct Writer<'a> {
    tables: [Vec<u8>; TABLES],
    directory: [Directory; TABLES],
    texts: HashMap<&'a str, TextId>,
}

impl<'a> Writer<'a> {
    fn rows(&self, table: Table) -> u32 {
        self.directory[table as usize].rows
    }

    fn extend<R: Pod>(&mut self, table: Table, rows: &[R]) -> Span {
        let start = self.rows(table);
        let end = start + rows.len() as u32;
        self.tables[table as usize].extend(bytemuck::cast_slice(rows));
        self.directory[table as usize].rows = end;
        self.directory[table as usize].width = size_of::<R>() as u32;
        Span { start, end }
    }

    fn push<R: Pod>(&mut self, table: Table, row: R) -> u32 {
        self.extend(table, &[row]).start
    }

    fn text(&mut self, text: &'a str) -> TextId {
        if let Some(&id) = self.texts.get(text) {
            return id;
        }
        let value = self.extend(Table::TextBytes, text.as_bytes()).end;
        let id = self.push(Table::TextEnds, Index { value });
        self.texts.insert(text, id);
        id
    }

    fn optional_text(&mut self, text: &'a Option<String>) -> TextId {
        text.as_ref().map_or(0, |text| self.text(text))
    }

    fn attributes(&mut self, all: &'a BTreeMap<String, Attribute>) -> Span {
        let start = self.rows(Table::Attributes);
        for (title, value) in all {
            let (text, number) = match value {
                Attribute::Text(text) => (self.text(text), f64::NAN),
                Attribute::Number(number) => (0, *number),
            };
            let title = self.text(title);
            self.push(Table::Attributes, AttributeRow { title, text, number });
        }
        Span { start, end: self.rows(Table::Attributes) }
    }

    fn shape(&mut self, descriptor: &Option<Descriptor>) -> u32 {
        descriptor.as_ref().map_or(ABSENT, |Descriptor { shape, d2 }| {
            let row = super::view_shapes::row_of(
                shape,
                self.extend(Table::Histograms, d2),
            );
            self.push(Table::Shapes, row)
        })
    }

    fn head(&mut self, signature: &'a Signature, path: &'a str) {
        let totals = &signature.totals;
        let row = HeadRow {
            path: self.text(path),
            name: self.text(&signature.name),
            designer: self.optional_text(&signature.designer),
            standard: self.optional_text(&signature.standard),
            attributes: self.attributes(&signature.attributes),
            size_mm: totals.size_mm.unwrap_or(NO_VECTOR),
            sphere_diameter_mm: or_nan(totals.sphere_diameter_mm),
            volume_mm3: or_nan(totals.volume_mm3),
            area_mm2: or_nan(totals.area_mm2),
            mass_kg: or_nan(totals.mass_kg),
            percent_rotational: or_nan(totals.percent_rotational),
            percent_sheet_metal: or_nan(totals.percent_sheet_metal),
            parts: signature.part_count(),
            fasteners: signature.fastener_count(),
            usages: totals.usages.unwrap_or(0),
            depth: signature.depth(),
            shape: self.shape(&signature.descriptor),
            description: self.optional_text(&signature.description),
        };
        self.push(Table::Head, row);
    }

    fn part(&mut self, part: &'a Part, quantity: u32) {
        let measures = part.measures.map_or(ABSENT, |measures| {
            let row = MeasuresRow {
                volume_mm3: measures.volume_mm3,
                area_mm2: measures.area_mm2,
                centre_mm: measures.centre_mm,
                size_mm: measures.size_mm,
                upright_size_mm: measures.upright_size_mm.unwrap_or(NO_VECTOR),
            };
            let balance = measures.balance.unwrap_or(NO_BALANCE);
            let Balance { centre_of_mass_mm, spread, lean } = balance;
            let balance = BalanceRow { centre_of_mass_mm, spread, lean };
            self.push(Table::Balances, balance);
            self.push(Table::Measures, row)
        });
        let flags = [
            (flag::FASTENER, part.is_fastener()),
            (flag::SHEET_METAL, part.sheet_metal == Some(true)),
            (flag::ROTATIONAL, part.rotational == Some(true)),
            (flag::THIN, part.thin == Some(true)),
            (flag::EXACT_MEASURES, part.measures.is_some_and(|m| m.is_exact)),
        ];
        let holes = Vec::from_iter(part.holes.iter().map(|group| HoleRow {
            count: group.count,
            diameter_mm: group.diameter_mm,
            circle_mm: or_nan(group.circle_mm),
        }));
        let body_names =
            Vec::from_iter(part.body_names.iter().map(|name| self.text(name)));
        let row = PartRow {
            name: self.text(&part.name),
            number: self.optional_text(&part.number),
            file: self.optional_text(&part.file),
            material: self.optional_text(&part.material),
            owner: self.optional_text(&part.owner),
            kind: self.optional_text(&part.kind),
            attributes: self.attributes(&part.attributes),
            quantity,
            measures,
            mass_kg: or_nan(part.mass_kg),
            category: part.category.unwrap_or(Category::Custom) as u8,
            flags: flags.iter().map(|&(bit, on)| bit * u8::from(on)).sum(),
            nominal_size: self.optional_text(&part.nominal_size),
            shape: self.shape(&part.descriptor),
            role: self.optional_text(&part.role),
            holes: self.extend(Table::Holes, &holes),
            description: self.optional_text(&part.description),
            body_names: self.extend(Table::Indices, &body_names),
        };
        self.push(Table::Parts, row);
    }

    fn tree(&mut self, signature: &'a Signature) {
        let mut shapes = HashMap::new();
        for node in &signature.sub_assemblies {
            let row = SubAssemblyRow {
                name: self.text(&node.name),
                product: node.product,
                parent: node.parent.unwrap_or(ABSENT),
                kind: self.optional_text(&node.kind),
                shape: *shapes
                    .entry(node.product)
                    .or_insert_with(|| self.shape(&node.descriptor)),
                description: self.optional_text(&node.description),
                occurrence_name: self.optional_text(&node.occurrence_name),
            };
            self.push(Table::SubAssemblies, row);
        }
        let occurrences = &signature.occurrences;
        let moved = occurrences.iter().any(|o| !o.placement.is_identity());
        for (index, occurrence) in (0..).zip(occurrences) {
            let row = OccurrenceRow {
                part: occurrence.part,
                name: self.optional_text(&occurrence.name),
                parent: occurrence.parent.unwrap_or(ABSENT),
                link: occurrence.link.unwrap_or(index),
                unit: occurrence.unit.unwrap_or(index),
                description: self.optional_text(&occurrence.description),
            };
            self.push(Table::Occurrences, row);
            if moved {
                let row = PlacementRow {
                    axes: occurrence.placement.axes,
                    origin: occurrence.placement.origin,
                };
                self.push(Table::Placements, row);
            }
        }
    }

    fn mates(&mut self, signature: &Signature) {
        let mut around = vec![Vec::new(); signature.occurrences.len()];
        let unit =
            |n: u32| signature.occurrences[n as usize].unit.unwrap_or(n);
        for mate in &signature.mates {
            let (mut a, mut b, types) = (mate.a, mate.b, mate.types.0);
            let freedom = mate.freedom.as_ref().map_or(NO_FREEDOM, |left| {
                [left.translations.len() as u8, left.rotations.len() as u8]
            });
            let interference_mm = or_nan(mate.interference_mm) as f32;
            let origin = mate.origin as u8;
            self.push(
                Table::Mates,
                MateRow { a, b, types, origin, freedom, interference_mm },
            );
            if unit(a) != unit(b) {
                (a, b) = (unit(a), unit(b));
            }
            around[a as usize].push(NeighbourRow { occurrence: b, types });
            around[b as usize].push(NeighbourRow { occurrence: a, types });
        }
        for mut neighbours in around {
            neighbours.sort_unstable_by_key(|row| row.occurrence);
            neighbours.dedup_by(|later, kept| {
                let same = later.occurrence == kept.occurrence;
                kept.types |= if same { later.types } else { 0 };
                same
            });
            let span = self.extend(Table::Neighbours, &neighbours);
            self.push(Table::NeighbourSpans, span);
        }
    }

    /// A plugin passes over the types of joint that its SDK does not know, and
    /// counts only the others. So later types come last, and no coupling points
    /// to a later type than its own: then its index holds for every plugin.
    fn joints(&mut self, signature: &Signature) {
        let age = |joint: &Joint| joint.kind.max(LAST_TYPE_OF_FIRST_SDK);
        let mut joints: Vec<_> = signature.joints.iter().enumerate().collect();
        joints.sort_by_key(|(_, joint)| age(joint));
        let mut rows = vec![0; joints.len()];
        for (row, &(index, _)) in (0..).zip(&joints) {
            rows[index] = row;
        }
        for (_, joint) in joints {
            let driver =
                joint.coupling.map(|coupling| coupling.joint as usize);
            let driver =
                driver.filter(|&n| age(&signature.joints[n]) <= age(joint));
            let row = JointRow {
                ends: joint.ends.unwrap_or([ABSENT; 2]),
                axis: joint.axis.unwrap_or(NO_VECTOR),
                point_mm: joint.point_mm.unwrap_or(NO_VECTOR),
                kind: joint.kind as u8,
                origin: joint.origin as u8,
                endless: joint.endless.into(),
                driver: driver.map_or(ABSENT, |n| rows[n]),
                ratio_and_offset: joint
                    .coupling
                    .map_or([0.0; 2], |c| [c.ratio, c.offset]),
            };
            self.push(Table::Joints, row);
        }
        for pair in &signature.joint_pairs {
            let row = JointPairRow {
                angle_deg: match pair.relation {
                    Relation::Angle(degrees) => degrees,
                    Relation::None | Relation::Unknown => f64::NAN,
                },
                link: pair.link.unwrap_or(ABSENT),
                kinds: pair.kinds.map(|kind| kind as u8),
                related: u8::from(pair.relation != Relation::None),
            };
            self.push(Table::JointPairs, row);
        }
    }

    fn patterns(&mut self, signature: &Signature) {
        for pattern in &signature.patterns {
            let row = PatternRow {
                members: self.extend(Table::Indices, &pattern.members),
                step_mm: or_nan(pattern.step_mm),
                radius_mm: or_nan(pattern.radius_mm),
                angle_deg: or_nan(pattern.angle_deg),
                centre_mm: pattern.centre_mm.unwrap_or(NO_VECTOR),
                axis: pattern.axis.unwrap_or(NO_VECTOR),
                kind: pattern.kind as u8,
            };
            self.push(Table::Patterns, row);
        }
    }

    fn joinings(&mut self, signature: &'a Signature) {
        for pair in &signature.joining.pairs {
            let outcome = pair.check.as_ref().map(|check| check.outcome as u8);
            for joining in &pair.joinings {
                let start = self.rows(Table::Fasteners);
                for fastener in &joining.fasteners {
                    let row = FastenerRow {
                        occurrence: fastener.occurrence.unwrap_or(ABSENT),
                        size: self.optional_text(&fastener.size),
                        diameter_mm: or_nan(fastener.diameter_mm),
                    };
                    self.push(Table::Fasteners, row);
                }
                let row = JoiningRow {
                    ends: pair.ends,
                    process: self.optional_text(&joining.process),
                    groove: self.optional_text(&joining.groove),
                    fasteners: Span {
                        start,
                        end: self.rows(Table::Fasteners),
                    },
                    method: joining.method as u8,
                    outcome: outcome.unwrap_or(NO_OUTCOME),
                    origin: pair.origin as u8,
                };
                self.push(Table::Joinings, row);
            }
        }
    }

    fn mechanisms(&mut self, signature: &Signature) {
        for mechanism in &signature.mechanisms {
            let figures: Vec<_> = (mechanism.figures.iter())
                .map(|(&name, &value)| FigureRow { value, figure: name as u8 })
                .collect();
            let occurrences = &mechanism.occurrences;
            let row = MechanismRow {
                occurrences: self.extend(Table::Indices, occurrences),
                figures: self.extend(Table::Figures, &figures),
                kind: mechanism.kind as u8,
            };
            self.push(Table::Mechanisms, row);
        }
    }

    fn facts(&mut self, signature: &'a Signature) {
        for (analyser, facts) in &signature.facts {
            for (name, fact) in &facts.values {
                let mut row = FactRow {
                    analyser: self.text(analyser),
                    version: self.text(&facts.version),
                    name: self.text(name),
                    ..FactRow::default()
                };
                row.kind = match fact {
                    Fact::Number(number) => {
                        row.number = *number;
                        fact_kind::NUMBER
                    }
                    Fact::Text(text) => {
                        row.text = self.text(text);
                        fact_kind::TEXT
                    }
                    Fact::Embeddings(all) => {
                        row.bytes = self.extend(Table::Embeddings, &all.bytes);
                        row.length = all.length;
                        fact_kind::EMBEDDINGS
                    }
                };
                self.push(Table::Facts, row);
            }
        }
    }

    fn finish(mut self) -> Vec<u8> {
        let mut length = size_of_val(&self.directory);
        for (entry, table) in self.directory.iter_mut().zip(&self.tables) {
            entry.offset = length as u32;
            length += table.len();
        }
        let mut bytes = Vec::with_capacity(length);
        bytes.extend(bytemuck::cast_slice(&self.directory));
        self.tables.iter().for_each(|table| bytes.extend(table));
        bytes
    }
}

fn or_nan(number: Option<f64>) -> f64 {
    number.unwrap_or(f64::NAN)
}
