//! Bearings that come in pieces: as the solids of one part, as a sub-assembly,
//! or as a whole file.

mod pieces;

use cadsift_sdk::signature::{Geometry, Placement, Signature};

use super::kind::{Guess, Kind};
use super::name::Reading;
use super::rules::Rules;
use super::set_type;
use super::shape::{Mesh, Shape};
use pieces::{Nest, Piece};

/// More than a linear bearing has balls. It bounds the work on a deep tree.
const MOST_PIECES: usize = 400;

/// A bearing whose rings and balls are the solids of one part.
pub(super) fn in_bodies(geometry: &Geometry, whole: &Shape) -> Option<Guess> {
    let is_hollow = whole.scan.as_ref()?.bore() > 0.0;
    let is_several = (2..=MOST_PIECES).contains(&geometry.bodies.len());
    if !is_several || !is_hollow || !whole.is_turned() {
        return None;
    }
    let pieces: Vec<_> = (geometry.bodies.iter())
        .map(|body| Mesh { geometry, faces: geometry.faces_of(body) })
        .filter_map(Shape::of)
        .map(|shape| Piece::new(&shape, &Placement::IDENTITY))
        .collect();
    let nest = Nest::of(&pieces).filter(|nest| nest.is_bearing)?;
    Some(Guess::sure(Kind::Bearing, Some(nest.size)))
}

/// Makes one unit of each sub-assembly that is bought whole. Only the `open`
/// parts may have their type changed.
pub(super) fn unite(
    signature: &mut Signature,
    shapes: &[Option<Shape>],
    open: &[bool],
    rules: &Rules<'_>,
) {
    // Parents come first, so a cage of balls is taken by its bearing.
    for (node, members) in groups(signature) {
        let placed = |&member: &usize| &signature.occurrences[member];
        if members.iter().any(|member| placed(member).unit.is_some()) {
            continue;
        }
        let Some(unit) = Unit::of(signature, node, &members, shapes, rules)
        else {
            continue;
        };
        if let Some(node) = node {
            let declared = &mut signature.sub_assemblies[node].kind;
            declared.get_or_insert_with(|| unit.kind.clone());
        }
        for &member in &members {
            let placed = &mut signature.occurrences[member];
            placed.unit = Some(unit.main as u32);
            if open[placed.part as usize] {
                let part = &mut signature.parts[placed.part as usize];
                let rolls = unit.rollers.contains(&member);
                part.nominal_size = None;
                set_type(
                    part,
                    rolls.then(|| Kind::RollingElement.name()),
                    None,
                );
            }
        }
        // Last, since two rings of a thrust bearing may be one part.
        let main = signature.occurrences[unit.main].part as usize;
        if open[main] {
            set_type(&mut signature.parts[main], Some(&unit.kind), unit.size);
        }
    }
}

/// Where the whole file is one unit, its parts list opens with the part that
/// has the unit's type.
pub(super) fn list_main_piece_first(signature: &mut Signature) {
    let placed = &mut signature.occurrences;
    let Some(unit) = placed.first().and_then(|first| first.unit) else {
        return;
    };
    if placed.iter().all(|piece| piece.unit == Some(unit)) {
        let main = placed[unit as usize].part;
        signature.parts[..=main as usize].rotate_right(1);
        for piece in placed.iter_mut().filter(|piece| piece.part <= main) {
            piece.part = (piece.part + 1) % (main + 1);
        }
    }
}

/// The root and each sub-assembly that is small enough, with the occurrences
/// at every level below it.
fn groups(signature: &Signature) -> Vec<(Option<usize>, Vec<usize>)> {
    let nodes = &signature.sub_assemblies;
    let slot = |parent: Option<u32>| parent.map_or(0, |p| p as usize + 1);
    let mut members = vec![Vec::new(); nodes.len() + 1];
    for (index, placed) in signature.occurrences.iter().enumerate() {
        members[slot(placed.parent)].push(index);
    }
    // A node that holds nothing but one other node only wraps it.
    let mut largest_child = vec![0; members.len()];
    for (index, node) in nodes.iter().enumerate().rev() {
        let below = members[index + 1].iter().take(MOST_PIECES + 1);
        let below: Vec<_> = below.copied().collect();
        let parent = slot(node.parent);
        largest_child[parent] = below.len().max(largest_child[parent]);
        members[parent].extend(below);
    }

    (members.into_iter().enumerate())
        .filter(|(slot, members)| {
            (largest_child[*slot] + 1..=MOST_PIECES).contains(&members.len())
        })
        .map(|(slot, members)| (slot.checked_sub(1), members))
        .collect()
}

/// Something that is bought whole.
struct Unit {
    kind: String,
    size: Option<String>,
    /// The occurrence that stands for it.
    main: usize,
    rollers: Vec<usize>,
}

impl Unit {
    fn of(
        signature: &Signature,
        node: Option<usize>,
        members: &[usize],
        shapes: &[Option<Shape>],
        rules: &Rules<'_>,
    ) -> Option<Self> {
        let node = node.map(|node| &signature.sub_assemblies[node]);
        let name = node.map_or(&signature.name, |node| &node.name);
        let shape = |member: usize| {
            shapes[signature.occurrences[member].part as usize].as_ref()
        };
        let (solid, pieces): (Vec<_>, Vec<_>) = (members.iter())
            .filter_map(|&member| {
                let placement = &signature.occurrences[member].placement;
                Some((member, Piece::new(shape(member)?, placement)))
            })
            .unzip();
        let nest = Nest::of(&pieces);
        let bearing = Kind::Bearing.name();

        let declared = node.and_then(|node| node.kind.clone());
        let (kind, size) = match (declared, rules.find(name, None)) {
            (Some(kind), _) => (kind, None),
            (None, Some(ruling)) if node.is_some() => {
                (ruling.kind?, ruling.size)
            }
            _ => {
                let reading = Reading::of(name);
                let named =
                    reading.guess().filter(|g| g.kind == Kind::Bearing);
                let is_bearing = match &nest {
                    Some(nest) => nest.is_bearing || named.is_some(),
                    None => {
                        named.is_some()
                            && pieces.is_empty()
                            && node.is_some()
                            && reading.alone().is_some()
                    }
                };
                // A lone part has been judged already, but for this name.
                if !is_bearing || node.is_none() && members.len() < 2 {
                    return None;
                }
                (bearing.to_owned(), named.and_then(|named| named.size))
            }
        };
        let Some(nest) = nest.filter(|_| kind == bearing) else {
            let volume =
                |member| shape(member).map_or(0.0, |s| s.moments.volume);
            let main = (members.iter().copied())
                .reduce(|a, b| if volume(b) > volume(a) { b } else { a })?;
            return Some(Self { kind, size, main, rollers: Vec::new() });
        };
        Some(Self {
            kind,
            size: size.or(Some(nest.size)),
            main: solid[nest.outer],
            rollers: nest.rollers.iter().map(|&place| solid[place]).collect(),
        })
    }
}
