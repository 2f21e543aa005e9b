//! Vertices to clipped primitives.
//!
//! [`shade`] takes a batch through the fixed-function vertex stage, sixteen vertices at a time. [`topology`] then walks
//! its primitives, either to draw them or to [`trace`] them for feedback and selection. Most need no clipping and cost
//! a few comparisons; the rest are clipped in double precision.

mod assemble;
mod clip;
mod lines;
mod outlines;
mod points;
mod polygons;
mod shade;
mod style;
mod topology;
mod trace;
mod window;

pub use assemble::Geometry;
pub use style::{is_flat, style, varyings};
pub use trace::{raster_position, trace};
pub use window::raster_vertex;
