//! Internal formats (tables 3.15 to 3.17). Each colour component gets 8 bits, depth 24 and stencil 8.

use crate::gl::prelude::*;
use crate::image::{Content, DEPTH_BITS, GREY, MAX_DEPTH, S3tc};
use crate::pipeline::TextureFormat::{self, Alpha, Intensity, Luminance, LuminanceAlpha, Rgb, Rgba};
use crate::simd::ALPHA_BITS;

const RED_BITS: u32 = 0xFF;

gl_enum!(impl TextureFormat: "a base colour format" {
    GL_ALPHA => Alpha, GL_LUMINANCE => Luminance, GL_LUMINANCE_ALPHA => LuminanceAlpha, GL_INTENSITY => Intensity,
    GL_RGB => Rgb, GL_RGBA => Rgba,
});

gl_enum!(impl S3tc: "a specific compressed format" {
    GL_COMPRESSED_RGB_S3TC_DXT1_EXT => Dxt1, GL_COMPRESSED_RGBA_S3TC_DXT1_EXT => Dxt1Alpha,
    GL_COMPRESSED_RGBA_S3TC_DXT3_EXT => Dxt3, GL_COMPRESSED_RGBA_S3TC_DXT5_EXT => Dxt5,
});

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BaseFormat {
    Color(TextureFormat),
    Depth,
    /// For renderbuffers only.
    Stencil,
    DepthStencil,
}

impl BaseFormat {
    pub fn content(self) -> Content {
        match self {
            Self::Color(_) => Content::Color,
            Self::Depth => Content::Depth,
            Self::Stencil => Content::Stencil,
            Self::DepthStencil => Content::DepthStencil,
        }
    }

    pub fn has_depth(self) -> bool {
        matches!(self, Self::Depth | Self::DepthStencil)
    }

    pub fn has_stencil(self) -> bool {
        matches!(self, Self::Stencil | Self::DepthStencil)
    }

    /// The bytes of a colour that the format keeps. Luminance and intensity count as red.
    pub fn channels(self) -> u32 {
        match self {
            Self::Color(Alpha) => ALPHA_BITS,
            Self::Color(Luminance | Intensity) => RED_BITS,
            Self::Color(LuminanceAlpha) => RED_BITS | ALPHA_BITS,
            Self::Color(Rgb) => !ALPHA_BITS,
            Self::Color(Rgba) => !0,
            _ => 0,
        }
    }

    /// The bits of red, green, blue, alpha, depth and stencil in a buffer of this format.
    pub fn bits(self) -> [u32; 6] {
        let [red, green, blue, alpha] = self.channels().to_le_bytes().map(u8::count_ones);
        [red, green, blue, alpha, DEPTH_BITS * u32::from(self.has_depth()), 8 * u32::from(self.has_stencil())]
    }

    /// Turns pixels into texels as the sampler wants them.
    #[inline]
    pub fn expand(self, pixels: &mut [u32]) {
        fn each(pixels: &mut [u32], convert: impl Fn(u32) -> u32) {
            pixels.iter_mut().for_each(|pixel| *pixel = convert(*pixel));
        }
        match self {
            Self::Color(Alpha) => each(pixels, |pixel| pixel & ALPHA_BITS),
            Self::Color(Luminance) => each(pixels, |pixel| ((pixel & RED_BITS) * GREY) | ALPHA_BITS),
            Self::Color(LuminanceAlpha) => each(pixels, |pixel| ((pixel & RED_BITS) * GREY) | pixel & ALPHA_BITS),
            Self::Color(Intensity) => each(pixels, |pixel| (pixel & RED_BITS) * (GREY << 8 | 1)),
            Self::Color(Rgb) => each(pixels, |pixel| pixel | ALPHA_BITS),
            Self::Depth => each(pixels, |pixel| pixel & MAX_DEPTH),
            Self::Color(Rgba) | Self::Stencil | Self::DepthStencil => {}
        }
    }

    pub fn expanded(self, pixel: u32) -> u32 {
        let mut texel = [pixel];
        self.expand(&mut texel);
        texel[0]
    }

