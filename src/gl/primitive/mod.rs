//! How points, lines and polygons are rasterized (3.3 to 3.5).

mod line;
mod point;
mod polygon;

pub use polygon::{Faces, Polygons};

use super::prelude::*;
use crate::pipeline::{MAX_SIZE, MIN_SMOOTH_SIZE, SUBPIXEL_BITS};

pub const ALIASED_RANGE: [f32; 2] = [1.0, MAX_SIZE];
pub const SMOOTH_RANGE: [f32; 2] = [MIN_SMOOTH_SIZE, MAX_SIZE];

impl Context {
    /// The `GL_SMOOTH_*` names have the same values as the old ones.
    pub(super) fn query_size_limits(&self, pname: u32) -> Option<Values> {
        Some(match pname {
            GL_ALIASED_POINT_SIZE_RANGE | GL_ALIASED_LINE_WIDTH_RANGE => ALIASED_RANGE.into(),
            GL_POINT_SIZE_RANGE | GL_LINE_WIDTH_RANGE => SMOOTH_RANGE.into(),
            GL_POINT_SIZE_GRANULARITY | GL_LINE_WIDTH_GRANULARITY => (1.0 / f64::from(1 << SUBPIXEL_BITS)).into(),
            GL_SUBPIXEL_BITS => SUBPIXEL_BITS.into(),
            _ => return None,
        })
    }
}
