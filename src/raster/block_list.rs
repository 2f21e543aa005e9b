//! The blocks that sixteen primitives may cover, in order.

use bytemuck::{Pod, Zeroable};
use fearless_simd::u16x16;

use super::sixteen::Rects;
use super::span_bits;
use crate::simd::*;

/// A primitive's lane, and below it the block's place in the tile.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(transparent)]
pub struct Entry(u16);

impl Entry {
    #[inline(always)]
    pub fn lane(self) -> usize {
        usize::from(self.0 >> 8) % LANES
    }

    #[inline(always)]
    pub fn place(self) -> u8 {
        self.0 as u8
    }

    #[inline(always)]
    pub fn column_and_row(self) -> [i32; 2] {
        [(self.0 & 15).into(), (self.0 >> 4 & 15).into()]
    }

    /// The x and y of the block's pixels.
    #[inline(always)]
    pub fn pixels<S: Simd>(self, simd: S) -> [Ints<S>; 2] {
        // A number is spread over a vector more quickly from memory than from a register.
        static FOURS: [i32; 16] = [0, 4, 8, 12, 16, 20, 24, 28, 32, 36, 40, 44, 48, 52, 56, 60];
        let ([x, y], [column, row]) = (block_offsets(simd), self.column_and_row());
        [x + FOURS[column as usize], y + FOURS[row as usize]]
    }
}

/// Every block of a tile for each lane, and room to write sixteen past them.
const CAPACITY: usize = 257 * LANES;

#[derive(Zeroable)]
pub struct BlockList([u16; CAPACITY]);

/// By width, the first sixteen places of a rectangle that starts at the first block.
static PLACES: [[u16; LANES]; 17] = {
    let (mut table, mut index) = ([[0; LANES]; 17], LANES);
    while index < 17 * LANES {
        let (width, number) = (index / LANES, index % LANES);
        table[width][number] = (number / width * 16 + number % width) as u16;
        index += 1;
    }
    table
};

/// Narrows down the blocks of a large primitive.
pub trait Sieve<S: Simd> {
    /// A bit for each block of the row that the primitive in this lane may cover. The bits must be adjacent.
    fn candidates(&self, simd: S, lane: usize, row: i32) -> u16;
}

/// Lets every block through.
impl<S: Simd> Sieve<S> for () {
    #[inline(always)]
    fn candidates(&self, _: S, _: usize, _: i32) -> u16 {
        u16::MAX
    }
}

impl BlockList {
    /// Lists the blocks that hold the pixels of the first `count` lanes, which lie within the tile. A primitive with no
    /// more than `unsieved` of them, which is at most sixteen, takes them all.
    #[inline(always)]
    pub fn fill<S: Simd>(&mut self, pixels: Rects<S>, count: usize, unsieved: i32, sieve: &impl Sieve<S>) -> &[Entry] {
        let (simd, blocks) = (pixels.low[0].simd, pixels.cells(2));
        let ([width, height], rectangles) = (blocks.size(), blocks.to_arrays());
        let firsts = (lane_numbers(simd) << 8 | blocks.low[1] << 4 | blocks.low[0]).to_array();
        let (widths, totals, mut length) = (width.to_array(), (width * height).to_array(), 0);
        for lane in 0..count.min(LANES) {
            if totals[lane] <= unsieved {
                self.write(simd, length, widths[lane], firsts[lane]);
                length += totals[lane] as usize;
                continue;
            }
            let blocks = rectangles.get(lane);
            let columns = span_bits(blocks.left, blocks.right) as u16;
            for row in blocks.rows() {
                let candidates = columns & sieve.candidates(simd, lane, row);
                self.write(simd, length, 16, (lane as i32) << 8 | row << 4 | candidates.trailing_zeros() as i32);
                length += candidates.count_ones() as usize;
            }
        }
        bytemuck::cast_slice(&self.0[..length])
    }

    #[inline(always)]
    fn write<S: Simd>(&mut self, simd: S, at: usize, width: i32, first: i32) {
        (u16x16::load_array_ref(simd, &PLACES[width as usize]) + first as u16).store_slice(&mut self.0[at..][..LANES]);
    }
}
