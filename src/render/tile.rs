//! Draws the bin of one tile.

use parking_lot::MutexGuard;

use super::chunk::Chunk;
use crate::fragment::{self, Registers, TileBuffers};
use crate::image::{Plane, Surface, TILE_SIZE, Tile};
use crate::math::OutOfMemory;
use crate::pipeline::{Comparison, FragmentState, Fragments, Primitive, Target};
use crate::raster::{self, Destination, Scratch};
use crate::simd::prefetch;

/// This many reach most of a tile, in an order that the CPU's own prefetching does not follow.
const MANY_PRIMITIVES: usize = 64;

/// The memory that a thread draws with, made when it is first needed.
#[derive(Default)]
pub struct Workspace(Option<(Box<Scratch>, Box<Registers>)>);

fn planes<'a>(tile: &'a mut Option<MutexGuard<Tile>>) -> Result<&'a mut [Plane], OutOfMemory> {
    tile.as_mut().map_or(Ok(&mut []), |tile| tile.planes_mut())
}

impl Workspace {
    pub fn draw_tile(
        &mut self,
        chunk: &Chunk,
        target: &Target,
        [column, row]: [i32; 2],
        primitives: &[Primitive],
    ) -> Result<(), OutOfMemory> {
        let (scratch, registers) = match &mut self.0 {
            Some(memory) => memory,
            empty => {
                empty.insert(bytemuck::try_zeroed_box().ok().zip(bytemuck::try_zeroed_box().ok()).ok_or(OutOfMemory)?)
            }
        };

        // A cleared tile has no pixels until it is drawn to, so a buffer is left alone unless some draw needs it.
        let draws = &chunk.draws[primitives[0].draw as usize..=primitives[primitives.len() - 1].draw as usize];
        let lock = |surface, is_needed: fn(&FragmentState) -> bool| {
            let surface: Option<&Surface> = Option::as_deref(surface);
            surface
                .filter(|_| draws.iter().any(|draw| is_needed(&draw.fragment)))
                .map(|surface| surface.tile(column, row))
        };
        let [mut first, mut second] =
            target.colors.each_ref().map(|surface| lock(surface, |state| state.color_mask != 0));
        let mut depth = lock(&target.depth, |state| state.depth_test.is_some());
        let mut stencil = lock(&target.stencil, |state| state.stencil_test.is_some());
        let mut buffers = TileBuffers {
            colors: [planes(&mut first)?, planes(&mut second)?],
            depth: planes(&mut depth)?,
            stencil: planes(&mut stencil)?,
        };

        if primitives.len() >= MANY_PRIMITIVES {
            for plane in buffers.depth.iter().chain(&*buffers.colors[0]) {
                (0..plane.len()).for_each(|block| prefetch(plane, block));
            }
        }

        let origin = [column * TILE_SIZE, row * TILE_SIZE];
        let mut knows_depths = false;
        for stretch in primitives.chunk_by(|a, b| a.draw == b.draw) {
            let draw = &chunk.draws[stretch[0].draw as usize];
            let mut process = |primitives: &[Primitive], fragments: &Fragments| {
                fragment::process(draw, &chunk.data, primitives, fragments, registers, &mut buffers)
            };
            let destination = &mut Destination::new(&draw.style, origin, target.samples, &mut process);
            let comparison = draw.fragment.depth_test.map(|test| test.comparison);
            let moves_nearer = matches!(comparison, Some(Comparison::Less | Comparison::LessOrEqual));
            destination.drops_hidden = moves_nearer && draw.fragment.stencil_test.is_none() && target.samples == 1;
            if moves_nearer && !knows_depths {
                scratch.forget_depths();
            }
            knows_depths = moves_nearer || (knows_depths && draw.fragment.depth_test.is_none_or(|test| !test.writes));
            raster::rasterize(&draw.style, &chunk.data, stretch, scratch, destination);
        }
        Ok(())
    }
}
