//! Pixel storage and conversion, with no knowledge of GL state.

mod addressing;
mod band;
mod color;
mod convert;
mod layout;
mod mipmap;
mod picture;
mod s3tc;
mod stretch;
mod surface;
mod tile;
mod transfer;

pub use addressing::{Addressing, Extent, Store};
pub use color::GREY;
pub use convert::{Converter, ReadBytes, WriteBytes, transfer_in_place};
pub use layout::{Content, DEPTH_BITS, Encoding, Format, Layout, MAX_DEPTH, Mismatch};
pub use mipmap::{halve, halved_extent};
pub use picture::Picture;
pub use s3tc::S3tc;
pub use stretch::{Axis, Field, Stretch};
pub use surface::{Sample, Surface};
pub use tile::{Plane, TILE_SHIFT, TILE_SIZE, Tile, spots};
pub use transfer::{Map, Transfer, TransferModes, quantize};

#[cfg(test)]
mod testing {
    use proptest::test_runner::{Config, RngSeed};

    /// The same cases on every run.
    pub fn seeded(cases: u32) -> Config {
        Config { cases, rng_seed: RngSeed::Fixed(15), failure_persistence: None, ..Config::default() }
    }
}
