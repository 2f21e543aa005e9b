//! A complete texture as the sampler sees it. It never changes, so queued draws keep what they were given.

use std::sync::Arc;

use super::Comparison;

pub const TEXTURE_UNITS: usize = 8;

pub struct Texture {
    pub shape: TextureShape,
    pub format: TextureFormat,
    /// From the base level to the last that may be sampled; a cube map has six faces in a row for each level.
    /// None is empty.
    pub images: Vec<Arc<Texels>>,
    pub sampler: Sampler,
}

/// By identity.
impl PartialEq for Texture {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Texture {
    pub fn uses_r(&self) -> bool {
        matches!(self.shape, TextureShape::ThreeD | TextureShape::Cube)
            || matches!(self.sampler.content, TexelContent::Shadow(_))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TextureShape {
    OneD,
    TwoD,
    ThreeD,
    Cube,
    Rectangle,
}

/// The base format. Colour texels are expanded to RGBA8 as noted; for a depth texture it is the depth texture mode.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TextureFormat {
    /// (0, 0, 0, A)
    Alpha,
    /// (L, L, L, 255)
    Luminance,
    /// (L, L, L, A)
    LuminanceAlpha,
    /// (I, I, I, I)
    Intensity,
    /// (R, G, B, 255)
    Rgb,
    Rgba,
}

/// One image. Rows and slices follow each other with no padding.
#[derive(Clone, Default)]
pub struct Texels {
    /// Includes the border; 1 along an axis that the texture lacks.
    pub size: [i32; 3],
    /// 0 or 1; 0 along an axis that the texture lacks.
    pub border: [i32; 3],
    pub data: Vec<u32>,
}

#[derive(Clone, Copy)]
pub struct Sampler {
    pub magnify: Filter,
    pub minify: Filter,
    /// The filter between levels, if there are mipmaps.
    pub mipmap: Option<Filter>,
    pub wrap: [Wrap; 3],
    /// In the same form as the texels.
    pub border: u32,
    pub min_lod: f32,
    pub max_lod: f32,
    pub lod_bias: f32,
    pub max_anisotropy: f32,
    pub content: TexelContent,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TexelContent {
    Color,
    /// Colours that are decoded before they are filtered. The border colour is linear already.
    Srgb,
    /// 24-bit depths.
    Depth,
    /// 24-bit depths, with which the r coordinate is compared.
    Shadow(Comparison),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Filter {
    Nearest,
    Linear,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wrap {
    Repeat,
    MirroredRepeat,
    Clamp,
    ClampToEdge,
    ClampToBorder,
}
