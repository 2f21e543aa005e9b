//! Sorts primitives into a list for each tile that they may touch.

use fearless_simd::u32x4;

use crate::image::{TILE_SHIFT, TILE_SIZE};
use crate::math::{OutOfMemory, Rect, try_grow};
use crate::pipeline::{Primitive, PrimitiveData, Shape, Style};
use crate::raster::{self, Sixteen};
use crate::simd::*;

/// What it costs to set up a primitive in a tile, in blocks.
const SET_UP_COST: i32 = 2;

/// Bins keep their memory from chunk to chunk, until between them they have room for this many primitives.
const MAX_KEPT: usize = 1 << 20;

/// A batch of huge primitives on a huge target could otherwise take gigabytes.
const MAX_HELD: usize = 1 << 19;

#[derive(Default)]
pub struct Bins {
    /// By row and then column. There may be more than the target has tiles.
    bins: Vec<Vec<Primitive>>,
    columns: i32,
    /// The numbers of those that are not empty.
    used: Vec<u32>,
    capacity: usize,
    pub total: usize,
    /// An estimate, in blocks.
    pub cost: usize,
}

impl Bins {
    /// They must be clear.
    pub fn cover(&mut self, bounds: Rect) -> Result<(), OutOfMemory> {
        let grid = bounds.cells(TILE_SHIFT);
        let count = self.bins.len().max(grid.area());
        let missing = count - self.bins.len();
        try_grow(&mut self.bins, missing)?;
        try_grow(&mut self.used, count)?;
        self.bins.resize_with(count, Vec::new);
        self.columns = grid.right;
        Ok(())
    }

    pub fn clear(&mut self) {
        if self.capacity > MAX_KEPT {
            self.bins.fill_with(Vec::new);
            self.capacity = 0;
        }
        self.used.drain(..).for_each(|number| self.bins[number as usize].clear());
        (self.total, self.cost) = (0, 0);
    }

    /// Returns how many it took, which is all unless it has become too full.
    pub fn add(
        &mut self,
        draw: u32,
        style: &Style,
        data: &PrimitiveData,
        primitives: &[Primitive],
    ) -> Result<usize, OutOfMemory> {
        dispatch!(simd => {
            for (number, sixteen) in primitives.chunks(LANES).enumerate() {
                if self.total >= MAX_HELD {
                    return Ok(number * LANES);
                }
                self.add_sixteen(simd, draw, style, Sixteen::new(simd, sixteen, data))?;
            }
            Ok(primitives.len())
        })
    }

    #[inline(always)]
    fn add_sixteen<S: Simd>(
        &mut self,
        simd: S,
        draw: u32,
        style: &Style,
        sixteen: Sixteen<S>,
    ) -> Result<(), OutOfMemory> {
        let pixels = raster::bounds(simd, style, sixteen).within(style.area);
        let (tiles, [width, height]) = (pixels.cells(TILE_SHIFT), pixels.size());
        let is_drawn = pixels.have_area() & lane_numbers(simd).simd_lt(sixteen.primitives.len() as i32);
        let blocks = if style.shape == Shape::Line { (width + height) >> 2 } else { (width * height) >> 4 };
        self.cost += is_drawn.select(blocks + SET_UP_COST, ints(simd, 0)).reduce_sum() as usize;

        let ([columns, rows], firsts) = (tiles.size(), (tiles.low[1] * self.columns + tiles.low[0]).to_array());
        let (in_one_tile, tiles, mut waiting) = (bits((columns + rows).simd_eq(2)), tiles.to_arrays(), bits(is_drawn));
        self.total += (waiting & in_one_tile).count_ones() as usize;
        while waiting != 0 {
            let lane = waiting.trailing_zeros() as usize % LANES;
            waiting &= waiting - 1;
            // As a vector, since a store of its parts would stall the load that copies it.
            let words = u32x4::load_array(simd, bytemuck::cast(sixteen.primitives[lane]));
            let primitive = bytemuck::cast((words | u32x4::load_array(simd, [0, 0, 0, draw])).to_array());
            if in_one_tile >> lane & 1 != 0 {
                self.push(firsts[lane], primitive)?;
            } else {
                self.push_to_several(tiles.get(lane), primitive, style, sixteen.data)?;
            }
        }
        Ok(())
    }

    #[inline(never)]
    fn push_to_several(
        &mut self,
        tiles: Rect,
        primitive: Primitive,
        style: &Style,
        data: &PrimitiveData,
    ) -> Result<(), OutOfMemory> {
        let (first, columns, rows) =
            (tiles.bottom * self.columns + tiles.left, tiles.right - tiles.left, tiles.top - tiles.bottom);
        if columns + rows == 3 {
            self.total += 2;
            self.push(first, primitive)?;
            return self.push(first + (rows - 1) * self.columns + columns - 1, primitive);
        }
        for row in tiles.rows() {
            for column in tiles.columns() {
                if raster::may_touch(style, data, primitive.words, [column * TILE_SIZE, row * TILE_SIZE]) {
                    self.total += 1;
                    self.push(row * self.columns + column, primitive)?;
                }
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn push(&mut self, number: i32, primitive: Primitive) -> Result<(), OutOfMemory> {
        let bin = &mut self.bins[number as usize];
        if bin.is_empty() || bin.len() == bin.capacity() {
            std::hint::cold_path();
            let before = bin.capacity();
            try_grow(bin, 16)?;
            self.capacity += bin.capacity() - before;
            self.used.extend(bin.is_empty().then_some(number as u32));
        }
        // There are more bins than the CPU can follow by itself.
        prefetch(bin, bin.len() + 8);
        bin.push(primitive);
        Ok(())
    }

    /// Puts the bins that are in use in the order of their rows, so that each thread meets much the same tiles in every
    /// chunk.
    pub fn sort(&mut self) {
        self.used.sort_unstable();
    }

    pub fn used_count(&self) -> usize {
        self.used.len()
    }

    /// The column and row, and the primitives, of one of the bins that are in use.
    pub fn used(&self, number: usize) -> ([i32; 2], &[Primitive]) {
        let bin = self.used[number] as i32;
        ([bin % self.columns, bin / self.columns], &self.bins[bin as usize])
    }
}
