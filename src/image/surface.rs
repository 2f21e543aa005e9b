//! A buffer that can be rendered to: colour, depth or stencil, 32 bits to a sample.
//!
//! Colour is R, G, B, A from the lowest byte up; depth is 24 bits and stencil 8, both in the low bits. Each tile has
//! its own lock, so workers get disjoint regions without `unsafe`, and owns memory only once it is drawn to.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use parking_lot::{Mutex, MutexGuard};

use super::tile::{Band, TILE_SHIFT, TILE_SIZE, Tile};
use crate::math::{OutOfMemory, Rect, try_filled};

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
        resized.copy_from(self)?;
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
    pub fn copy_from(&self, source: &Self) -> Result<(), OutOfMemory> {
        debug_assert_eq!(self.samples, source.samples);
        self.parts(source.bounds)
            .try_for_each(|(column, row, _)| self.tile(column, row).copy_from(&source.tile(column, row)))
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
        for (column, row, part) in self.parts(area) {
            read_part(&self.tile(column, row), (column, row, part), sample, &mut visit);
        }
    }

    /// Like [`Self::read_spans`], for the tiles written since the last such call. Only one reader may use it.
    pub fn read_changed_spans(&self, sample: Sample, mut visit: impl FnMut(i32, i32, &[u32])) {
        for (column, row, part) in self.parts(self.bounds) {
            let mut tile = self.tile(column, row);
            if std::mem::take(&mut tile.changed) {
                read_part(&tile, (column, row, part), sample, &mut visit);
            }
        }
    }

    /// Whether [`Self::read_changed_spans`] has anything to read.
    pub fn has_changed(&self) -> bool {
        self.tiles.iter().any(|tile| tile.lock().changed)
    }

    /// Whether anything was written since the last such call or [`Self::read_changed_spans`].
    pub fn take_changed(&self) -> bool {
        self.tiles.iter().fold(false, |any, tile| std::mem::take(&mut tile.lock().changed) | any)
    }

    /// Calls `edit(x, y, pixels)` to change one sample of the part of `area` within the surface.
    /// `edit` must not use this surface.
    pub fn edit_spans(
        &self,
        area: Rect,
        sample: usize,
        mut edit: impl FnMut(i32, i32, &mut [u32]),
    ) -> Result<(), OutOfMemory> {
        let mut band: Band = [[0; _]; _];
        for (column, row, part) in self.parts(area) {
            let (mut tile, origin, blocks) = (self.tile(column, row), tile_area(column, row), part.cells(2));
            let columns = blocks.left as usize..blocks.right as usize;
            for block_row in blocks.rows() {
                tile.read_band(block_row as usize, columns.clone(), Some(sample), &mut band);
                for y in band_rows(part, block_row) {
                    let pixels = &mut band[y as usize % 4][part.left as usize..part.right as usize];
                    edit(origin.left + part.left, origin.bottom + y, pixels);
                }
                tile.write_band(block_row as usize, columns.clone(), sample, &band)?;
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

fn tile_area(column: i32, row: i32) -> Rect {
    Rect::new(column * TILE_SIZE, row * TILE_SIZE, TILE_SIZE, TILE_SIZE)
}

fn band_rows(part: Rect, block_row: i32) -> std::ops::Range<i32> {
    part.bottom.max(4 * block_row)..part.top.min(4 * block_row + 4)
}

fn read_part(
    tile: &Tile,
    (column, row, part): (i32, i32, Rect),
    sample: Sample,
    visit: &mut impl FnMut(i32, i32, &[u32]),
) {
    let sample = match sample {
        Sample::Resolved => None,
        Sample::Number(number) => Some(number),
    };
    let (origin, blocks) = (tile_area(column, row), part.cells(2));
    let mut band: Band = [[0; _]; _];
    for block_row in blocks.rows() {
        tile.read_band(block_row as usize, blocks.left as usize..blocks.right as usize, sample, &mut band);
        for y in band_rows(part, block_row) {
            visit(
                origin.left + part.left,
                origin.bottom + y,
                &band[y as usize % 4][part.left as usize..part.right as usize],
            );
        }
    }
}
