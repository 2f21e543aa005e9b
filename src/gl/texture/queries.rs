//! Reading textures back (6.1.3, 6.1.4), and the limits and bindings.

use super::compressed::NOT_COMPRESSED;
use super::formats::{BaseFormat, InternalFormat};
use super::parameters::MAX_ANISOTROPY;
use super::specify::check_content;
use super::targets::{Description, ImageTarget, max_size};
use crate::gl::pixels::layout_of;
use crate::gl::prelude::*;
use crate::image::{Format, S3tc, Transfer};
use crate::pipeline::TextureFormat::{Intensity, Luminance, LuminanceAlpha};
use crate::pipeline::TextureShape::{Cube, OneD, Rectangle, ThreeD, TwoD};

/// Only those for general use are listed; DXT1 with alpha turns transparent texels black.
const COMPRESSED_FORMATS: [S3tc; 3] = [S3tc::Dxt1, S3tc::Dxt3, S3tc::Dxt5];

/// What `GL_TEXTURE_INTERNAL_FORMAT` is until there is an image.
const INITIAL_INTERNAL_FORMAT: u32 = 1;

fn component_bits(format: Option<InternalFormat>, pname: u32) -> Option<u32> {
    let [first, green, blue, alpha, depth, stencil] = format.map_or([0; 6], InternalFormat::bits);
    let first_is = match format.map(|format| format.base) {
        Some(BaseFormat::Color(Luminance | LuminanceAlpha)) => GL_TEXTURE_LUMINANCE_SIZE,
        Some(BaseFormat::Color(Intensity)) => GL_TEXTURE_INTENSITY_SIZE,
        _ => GL_TEXTURE_RED_SIZE,
    };
    Some(match pname {
        _ if pname == first_is => first,
        GL_TEXTURE_RED_SIZE | GL_TEXTURE_LUMINANCE_SIZE | GL_TEXTURE_INTENSITY_SIZE => 0,
        GL_TEXTURE_GREEN_SIZE => green,
        GL_TEXTURE_BLUE_SIZE => blue,
        GL_TEXTURE_ALPHA_SIZE => alpha,
        GL_TEXTURE_DEPTH_SIZE => depth,
        GL_TEXTURE_STENCIL_SIZE => stencil,
        _ => return None,
    })
}

impl Context {
    pub fn get_tex_level_parameter(&self, target: u32, level: i32, pname: u32) -> Result<Values> {
        let ImageTarget { shape, slot, is_proxy } = ImageTarget::or_proxy(target, level, None)?;
        let description = match is_proxy {
            true => self.textures.proxies[shape as usize].get(&slot.level).copied(),
            false => self.textures.bound(shape).lock().description(slot),
        };
        let format = description.map(|description| description.format);
        let compression = format.and_then(|format| format.compression);
        let ([width, height, depth], [border, ..]) =
            description.map_or(([0; 3], [0; 3]), |Description { extent, border, .. }| (extent, border));
        Ok(match pname {
            GL_TEXTURE_WIDTH => width.into(),
            GL_TEXTURE_HEIGHT => height.into(),
            GL_TEXTURE_DEPTH => depth.into(),
            GL_TEXTURE_BORDER => border.into(),
            GL_TEXTURE_INTERNAL_FORMAT => {
                format.map_or(if is_proxy { 0 } else { INITIAL_INTERNAL_FORMAT }, |format| format.name()).into()
            }
            GL_TEXTURE_COMPRESSED => compression.is_some().into(),
            GL_TEXTURE_COMPRESSED_IMAGE_SIZE => {
                compression.filter(|_| !is_proxy).ok_or(NOT_COMPRESSED)?.image_bytes(width, height).into()
            }
            _ => component_bits(format, pname).ok_or(GlError::UNKNOWN_PARAMETER)?.into(),
        })
    }

    /// A level with no image gives nothing.
    pub fn get_tex_image(
        &mut self,
        target: u32,
        level: i32,
        format: u32,
        pixel_type: u32,
        pixels: ClientPointer,
    ) -> Result {
        let (target, layout) = (ImageTarget::new(target, level, None)?, layout_of(format, pixel_type)?);
        let is_index = matches!(layout.format(), Format::ColorIndex | Format::Stencil);
        require(!is_index, GlError::invalid_enum("a texture cannot be read as indices"))?;
        let object = self.textures.bound(target.shape).clone();
        let mut contents = object.lock();
        let Some(image) = self.image_to_read(&mut contents, target.slot)? else { return Ok(()) };
        let (description @ Description { format, extent, .. }, texels) = (image.description, image.texels().clone());
        // A draw locks textures while it reads a buffer object, so writing to one must not hold a texture's lock.
        drop(contents);
        check_content(format.base, layout)?;
        require(
            layout.format() != Format::DepthStencil || format.base.has_stencil(),
            GlError::invalid_operation("the texture holds no stencil"),
        )?;
        // Reading a texture takes luminance from red alone, where reading a framebuffer adds up the colours.
        let is_luminance = matches!(layout.format(), Format::Luminance | Format::LuminanceAlpha);
        let kept = if is_luminance { BaseFormat::Color(LuminanceAlpha).channels() } else { !0 };
        let dimensions = if target.shape == ThreeD { 3 } else { 2 };
        self.pack_image((layout, extent, dimensions), Transfer::IDENTITY, pixels, |converter, bytes| {
            let mut row = Vec::new();
            for (start, texels) in description.whole().rows().zip(texels.data.chunks(extent[0].max(1))) {
                row.clear();
                row.extend(texels.iter().map(|&texel| format.base.contracted(texel) & kept));
                converter.pack(bytes, start, &row);
            }
            Ok(())
        })
    }

    pub(in crate::gl) fn query_textures(&self, pname: u32) -> Option<Values> {
        let binding = |shape| self.textures.bound(shape).name.into();
        Some(match pname {
            GL_ACTIVE_TEXTURE => Values::enumeration(self.textures.active_unit),
            GL_TEXTURE_BINDING_1D => binding(OneD),
            GL_TEXTURE_BINDING_2D => binding(TwoD),
            GL_TEXTURE_BINDING_3D => binding(ThreeD),
            GL_TEXTURE_BINDING_CUBE_MAP => binding(Cube),
            GL_TEXTURE_BINDING_RECTANGLE_ARB => binding(Rectangle),
            GL_MAX_TEXTURE_SIZE => max_size(TwoD).into(),
            GL_MAX_3D_TEXTURE_SIZE => max_size(ThreeD).into(),
            GL_MAX_CUBE_MAP_TEXTURE_SIZE => max_size(Cube).into(),
            GL_MAX_RECTANGLE_TEXTURE_SIZE_ARB => max_size(Rectangle).into(),
            GL_MAX_TEXTURE_MAX_ANISOTROPY_EXT => MAX_ANISOTROPY.into(),
            GL_NUM_COMPRESSED_TEXTURE_FORMATS => COMPRESSED_FORMATS.len().into(),
            GL_COMPRESSED_TEXTURE_FORMATS => COMPRESSED_FORMATS.map(GlEnum::encode).into(),
            _ => return None,
        })
    }
}
