//! Draws an assembly as a shaded picture, with no GPU.
//!
//! It takes two steps, so that the first one's result can be stored.
//! [`Canvas::draw`] does what needs the geometry: it finds which face each pixel
//! shows, and in what shade. [`outlined`] then darkens the pixels where two faces
//! meet.

mod canvas;
mod scene;

use cadsift_sdk::signature::{Colour, Signature, Vector};

pub use canvas::Canvas;

/// Red, green, blue, and a tag that tells a face from its neighbours.
pub type Paint = [u8; 4];

/// The paint of a pixel that shows nothing.
pub const BACKGROUND: Paint = [0; 4];

/// Muted, so that a highlight stands out, yet enough to tell parts apart.
const FOR_PLAIN_PARTS: [Colour; 8] = [
    [168, 180, 194, 255],
    [122, 156, 196, 255],
    [206, 188, 150, 255],
    [140, 176, 160, 255],
    [196, 200, 206, 255],
    [190, 150, 136, 255],
    [128, 138, 156, 255],
    [166, 158, 192, 255],
];

/// From where an assembly is seen. It is always framed to fill the picture.
#[derive(Clone, Copy, Debug)]
pub struct Camera {
    /// The direction from the assembly to the eye.
    pub eye: Vector,
    /// The direction that is up in the picture.
    pub up: Vector,
}

/// The colour that a part is shown in: its own, or else one of ours.
pub fn colour_of(signature: &Signature, part: usize) -> Colour {
    let ours = FOR_PLAIN_PARTS[part % FOR_PLAIN_PARTS.len()];
    signature.parts[part].colour.unwrap_or(ours)
}

/// Red, green, blue and opacity for each pixel, row after row.
pub fn outlined(mut paints: Vec<Paint>, width: usize) -> Vec<u8> {
    let pixels = paints.len();
    // One row more, so that every pixel has a neighbour below.
    paints.resize(pixels + width, BACKGROUND);
    // In place: a pixel looks only at those that come after it.
    for at in 0..pixels {
        let (here, right, below) =
            (paints[at], paints[at + 1], paints[at + width]);
        if here[3] != right[3] || here[3] != below[3] {
            let drawn = [here, right].into_iter().find(|p| p[3] != 0);
            let [r, g, b, _] = drawn.unwrap_or(below);
            paints[at] = [r / 3, g / 3, b / 3, 255];
        } else if here[3] != 0 {
            paints[at][3] = 255;
        }
    }
    paints.truncate(pixels);
    paints.into_flattened()
}
