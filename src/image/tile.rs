//! The unit of storage and of parallel work: 64x64 pixels, kept as 4x4 blocks that each fill one cache line.

use std::ops::Range;
use std::sync::Arc;

use bytemuck::{Pod, Zeroable};
use fearless_simd::u32x4;

use crate::math::{OutOfMemory, Rect, try_grow};
use crate::simd::*;

pub const TILE_SHIFT: u32 = 6;
pub const TILE_SIZE: i32 = 1 << TILE_SHIFT;
pub const BLOCKS_PER_TILE: usize = 256;
const BLOCKS_PER_ROW: usize = 16;

/// 4x4 pixels; lane `4 * y + x` holds pixel (x, y).
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C, align(64))]
pub struct Block(pub [u32; 16]);

/// The four rows of some consecutive blocks.
type Lines<'a> = [&'a mut [[u32; 4]]; 4];

/// Block `16 * y + x` holds the pixels from (4x, 4y). One more takes what scattered writes discard.
pub type Plane = [Block; BLOCKS_PER_TILE + 1];

/// The number of each of these pixels among all those of a plane.
#[inline(always)]
pub fn spots<S: Simd>(x: Ints<S>, y: Ints<S>) -> Ints<S> {
    ((y & 60) << 4 | x & 60 | y & 3) << 2 | x & 3
}

pub struct Tile {
    /// The value of every pixel, while they are all the same. Clearing only sets this.
    uniform: Option<u32>,
    /// One plane for each sample; `None` until something is drawn. A copy shares them until either is written, so that
    /// a swap moves no pixels.
    planes: Option<Arc<Vec<Plane>>>,
    /// Memory for when it stops sharing, so that frames do not keep returning memory to the system and asking again.
    spare: Vec<Plane>,
    samples: u8,
    pub(super) changed: bool,
}

impl Tile {
    pub(super) fn new(samples: u8, value: u32) -> Self {
        Self { uniform: Some(value), planes: None, spare: Vec::new(), samples, changed: false }
    }

    fn planes(&self) -> &[Plane] {
        self.planes.as_deref().map_or(&[], Vec::as_slice)
    }

    /// The pixels of each sample, for drawing.
    pub fn planes_mut(&mut self) -> Result<&mut [Plane], OutOfMemory> {
        if self.planes.as_ref().is_none_or(|planes| Arc::strong_count(planes) > 1) {
            let mut own = std::mem::take(&mut self.spare);
            let missing = usize::from(self.samples) - own.len();
            try_grow(&mut own, missing)?;
            own.resize_with(self.samples.into(), Plane::zeroed);
            if self.uniform.is_none() {
                own.copy_from_slice(self.planes());
            }
            self.planes = Some(Arc::new(own));
        }
        let planes = Arc::make_mut(self.planes.get_or_insert_default());
        if let Some(value) = self.uniform.take() {
            dispatch!(simd => for block in planes.as_flattened_mut() {
                pixels(simd, value).store_array(&mut block.0);
            });
        }
        self.changed = true;
        Ok(planes)
    }

    pub(super) fn fill(&mut self, value: u32) {
        self.uniform = Some(value);
        self.changed = true;
    }

    /// Sets the bits in `mask` of every sample in `area`, which is relative to the tile.
    pub(super) fn fill_masked(&mut self, area: Rect, is_whole: bool, value: u32, mask: u32) -> Result<(), OutOfMemory> {
        let merge = |old: u32| old & !mask | value & mask;
        if let Some(old) = self.uniform.or((mask == !0).then_some(0)).filter(|_| is_whole) {
            self.fill(merge(old));
            return Ok(());
        }
        let blocks = area.cells(2);
        for plane in self.planes_mut()? {
            for (x, y) in blocks.rows().flat_map(|y| blocks.columns().map(move |x| (x, y))) {
                let block = &mut plane[y as usize * BLOCKS_PER_ROW + x as usize].0;
                let part = Rect::new(4 * x, 4 * y, 4, 4).intersection(area);
                if part.width() * part.height() == 16 {
                    *block = block.map(merge);
                    continue;
                }
                for lane in part.rows().flat_map(|y| part.columns().map(move |x| (y % 4 * 4 + x % 4) as usize)) {
                    block[lane] = merge(block[lane]);
                }
            }
        }
        Ok(())
    }

