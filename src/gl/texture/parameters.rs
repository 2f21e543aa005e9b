//! Texture parameters (3.8.4), priorities and residence (3.8.12).

use super::formats::{BaseFormat, InternalFormat};
use crate::gl::prelude::*;
use crate::image::{MAX_DEPTH, quantize};
use crate::math::{Vec4, pack_color, saturate};
use crate::pipeline::{Comparison, Filter, Sampler, TexelContent, TextureFormat, TextureShape, Wrap};

pub const MAX_ANISOTROPY: f32 = 16.0;

gl_enum!(impl Filter: "a magnification filter" { GL_NEAREST => Nearest, GL_LINEAR => Linear });

gl_enum!(enum Minification: "a minification filter" {
    GL_NEAREST => Nearest, GL_LINEAR => Linear,
    GL_NEAREST_MIPMAP_NEAREST => NearestOfNearest, GL_LINEAR_MIPMAP_NEAREST => LinearOfNearest,
    GL_NEAREST_MIPMAP_LINEAR => NearestOfTwo, GL_LINEAR_MIPMAP_LINEAR => LinearOfTwo,
});

gl_enum!(impl Wrap: "a wrap mode" {
    GL_REPEAT => Repeat, GL_MIRRORED_REPEAT => MirroredRepeat, GL_CLAMP => Clamp, GL_CLAMP_TO_EDGE => ClampToEdge,
    GL_CLAMP_TO_BORDER => ClampToBorder,
});

gl_enum!(enum CompareMode: "a comparison mode" { GL_NONE => Off, GL_COMPARE_R_TO_TEXTURE => RToTexture });

