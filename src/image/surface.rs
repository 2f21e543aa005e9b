//! A buffer that can be rendered to: colour, depth or stencil, 32 bits to a sample.
//!
//! Colour is R, G, B, A from the lowest byte up; depth is 24 bits and stencil 8, both in the low bits. Each tile has
//! its own lock, so workers get disjoint regions without `unsafe`, and owns memory only once it is drawn to.

use std::convert::Infallible;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use parking_lot::{Mutex, MutexGuard};

use super::band::{Band, bands};
use super::tile::{TILE_SHIFT, TILE_SIZE, Tile};
use crate::math::{OutOfMemory, Rect, try_filled};
use crate::simd::*;

/// The tiles that are read or edited together: 512 KiB, which a second-level cache holds.
const MAX_RUN: i32 = 32;

/// What to read from a surface that may hold several samples for each pixel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sample {
    /// The mean of each colour channel.
    Resolved,
    Number(usize),
}

pub struct Surface {
    bounds: Rect,
    samples: u8,
    tiles: Vec<Mutex<Tile>>,
    /// The value of the last clear of the whole surface, which any growth takes.
    background: AtomicU32,
}

impl Surface {
    pub const MAX_SIZE: i32 = crate::settings::MAX_SIZE;

    /// `samples` is 1 or 4.
    pub fn new(width: i32, height: i32, samples: u8, value: u32) -> Result<Self, OutOfMemory> {
        if width.max(height) > Self::MAX_SIZE {
            return Err(OutOfMemory);
        }
        let bounds = Rect::of_size(width.max(0), height.max(0));
        let grid = bounds.cells(TILE_SHIFT);
        let tiles = try_filled((grid.width() * grid.height()) as usize, || Mutex::new(Tile::new(samples, value)))?;
        Ok(Self { bounds, samples, tiles, background: AtomicU32::new(value) })
    }

    pub fn bounds(&self) -> Rect {
        self.bounds
    }

    pub fn samples(&self) -> u8 {
        self.samples
    }

