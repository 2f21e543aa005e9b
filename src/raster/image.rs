//! Pixel rectangles (3.6.4) and bitmaps (3.7).

use super::{BlockList, Output, Sixteen, lanes_within, span_bits};
use crate::math::Rect;
use crate::pipeline::{PixelData, PixelRectangle, Style};
use crate::simd::*;

/// The pixels whose centres lie in the rectangle, which holds its left and bottom edges.
pub fn bounds(rectangle: &PixelRectangle) -> Rect {
    let span = |axis: usize, size: i32| {
        let start = f64::from(rectangle.origin[axis]);
        let end = start + f64::from(rectangle.zoom[axis]) * f64::from(size);
        [start.min(end), start.max(end)].map(|edge| libm::ceil(edge - 0.5).clamp(-1e9, 1e9) as i32)
    };
    let ([left, right], [bottom, top]) = (span(0, rectangle.image.width), span(1, rectangle.image.height));
    Rect { left, bottom, right, top }
}

/// The image's columns or rows that fall on four of the window's.
#[inline(always)]
fn sources(rectangle: &PixelRectangle, axis: usize, first: i32, size: i32) -> [i32; 4] {
    let (origin, zoom) = (f64::from(rectangle.origin[axis]), f64::from(rectangle.zoom[axis]));
    let mut sources = [0; 4];
    for (step, source) in sources.iter_mut().enumerate() {
        let place = (f64::from(first + step as i32) + 0.5 - origin) / zoom;
        // Mirrored, it is a pixel's far edge that is on the left.
        *source =
            (place as i32).saturating_sub((zoom < 0.0 && place == f64::from(place as i32)).into()).clamp(0, size - 1);
    }
    sources
}

#[inline(always)]
pub fn rasterize<S: Simd>(simd: S, _: &Style, images: Sixteen<S>, _: &mut BlockList, output: &mut Output) {
    for (lane, primitive) in images.primitives.iter().enumerate() {
        rasterize_one(simd, lane, &images.data.rectangles[primitive.words[1] as usize], output);
    }
}

#[inline(always)]
fn rasterize_one<S: Simd>(simd: S, lane: usize, rectangle: &PixelRectangle, output: &mut Output) {
    let (image, covered) = (&*rectangle.image, bounds(rectangle).relative_to(output.origin));
    let lines = [span_bits(covered.left, covered.right), span_bits(covered.bottom, covered.top)];
    let blocks = covered.intersection(output.area).cells(2);
    let mut source_columns = [[0; 4]; 16];
    for column in blocks.columns() {
        source_columns[column as usize] = sources(rectangle, 0, output.origin[0] + 4 * column, image.width);
    }
    for row in blocks.rows() {
        let starts =
            sources(rectangle, 1, output.origin[1] + 4 * row, image.height).map(|y| y as usize * image.width as usize);
        for column in blocks.columns() {
            let (across, mut values) = (source_columns[column as usize], [[0; 4]; 4]);
            let mut mask = lanes_within(lines, [column, row]);
            match &image.data {
                PixelData::Color(pixels) | PixelData::Depth(pixels) => {
                    copy_block(pixels, starts, across, &mut values);
                    output.values().0 = bytemuck::cast(values);
                }
                PixelData::Bitmap(bytes) => {
                    copy_block(bytes, starts, across, &mut values);
                    mask &= bits(Pixels::load_array(simd, bytemuck::cast(values)).simd_gt(0));
                }
            }
            output.emit(lane, (16 * row + column) as u8, mask.into());
        }
    }
}

#[inline(always)]
fn copy_block<T: Copy + Into<u32>>(image: &[T], row_starts: [usize; 4], columns: [i32; 4], block: &mut [[u32; 4]; 4]) {
    let first = columns[0];
    let is_unzoomed = columns == [first, first + 1, first + 2, first + 3];
    for (line, start) in block.iter_mut().zip(row_starts) {
        *line = match image[start + first as usize..].first_chunk() {
            Some(pixels) if is_unzoomed => pixels.map(Into::into),
            _ => columns.map(|column| image[start + column as usize].into()),
        };
    }
}
