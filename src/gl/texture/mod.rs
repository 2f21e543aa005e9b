//! Texture objects and their images (3.8).
//!
//! Every image is kept as 32-bit texels, whatever its internal format. A draw takes a snapshot of a texture, which
//! shares those texels; a later write copies them if they are small, and otherwise waits for the draws. An image that
//! is rendered to also has surfaces, whose changed tiles are fetched when the texels are next needed.

mod compressed;
mod formats;
mod image;
mod mipmaps;
mod object;
mod parameters;
mod queries;
mod specify;
mod surfaces;
mod targets;
mod units;

pub use formats::{BaseFormat, InternalFormat};
pub use object::TextureObject;
pub use surfaces::Surfaces;
pub use targets::{ImageTarget, Slot, max_size};
pub use units::Textures;
