//! The arguments that describe an image: `format` and `type` (tables 3.5 and 3.6), and sizes.

use crate::gl::prelude::*;
use crate::image::{Encoding, Extent, Format, Layout, Mismatch};
use crate::math::Rect;

gl_enum!(impl Format: "a pixel format" {
    GL_COLOR_INDEX => ColorIndex, GL_STENCIL_INDEX => Stencil, GL_DEPTH_COMPONENT => Depth,
    GL_DEPTH_STENCIL => DepthStencil, GL_RED => Red, GL_GREEN => Green, GL_BLUE => Blue, GL_ALPHA => Alpha,
    GL_RG => Rg, GL_RGB => Rgb, GL_RGBA => Rgba, GL_BGR => Bgr, GL_BGRA => Bgra, GL_ABGR_EXT => Abgr,
    GL_LUMINANCE => Luminance, GL_LUMINANCE_ALPHA => LuminanceAlpha,
});

fn encoding_of(pixel_type: u32) -> Result<Encoding> {
    use Encoding::*;
    Ok(match pixel_type {
        GL_BITMAP => Bit,
        GL_UNSIGNED_BYTE => U8,
        GL_BYTE => I8,
        GL_UNSIGNED_SHORT => U16,
        GL_SHORT => I16,
        GL_UNSIGNED_INT => U32,
        GL_INT => I32,
        GL_FLOAT => F32,
        GL_UNSIGNED_BYTE_3_3_2 => Packed([3, 3, 2, 0]),
        GL_UNSIGNED_BYTE_2_3_3_REV => PackedReversed([3, 3, 2, 0]),
        GL_UNSIGNED_SHORT_5_6_5 => Packed([5, 6, 5, 0]),
        GL_UNSIGNED_SHORT_5_6_5_REV => PackedReversed([5, 6, 5, 0]),
        GL_UNSIGNED_SHORT_4_4_4_4 => Packed([4; 4]),
        GL_UNSIGNED_SHORT_4_4_4_4_REV => PackedReversed([4; 4]),
        GL_UNSIGNED_SHORT_5_5_5_1 => Packed([5, 5, 5, 1]),
        GL_UNSIGNED_SHORT_1_5_5_5_REV => PackedReversed([5, 5, 5, 1]),
        GL_UNSIGNED_INT_8_8_8_8 => Packed([8; 4]),
        GL_UNSIGNED_INT_8_8_8_8_REV => PackedReversed([8; 4]),
        GL_UNSIGNED_INT_10_10_10_2 => Packed([10, 10, 10, 2]),
        GL_UNSIGNED_INT_2_10_10_10_REV => PackedReversed([10, 10, 10, 2]),
        GL_UNSIGNED_INT_24_8 => Depth24Stencil8,
        GL_FLOAT_32_UNSIGNED_INT_24_8_REV => FloatDepthStencil8,
        _ => return Err(GlError::invalid_enum("this is not a pixel type")),
    })
}

pub fn layout_of(format: u32, pixel_type: u32) -> Result<Layout> {
    Layout::new(Format::decode(format)?, encoding_of(pixel_type)?).map_err(|mismatch| match mismatch {
        Mismatch::Unrelated => GlError::invalid_enum("the type cannot hold this format"),
        Mismatch::WrongComponents => GlError::invalid_operation("the packed type has other components than the format"),
    })
}

/// Checks `N` sizes; the other axes are 1 long.
pub fn extent_of<const N: usize>(size: [i32; N]) -> Result<Extent> {
    let mut extent = [1; 3];
    for (length, size) in extent.iter_mut().zip(size) {
        *length = to_count(size)?;
    }
    Ok(extent)
}

pub fn window_area([x, y, width, height]: [i32; 4]) -> Result<Rect> {
    extent_of([width, height]).map(|_| Rect::new(x, y, width, height))
}
