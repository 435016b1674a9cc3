//! Fills triangles, row by row, behind a depth buffer.

use cadsift_sdk::signature::Signature;
use glam::Vec3;

use crate::{BACKGROUND, Camera, Paint, scene};

/// The memory in which pictures of one size are drawn. Fresh memory costs as much
/// as drawing, so keep it for the next picture.
pub struct Canvas {
    pub(crate) width: usize,
    pub(crate) height: usize,
    paints: Vec<Paint>,
    nearness: Vec<f32>,
}

impl Canvas {
    /// A canvas of so many pixels.
    pub fn new(width: usize, height: usize) -> Self {
        Self { width, height, paints: Vec::new(), nearness: Vec::new() }
    }

    /// The paint of each pixel, row after row; `None` if there is nothing to see.
    pub fn draw(
        &mut self,
        signature: &Signature,
        camera: Camera,
    ) -> Option<&[Paint]> {
        self.paints.clear();
        self.paints.resize(self.width * self.height, BACKGROUND);
        self.nearness.clear();
        self.nearness.resize(self.width * self.height, 0.0);
        scene::draw(signature, camera, self)?;
        Some(&self.paints)
    }

    /// Points are in pixels: x to the right, y down, z towards the eye and above
    /// zero. Pixels are sampled at whole coordinates.
    ///
    /// Most triangles cover no pixel, so `shade` is called only for those that
    /// do, with a normal of any length that points towards the eye.
    #[inline]
    pub(crate) fn fill(
        &mut self,
        [mut top, mut middle, mut bottom]: [Vec3; 3],
        shade: impl Fn(Vec3) -> Paint,
    ) {
        let (width, height) = (self.width, self.height);
        let order = |a: &mut Vec3, b: &mut Vec3| {
            if a.y > b.y {
                std::mem::swap(a, b);
            }
        };
        order(&mut top, &mut middle);
        order(&mut middle, &mut bottom);
        order(&mut top, &mut middle);
        let rows = after(top.y, height)..after(bottom.y, height);
        if rows.is_empty() {
            return;
        }
        let normal = (middle - top).cross(bottom - top);
        let (per_x, per_y) = (-normal.x / normal.z, -normal.y / normal.z);
        let slope = |a: Vec3, b: Vec3| (b.x - a.x) / (b.y - a.y);
        let (long, upper, lower) =
            (slope(top, bottom), slope(top, middle), slope(middle, bottom));
        let mut paint = None;
        for row in rows {
            let y = row as f32;
            let one = top.x + (y - top.y) * long;
            let other = match y <= middle.y {
                true => top.x + (y - top.y) * upper,
                false => middle.x + (y - middle.y) * lower,
            };
            let (one, other) = (after(one, width), after(other, width));
            let (left, right) = (one.min(other), one.max(other));
            if left == right {
                continue;
            }
            let paint = *paint
                .get_or_insert_with(|| shade(normal * normal.z.signum()));
            let start =
                top.z + (left as f32 - top.x) * per_x + (y - top.y) * per_y;
            let span = row * width + left..row * width + right;
            let paints = &mut self.paints[span.clone()];
            let pixels = self.nearness[span].iter_mut().zip(paints);
            for (step, (nearness, pixel)) in (0_i32..).zip(pixels) {
                // With no branch, the compiler fills several pixels at once.
                let z = start + step as f32 * per_x;
                let [old, new] = [*pixel, paint].map(u32::from_ne_bytes);
                *pixel = if z > *nearness { new } else { old }.to_ne_bytes();
                *nearness = if z > *nearness { z } else { *nearness };
            }
        }
    }
}

/// The first whole coordinate above this one, within `0..=end`.
#[inline]
fn after(coordinate: f32, end: usize) -> usize {
    ((coordinate + 1.0) as i32).clamp(0, end as i32) as usize
}
