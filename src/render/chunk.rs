//! A bounded amount of work for one target, sorted into a bin for each tile.

use std::sync::Arc;

use super::job::Work;
use super::tile::Workspace;
use crate::image::{TILE_SHIFT, TILE_SIZE};
use crate::math::{OutOfMemory, Rect};
use crate::pipeline::{Draw, Primitive, PrimitiveData, Shape, Target};
use crate::raster;

/// The limits of a chunk, which keep it to a few megabytes. A batch may take it past them.
const MAX_BINNED: usize = 1 << 16;
const MAX_SLOTS: usize = 1 << 17;
const MAX_DRAWS: usize = 1 << 12;
const MAX_IMAGE_BYTES: usize = 1 << 24;

/// What it costs to set up a primitive in a tile, in blocks.
const SET_UP_COST: usize = 2;

#[derive(Default)]
pub struct Chunk {
    target: Option<Arc<Target>>,
    pub data: PrimitiveData,
    pub draws: Vec<Draw>,
    pub image_bytes: usize,
    /// An estimate, in blocks.
    pub cost: usize,
    bins: Bins,
}

#[derive(Default)]
struct Bins {
    /// By row and then column. There may be more than the target has tiles.
    bins: Vec<Vec<Primitive>>,
    columns: i32,
    /// The numbers of those that are not empty.
    used: Vec<u32>,
    total: usize,
}

impl Bins {
    #[inline(always)]
    fn push(&mut self, column: i32, row: i32, primitive: Primitive) -> Result<(), OutOfMemory> {
        let number = (row * self.columns + column) as usize;
        let bin = &mut self.bins[number];
        if bin.is_empty() || bin.len() == bin.capacity() {
            bin.try_reserve(16)?;
            self.used.extend(bin.is_empty().then_some(number as u32));
        }
        bin.push(primitive);
        self.total += 1;
        Ok(())
    }
}

impl Chunk {
    pub fn is_for(&self, target: &Arc<Target>) -> bool {
        self.target.as_ref().is_some_and(|own| Arc::ptr_eq(own, target))
    }

    /// The chunk must be clear.
    pub fn begin(&mut self, target: &Arc<Target>) -> Result<(), OutOfMemory> {
        let (grid, bins) = (target.bounds.cells(TILE_SHIFT), &mut self.bins.bins);
        let count = bins.len().max((grid.right * grid.top) as usize);
        bins.try_reserve(count - bins.len())?;
        bins.resize_with(count, Vec::new);
        (self.target, self.bins.columns) = (Some(target.clone()), grid.right);
        Ok(())
    }

    pub fn clear(&mut self) {
        // A bin keeps its memory for the next chunk, unless it is more than its share of what a chunk may hold.
        let share = (4 * MAX_BINNED / self.bins.used.len().max(1)).min(MAX_BINNED / 16);
        for number in self.bins.used.drain(..) {
            let bin = &mut self.bins.bins[number as usize];
            bin.clear();
            bin.shrink_to(share);
        }
        self.data.clear();
        self.draws.clear();
        (self.target, self.image_bytes, self.cost, self.bins.total) = (None, 0, 0, 0);
    }

    pub fn is_full(&self) -> bool {
        self.bins.total >= MAX_BINNED
            || self.data.used_slots >= MAX_SLOTS
            || self.data.paths.len() >= MAX_BINNED
            || self.draws.len() >= MAX_DRAWS
            || self.image_bytes >= MAX_IMAGE_BYTES
    }

    pub fn add(&mut self, draw: Draw, primitives: &[[u32; 3]]) -> Result<(), OutOfMemory> {
        let shape = draw.style.shape;
        if self.draws.last() != Some(&draw) {
            self.draws.try_reserve(1)?;
            self.draws.push(draw);
        }
        match shape {
            Shape::Point => self.bin(Shape::Point, primitives),
            Shape::Line => self.bin(Shape::Line, primitives),
            Shape::Triangle => self.bin(Shape::Triangle, primitives),
            Shape::Pixels(_) => self.bin(shape, primitives),
        }
    }

    #[inline(always)]
    fn bin(&mut self, shape: Shape, primitives: &[[u32; 3]]) -> Result<(), OutOfMemory> {
        let draw = self.draws.len() - 1;
        let (style, data, bins) = (&self.draws[draw].style, &self.data, &mut self.bins);
        for &words in primitives {
            let pixels = raster::bounds(shape, style, data, words).intersection(style.area);
            if pixels.is_empty() {
                continue;
            }
            let (primitive, tiles) = (Primitive { words, draw: draw as u32 }, pixels.cells(TILE_SHIFT));
            self.cost += cost(shape, pixels);
            if (tiles.right - tiles.left) | (tiles.top - tiles.bottom) == 1 {
                bins.push(tiles.left, tiles.bottom, primitive)?;
                continue;
            }
            let is_small = tiles.width().min(tiles.height()) == 1;
            for row in tiles.rows() {
                for column in tiles.columns() {
                    if is_small || raster::may_touch(style, data, words, [column * TILE_SIZE, row * TILE_SIZE]) {
                        bins.push(column, row, primitive)?;
                    }
                }
            }
        }
        Ok(())
    }

    /// Puts the tiles in the order of their rows, so that each thread meets much the same ones in every chunk.
    pub fn sort_tiles(&mut self) {
        self.bins.used.sort_unstable();
    }
}

/// A part is a tile that has primitives.
impl Work for Chunk {
    fn part_count(&self) -> usize {
        self.bins.used.len()
    }

    fn do_part(&self, number: usize, workspace: &mut Workspace) -> Result<(), OutOfMemory> {
        let (bin, columns) = (self.bins.used[number] as i32, self.bins.columns);
        let target = self.target.as_ref().expect("a chunk with work has a target");
        workspace.draw_tile(self, target, [bin % columns, bin / columns], &self.bins.bins[bin as usize])
    }
}

#[inline(always)]
fn cost(shape: Shape, pixels: Rect) -> usize {
    let (width, height) = ((pixels.right - pixels.left) as usize, (pixels.top - pixels.bottom) as usize);
    SET_UP_COST + if shape == Shape::Line { (width + height) / 4 } else { width * height / 16 }
}
