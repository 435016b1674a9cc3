//! Parallel keys with round ends. One with square ends is just a bar.

use cadsift_sdk::signature::Surface;
use glam::DVec3;

use super::frame::{Mesh, Moments};
use crate::types::catalogue::{dimensions, is_key_section};
use crate::types::kind::{Guess, Kind};

/// Enough for a key with every edge chamfered and its ends split in two.
const MOST_FACES: usize = 30;

pub(super) fn recognise(mesh: Mesh<'_>, moments: &Moments) -> Option<Guess> {
    if mesh.faces.len() > MOST_FACES {
        return None;
    }
    let ends = mesh.faces.iter().filter_map(|face| match face.surface {
        Surface::Cylinder { origin, axis, radius } if !face.concave => {
            Some((DVec3::from(origin), DVec3::from(axis), radius))
        }
        _ => None,
    });
    let (end, up, radius) = ends.max_by(|a, b| a.2.total_cmp(&b.2))?;
    let arm = (moments.centre - end).reject_from_normalized(up);
    let along = arm.try_normalize().filter(|_| arm.length() > 0.2 * radius)?;
    let [width, height, length] = [along.cross(up), up, along].map(|side| {
        let (low, high) = mesh.span(side);
        high - low
    });
    let volume = (length - 0.215 * width) * width * height;
    let is_key = (width / radius - 2.0).abs() < 0.03
        && is_key_section(width, height)
        && length < 14.0 * width
        && (moments.volume / volume - 1.0).abs() < 0.04;
    let size = || dimensions(&[width, height, length]);
    is_key.then(|| Guess::likely(Kind::Key, Some(size())))
}

/// Whether it is a plain, solid bar, unlike the key of a lock or a keyboard.
pub(super) fn could_be(moments: &Moments) -> bool {
    let [least, middle, most] = moments.sides();
    middle < 2.5 * least
        && most > 1.3 * middle
        && moments.volume > 0.33 * least * middle * most
}
