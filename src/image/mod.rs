//! Pixel storage and conversion, with no knowledge of GL state.

mod surface;
mod tile;

pub use surface::{Sample, Surface};
pub use tile::{BLOCKS_PER_TILE, Block, Plane, TILE_SHIFT, TILE_SIZE, Tile};
