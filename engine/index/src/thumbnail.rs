//! The picture of an assembly that the index keeps.
//!
//! Indexing pays only for what needs the geometry: which face each pixel
//! shows, and in what shade. Outlines are drawn when the picture is asked for.

use std::cell::RefCell;

use cadsift_render::{BACKGROUND, Camera, Canvas, Paint, outlined};
use cadsift_sdk::signature::Signature;
use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

/// Not quite isometric, so that edges do not line up.
const CAMERA: Camera = Camera { eye: [0.9, -1.25, 0.85], up: [0.0, 0.0, 1.0] };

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
        thread_local!(static CANVAS: RefCell<Canvas> =
            Canvas::new(Thumbnail::WIDTH, Thumbnail::HEIGHT).into());
        CANVAS.with_borrow_mut(|canvas| {
            canvas.draw(signature, CAMERA).map(Self::of)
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
        paints.resize(Self::WIDTH * Self::HEIGHT, BACKGROUND);
        outlined(paints, Self::WIDTH)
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
        Colour, Face, Geometry, Occurrence, Part, Placement, Surface,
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
