//! Draws an assembly for the model: from four sides, coloured and outlined, on
//! white.

use cadsift_render::{Camera, Canvas, outlined};
use cadsift_sdk::signature::Signature;
use image::{RgbImage, RgbaImage};

use crate::model::SIDE;
use crate::picture;

/// No file says which way is up. Most CAD systems take z and some y, so each gets
/// a view from the front and one from behind, both from above.
const CAMERAS: [Camera; 4] = [
    Camera { eye: [0.9, -1.25, 0.85], up: [0.0, 0.0, 1.0] },
    Camera { eye: [-1.25, 0.9, 0.6], up: [0.0, 0.0, 1.0] },
    Camera { eye: [0.9, 0.85, 1.25], up: [0.0, 1.0, 0.0] },
    Camera { eye: [-1.25, 0.6, -0.9], up: [0.0, 1.0, 0.0] },
];

/// Views are drawn at twice the size and then shrunk, which smooths their edges.
const DRAWN_SIDE: u32 = 2 * SIDE;

/// `None` if there is nothing to see.
pub(crate) fn of(assembly: &Signature) -> Option<Vec<RgbImage>> {
    let side = DRAWN_SIDE as usize;
    let mut canvas = Canvas::new(side, side);
    let view = |camera| {
        let rgba = outlined(canvas.draw(assembly, camera)?.to_vec(), side);
        let drawn = RgbaImage::from_raw(DRAWN_SIDE, DRAWN_SIDE, rgba)?;
        Some(picture::shrunk(&picture::on_white(&drawn)))
    };
    CAMERAS.into_iter().map(view).collect()
}
