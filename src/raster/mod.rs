//! Primitives to coverage, a tile at a time. Coordinates here are relative to the tile unless they say otherwise.
//!
//! Most primitives cover a few blocks, so their cost is in setting them up and in loops whose ends cannot be predicted.
//! The common rasterizers therefore set up sixteen primitives at once, one in each lane, list the blocks of them all,
//! and go through that list in a single loop.
//!
//! No value depends on the scissor box or on which other primitives are drawn, so multipass drawing meets itself.

mod aliased_line;
mod block_list;
mod exact;
mod extent;
mod image;
mod output;
mod point;
mod rectangle;
mod sixteen;
mod smooth_point;
mod smooth_triangle;
mod triangle;

use bytemuck::Zeroable;
pub use extent::{bounds, may_touch};
pub use output::Destination;
pub use sixteen::Sixteen;

use self::block_list::BlockList;
use self::output::Output;
use crate::pipeline::{Antialiasing, Fragments, Primitive, PrimitiveData, RUN_LENGTH, Shape, Style};
use crate::simd::{LANES, dispatch, prefetch};

/// The memory that the rasterizers work in.
#[derive(Zeroable)]
pub struct Scratch {
    fragments: Fragments,
    blocks: BlockList,
}

impl Scratch {
    /// For a new tile, or one whose depths may have grown.
    pub fn forget_depths(&mut self) {
        self.fragments.farthest.forget();
    }
}

/// Rasterizes primitives that share a style, in order.
pub fn rasterize(
    style: &Style,
    data: &PrimitiveData,
    primitives: &[Primitive],
    scratch: &mut Scratch,
    destination: &mut Destination,
) {
    let Scratch { fragments, blocks } = scratch;
    // A bin's vertices lie scattered, and in another core's cache, so they are asked for a run early.
    let prefetch_run = |number: usize| {
        for primitive in primitives.chunks(RUN_LENGTH).nth(number).unwrap_or_default() {
            for &vertex in &primitive.words[..style.shape.vertex_count()] {
                prefetch(&data.slots, vertex as usize);
                prefetch(&data.slots, vertex as usize + 1);
            }
        }
    };
    prefetch_run(0);
    let has_owners = style.shape != Shape::Dot;
    for (number, run) in primitives.chunks(if has_owners { RUN_LENGTH } else { usize::MAX }).enumerate() {
        prefetch_run(number + 1);
        macro_rules! with {
            ($($rasterizer:ident)::+ $(::<$option:literal>)?) => {
                dispatch!(simd => {
                    let output = &mut Output::new(run, fragments, destination);
                    for sixteen in run.chunks(LANES) {
                        $($rasterizer)::+$(::<_, $option>)?(simd, style, Sixteen::new(simd, sixteen, data), blocks, output);
                        if has_owners { output.next_sixteen(); }
                    }
                    output.flush();
                })
            };
        }
        match (style.shape, style.antialiasing) {
            (Shape::Point, _) if style.is_sprite => with!(point::sprites),
            (Shape::Point, Antialiasing::None) => with!(point::aliased),
            (Shape::Point, Antialiasing::Smooth) => with!(smooth_point::rasterize),
            (Shape::Point, Antialiasing::Multisample) => with!(point::multisampled),
            (Shape::Dot, _) if style.is_scattered() => with!(point::single_dots),
            (Shape::Dot, _) => with!(point::wide_dots),
            (Shape::Line, Antialiasing::None) => with!(aliased_line::rasterize),
            (Shape::Line, Antialiasing::Smooth) => with!(rectangle::rasterize::<false>),
            (Shape::Line, Antialiasing::Multisample) => with!(rectangle::rasterize::<true>),
            (Shape::Triangle, Antialiasing::None) => with!(triangle::rasterize::<1>),
            (Shape::Triangle, Antialiasing::Smooth) => with!(smooth_triangle::rasterize),
            (Shape::Triangle, Antialiasing::Multisample) => with!(triangle::rasterize::<4>),
            (Shape::Pixels(_), _) => with!(image::rasterize),
        }
    }
}

/// The bits from `start` up to `end`, which are limited to a tile's width.
#[inline(always)]
fn span_bits(start: i32, end: i32) -> u64 {
    let (start, end) = (start.clamp(0, 64), end.clamp(0, 64));
    if start < end { u64::MAX >> (64 - (end - start)) << start } else { 0 }
}

/// The lanes of a block that lie in some of its four columns, and in some of its four rows.
const LANES_OF: [[u16; 16]; 2] = {
    let (mut table, mut lines) = ([[0; 16]; 2], 0);
    while lines < 16 {
        table[0][lines as usize] = lines * 0x1111;
        table[1][lines as usize] = (lines & 1 | (lines & 2) << 3 | (lines & 4) << 6 | (lines & 8) << 9) * 15;
        lines += 1;
    }
    table
};

/// The lanes of a block that lie in these columns and rows of the tile.
#[inline(always)]
fn lanes_within([columns, rows]: [u64; 2], [column, row]: [i32; 2]) -> u16 {
    LANES_OF[0][(columns >> (4 * column) & 15) as usize] & LANES_OF[1][(rows >> (4 * row) & 15) as usize]
}
