//! Whole pictures of a colour buffer, in memory and as PNG files.

use std::fs::File;
use std::io::{self, BufWriter, Write};

use parking_lot::Mutex;

use super::packing::{Packing, Raster};
use crate::image::{Sample, Surface, TILE_SHIFT, TILE_SIZE};
use crate::math::{Rect, try_zeroed};
use crate::render::in_parallel;

/// Four bytes a pixel, the bottom row first.
pub fn read_rgba(surface: &Surface, bytes: &mut [u8]) {
    convert(surface, Tiles::All, Raster::tight(Packing::RGBA, surface.bounds(), false), bytes);
}

#[derive(Clone, Copy, PartialEq)]
pub enum Tiles {
    All,
    /// Those written since they were last converted for being so.
    Changed,
}

/// Writes tiles of a surface into a picture of its size, and gives a rectangle around them.
pub fn convert(surface: &Surface, tiles: Tiles, raster: Raster, bytes: &mut [u8]) -> Rect {
    let (bounds, written) = (surface.bounds(), Mutex::new(Rect::default()));
    if bounds.is_empty() {
        return bounds;
    }
    let convert_strip = |(strip, raster, bytes): (Rect, Raster, &mut [u8])| {
        let mut in_strip = Rect::default();
        let write = |x, y, pixels: &[u32]| {
            raster.write(bytes, x, y - strip.bottom, pixels);
            in_strip = in_strip.around(Rect::new(x, y, pixels.len() as i32, 1));
        };
        match (tiles, raster.packing.byte_order().filter(|_| surface.samples() == 1)) {
            (_, Some(order)) => {
                let offset = |x, y| raster.offset(x, y - strip.bottom);
                in_strip = surface.copy_out(strip, tiles == Tiles::Changed, order, bytes, &offset);
            }
            (Tiles::All, None) => surface.read_spans(strip, Sample::Resolved, write),
            (Tiles::Changed, None) => surface.read_changed_spans(strip, Sample::Resolved, write),
        }
        let mut written = written.lock();
        *written = written.around(in_strip);
    };
    if raster.stride < raster.width as usize * raster.packing.bytes {
        // The host asked for rows that overlap, so no two threads can each have their own.
        convert_strip((bounds, raster, bytes));
    } else {
        let (mut rest, pixels) = (
            &mut bytes[..raster.byte_count()],
            match tiles {
                Tiles::All => bounds.area(),
                Tiles::Changed => surface.changed_pixels(),
            },
        );
        let strips = bounds.strips(TILE_SHIFT).map(|strip| {
            let (own, others) = match (std::mem::take(&mut rest), strip.height() as usize * raster.stride) {
                (all, _) if strip.top == bounds.top => (all, &mut [][..]),
                (all, _) if raster.is_top_down => {
                    let (above, own) = all.split_at_mut((bounds.top - strip.top) as usize * raster.stride);
                    (own, above)
                }
                (all, length) => all.split_at_mut(length),
            };
            rest = others;
            (strip, Raster { height: strip.height(), ..raster }, own)
        });
        in_parallel(strips, pixels, convert_strip);
    }
    written.into_inner()
}

/// The picture is opaque, as a window would show it: most programs leave alpha at 0.
pub fn write_png(surface: &Surface, file: File) -> io::Result<()> {
    let bounds = surface.bounds();
    let mut file = BufWriter::new(file);
    let mut encoder = png::Encoder::new(&mut file, bounds.width() as u32, bounds.height() as u32);
    encoder.set_color(png::ColorType::Rgb);
    let mut writer = encoder.write_header()?;
    let mut stream = writer.stream_writer()?;
    // One row of tiles at a time keeps the memory small.
    for bottom in bounds.rows().step_by(TILE_SIZE as usize).rev() {
        let strip = Rect::new(0, bottom, bounds.width(), TILE_SIZE).intersection(bounds);
        let raster = Raster::tight(Packing::RGB, strip, true);
        let mut bytes = try_zeroed(raster.byte_count()).map_err(|_| io::ErrorKind::OutOfMemory)?;
        surface.read_spans(strip, Sample::Resolved, |x, y, pixels| raster.write(&mut bytes, x, y - bottom, pixels));
        stream.write_all(&bytes)?;
    }
    stream.finish()?;
    writer.finish()?;
    file.flush()
}
