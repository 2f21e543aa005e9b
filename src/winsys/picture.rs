//! Whole pictures of a colour buffer, in memory and as PNG files.

use std::fs::File;
use std::io::{self, BufWriter, Write};

use super::packing::{Packing, Raster};
use crate::image::{Sample, Surface, TILE_SIZE};
use crate::math::{Rect, try_zeroed};

/// Four bytes a pixel, the bottom row first.
pub fn read_rgba(surface: &Surface, bytes: &mut [u8]) {
    let raster = Raster::tight(Packing::RGBA, surface.bounds(), false);
    surface.read_spans(surface.bounds(), Sample::Resolved, |x, y, pixels| raster.write(bytes, x, y, pixels));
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
