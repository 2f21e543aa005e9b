//! The plain description of a draw. `gl` derives it; `geometry`, `raster` and `fragment` consume it.

mod fragment_state;
mod pixel_rectangle;
mod target;
mod texture;

pub use fragment_state::*;
pub use pixel_rectangle::*;
pub use target::*;
pub use texture::*;
