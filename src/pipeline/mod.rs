//! The plain description of a draw. `gl` derives it; `geometry`, `raster` and `fragment` consume it.

mod batch;
mod combiner;
mod fragment_state;
mod fragments;
mod lighting;
mod line_path;
mod pixel_rectangle;
mod primitive_state;
mod primitives;
mod target;
mod texture;
mod vertex_state;
mod window_vertex;

use std::sync::Arc;

pub use batch::*;
pub use combiner::*;
pub use fragment_state::*;
pub use fragments::*;
pub use lighting::*;
pub use line_path::*;
pub use pixel_rectangle::*;
pub use primitive_state::*;
pub use primitives::*;
pub use target::*;
pub use texture::*;
pub use vertex_state::*;
pub use window_vertex::*;

/// Queued work keeps the parts that are behind an `Arc`, and notices a change by its address.
#[derive(Default)]
pub struct DrawState {
    pub vertex: VertexState,
    pub primitive: PrimitiveState,
    pub fragment: Arc<FragmentState>,
    pub target: Arc<Target>,
}
