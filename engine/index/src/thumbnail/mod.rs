//! A shaded picture of an assembly, drawn with no GPU.
//!
//! Indexing pays only for what needs the geometry: which face each pixel
//! shows, and in what shade. Outlines are drawn when the picture is asked for.

mod canvas;
mod scene;

use std::cell::RefCell;

use cadsift_sdk::signature::{Colour, Signature};
use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

use canvas::Canvas;

/// Red, green, blue, and a tag that tells a face from its neighbours.
type Paint = [u8; 4];

const BACKGROUND: Paint = [0; 4];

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

/// The colour that a part is shown in: its own, or else one of ours.
pub fn colour_of(signature: &Signature, part: usize) -> Colour {
    let ours = FOR_PLAIN_PARTS[part % FOR_PLAIN_PARTS.len()];
    signature.parts[part].colour.unwrap_or(ours)
}

/// An assembly seen from the front, the right and above, with z up.
#[derive(Serialize, Deserialize)]
pub struct Thumbnail {
    /// Runs of equal pixels, row after row: a length, then the paint.
    runs: ByteBuf,
}

impl Thumbnail {
    /// In pixels: more than the size at which it is shown, which smooths it.
    pub const WIDTH: usize = 400;
    /// See [`Self::WIDTH`].
    pub const HEIGHT: usize = 300;

    /// `None` if no placed part has geometry.
    pub fn render(signature: &Signature) -> Option<Self> {
        // Fresh memory for each picture would cost as much as drawing it.
        thread_local!(static CANVAS: RefCell<Canvas> = RefCell::default());
        CANVAS.with_borrow_mut(|canvas| {
            canvas.clear();
            scene::draw(signature, canvas)?;
            Some(Self::of(&canvas.paints))
        })
    }

    fn of(pixels: &[Paint]) -> Self {
        let (mut runs, mut rest) = (Vec::new(), pixels);
        while let Some(&paint) = rest.first() {
            let length = run_length(rest, paint);
            runs.push(length as u8);
            runs.extend(paint);
            rest = &rest[length..];
        }
        Self { runs: runs.into() }
    }

    /// Red, green, blue and opacity for each pixel, row after row.
    pub fn rgba(&self) -> Vec<u8> {
        let mut paints = Vec::new();
        for &[length, paint @ ..] in self.runs.as_chunks::<5>().0 {
            paints.extend(std::iter::repeat_n(paint, length.into()));
        }
        // One row more, so that every pixel has a neighbour below.
        paints.resize(Self::WIDTH * (Self::HEIGHT + 1), BACKGROUND);
        // In place: a pixel looks only at those that come after it.
        for at in 0..Self::WIDTH * Self::HEIGHT {
            let (here, right, below) =
                (paints[at], paints[at + 1], paints[at + Self::WIDTH]);
            if here[3] != right[3] || here[3] != below[3] {
                let drawn = [here, right].into_iter().find(|p| p[3] != 0);
                let [r, g, b, _] = drawn.unwrap_or(below);
                paints[at] = [r / 3, g / 3, b / 3, 255];
            } else if here[3] != 0 {
                paints[at][3] = 255;
            }
        }
        paints.truncate(Self::WIDTH * Self::HEIGHT);
        paints.into_flattened()
    }
}

/// How many of the first pixels have this paint, up to what a byte holds.
fn run_length(pixels: &[Paint], paint: Paint) -> usize {
    let pixels = &pixels[..pixels.len().min(u8::MAX.into())];
    let eights = pixels.as_chunks::<8>().0.iter();
    let start = 8 * eights.take_while(|&eight| *eight == [paint; 8]).count();
    start + pixels[start..].iter().take_while(|&&p| p == paint).count()
}

#[cfg(test)]
mod tests {
    use cadsift_sdk::signature::{
        Face, Geometry, Occurrence, Part, Placement, Surface,
    };

    use super::*;

    /// Level squares of these colours, each 1 mm above the one before.
    fn stack(side: f64, colours: &[Colour]) -> Signature {
        let mut signature = Signature::new("stack");
        for (height, &colour) in colours.iter().enumerate() {
            let mut square = Geometry::default();
            square.vertices = [[0., 0.], [side, 0.], [side, side], [0., side]]
                .map(|[x, y]| [x, y, 0.0])
                .into();
            square.triangles = vec![[0, 1, 2], [0, 2, 3]];
            square.faces = vec![Face::new(Surface::Freeform, 0..2)];
            let mut part = Part::new("square");
            (part.colour, part.geometry) = (Some(colour), Some(square));
            let mut placed = Occurrence::new(signature.add_part(part));
            placed.placement = Placement::at([1e9, 0.0, height as f64]);
            signature.add_occurrence(placed);
        }
        signature
    }

    const RED: Colour = [255, 0, 0, 255];
    const BLUE: Colour = [0, 0, 255, 255];

    #[test]
    fn the_nearer_part_hides_the_farther_whichever_is_drawn_first() {
        let mut signature = stack(50.0, &[RED, BLUE]);
        for _ in 0..2 {
            let rgba = Thumbnail::render(&signature).unwrap().rgba();
            let pixels = rgba.as_chunks::<4>().0;
            assert_eq!(pixels.len(), Thumbnail::WIDTH * Thumbnail::HEIGHT);
            let middle = (pixels.len() + Thumbnail::WIDTH) / 2;
            let [red, _, blue, opacity] = pixels[middle];
            assert!(blue > 2 * red && opacity == 255, "{:?}", pixels[middle]);
            assert_eq!(pixels[0], BACKGROUND);
            signature.occurrences.reverse();
        }
    }

    #[test]
    fn what_has_no_extent_has_no_picture() {
        assert!(Thumbnail::render(&Signature::new("empty")).is_none());
        for side in [0.0, f64::NAN, f64::INFINITY] {
            assert!(Thumbnail::render(&stack(side, &[RED])).is_none());
        }
    }
}
