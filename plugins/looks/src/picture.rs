//! Makes a user's picture as like a view as it can be: upright, trimmed of a plain
//! background, and in the middle of a square.

use std::io::Cursor;

use cadsift_sdk::{Error, Result};
use image::imageops::{self, FilterType};
use image::{
    DynamicImage, ImageDecoder, ImageError, ImageReader, Rgb, RgbImage,
    RgbaImage,
};

use crate::model::SIDE;

/// A phone's largest photographs have 50 million. A few kilobytes of PNG can
/// claim billions, so this is checked before anything is decoded.
const MAX_PIXELS: u64 = 64_000_000;

/// A larger picture is shrunk to this first. Its subject may be a small part of
/// it, and should still fill a view.
const WORKING_SIDE: u32 = 4 * SIDE;

/// A pixel is of the background if no channel differs from that by more. This
/// allows for JPEG's noise and for soft shadows.
const BACKGROUND_TOLERANCE: u8 = 24;

/// The share of the square that the subject fills, as in a view.
const FILLED: f32 = 0.92;

pub(crate) fn read(bytes: &[u8]) -> Result<RgbImage> {
    let mut picture = decoded(bytes)?;
    if picture.width().max(picture.height()) > WORKING_SIDE {
        picture = picture.thumbnail(WORKING_SIDE, WORKING_SIDE);
    }
    let picture = on_white(&picture.into_rgba8());
    let background = background_of(&picture);
    let subject = trimmed(&picture, background)
        .ok_or_else(|| Error::new("the picture is blank"))?;
    Ok(shrunk(&squared(&subject, background)))
}

fn decoded(bytes: &[u8]) -> Result<DynamicImage> {
    let unreadable = |cause| match cause {
        ImageError::Unsupported(_) => {
            Error::new("this is no PNG or JPEG picture that can be read")
        }
        cause => Error::new(format!("the picture is damaged: {cause}")),
    };
    let reader = ImageReader::new(Cursor::new(bytes)).with_guessed_format();
    let reader = reader.map_err(|cause| unreadable(cause.into()))?;
    let mut decoder = reader.into_decoder().map_err(unreadable)?;
    let (width, height) = decoder.dimensions();
    if u64::from(width) * u64::from(height) > MAX_PIXELS {
        return Err(Error::new(format!(
            "the picture has {width} × {height} pixels; the limit is {} million",
            MAX_PIXELS / 1_000_000
        )));
    }
    let orientation = decoder.orientation();
    let mut picture =
        DynamicImage::from_decoder(decoder).map_err(unreadable)?;
    if let Ok(orientation) = orientation {
        picture.apply_orientation(orientation);
    }
    Ok(picture)
}

pub(crate) fn on_white(picture: &RgbaImage) -> RgbImage {
    RgbImage::from_fn(picture.width(), picture.height(), |x, y| {
        let [colour @ .., opacity] = picture.get_pixel(x, y).0.map(u32::from);
        Rgb(colour
            .map(|channel| (255 - (255 - channel) * opacity / 255) as u8))
    })
}

/// The median colour along its edges.
fn background_of(picture: &RgbImage) -> Rgb<u8> {
    let (right, bottom) = (picture.width() - 1, picture.height() - 1);
    let rows = (0..=right).flat_map(|x| [(x, 0), (x, bottom)]);
    let edges = rows.chain((0..=bottom).flat_map(|y| [(0, y), (right, y)]));
    Rgb([0, 1, 2].map(|channel| {
        let values = edges.clone().map(|(x, y)| picture[(x, y)][channel]);
        let mut values = Vec::from_iter(values);
        values.sort_unstable();
        values[values.len() / 2]
    }))
}

/// The box around all that is not background; `None` if all is.
fn trimmed(picture: &RgbImage, background: Rgb<u8>) -> Option<RgbImage> {
    let stands_out = |pixel: &Rgb<u8>| {
        let mut channels = pixel.0.into_iter().zip(background.0);
        channels.any(|(a, b)| a.abs_diff(b) > BACKGROUND_TOLERANCE)
    };
    let subject = picture.enumerate_pixels().filter(|at| stands_out(at.2));
    let [left, top, right, bottom] = (subject.map(|(x, y, _)| [x, y, x, y]))
        .reduce(|a, [x, y, ..]| {
        [a[0].min(x), a[1].min(y), a[2].max(x), a[3].max(y)]
    })?;
    let (width, height) = (right - left + 1, bottom - top + 1);
    Some(imageops::crop_imm(picture, left, top, width, height).to_image())
}

fn squared(subject: &RgbImage, background: Rgb<u8>) -> RgbImage {
    let (width, height) = subject.dimensions();
    let side = (width.max(height) as f32 / FILLED) as u32;
    let mut square = RgbImage::from_pixel(side, side, background);
    let [x, y] = [width, height].map(|length| i64::from(side - length) / 2);
    imageops::replace(&mut square, subject, x, y);
    square
}

/// A square picture at the model's size, with the filter that it was trained on.
pub(crate) fn shrunk(square: &RgbImage) -> RgbImage {
    imageops::resize(square, SIDE, SIDE, FilterType::CatmullRom)
}

#[cfg(test)]
mod tests {
    use image::{ImageFormat, Rgba};

    use super::*;

    const RED: Rgba<u8> = Rgba([200, 0, 0, 255]);

    /// A red bar, twice as wide as it is high, off the middle of a wide picture.
    fn bar_on(background: Rgba<u8>) -> Vec<u8> {
        let picture = RgbaImage::from_fn(1500, 400, |x, y| {
            let is_bar = (100..500).contains(&x) && (50..250).contains(&y);
            if is_bar { RED } else { background }
        });
        let mut file = Cursor::new(Vec::new());
        picture.write_to(&mut file, ImageFormat::Png).unwrap();
        file.into_inner()
    }

    #[test]
    fn the_subject_fills_the_square_and_keeps_its_proportions() {
        let backgrounds =
            [([0, 0, 0, 0], [255; 3]), ([30, 30, 60, 255], [30, 30, 60])];
        for (background, expected) in backgrounds {
            let square = read(&bar_on(Rgba(background))).unwrap();
            let is_red = |x, y| square[(x, y)].0 == RED.0[..3];
            let width = (0..SIDE).filter(|&x| is_red(x, SIDE / 2)).count();
            let height = (0..SIDE).filter(|&y| is_red(SIDE / 2, y)).count();
            assert!((195..=207).contains(&width), "{width}");
            assert!((93..=104).contains(&height), "{height}");
            assert_eq!(square[(0, 0)].0, expected);
        }
    }

    #[test]
    fn what_is_no_usable_picture_is_refused_with_the_cause() {
        let whole = bar_on(Rgba([255; 4]));
        // A header that claims 50,000 × 50,000 pixels, with no data.
        let mut huge = Vec::new();
        let encoder = png::Encoder::new(&mut huge, 50_000, 50_000);
        let mut writer = encoder.write_header().unwrap();
        writer.write_chunk(png::chunk::IDAT, &[]).unwrap();
        drop(writer);
        let cases = [
            (&b"solid cube"[..], "no PNG or JPEG"),
            (&[], "no PNG or JPEG"),
            (&whole[..whole.len() / 2], "damaged"),
            (&bar_on(RED), "blank"),
            (&huge, "50000 × 50000 pixels"),
        ];
        for (bytes, cause) in cases {
            let error = read(bytes).unwrap_err().to_string();
            assert!(error.contains(cause), "{error}");
        }
    }
}
