//! Collects blocks of fragments, and hands them on a run at a time.

use super::{lanes_within, span_bits};
use crate::image::TILE_SIZE;
use crate::math::Rect;
use crate::pipeline::{Antialiasing, FarthestDepths, Fragments, Primitive, RUN_LENGTH, SampleMask, Style, all_samples};
use crate::simd::{LANES, Lanes};

const TILE: Rect = Rect::of_size(TILE_SIZE, TILE_SIZE);

/// Where runs of fragments go, once the masks that are the same for every rasterizer have been applied.
pub struct Destination<'a> {
    style: &'a Style,
    origin: [i32; 2],
    area: Rect,
    samples: u8,
    /// Whether a fragment that is farther than its pixel would leave no trace.
    pub drops_hidden: bool,
    consumer: &'a mut dyn FnMut(&[Primitive], &Fragments),
}

impl<'a> Destination<'a> {
    /// `origin` is the tile's first pixel, in the window.
    pub fn new(
        style: &'a Style,
        origin: [i32; 2],
        samples: u8,
        consumer: &'a mut dyn FnMut(&[Primitive], &Fragments),
    ) -> Self {
        Self {
            style,
            origin,
            area: style.area.relative_to(origin).intersection(TILE),
            samples,
            drops_hidden: false,
            consumer,
        }
    }

    #[inline(never)]
    fn receive(&mut self, primitives: &[Primitive], fragments: &Fragments) {
        let area = self.area;
        if self.samples > 1 && self.style.antialiasing != Antialiasing::Multisample {
            fragments.masks.iter().for_each(|mask| mask.set(all_samples(mask.get() as u16)));
        }
        if area != TILE && !self.style.is_scattered() {
            let lines = [span_bits(area.left, area.right), span_bits(area.bottom, area.top)];
            keep(fragments, |column, row| lanes_within(lines, [column, row]));
        }
        if let Some(pattern) = &self.style.polygon_stipple {
            let line = |column: i32, y: i32| (pattern[y as usize % 32] >> (4 * column % 32) & 15) as u16;
            keep(fragments, |column, row| (0..4).map(|y| line(column, 4 * row + y) << (4 * y)).sum());
        }
        (self.consumer)(primitives, fragments);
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
    /// The part of the tile that may be drawn. Unless its blocks are scattered, a rasterizer need only keep to the tile.
    pub area: Rect,
    primitives: &'a [Primitive],
    /// The number of the primitive in the first lane.
    first_owner: usize,
    fragments: &'a mut Fragments,
    count: usize,
    destination: &'a mut Destination<'b>,
}

impl<'a, 'b> Output<'a, 'b> {
    /// At most [`RUN_LENGTH`] primitives may own blocks.
    #[inline(always)]
    pub fn new(
        primitives: &'a [Primitive],
        fragments: &'a mut Fragments,
        destination: &'a mut Destination<'b>,
    ) -> Self {
        Self {
            origin: destination.origin,
            area: destination.area,
            primitives,
            first_owner: 0,
            fragments,
            count: 0,
            destination,
        }
    }

    #[inline(always)]
    pub fn next_sixteen(&mut self) {
        self.first_owner += LANES;
    }

    /// `None` unless what they hide may be left out.
    #[inline(always)]
    pub fn farthest_depths(&self) -> Option<&FarthestDepths> {
        self.destination.drops_hidden.then_some(&self.fragments.farthest)
    }

    /// The weights of the next block.
    #[inline(always)]
    pub fn weights(&mut self) -> &mut [Lanes; 2] {
        &mut self.fragments.weights[self.count % RUN_LENGTH]
    }

    /// The pixels of the next block, if it is scattered.
    #[inline(always)]
    pub fn spots(&mut self) -> &mut Lanes {
        &mut self.fragments.spots[self.count % RUN_LENGTH]
    }

    /// The values of the next block.
    #[inline(always)]
    pub fn values(&mut self) -> &mut Lanes {
        &mut self.fragments.values[self.count % RUN_LENGTH]
    }

    /// An empty block keeps its place too, so that where the next one goes does not wait for this one's mask.
    #[inline(always)]
    pub fn emit(&mut self, lane: usize, place: u8, mask: SampleMask) {
        let next = self.count % RUN_LENGTH;
        self.fragments.owners[next] = (self.first_owner + lane) as u8;
        self.fragments.places[next] = place;
        self.fragments.masks[next].set(mask);
        self.count += 1;
        if self.count == RUN_LENGTH {
            std::hint::cold_path();
            self.flush();
        }
    }

    #[inline(always)]
    pub fn flush(&mut self) {
        if self.count > 0 {
            self.fragments.count = std::mem::take(&mut self.count);
            self.destination.receive(self.primitives, self.fragments);
        }
    }
}