impl Minification {
    /// The filters within a level and between levels.
    fn filters(self) -> (Filter, Option<Filter>) {
        use Filter::{Linear, Nearest};
        match self {
            Self::Nearest => (Nearest, None),
            Self::Linear => (Linear, None),
            Self::NearestOfNearest => (Nearest, Some(Nearest)),
            Self::LinearOfNearest => (Linear, Some(Nearest)),
            Self::NearestOfTwo => (Nearest, Some(Linear)),
            Self::LinearOfTwo => (Linear, Some(Linear)),
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub struct Parameters {
    minify: Minification,
    magnify: Filter,
    wrap: [Wrap; 3],
    border_color: Vec4,
    priority: f32,
    min_lod: f32,
    max_lod: f32,
    lod_bias: f32,
    max_anisotropy: f32,
    pub base_level: usize,
    pub max_level: usize,
    depth_mode: TextureFormat,
    compare_mode: CompareMode,
    comparison: Comparison,
    pub generates_mipmaps: bool,
}

impl Parameters {
    pub fn new(shape: TextureShape) -> Self {
        let is_rectangle = shape == TextureShape::Rectangle;
        Self {
            minify: if is_rectangle { Minification::Linear } else { Minification::NearestOfTwo },
            magnify: Filter::Linear,
            wrap: [if is_rectangle { Wrap::ClampToEdge } else { Wrap::Repeat }; 3],
            border_color: [0.0; 4],
            priority: 1.0,
            min_lod: -1000.0,
            max_lod: 1000.0,
            lod_bias: 0.0,
            max_anisotropy: 1.0,
            base_level: 0,
            max_level: 1000,
            depth_mode: TextureFormat::Luminance,
            compare_mode: CompareMode::Off,
            comparison: Comparison::LessOrEqual,
            generates_mipmaps: false,
        }
    }

    fn set(&mut self, pname: u32, value: Params) -> Result {
        match pname {
            GL_TEXTURE_MIN_FILTER => self.minify = value.enumeration()?,
            GL_TEXTURE_MAG_FILTER => self.magnify = value.enumeration()?,
            GL_TEXTURE_WRAP_S => self.wrap[0] = value.enumeration()?,
            GL_TEXTURE_WRAP_T => self.wrap[1] = value.enumeration()?,
            GL_TEXTURE_WRAP_R => self.wrap[2] = value.enumeration()?,
            GL_TEXTURE_BORDER_COLOR => self.border_color = value.color()?.map(saturate),
            GL_TEXTURE_PRIORITY => self.priority = saturate(value.float()),
            GL_TEXTURE_MIN_LOD => self.min_lod = value.float(),
            GL_TEXTURE_MAX_LOD => self.max_lod = value.float(),
            GL_TEXTURE_LOD_BIAS => self.lod_bias = value.float(),
            GL_TEXTURE_MAX_ANISOTROPY_EXT => self.max_anisotropy = value.float(),
            GL_TEXTURE_BASE_LEVEL => self.base_level = to_count(value.integer())?,
            GL_TEXTURE_MAX_LEVEL => self.max_level = to_count(value.integer())?,
            GL_DEPTH_TEXTURE_MODE => self.depth_mode = value.enumeration()?,
            GL_TEXTURE_COMPARE_MODE => self.compare_mode = value.enumeration()?,
            GL_TEXTURE_COMPARE_FUNC => self.comparison = value.enumeration()?,
            GL_GENERATE_MIPMAP => self.generates_mipmaps = value.boolean(),
            _ => return Err(GlError::UNKNOWN_PARAMETER),
        }
        Ok(())
    }

    fn check(&self, shape: TextureShape) -> Result {
        require(self.max_anisotropy >= 1.0, GlError::invalid_value("the anisotropy must be at least 1"))?;
        require(
            matches!(self.depth_mode, TextureFormat::Luminance | TextureFormat::Intensity | TextureFormat::Alpha),
            GlError::invalid_enum("this is not a depth texture mode"),
        )?;
        if shape == TextureShape::Rectangle {
            let repeats = self.wrap.iter().any(|wrap| matches!(wrap, Wrap::Repeat | Wrap::MirroredRepeat));
            require(!repeats, GlError::invalid_enum("a rectangle texture cannot repeat"))?;
            require(self.minify.filters().1.is_none(), GlError::invalid_enum("a rectangle texture has no mipmaps"))?;
            // The extension says GL_INVALID_VALUE, which OpenGL 3.3 corrected.
            require(self.base_level == 0, GlError::invalid_operation("a rectangle texture has only level 0"))?;
        }
        Ok(())
    }

    fn get(&self, pname: u32) -> Result<Values> {
        Ok(match pname {
            GL_TEXTURE_MIN_FILTER => Values::enumeration(self.minify),
            GL_TEXTURE_MAG_FILTER => Values::enumeration(self.magnify),
            GL_TEXTURE_WRAP_S => Values::enumeration(self.wrap[0]),
            GL_TEXTURE_WRAP_T => Values::enumeration(self.wrap[1]),
            GL_TEXTURE_WRAP_R => Values::enumeration(self.wrap[2]),
            GL_TEXTURE_BORDER_COLOR => Values::normalized(self.border_color),
            GL_TEXTURE_PRIORITY => self.priority.into(),
            GL_TEXTURE_RESIDENT => true.into(),
            GL_TEXTURE_MIN_LOD => self.min_lod.into(),
            GL_TEXTURE_MAX_LOD => self.max_lod.into(),
            GL_TEXTURE_LOD_BIAS => self.lod_bias.into(),
            GL_TEXTURE_MAX_ANISOTROPY_EXT => self.max_anisotropy.into(),
            GL_TEXTURE_BASE_LEVEL => self.base_level.into(),
            GL_TEXTURE_MAX_LEVEL => self.max_level.into(),
            GL_DEPTH_TEXTURE_MODE => Values::enumeration(self.depth_mode),
            GL_TEXTURE_COMPARE_MODE => Values::enumeration(self.compare_mode),
            GL_TEXTURE_COMPARE_FUNC => Values::enumeration(self.comparison),
            GL_GENERATE_MIPMAP => self.generates_mipmaps.into(),
            _ => return Err(GlError::UNKNOWN_PARAMETER),
        })
    }

    /// How images of a format are sampled, and what the texture environment takes them for.
    pub fn sampler(&self, internal: InternalFormat) -> (TextureFormat, Sampler) {
        let border_depth = quantize(self.border_color[0].into(), MAX_DEPTH);
        let (format, content, border) = match (internal.base, self.compare_mode) {
            (BaseFormat::Color(format), _) => {
                let content = if internal.is_srgb() { TexelContent::Srgb } else { TexelContent::Color };
                (format, content, internal.base.expanded(pack_color(self.border_color)))
            }
            (_, CompareMode::Off) => (self.depth_mode, TexelContent::Depth, border_depth),
            (_, CompareMode::RToTexture) => (self.depth_mode, TexelContent::Shadow(self.comparison), border_depth),
        };
        let (Self { magnify, wrap, min_lod, max_lod, lod_bias, .. }, (minify, mipmap)) = (*self, self.minify.filters());
        let max_anisotropy = self.max_anisotropy.min(MAX_ANISOTROPY);
        (format, Sampler { magnify, minify, mipmap, wrap, border, min_lod, max_lod, lod_bias, max_anisotropy, content })
    }
}

impl Context {
    pub fn tex_parameter(&mut self, shape: TextureShape, pname: u32, value: Params) -> Result {
        self.textures.touch();
        let mut contents = self.textures.bound(shape).lock();
        let mut parameters = *contents.parameters();
        parameters.set(pname, value)?;
        parameters.check(shape)?;
        contents.set_parameters(parameters);
        Ok(())
    }

    pub fn get_tex_parameter(&self, shape: TextureShape, pname: u32) -> Result<Values> {
        self.textures.bound(shape).lock().parameters().get(pname)
    }

    pub fn prioritize_textures(&mut self, names: &[u32], priorities: &[f32]) -> Result {
        for (&name, &priority) in names.iter().zip(priorities) {
            let Some(object) = self.named_texture(name) else { continue };
            let mut contents = object.lock();
            let parameters = Parameters { priority: saturate(priority), ..*contents.parameters() };
            contents.set_parameters(parameters);
        }
        Ok(())
    }

    /// Every texture is, so the array of answers is left alone.
    pub fn are_textures_resident(&self, names: &[u32]) -> Result<bool> {
        let all_exist = names.iter().all(|&name| self.named_texture(name).is_some());
        require(all_exist, GlError::invalid_value("this is not the name of a texture")).map(|()| true)
    }
}
