//! Whether some placed shapes, together, are a rolling bearing.

use std::f64::consts::PI;

use cadsift_sdk::signature::Placement;
use glam::DVec3;

use crate::types::catalogue;
use crate::types::kind::Kind;
use crate::types::shape::{Line, Shape};

const FEWEST_ROLLERS: usize = 5;

/// Rolling elements fill this share of their circle. Dowels fill less.
const CROWDED: f64 = 0.28;

/// One solid or one placed part.
pub(super) struct Piece {
    centre: DVec3,
    volume: f64,
    /// A measure of its size that any shape has.
    extent: f64,
    is_fastener: bool,
    form: Form,
}

enum Form {
    Ring(Ring),
    Roller { radius: f64 },
    Other,
}

#[derive(Clone, Copy)]
struct Ring {
    axis: Line,
    bore: f64,
    diameter: f64,
    width: f64,
}

impl Piece {
    pub(super) fn new(shape: &Shape, placement: &Placement) -> Self {
        let point = |p: DVec3| DVec3::from(placement.point(p.into()));
        let is_fastener = shape.guess.as_ref().is_some_and(|guess| {
            guess.sure && matches!(guess.kind, Kind::Bolt | Kind::Nut)
        });
        let form = match (&shape.scan, shape.ball_radius()) {
            (_, Some(radius)) => Form::Roller { radius },
            (Some(scan), _) if shape.is_turned() && scan.bore() > 0.0 => {
                let direction =
                    placement.direction(scan.axis.direction.into());
                Form::Ring(Ring {
                    axis: Line {
                        point: point(scan.axis.point),
                        direction: direction.into(),
                    },
                    bore: scan.bore(),
                    diameter: 2.0 * scan.radius,
                    width: scan.length,
                })
            }
            (Some(scan), _) if shape.is_turned() => {
                Form::Roller { radius: scan.radius }
            }
            _ => Form::Other,
        };
        let moments = &shape.moments;
        Self {
            centre: point(moments.centre),
            volume: moments.volume,
            extent: moments.sides()[2],
            is_fastener,
            form,
        }
    }

    fn ring(&self) -> Option<Ring> {
        match self.form {
            Form::Ring(ring) => Some(ring),
            _ => None,
        }
    }
}

/// Pieces that lie within one ring, as a bearing's do.
pub(super) struct Nest {
    /// The outer ring's place among the pieces.
    pub(super) outer: usize,
    pub(super) rollers: Vec<usize>,
    pub(super) size: String,
    /// Whether the shapes prove it a bearing with no help from a name.
    pub(super) is_bearing: bool,
}

impl Nest {
    pub(super) fn of(pieces: &[Piece]) -> Option<Self> {
        let rings = || {
            (pieces.iter().enumerate())
                .filter_map(|(place, piece)| Some((place, piece.ring()?)))
        };
        let widest = rings().map(|(_, r)| r.diameter).reduce(f64::max)?;
        let (outer, ring) = rings()
            .filter(|(_, ring)| ring.diameter > 0.999 * widest)
            .reduce(
                |a, b| if b.1.width > 1.001 * a.1.width { b } else { a },
            )?;
        let Ring { axis, diameter, .. } = ring;
        let along = |point: DVec3| (point - axis.point).dot(axis.direction);
        let is_within = |piece: &Piece| {
            // A shaft in the bore, or a bolt, makes it a machine.
            let is_foreign = piece.is_fastener
                || matches!(piece.form, Form::Roller { radius } if axis.distance(piece.centre) < radius);
            !is_foreign
                && axis.distance(piece.centre) < diameter / 2.0
                && along(piece.centre).abs()
                    < (0.55 * ring.width).max(0.4 * diameter)
                && piece.extent < 1.5 * diameter.max(ring.width)
        };
        if !pieces.iter().all(is_within) {
            return None;
        }
        let races: Vec<_> = (rings().map(|(_, ring)| ring))
            .filter(|ring| axis.is_along(&ring.axis, 0.01 * diameter))
            .collect();
        let inner = races.iter().min_by(|a, b| a.bore.total_cmp(&b.bore))?;
        let end = |side: f64| {
            let ends = races
                .iter()
                .map(|r| side * along(r.axis.point) + r.width / 2.0);
            ends.fold(0.0, f64::max)
        };
        let size = [inner.bore, diameter, end(1.0) + end(-1.0)];
        let rollers = rollers(pieces, &ring);

        let is_nested = inner.diameter < 1.01 * ring.bore
            && (inner.width / ring.width - 1.0).abs() < 0.1
            && size[2] < 1.1 * ring.width
            && diameter < 4.1 * inner.bore;
        // Without rolling elements: a gap between the rings, closed by seals.
        let is_sealed = races.len() > 2
            && inner.diameter < 0.95 * ring.bore
            && ring.width < 0.7 * diameter;
        let is_listed = races.len() > 1 && catalogue::bearing(size).is_some();
        let is_bearing =
            !rollers.is_empty() || is_listed || is_nested && is_sealed;
        Some(Self {
            outer,
            rollers,
            size: catalogue::bearing_size(size),
            is_bearing,
        })
    }
}

/// The equal balls or rollers that crowd round a ring's track.
fn rollers(pieces: &[Piece], ring: &Ring) -> Vec<usize> {
    let mut found: Vec<_> = (pieces.iter().enumerate())
        .filter_map(|(place, piece)| match piece.form {
            Form::Roller { radius } => {
                let orbit = ring.axis.distance(piece.centre);
                // A ring much thicker than its balls is a housing or a wheel.
                let reaches = orbit + 3.0 * radius > ring.bore / 2.0
                    && ring.diameter < 2.0 * (1.25 * orbit + 3.0 * radius);
                (reaches && orbit > radius).then_some((
                    place,
                    piece.volume,
                    radius / orbit / PI,
                ))
            }
            _ => None,
        })
        .collect();
    // Smaller ones are the rivets of a cage.
    let largest = found.iter().map(|roller| roller.1).fold(0.0, f64::max);
    found.retain(|roller| roller.1 > 0.9 * largest);
    let filled: f64 = found.iter().map(|roller| roller.2).sum();
    if found.len() < FEWEST_ROLLERS || filled < CROWDED {
        return Vec::new();
    }
    found.into_iter().map(|roller| roller.0).collect()
}
