//! A rectangle of pixels taken out of a surface, so that a copy may overlap its source.

use super::{Sample, Surface};
use crate::math::{OutOfMemory, Rect, try_zeroed};

pub struct Picture {
    area: Rect,
    pixels: Vec<u32>,
}

impl Picture {
    /// All zero.
    pub fn new(area: Rect) -> Result<Self, OutOfMemory> {
        Ok(Self { area, pixels: try_zeroed(area.width() as usize * area.height() as usize)? })
    }

    pub fn read(surface: &Surface, area: Rect, sample: Sample) -> Result<Self, OutOfMemory> {
        let mut picture = Self::new(area)?;
        surface.read_spans(area, sample, |x, y, pixels| picture.write(x, y, pixels));
        Ok(picture)
    }

    pub fn area(&self) -> Rect {
        self.area
    }

    /// The pixels of row `y` from column `x` to the right edge.
    pub fn row_from(&self, x: i32, y: i32) -> &[u32] {
        let width = self.area.width() as usize;
        &self.pixels[(y - self.area.bottom) as usize * width..][(x - self.area.left) as usize..width]
    }

    pub fn write(&mut self, x: i32, y: i32, pixels: &[u32]) {
        let start = (y - self.area.bottom) as usize * self.area.width() as usize + (x - self.area.left) as usize;
        self.pixels[start..][..pixels.len()].copy_from_slice(pixels);
    }

    /// Rows run from the bottom up, with no padding.
    pub fn pixels_mut(&mut self) -> &mut [u32] {
        &mut self.pixels
    }

    pub fn into_pixels(self) -> Vec<u32> {
        self.pixels
    }
}