    pub(super) fn copy_from(&mut self, source: &mut Self) {
        match source.uniform {
            // What has not changed is then not converted for the window again at every swap.
            Some(_) if self.uniform == source.uniform => {}
            Some(value) => self.fill(value),
            None if self.uniform.is_none() && std::ptr::eq(self.planes(), source.planes()) => {}
            None => {
                source.spare = std::mem::replace(&mut self.planes, source.planes.clone())
                    .and_then(Arc::into_inner)
                    .unwrap_or_default();
                (self.uniform, self.changed) = (None, true);
            }
        }
    }

    /// Pulls the rows that `area` has in this tile into the cache, in the order that memory is quickest to give them.
    pub(super) fn warm(&self, area: Rect) {
        let rows = area.bottom % TILE_SIZE..area.bottom % TILE_SIZE + area.height();
        let blocks = rows.start as usize / 4 * BLOCKS_PER_ROW..(rows.end as usize).div_ceil(4) * BLOCKS_PER_ROW;
        for plane in self.planes().iter().filter(|_| self.uniform.is_none()) {
            std::hint::black_box(plane[blocks.clone()].iter().fold(0, |any, block| any | block.0[0]));
        }
    }

    /// One row of the first sample. Row by row it also asks for the blocks above.
    #[inline(always)]
    pub(super) fn read_row<S: Simd>(&self, simd: S, y: usize) -> [Pixels<S>; 4] {
        let mut row = [pixels(simd, self.uniform.unwrap_or_default()); 4];
        if let (None, [plane, ..]) = (self.uniform, self.planes()) {
            let (first, line) = (y / 4 % BLOCKS_PER_ROW * BLOCKS_PER_ROW, y % 4);
            for (number, sixteen) in row.iter_mut().enumerate() {
                prefetch(plane, first + BLOCKS_PER_ROW + 4 * line + number);
                let mut parts = quarters(sixteen.bitcast());
                for (part, block) in parts.iter_mut().zip(&plane[first + 4 * number..]) {
                    *part = u32x4::load_array_ref(simd, &block.0.as_chunks().0[line]).bitcast();
                }
                *sixteen = join(parts).bitcast();
            }
        }
        row
    }

    /// Reads one sample, or with `None` the mean of every sample's bytes.
    #[inline]
    pub(super) fn read_blocks(&self, blocks: Range<usize>, sample: Option<usize>, lines: Lines) {
        match (self.uniform, self.planes().first_chunk(), sample) {
            (Some(value), ..) => lines.into_iter().for_each(|line| line.fill([value; 4])),
            (_, Some(planes), None) => {
                let mut means = [Block::default(); BLOCKS_PER_ROW];
                dispatch!(simd => for (block, index) in means.iter_mut().zip(blocks) {
                    *block = mean(simd, planes, index);
                });
                spread(&means, lines);
            }
            _ => spread(&self.planes()[sample.unwrap_or(0)][blocks], lines),
        }
    }

    #[inline]
    pub(super) fn write_blocks(
        &mut self,
        blocks: Range<usize>,
        sample: usize,
        lines: Lines,
    ) -> Result<(), OutOfMemory> {
        let [a, b, c, d] = lines;
        for ((((block, a), b), c), d) in self.planes_mut()?[sample][blocks].iter_mut().zip(a).zip(b).zip(c).zip(d) {
            *block = bytemuck::cast([*a, *b, *c, *d]);
        }
        Ok(())
    }
}

#[inline]
fn spread(blocks: &[Block], [a, b, c, d]: Lines) {
    for ((((block, a), b), c), d) in blocks.iter().zip(a).zip(b).zip(c).zip(d) {
        [*a, *b, *c, *d] = bytemuck::cast(*block);
    }
}

#[inline(always)]
fn mean<S: Simd>(simd: S, planes: &[Plane; 4], index: usize) -> Block {
    let mut sums = [Words::splat(simd, 2); 2];
    for plane in planes {
        let [even, odd] = widen(Pixels::load_array_ref(simd, &plane[index].0));
        sums = [sums[0] + even, sums[1] + odd];
    }
    Block(narrow([sums[0] >> 2, sums[1] >> 2]).to_array())
}
