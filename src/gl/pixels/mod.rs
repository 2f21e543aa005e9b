//! Images on their way between a program's memory and the framebuffer (3.6, 3.7, 4.3).

mod bitmap;
mod draw;
mod formats;
mod maps;
mod memory;
mod modes;
mod read;
mod store;

pub use bitmap::{Bitmap, PolygonStipple};
pub use formats::{extent_of, layout_of, window_area};
pub use memory::SourceImage;
pub use modes::PixelModes;
pub use store::PixelStores;
