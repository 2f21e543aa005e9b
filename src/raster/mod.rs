//! Primitives to coverage, a tile at a time. Coordinates here are relative to the tile unless they say otherwise.
//!
//! No value depends on the scissor box or on which other primitives are drawn, so multipass drawing meets itself.

mod aliased_line;
mod extent;
mod image;
mod output;
mod point;
mod rectangle;
mod smooth_point;
mod smooth_triangle;
mod triangle;

pub use extent::{bounds, may_touch};
pub use output::Destination;

use self::output::Output;
use crate::pipeline::{Antialiasing, Fragments, INTERIOR_EDGE, Primitive, PrimitiveData, Shape, Style};
use crate::simd::{dispatch, prefetch};

/// A bin's vertices lie scattered, and in another core's cache, so those of a later primitive are asked for early.
const LOOK_AHEAD: usize = 12;

/// Rasterizes primitives that share a style, in order.
pub fn rasterize(
    style: &Style,
    data: &PrimitiveData,
    primitives: &[Primitive],
    fragments: &mut Fragments,
    destination: &mut Destination,
) {
    macro_rules! each {
        ($vertices:literal, $($rasterizer:ident)::+ $(::<$option:literal>)?) => {
            dispatch!(simd => {
                let (output, slots, style, data) = (&mut Output::new(fragments, destination), &data.slots[..], style, data);
                for (number, &Primitive { words, .. }) in primitives.iter().enumerate() {
                    for vertex in primitives.get(number + LOOK_AHEAD).map_or(&[][..], |later| &later.words[..$vertices]) {
                        prefetch(slots, *vertex as usize);
                        prefetch(slots, *vertex as usize + 1);
                    }
                    output.begin(words.map(|word| word & !INTERIOR_EDGE));
                    $($rasterizer)::+$(::<_, $option>)?(simd, style, data, words, output);
                }
                output.flush();
            })
        };
    }
    match (style.shape, style.antialiasing) {
        (Shape::Point, _) if style.is_sprite => each!(1, point::sprite),
        (Shape::Point, Antialiasing::None) => each!(1, point::aliased),
        (Shape::Point, Antialiasing::Smooth) => each!(1, smooth_point::rasterize),
        (Shape::Point, Antialiasing::Multisample) => each!(1, point::multisampled),
        (Shape::Line, Antialiasing::None) => each!(2, aliased_line::rasterize),
        (Shape::Line, Antialiasing::Smooth) => each!(2, rectangle::rasterize::<false>),
        (Shape::Line, Antialiasing::Multisample) => each!(2, rectangle::rasterize::<true>),
        (Shape::Triangle, Antialiasing::None) => each!(3, triangle::rasterize::<1>),
        (Shape::Triangle, Antialiasing::Smooth) => each!(3, smooth_triangle::rasterize),
        (Shape::Triangle, Antialiasing::Multisample) => each!(3, triangle::rasterize::<4>),
        (Shape::Pixels(_), _) => each!(1, image::rasterize),
    }
}

/// The bits from `start` up to `end`, which are limited to a tile's width.
#[inline(always)]
fn span_bits(start: i32, end: i32) -> u64 {
    let (start, end) = (start.clamp(0, 64), end.clamp(0, 64));
    if start < end { u64::MAX >> (64 - (end - start)) << start } else { 0 }
}

/// The lanes of block column `block` that lie in these columns of the tile.
#[inline(always)]
fn column_lanes(columns: u64, block: i32) -> u16 {
    (columns >> (4 * block) & 15) as u16 * 0x1111
}

/// The lanes of block row `block` that lie in these rows of the tile.
#[inline(always)]
fn row_lanes(rows: u64, block: i32) -> u16 {
    const LANES: [u16; 16] = [
        0x0000, 0x000F, 0x00F0, 0x00FF, 0x0F00, 0x0F0F, 0x0FF0, 0x0FFF, 0xF000, 0xF00F, 0xF0F0, 0xF0FF, 0xFF00, 0xFF0F,
        0xFFF0, 0xFFFF,
    ];
    LANES[(rows >> (4 * block) & 15) as usize]
}

/// The numbers of the bits that are set, lowest first.
struct SetBits(u32);

impl SetBits {
    #[inline(always)]
    fn new(bits: u16) -> Self {
        Self(bits.into())
    }
}

impl Iterator for SetBits {
    type Item = i32;

    #[inline(always)]
    fn next(&mut self) -> Option<i32> {
        let lowest = std::num::NonZero::new(self.0)?.trailing_zeros();
        self.0 &= self.0 - 1;
        Some(lowest as i32)
    }
}