    /// Locks the tile that starts at pixel (64 `column`, 64 `row`).
    pub fn tile(&self, column: i32, row: i32) -> MutexGuard<'_, Tile> {
        self.tiles[(row * self.bounds.cells(TILE_SHIFT).right + column) as usize].lock()
    }

    /// A surface of another size with the same pixels where they overlap, and as last cleared elsewhere.
    pub fn resized(&self, width: i32, height: i32) -> Result<Self, OutOfMemory> {
        let background = self.background.load(Relaxed);
        let resized = Self::new(width, height, self.samples, background)?;
        resized.copy_from(self);
        for fresh in
            [Rect { left: self.bounds.right, ..resized.bounds }, Rect { bottom: self.bounds.top, ..resized.bounds }]
        {
            resized.fill(fresh, background, !0)?;
        }
        let has_changed = self.has_changed();
        resized.tiles.iter().for_each(|tile| tile.lock().changed = has_changed);
        Ok(resized)
    }

    /// Copies the tiles that this surface has in common with another one of the same sample count.
    pub fn copy_from(&self, source: &Self) {
        debug_assert_eq!(self.samples, source.samples);
        for (column, row, _) in self.parts(source.bounds) {
            self.tile(column, row).copy_from(&mut source.tile(column, row));
        }
    }

    /// Sets the bits in `mask` of every sample in `area`.
    pub fn fill(&self, area: Rect, value: u32, mask: u32) -> Result<(), OutOfMemory> {
        if area.contains(self.bounds) {
            self.background.store(self.background.load(Relaxed) & !mask | value & mask, Relaxed);
        }
        self.parts(area).try_for_each(|(column, row, part)| {
            let is_whole = area.contains(tile_area(column, row).intersection(self.bounds));
            self.tile(column, row).fill_masked(part, is_whole, value, mask)
        })
    }

    /// Calls `visit(x, y, pixels)` for runs of pixels that together cover the part of `area` within the surface.
    pub fn read_spans(&self, area: Rect, sample: Sample, mut visit: impl FnMut(i32, i32, &[u32])) {
        self.read_wanted_spans(area, |_| true, sample, &mut visit);
    }

    /// Like [`Self::read_spans`], for the tiles written since the last such call. Only one reader may use it, and
    /// `area` must not cut a tile.
    pub fn read_changed_spans(&self, area: Rect, sample: Sample, mut visit: impl FnMut(i32, i32, &[u32])) {
        self.read_wanted_spans(area, take_changed, sample, &mut visit);
    }

    fn read_wanted_spans(
        &self,
        area: Rect,
        is_wanted: fn(&mut Tile) -> bool,
        sample: Sample,
        visit: &mut dyn FnMut(i32, i32, &[u32]),
    ) {
        let sample = match sample {
            Sample::Resolved => None,
            Sample::Number(number) => Some(number),
        };
        let mut band = Band::default();
        let Ok(()) = self.for_each_run::<Infallible>(area, is_wanted, |part, tiles| {
            tiles.iter().for_each(|tile| tile.warm(part));
            for area in bands(part) {
                band.load(area, tiles, sample);
                area.rows().for_each(|y| visit(area.left, y, band.row(y)));
            }
            Ok(())
        });
    }

    /// The quick way to read whole tiles of a surface with one sample, four bytes to a pixel: all of those in `area`, or
    /// only those that [`Self::read_changed_spans`] would. `order` names the channel of each byte, and `offset` gives
    /// the place of a pixel. Returns a rectangle around what was read.
    pub fn copy_out(
        &self,
        area: Rect,
        only_changed: bool,
        order: [u8; 4],
        bytes: &mut [u8],
        offset: &dyn Fn(i32, i32) -> usize,
    ) -> Rect {
        let (sources, mut copied) = (std::array::from_fn(|byte| (byte & !3) as u8 + order[byte % 4]), Rect::default());
        let is_wanted: fn(&mut Tile) -> bool = if only_changed { take_changed } else { |_| true };
        let Ok(()) = self.for_each_run::<Infallible>(area, is_wanted, |part, tiles| {
            copied = copied.around(part);
            dispatch!(simd => for y in part.rows() {
                let row = &mut bytes[offset(part.left, y)..][..4 * part.width() as usize];
                for (tile, bytes) in tiles.iter().zip(row.chunks_mut(4 * TILE_SIZE as usize)) {
                    let mut ordered = [[0; LANES]; 4];
                    for (ordered, colors) in ordered.iter_mut().zip(tile.read_row(simd, y as usize)) {
                        shuffle_bytes(colors, sources).store_array(ordered);
                    }
                    match bytes.first_chunk_mut::<{ 4 * TILE_SIZE as usize }>() {
                        Some(whole) => *whole = bytemuck::cast(ordered),
                        None => bytes.copy_from_slice(&bytemuck::bytes_of(&{ ordered })[..bytes.len()]),
                    }
                }
            });
            Ok(())
        });
        copied
    }

    /// Whether [`Self::read_changed_spans`] has anything to read.
    pub fn has_changed(&self) -> bool {
        self.tiles.iter().any(|tile| tile.lock().changed)
    }

    /// About how many pixels it has to read.
    pub fn changed_pixels(&self) -> usize {
        self.tiles.iter().filter(|tile| tile.lock().changed).count() << (2 * TILE_SHIFT)
    }

    /// Whether anything was written since the last such call or [`Self::read_changed_spans`].
    pub fn take_changed(&self) -> bool {
        self.tiles.iter().fold(false, |any, tile| take_changed(&mut tile.lock()) | any)
    }

    /// Calls `edit(x, y, pixels)` to change one sample of the part of `area` within the surface.
    /// `edit` must not use this surface.
    pub fn edit_spans(
        &self,
        area: Rect,
        sample: usize,
        mut edit: impl FnMut(i32, i32, &mut [u32]),
    ) -> Result<(), OutOfMemory> {
        self.edit_bands(area, sample, &mut edit)
    }

    fn edit_bands(
        &self,
        area: Rect,
        sample: usize,
        edit: &mut dyn FnMut(i32, i32, &mut [u32]),
    ) -> Result<(), OutOfMemory> {
        let mut band = Band::default();
        self.for_each_run(
            area,
            |_| true,
            |part, tiles| {
                tiles.iter().for_each(|tile| tile.warm(part));
                bands(part).try_for_each(|area| {
                    band.load(area, tiles, Some(sample));
                    area.rows().for_each(|y| edit(area.left, y, band.row(y)));
                    band.store(tiles, sample)
                })
            },
        )
    }

    /// Locks each run of wanted tiles that lie side by side, and gives it with its part of `area`.
    fn for_each_run<E>(
        &self,
        area: Rect,
        is_wanted: fn(&mut Tile) -> bool,
        mut action: impl FnMut(Rect, &mut [MutexGuard<Tile>]) -> Result<(), E>,
    ) -> Result<(), E> {
        let mut run = Vec::new();
        for strip in area.intersection(self.bounds).strips(TILE_SHIFT) {
            let grid = strip.cells(TILE_SHIFT);
            let mut column = grid.left;
            while column < grid.right {
                let tiles = (column..grid.right.min(column + MAX_RUN)).map(|column| self.tile(column, grid.bottom));
                run.extend(tiles.map_while(|mut tile| is_wanted(&mut tile).then_some(tile)));
                let end = column + run.len() as i32;
                if !run.is_empty() {
                    action(
                        strip.intersection(Rect { left: column * TILE_SIZE, right: end * TILE_SIZE, ..strip }),
                        &mut run,
                    )?;
                }
                run.clear();
                column = end.max(column + 1);
            }
        }
        Ok(())
    }

    /// The column and row of each tile that `area` touches, and the part of it, relative to the tile.
    fn parts(&self, area: Rect) -> impl Iterator<Item = (i32, i32, Rect)> + use<> {
        let area = area.intersection(self.bounds);
        let grid = if area.is_empty() { Rect::default() } else { area.cells(TILE_SHIFT) };
        grid.rows().flat_map(move |row| {
            grid.columns().map(move |column| {
                let part = tile_area(column, row).intersection(area);
                (column, row, Rect::new(part.left % TILE_SIZE, part.bottom % TILE_SIZE, part.width(), part.height()))
            })
        })
    }
}

fn take_changed(tile: &mut Tile) -> bool {
    std::mem::take(&mut tile.changed)
}

fn tile_area(column: i32, row: i32) -> Rect {
    Rect::new(column * TILE_SIZE, row * TILE_SIZE, TILE_SIZE, TILE_SIZE)
}
