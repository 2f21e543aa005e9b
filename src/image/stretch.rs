//! Scaling and mirroring a picture onto a surface, for the copies that make no fragments.

use std::ops::Range;

use super::color::{WEIGHT_BITS, mix};
use super::{Picture, Surface};
use crate::math::{OutOfMemory, Rect};

/// How one axis of the source lies on the destination: `from[0]` lands on `to[0]` and `from[1]` on `to[1]`.
#[derive(Clone, Copy)]
pub struct Axis {
    pub from: [f64; 2],
    pub to: [f64; 2],
}

impl Axis {
    /// Where in the source the centre of a destination pixel lies.
    fn source_of(self, pixel: i32) -> f64 {
        let Self { from, to } = self;
        from[0] + (f64::from(pixel) + 0.5 - to[0]) * (from[1] - from[0]) / (to[1] - to[0])
    }
}

/// The two source pixels of a destination pixel, and the weight of the second.
#[derive(Clone, Copy)]
struct Tap {
    pixels: [i32; 2],
    weight: u32,
}

/// The taps of consecutive destination pixels.
struct Taps {
    first: i32,
    taps: Vec<Tap>,
}

impl Taps {
    fn new(axis: Axis, source: Range<i32>, destination: Range<i32>, is_linear: bool) -> Self {
        let [low, high] = [axis.to[0].min(axis.to[1]), axis.to[0].max(axis.to[1])];
        let is_mirrored = (axis.to[1] < axis.to[0]) != (axis.from[1] < axis.from[0]);
        // A centre on an edge belongs to the source pixel to its right, or above it.
        let nearest = |at: f64| (if is_mirrored { libm::ceil(at) - 1.0 } else { libm::floor(at) }) as i32;
        let covered =
            destination.start.max(libm::ceil(low - 0.5) as i32)..destination.end.min(libm::ceil(high - 0.5) as i32);
        let mut pixels = covered.filter(|&pixel| source.contains(&nearest(axis.source_of(pixel)))).peekable();
        let first = pixels.peek().copied().unwrap_or(0);
        let tap = |at: f64| {
            if !is_linear {
                return Tap { pixels: [nearest(at); 2], weight: 0 };
            }
            let fixed = libm::round((at - 0.5) * f64::from(1 << WEIGHT_BITS)) as i32;
            let pixels = [0, 1].map(|step| ((fixed >> WEIGHT_BITS) + step).clamp(source.start, source.end - 1));
            Tap { pixels, weight: fixed as u32 % (1 << WEIGHT_BITS) }
        };
        Self { first, taps: pixels.map(|pixel| tap(axis.source_of(pixel))).collect() }
    }

    fn of(&self, pixels: Range<i32>) -> &[Tap] {
        &self.taps[(pixels.start - self.first) as usize..][..pixels.len()]
    }

    /// The source pixels that these destination pixels read.
    fn reach(&self, pixels: Range<i32>) -> Range<i32> {
        let taps = self.of(pixels);
        let Some((first, last)) = taps.first().zip(taps.last()) else { return 0..0 };
        first.pixels[0].min(last.pixels[0])..first.pixels[1].max(last.pixels[1]) + 1
    }

    fn is_whole(&self) -> bool {
        self.taps.iter().all(|tap| tap.weight == 0)
    }
}

pub struct Stretch {
    columns: Taps,
    rows: Taps,
    is_blended: bool,
    is_row_copy: bool,
}

impl Stretch {
    /// Leaves out the destination pixels outside `destination` and those whose source is outside `source`.
    pub fn new([x, y]: [Axis; 2], source: Rect, destination: Rect, is_linear: bool) -> Self {
        let columns = Taps::new(x, source.columns(), destination.columns(), is_linear);
        let rows = Taps::new(y, source.rows(), destination.rows(), is_linear);
        let is_blended = !(columns.is_whole() && rows.is_whole());
        let is_row_copy = !is_blended && columns.taps.windows(2).all(|pair| pair[0].pixels[0] + 1 == pair[1].pixels[0]);
        Self { columns, rows, is_blended, is_row_copy }
    }

    /// The pixels that are written.
    pub fn area(&self) -> Rect {
        Rect::new(self.columns.first, self.rows.first, self.columns.taps.len() as i32, self.rows.taps.len() as i32)
    }

    /// The pixels that a part of [`Self::area`] reads.
    pub fn source_of(&self, part: Rect) -> Rect {
        let (columns, rows) = (self.columns.reach(part.columns()), self.rows.reach(part.rows()));
        Rect { left: columns.start, bottom: rows.start, right: columns.end, top: rows.end }
    }

    /// Sets the bits in `mask` of one sample in `part`, to those of the picture's pixels shifted down by `shift`.
    pub fn write(
        &self,
        picture: &Picture,
        part: Rect,
        (surface, sample): (&Surface, usize),
        Field { shift, mask }: Field,
    ) -> Result<(), OutOfMemory> {
        let (left, mut blended) = (picture.area().left, Vec::new());
        let merge = |pixel: &mut u32, value: u32| *pixel = *pixel & !mask | value >> shift & mask;
        surface.edit_spans(part, sample, |x, y, pixels| {
            let (columns, row) = (self.columns.of(x..x + pixels.len() as i32), self.rows.of(y..y + 1)[0]);
            let [lower, upper] = row.pixels.map(|y| picture.row_from(left, y));
            let pairs = pixels.iter_mut();
            if self.is_row_copy {
                pairs
                    .zip(&lower[(columns[0].pixels[0] - left) as usize..])
                    .for_each(|(pixel, &value)| merge(pixel, value));
            } else if self.is_blended {
                let reach = self.columns.reach(x..x + columns.len() as i32);
                let [lower, upper] = [lower, upper].map(|line| &line[(reach.start - left) as usize..][..reach.len()]);
                blended.clear();
                blended.extend(lower.iter().zip(upper).map(|(&lower, &upper)| mix([lower, upper], row.weight)));
                for (pixel, column) in pairs.zip(columns) {
                    merge(pixel, mix(column.pixels.map(|x| blended[(x - reach.start) as usize]), column.weight));
                }
            } else {
                pairs.zip(columns).for_each(|(pixel, column)| merge(pixel, lower[(column.pixels[0] - left) as usize]));
            }
        })
    }
}

/// The part of a picture's pixel that goes to a surface.
#[derive(Clone, Copy)]
pub struct Field {
    pub shift: u32,
    /// Applied after the shift.
    pub mask: u32,
}
