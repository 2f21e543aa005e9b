//! Images of single bits: `glBitmap` (3.7) and the polygon stipple (3.5.2).

use std::sync::Arc;

use super::extent_of;
use crate::gl::prelude::*;
use crate::image::{Addressing, Converter, Layout, ReadBytes, Store, Transfer};
use crate::math::try_zeroed;
use crate::pipeline::{PixelData, PixelImage, PixelRectangle};

const STIPPLE_SIZE: usize = 32;

/// Half of the 1/256 pixel that positions snap to, so that a raster position that was meant to be whole is.
const HALF_SUBPIXEL: f32 = 1.0 / 512.0;

#[derive(Clone)]
pub struct PolygonStipple {
    /// Bit x of row y is pixel (x, y).
    pub rows: [u32; STIPPLE_SIZE],
}

impl Default for PolygonStipple {
    fn default() -> Self {
        Self { rows: [!0; _] }
    }
}

/// The arguments of `glBitmap`, unpacked once for any number of draws.
pub struct Bitmap {
    /// `None` if it is empty.
    image: Option<Arc<PixelImage>>,
    origin: [f32; 2],
    step: [f32; 2],
}

impl Bitmap {
    /// From rows of whole bytes, the leftmost pixel in the highest bit.
    pub fn from_bytes(size: [i32; 2], origin: [f32; 2], step: [f32; 2], bytes: &[u8]) -> Result<Self> {
        let addressing = Addressing::new(Layout::BITMAP, Store::TIGHT, extent_of(size)?).ok_or(GlError::INTERNAL)?;
        Ok(Self { image: expand(size, &Converter::new(addressing, Transfer::IDENTITY), bytes)?, origin, step })
    }
}

fn expand(size: [i32; 2], converter: &Converter, bytes: &(impl ReadBytes + ?Sized)) -> Result<Option<Arc<PixelImage>>> {
    let [width, height] = size.map(|length| length as usize);
    if width == 0 || height == 0 {
        return Ok(None);
    }
    let (mut pixels, mut bits) = (try_zeroed::<u8>(width * height)?, [0; 64]);
    for (y, row) in pixels.chunks_exact_mut(width).enumerate() {
        for (x, run) in (0..).step_by(bits.len()).zip(row.chunks_mut(bits.len())) {
            converter.unpack_bits(bytes, [x, y, 0], &mut bits[..run.len()]);
            run.iter_mut().zip(&bits).for_each(|(pixel, &bit)| *pixel = bit as u8);
        }
    }
    Ok(Some(Arc::new(PixelImage { width: size[0], height: size[1], data: PixelData::Bitmap(pixels) })))
}

impl Context {
    pub fn bitmap(&mut self, size: [i32; 2], origin: [f32; 2], step: [f32; 2], bits: ClientPointer) -> Result {
        let bitmap = self.unpack_bitmap(size, bits).map(|image| Bitmap { image, origin, step });
        self.listable_with(bitmap, Self::draw_bitmap)
    }

    fn unpack_bitmap(&self, size: [i32; 2], bits: ClientPointer) -> Result<Option<Arc<PixelImage>>> {
        let mut image = None;
        let source = self.source_image(Layout::BITMAP, extent_of(size)?, 2, bits)?;
        source.read(Transfer::IDENTITY, |converter, bytes| {
            expand(size, converter, bytes).map(|expanded| image = expanded)
        })?;
        Ok(image)
    }

    pub fn draw_bitmap(&mut self, bitmap: &Bitmap) -> Result {
        let rectangle = self.raster_origin().zip(bitmap.image.clone()).map(|(position, image)| {
            let origin = [0, 1].map(|axis| libm::floorf(position[axis] - bitmap.origin[axis] + HALF_SUBPIXEL));
            PixelRectangle { origin, zoom: [1.0; 2], image }
        });
        self.draw_pixel_rectangle(GL_BITMAP_TOKEN, rectangle)?;
        self.move_raster_position(bitmap.step);
        Ok(())
    }

    pub fn polygon_stipple(&mut self, bits: ClientPointer) -> Result {
        self.listable_with(self.unpack_stipple(bits), |gl, stipple| {
            *gl.polygon_stipple = stipple.clone();
            Ok(())
        })
    }

    fn unpack_stipple(&self, bits: ClientPointer) -> Result<PolygonStipple> {
        require(!self.is_absent(bits), GlError::invalid_value("the pointer is null"))?;
        let (mut stipple, mut row_bits) = (PolygonStipple::default(), [0; STIPPLE_SIZE]);
        let source = self.source_image(Layout::BITMAP, [STIPPLE_SIZE, STIPPLE_SIZE, 1], 2, bits)?;
        source.read(Transfer::IDENTITY, |converter, bytes| {
            for (y, row) in stipple.rows.iter_mut().enumerate() {
                converter.unpack_bits(bytes, [0, y, 0], &mut row_bits);
                *row = row_bits.iter().rfold(0, |row, bit| row << 1 | bit);
            }
            Ok(())
        })?;
        Ok(stipple)
    }

    pub fn get_polygon_stipple(&self, destination: ClientPointer) -> Result {
        let image = (Layout::BITMAP, [STIPPLE_SIZE, STIPPLE_SIZE, 1], 2);
        self.pack_image(image, Transfer::IDENTITY, destination, |converter, bytes| {
            for (y, row) in self.polygon_stipple.rows.iter().enumerate() {
                converter.pack_bits(bytes, [0, y, 0], &std::array::from_fn::<_, STIPPLE_SIZE, _>(|x| row >> x & 1));
            }
            Ok(())
        })
    }
}