    /// A texel as the program reads it back (table 6.1): missing colours are 0 and a missing alpha is 1.
    #[inline]
    pub fn contracted(self, texel: u32) -> u32 {
        match self {
            Self::Color(_) => texel & self.channels() | ALPHA_BITS & !self.channels(),
            _ => texel,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct InternalFormat {
    /// What queries answer.
    name: u32,
    pub base: BaseFormat,
    pub compression: Option<S3tc>,
}

impl InternalFormat {
    const fn uncompressed(name: u32, base: BaseFormat) -> Self {
        Self { name, base, compression: None }
    }

    pub fn name(self) -> u32 {
        self.name
    }

    pub fn is_srgb(self) -> bool {
        matches!(self.name, GL_SRGB..=GL_SRGB8_ALPHA8)
    }

    /// Like [`BaseFormat::bits`]; a compressed format has those of the ends of its palettes.
    pub fn bits(self) -> [u32; 6] {
        let alpha = match self.compression {
            None => return self.base.bits(),
            Some(S3tc::Dxt1) => 0,
            Some(S3tc::Dxt1Alpha) => 1,
            Some(S3tc::Dxt3) => 4,
            Some(S3tc::Dxt5) => 8,
        };
        [5, 6, 5, alpha, 0, 0]
    }

    fn base_or_sized(name: u32) -> Option<Self> {
        let base = match name {
            GL_ALPHA | GL_ALPHA4..=GL_ALPHA16 => BaseFormat::Color(Alpha),
            GL_LUMINANCE | GL_LUMINANCE4..=GL_LUMINANCE16 => BaseFormat::Color(Luminance),
            GL_LUMINANCE_ALPHA | GL_LUMINANCE4_ALPHA4..=GL_LUMINANCE16_ALPHA16 => BaseFormat::Color(LuminanceAlpha),
            GL_INTENSITY..=GL_INTENSITY16 => BaseFormat::Color(Intensity),
            GL_RGB | GL_R3_G3_B2 | GL_RGB4..=GL_RGB16 | GL_SRGB | GL_SRGB8 => BaseFormat::Color(Rgb),
            GL_RGBA | GL_RGBA2..=GL_RGBA16 | GL_SRGB_ALPHA | GL_SRGB8_ALPHA8 => BaseFormat::Color(Rgba),
            GL_DEPTH_COMPONENT | GL_DEPTH_COMPONENT16..=GL_DEPTH_COMPONENT32 | GL_DEPTH_COMPONENT32F => {
                BaseFormat::Depth
            }
            GL_DEPTH_STENCIL | GL_DEPTH24_STENCIL8 | GL_DEPTH32F_STENCIL8 => BaseFormat::DepthStencil,
            _ => return None,
        };
        Some(Self::uncompressed(name, base))
    }

    pub fn compressed(kind: S3tc) -> Self {
        let base = BaseFormat::Color(if kind == S3tc::Dxt1 { Rgb } else { Rgba });
        Self { name: kind.encode(), base, compression: Some(kind) }
    }

    /// A generic compressed format becomes its base format, since compressing would cost quality and save us nothing.
    pub fn for_texture(name: u32) -> Option<Self> {
        const BY_COUNT: [TextureFormat; 4] = [Luminance, LuminanceAlpha, Rgb, Rgba];
        const GENERIC: [TextureFormat; 6] = [Alpha, Luminance, LuminanceAlpha, Intensity, Rgb, Rgba];
        match name {
            1..=4 => Some(Self::uncompressed(name, BaseFormat::Color(BY_COUNT[name as usize - 1]))),
            GL_COMPRESSED_ALPHA..=GL_COMPRESSED_RGBA => {
                Self::base_or_sized(GENERIC[(name - GL_COMPRESSED_ALPHA) as usize].encode())
            }
            _ => S3tc::decode(name).map(Self::compressed).ok().or_else(|| Self::base_or_sized(name)),
        }
    }

    pub fn for_renderbuffer(name: u32) -> Option<Self> {
        match name {
            GL_STENCIL_INDEX | GL_STENCIL_INDEX1..=GL_STENCIL_INDEX16 => {
                Some(Self::uncompressed(name, BaseFormat::Stencil))
            }
            _ => Self::base_or_sized(name),
        }
    }
}
