//! Sheet metal: two skins, the same distance apart everywhere.

use std::ops::Range;

use cadsift_sdk::signature::{Part, Surface};
use cadsift_sdk::text::fold;
use glam::DVec3;

use super::shape::{Line, Mesh, Shape};

/// In millimetres: foil is thinner, and plate thicker.
const THICKNESS: Range<f64> = 0.15..6.6;

/// With no bend to show that it is ductile, only a sheet this thick passes.
const FLAT_THICKNESS: Range<f64> = 0.45..3.2;

/// Circuit boards, and plywood or acrylic for laser cutting, are this thick.
const BOARDS: [Range<f64>; 2] = [1.53..1.66, 2.99..3.01];

/// The share of the area, less the cut edges, that the skins must have.
const SKIN: f64 = 0.93;

/// Only the largest faces are paired, which bounds the work.
const MOST_FACES: usize = 300;

const METALS: &str =
    "steel alumin brass copper bronze zinc titan stahl acier inox acero 钢 铝";
const SHEETS: &str = "sheet blech tole chapa 钣金";
const NOT_METALS: &str = "pcb board plastic nylon acryl wood rubber glass \
    gasket paper polyc polye polyp polya";

/// A flat or bent face, large enough to be part of a skin.
struct Skin {
    surface: Surface,
    concave: bool,
    area: f64,
    /// Any point of it, and the distance from there to its furthest.
    point: DVec3,
    reach: f64,
}

pub(super) fn is_sheet_metal(part: &Part, shape: &Shape) -> bool {
    let (Some(geometry), moments) = (&part.geometry, &shape.moments) else {
        return false;
    };
    let gauge = moments.gauge();
    if !(0.6 * THICKNESS.start..THICKNESS.end).contains(&gauge)
        || moments.sides()[1] < 6.0 * gauge
    {
        return false;
    }
    let skins = skins(Mesh { geometry, faces: &geometry.faces }, shape);
    // Cut edges add area, so the sheet is a little thicker than its gauge.
    let possible = 0.98 * gauge..1.5 * gauge;
    let Some(thickness) = skins.iter().take(4).find_map(|skin| {
        let gaps = skins.iter().filter_map(|other| skin.gap(other));
        gaps.filter(|gap| possible.contains(gap)).reduce(f64::min)
    }) else {
        return false;
    };
    let is_backed = |skin: &&Skin| {
        let mut gaps = skins.iter().filter_map(|other| skin.gap(other));
        gaps.any(|gap| (gap / thickness - 1.0).abs() < 0.03)
    };
    let paired: Vec<_> = skins.iter().filter(is_backed).collect();
    let area: f64 = paired.iter().map(|skin| skin.area).sum();
    if !THICKNESS.contains(&thickness)
        || area < SKIN * 2.0 * moments.volume / thickness
    {
        return false;
    }
    let said = fold(&format!(
        "{} {}",
        part.name,
        part.material.as_deref().unwrap_or("")
    ));
    let says = |words: &str| words.split(' ').any(|word| said.contains(word));
    let normals = || paired.iter().filter_map(|skin| skin.normal());
    let first = normals().next().unwrap_or_default();
    let is_folded = normals().any(|normal| normal.dot(first).abs() < 0.99);
    // A bend that is sharp inside has no inner face to back it.
    let is_tight_bend = |skin: &Skin| match skin.surface {
        Surface::Cylinder { radius, .. } => {
            !skin.concave && (radius / thickness - 1.0).abs() < 0.03
        }
        _ => false,
    };
    let curved = paired.iter().filter(|skin| skin.normal().is_none());
    let curved: f64 = curved.map(|skin| skin.area).sum();
    // A little curved wall on a flat part is a boss, or a lug round a hole.
    let is_bent = curved > 0.1 * area
        || is_folded && (curved > 0.0 || skins.iter().any(is_tight_bend));
    let width = moments.sides()[1] / thickness;
    let is_blank = FLAT_THICKNESS.contains(&thickness)
        && (says(METALS) || !BOARDS.iter().any(|b| b.contains(&thickness)))
        && width > 20.0;
    first != DVec3::ZERO
        && !says(NOT_METALS)
        && (is_bent || says(SHEETS) || is_blank && !is_folded)
}

/// The candidates for a skin, largest first.
fn skins(mesh: Mesh<'_>, shape: &Shape) -> Vec<Skin> {
    let areas = shape.moments.face_areas.iter().copied();
    let mut faces: Vec<_> = (mesh.faces.iter().zip(areas))
        .filter(|(face, _)| {
            matches!(
                face.surface,
                Surface::Plane { .. } | Surface::Cylinder { .. }
            )
        })
        .collect();
    faces.sort_by(|a, b| b.1.total_cmp(&a.1));
    let skins =
        faces.into_iter().take(MOST_FACES).filter_map(|(face, area)| {
            let mut corners = mesh.triangles_of(face).flatten();
            let point = corners.next()?;
            let reach = corners.map(|p| p.distance_squared(point));
            let reach = reach.fold(0.0, f64::max).sqrt();
            Some(Skin {
                surface: face.surface,
                concave: face.concave,
                area,
                point,
                reach,
            })
        });
    skins.collect()
}

impl Skin {
    fn normal(&self) -> Option<DVec3> {
        match self.surface {
            Surface::Plane { normal, .. } => Some(normal.into()),
            _ => None,
        }
    }

    /// How much material lies between this face and one that backs it.
    fn gap(&self, other: &Self) -> Option<f64> {
        let apart = self.point - other.point;
        if apart.length_squared() > (self.reach + other.reach).powi(2) {
            return None;
        }
        match (self.surface, other.surface) {
            (Surface::Plane { .. }, Surface::Plane { .. }) => {
                let normal = self.normal()?;
                (normal.dot(other.normal()?) < -0.9999)
                    .then(|| apart.dot(normal))
            }
            (
                Surface::Cylinder { radius: own, .. },
                Surface::Cylinder { radius, .. },
            ) if self.concave != other.concave => {
                let gap =
                    if self.concave { radius - own } else { own - radius };
                let mut axis = Line::of(other.surface)?;
                axis.point += (other.point - axis.point)
                    .project_onto_normalized(axis.direction);
                Line::of(self.surface)?
                    .is_along(&axis, 0.05 * gap)
                    .then_some(gap)
            }
            _ => None,
        }
    }
}
