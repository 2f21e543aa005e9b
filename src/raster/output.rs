//! Collects blocks of fragments, and hands them on a run at a time.

use super::{column_lanes, row_lanes, span_bits};
use crate::image::TILE_SIZE;
use crate::math::Rect;
use crate::pipeline::{Antialiasing, FragmentBlock, Fragments, PIXEL, RUN_LENGTH, SampleMask, Style, all_samples};
use crate::simd::Lanes;

const TILE: Rect = Rect::of_size(TILE_SIZE, TILE_SIZE);

pub struct Output<'a> {
    /// The tile's first pixel, in the window.
    pub(super) origin: [i32; 2],
    /// The part of the tile that may be drawn. A rasterizer need only keep to the tile.
    pub(super) area: Rect,
    polygon_stipple: Option<&'a [u32; 32]>,
    /// Whether the target has samples that the rasterizer knows nothing of.
    fills_samples: bool,
    fragments: &'a mut Fragments,
    consumer: &'a mut dyn FnMut(&mut Fragments),
}

impl<'a> Output<'a> {
    pub fn new(
        style: &'a Style,
        origin: [i32; 2],
        samples: u8,
        fragments: &'a mut Fragments,
        consumer: &'a mut dyn FnMut(&mut Fragments),
    ) -> Self {
        fragments.count = 0;
        Self {
            origin,
            area: style.area.relative_to(origin).intersection(TILE),
            polygon_stipple: style.polygon_stipple.as_deref(),
            fills_samples: samples > 1 && style.antialiasing != Antialiasing::Multisample,
            fragments,
            consumer,
        }
    }

    /// Takes a point from the window's subpixels to the tile's.
    #[inline(always)]
    pub(super) fn localize(&self, [x, y]: [i32; 2]) -> [i32; 2] {
        [x - self.origin[0] * PIXEL, y - self.origin[1] * PIXEL]
    }

    /// The columns and rows of the blocks that hold these pixels, as far as they may be drawn.
    #[inline(always)]
    pub(super) fn blocks(&self, pixels: Rect) -> Rect {
        pixels.intersection(self.area).cells(2)
    }

    /// The weights of the next block.
    #[inline(always)]
    pub(super) fn weights(&mut self) -> &mut [Lanes; 2] {
        &mut self.fragments.weights[self.fragments.count % RUN_LENGTH]
    }

    /// The values of the next block.
    #[inline(always)]
    pub(super) fn values(&mut self) -> &mut Lanes {
        &mut self.fragments.values[self.fragments.count % RUN_LENGTH]
    }

    /// Adds the next block unless it is empty, which costs no branch.
    #[inline(always)]
    pub(super) fn emit(&mut self, vertices: [u32; 3], [column, row]: [i32; 2], mask: SampleMask) {
        let count = self.fragments.count;
        self.fragments.blocks[count % RUN_LENGTH] = FragmentBlock { vertices, index: (16 * row + column) as u8, mask };
        self.fragments.count = count + usize::from(mask != 0);
        if self.fragments.count == RUN_LENGTH {
            self.flush();
        }
    }

    #[cold]
    #[inline(never)]
    pub(super) fn flush(&mut self) {
        let blocks = &mut self.fragments.blocks[..self.fragments.count];
        if blocks.is_empty() {
            return;
        }
        if self.fills_samples {
            blocks.iter_mut().for_each(|block| block.mask = all_samples(block.mask as u16));
        }
        if self.area != TILE {
            let (columns, rows) =
                (span_bits(self.area.left, self.area.right), span_bits(self.area.bottom, self.area.top));
            keep(blocks, |column, row| column_lanes(columns, column) & row_lanes(rows, row));
        }
        if let Some(pattern) = self.polygon_stipple {
            let line = |column: i32, y: i32| (pattern[y as usize % 32] >> (4 * column % 32) & 15) as u16;
            keep(blocks, |column, row| (0..4).map(|y| line(column, 4 * row + y) << (4 * y)).sum());
        }
        (self.consumer)(self.fragments);
        self.fragments.count = 0;
    }
}

/// Keeps the pixels that `lanes` gives for a block's column and row.
fn keep(blocks: &mut [FragmentBlock], lanes: impl Fn(i32, i32) -> u16) {
    for block in blocks {
        block.mask &= all_samples(lanes((block.index % 16).into(), (block.index / 16).into()));
    }
}
