//! The primitive behind `glDrawPixels`, `glCopyPixels` and `glBitmap`.

use std::sync::Arc;

/// Pixel (i, j) covers the fragments whose centres lie from `origin + zoom * (i, j)` up to that of (i + 1, j + 1).
/// What the image does not supply comes from the raster position.
#[derive(Clone)]
pub struct PixelRectangle {
    pub origin: [f32; 2],
    pub zoom: [f32; 2],
    pub image: Arc<PixelImage>,
}

/// Rows run from the bottom up, with no padding.
pub struct PixelImage {
    pub width: i32,
    pub height: i32,
    pub data: PixelData,
}

pub enum PixelData {
    /// RGBA8.
    Color(Vec<u32>),
    /// 24 bits.
    Depth(Vec<u32>),
    /// A byte for each pixel; zero makes no fragment.
    Bitmap(Vec<u8>),
}
