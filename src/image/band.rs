//! Four rows of pixels in ordinary order, taken from tiles that lie side by side.
//!
//! Going across many tiles at once lets whoever converts the pixels work on long runs of memory.

use std::ops::{DerefMut, Range};

use super::tile::{TILE_SHIFT, TILE_SIZE, Tile};
use crate::math::{OutOfMemory, Rect};

const BLOCK_SHIFT: u32 = 2;
const BLOCKS_ACROSS: usize = (TILE_SIZE >> BLOCK_SHIFT) as usize;

#[derive(Default)]
pub struct Band {
    area: Rect,
    /// Four lines of whole blocks.
    quads: Vec<[u32; 4]>,
}

/// Cuts a part of one row of tiles into bands.
pub fn bands(part: Rect) -> impl Iterator<Item = Rect> {
    part.strips(BLOCK_SHIFT)
}

impl Band {
    /// `tiles` are those that `area` touches. `None` stands for the mean of the samples.
    pub fn load(&mut self, area: Rect, tiles: &[impl DerefMut<Target = Tile>], sample: Option<usize>) {
        self.area = area;
        self.quads.resize(4 * area.cells(BLOCK_SHIFT).width() as usize, [0; 4]);
        for (tile, (blocks, start)) in tiles.iter().zip(self.pieces()) {
            tile.read_blocks(blocks.clone(), sample, self.lines(start..start + blocks.len()));
        }
    }

    pub fn store(&mut self, tiles: &mut [impl DerefMut<Target = Tile>], sample: usize) -> Result<(), OutOfMemory> {
        for (tile, (blocks, start)) in tiles.iter_mut().zip(self.pieces()) {
            tile.write_blocks(blocks.clone(), sample, self.lines(start..start + blocks.len()))?;
        }
        Ok(())
    }

    /// The pixels of a row that are within the area.
    pub fn row(&mut self, y: i32) -> &mut [u32] {
        let (stride, area) = (self.quads.len() / 4, self.area);
        &mut self.quads[y as usize % 4 * stride..].as_flattened_mut()[area.left as usize % 4..][..area.width() as usize]
    }

    /// For each tile, its blocks that are in the band, and where in a line they start.
    fn pieces(&self) -> impl Iterator<Item = (Range<usize>, usize)> + use<> {
        let blocks = self.area.cells(BLOCK_SHIFT);
        let (left, right) = (blocks.left as usize, blocks.right as usize);
        let row_start = blocks.bottom as usize % BLOCKS_ACROSS * BLOCKS_ACROSS;
        self.area.cells(TILE_SHIFT).columns().map(move |column| {
            let edge = column as usize * BLOCKS_ACROSS;
            let (first, end) = (left.max(edge), right.min(edge + BLOCKS_ACROSS));
            (row_start + first - edge..row_start + end - edge, first - left)
        })
    }

    fn lines(&mut self, quads: Range<usize>) -> [&mut [[u32; 4]]; 4] {
        let stride = self.quads.len() / 4;
        let (lower, upper) = self.quads.split_at_mut(2 * stride);
        let [(a, b), (c, d)] = [lower, upper].map(|half| half.split_at_mut(stride));
        [a, b, c, d].map(|line| &mut line[quads.clone()])
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use crate::image::testing::seeded;
    use crate::image::{Picture, Sample, Surface};
    use crate::math::Rect;

    fn number(x: i32, y: i32) -> u32 {
        (y << 16 | x) as u32 + 1
    }

    fn areas() -> impl Strategy<Value = Rect> {
        (-9..2200, -9..70, 0..2200, 0..70).prop_map(|(x, y, width, height)| Rect::new(x, y, width, height))
    }

    proptest! {
        #![proptest_config(seeded(32))]

        #[test]
        fn spans_cover_exactly_their_area(edited in areas(), read in areas()) {
            let surface = Surface::new(2150, 67, 1, 0).unwrap();
            let numbering = |x, y, pixels: &mut [u32]| (x..).zip(pixels).for_each(|(x, pixel)| *pixel += number(x, y));
            surface.edit_spans(edited, 0, numbering).unwrap();
            let expected = |x, y| if edited.contains(Rect::new(x, y, 1, 1)) { number(x, y) } else { 0 };

            let read = read.intersection(surface.bounds());
            let pixels = Picture::read(&surface, read, Sample::Resolved).unwrap().into_pixels();
            prop_assert!(pixels.into_iter().eq(read.rows().flat_map(|y| read.columns().map(move |x| expected(x, y)))));

            let mut changed = 0;
            surface.read_changed_spans(surface.bounds(), Sample::Resolved, |_, _, pixels| changed += pixels.iter().filter(|&&pixel| pixel != 0).count());
            let edited = edited.intersection(surface.bounds());
            prop_assert_eq!(changed as i32, edited.width() * edited.height());
            prop_assert!(!surface.has_changed());
        }
    }
}
