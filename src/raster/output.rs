//! Collects blocks of fragments, and hands them on a run at a time.

use super::{column_lanes, row_lanes, span_bits};
use crate::image::TILE_SIZE;
use crate::math::Rect;
use crate::pipeline::{Antialiasing, Fragments, PIXEL, RUN_LENGTH, SampleMask, Style, all_samples};
use crate::simd::Lanes;

const TILE: Rect = Rect::of_size(TILE_SIZE, TILE_SIZE);

/// Where runs of fragments go, once the masks that are the same for every rasterizer have been applied.
pub struct Destination<'a> {
    style: &'a Style,
    origin: [i32; 2],
    area: Rect,
    samples: u8,
    consumer: &'a mut dyn FnMut(&Fragments),
}

impl<'a> Destination<'a> {
    /// `origin` is the tile's first pixel, in the window.
    pub fn new(style: &'a Style, origin: [i32; 2], samples: u8, consumer: &'a mut dyn FnMut(&Fragments)) -> Self {
        Self { style, origin, area: style.area.relative_to(origin).intersection(TILE), samples, consumer }
    }

    #[inline(never)]
    fn receive(&mut self, fragments: &Fragments) {
        let area = self.area;
        if self.samples > 1 && self.style.antialiasing != Antialiasing::Multisample {
            fragments.masks.iter().for_each(|mask| mask.set(all_samples(mask.get() as u16)));
        }
        if area != TILE {
            let (columns, rows) = (span_bits(area.left, area.right), span_bits(area.bottom, area.top));
            keep(fragments, |column, row| column_lanes(columns, column) & row_lanes(rows, row));
        }
        if let Some(pattern) = &self.style.polygon_stipple {
            let line = |column: i32, y: i32| (pattern[y as usize % 32] >> (4 * column % 32) & 15) as u16;
            keep(fragments, |column, row| (0..4).map(|y| line(column, 4 * row + y) << (4 * y)).sum());
        }
        (self.consumer)(fragments);
    }
}

/// Keeps the pixels that `lanes` gives for a block's column and row.
fn keep(fragments: &Fragments, lanes: impl Fn(i32, i32) -> u16) {
    for (mask, place) in fragments.masks.iter().zip(fragments.places).take(fragments.count) {
        mask.set(mask.get() & all_samples(lanes((place % 16).into(), (place / 16).into())));
    }
}

/// All its methods are inlined, so that its counters live in registers.
pub struct Output<'a, 'b> {
    /// The tile's first pixel, in the window.
    pub origin: [i32; 2],
    /// The part of the tile that may be drawn. A rasterizer need only keep to the tile.
    pub area: Rect,
    fragments: &'a mut Fragments,
    count: usize,
    /// The number of the primitive that is being rasterized, and the count when it began.
    owner: usize,
    owners_first: usize,
    destination: &'a mut Destination<'b>,
}

impl<'a, 'b> Output<'a, 'b> {
    #[inline(always)]
    pub fn new(fragments: &'a mut Fragments, destination: &'a mut Destination<'b>) -> Self {
        Self {
            origin: destination.origin,
            area: destination.area,
            fragments,
            count: 0,
            owner: 0,
            owners_first: 0,
            destination,
        }
    }

    /// Takes a point from the window's subpixels to the tile's.
    #[inline(always)]
    pub fn localize(&self, [x, y]: [i32; 2]) -> [i32; 2] {
        [x - self.origin[0] * PIXEL, y - self.origin[1] * PIXEL]
    }

    /// The columns and rows of the blocks that hold these pixels, as far as they may be drawn.
    #[inline(always)]
    pub fn blocks(&self, pixels: Rect) -> Rect {
        pixels.intersection(self.area).cells(2)
    }

    /// The blocks that follow belong to this primitive.
    #[inline(always)]
    pub fn begin(&mut self, words: [u32; 3]) {
        self.owner += usize::from(self.count != self.owners_first);
        self.owners_first = self.count;
        self.fragments.primitives[self.owner % RUN_LENGTH] = words;
    }

    /// The weights of the next block.
    #[inline(always)]
    pub fn weights(&mut self) -> &mut [Lanes; 2] {
        &mut self.fragments.weights[self.count % RUN_LENGTH]
    }

    /// The values of the next block.
    #[inline(always)]
    pub fn values(&mut self) -> &mut Lanes {
        &mut self.fragments.values[self.count % RUN_LENGTH]
    }

    /// Adds the next block unless it is empty, which costs no branch.
    #[inline(always)]
    pub fn emit(&mut self, [column, row]: [i32; 2], mask: SampleMask) {
        let next = self.count % RUN_LENGTH;
        self.fragments.owners[next] = self.owner as u8;
        self.fragments.places[next] = (16 * row + column) as u8;
        self.fragments.masks[next].set(mask);
        self.count += usize::from(mask != 0);
        if self.count == RUN_LENGTH {
            std::hint::cold_path();
            self.flush();
        }
    }

    #[inline(always)]
    pub fn flush(&mut self) {
        if self.count > 0 {
            self.fragments.count = self.count;
            self.destination.receive(self.fragments);
            self.fragments.primitives[0] = self.fragments.primitives[self.owner % RUN_LENGTH];
            (self.count, self.owner, self.owners_first) = (0, 0, 0);
        }
    }
}
