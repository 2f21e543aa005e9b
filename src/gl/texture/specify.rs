//! Giving a texture an image or part of one, from memory (3.8.1) or from the framebuffer (3.8.2).

use super::formats::{BaseFormat, InternalFormat};
use super::image::{Image, Writer};
use super::targets::{Description, ImageTarget, Region, is_proxy, max_size};
use crate::gl::framebuffer::PixelSource;
use crate::gl::pixels::{SourceImage, extent_of, layout_of};
use crate::gl::prelude::*;
use crate::image::{Content, Extent, Layout, Transfer, transfer_in_place};
use crate::math::Rect;
use crate::pipeline::TextureShape;

pub const NO_IMAGE: GlError = GlError::invalid_operation("the level has no image");

/// Colour goes with colour, and depth with depth whether or not stencil comes with either.
pub fn check_content(base: BaseFormat, layout: Layout) -> Result {
    let matches = match layout.format().content() {
        Content::Color => !base.has_depth(),
        Content::Depth | Content::DepthStencil => base.has_depth(),
        Content::Stencil => false,
    };
    require(matches, GlError::invalid_operation("the pixel format does not suit the texture's internal format"))
}

/// The size of a sub-image. A list reads the pixels before it knows the image, so this rules out what cannot fit.
pub fn sub_extent<const N: usize>(shape: TextureShape, size: [i32; N]) -> Result<Extent> {
    let extent = extent_of(size)?;
    let may_fit = extent.iter().all(|&length| length <= max_size(shape) + 2);
    require(may_fit, GlError::invalid_value("the region is larger than any image")).map(|()| extent)
}

/// A part of a compressed image consists of whole blocks, except where the image ends.
pub fn check_blocks(description: &Description, region: Region) -> Result {
    let is_aligned = |axis: usize| {
        let range = region.along(axis);
        range.start.is_multiple_of(4) && (range.end.is_multiple_of(4) || range.end == description.extent[axis])
    };
    require(is_aligned(0) && is_aligned(1), GlError::invalid_operation("the region cuts through S3TC blocks"))
}

/// Where a command's texels go.
#[derive(Clone, Copy)]
pub enum Destination {
    NewImage(Description),
    /// Of the image that was described so.
    Part(Description, Region),
}

/// What writes a command's texels, given the pixel transfer state.
type Write<'a> = &'a dyn Fn(&mut Image, Region, &Transfer) -> Result;

fn unpack(source: &SourceImage) -> impl Fn(&mut Image, Region, &Transfer) -> Result {
    move |image, region, transfer| {
        source.read(transfer, |converter, bytes| {
            image.write(region, source.layout().format().content(), |writer| {
                for row in region.rows() {
                    writer.span(row, region.extent[0], |pixels| converter.unpack(bytes, row, pixels));
                }
                Ok(())
            })
        })
    }
}

/// Texels whose pixels lie outside the framebuffer are left as they were.
fn copy(source: &PixelSource, [left, bottom]: [i32; 2]) -> impl Fn(&mut Image, Region, &Transfer) -> Result {
    move |image, region, transfer| {
        let content = image.description.format.base.content();
        let area = Rect::new(left, bottom, region.extent[0] as i32, region.extent[1] as i32);
        image.write(region, content, |writer: &mut Writer| {
            source.read_spans(area, |x, y, pixels| {
                writer.span([(x - left) as usize, (y - bottom) as usize, 0], pixels.len(), |texels| {
                    texels.copy_from_slice(pixels);
                    transfer_in_place(transfer, content, texels);
                });
            })
        })
    }
}

impl Context {
    pub fn tex_image<const N: usize>(
        &mut self,
        (target, level): (u32, i32),
        internal_format: i32,
        (size, border): ([i32; N], i32),
        (format, pixel_type): (u32, u32),
        pixels: ClientPointer,
    ) -> Result {
        let described = ImageTarget::or_proxy(target, level, Some(N)).and_then(|target| {
            let (extent, layout) = (extent_of(size)?, layout_of(format, pixel_type)?);
            let internal_format = InternalFormat::for_texture(internal_format as u32);
            let internal_format = internal_format.ok_or(GlError::invalid_value("this is not an internal format"))?;
            let description = target.describe(internal_format, extent, border)?;
            check_content(internal_format.base, layout)?;
            Ok((target, description, layout))
        });
        if is_proxy(target) {
            self.settle()?;
            return described.map(|(target, description, _)| self.define_proxy(target, description));
        }
        let arguments = described.and_then(|(target, description, layout)| {
            target.check_size(&description)?;
            Ok((target, description, self.source_image(layout, description.extent, N, pixels)?))
        });
        self.listable_with(arguments, |gl, (target, description, source)| {
            gl.store_texels(*target, Destination::NewImage(*description), &unpack(source))
        })
    }

    pub(super) fn define_proxy(&mut self, target: ImageTarget, description: Description) {
        let levels = &mut self.textures.proxies[target.shape as usize];
        match target.check_size(&description) {
            Ok(()) => levels.insert(target.slot.level, description),
            Err(_) => levels.remove(&target.slot.level),
        };
    }

    pub fn tex_sub_image<const N: usize>(
        &mut self,
        (target, level): (u32, i32),
        (offset, size): ([i32; N], [i32; N]),
        (format, pixel_type): (u32, u32),
        pixels: ClientPointer,
    ) -> Result {
        let arguments = ImageTarget::new(target, level, Some(N)).and_then(|target| {
            let extent = sub_extent(target.shape, size)?;
            Ok((target, extent, self.source_image(layout_of(format, pixel_type)?, extent, N, pixels)?))
        });
        self.listable_with(arguments, move |gl, (target, extent, source)| {
            let (description, region) = gl.part_of_image(*target, offset, *extent)?;
            check_content(description.format.base, source.layout())?;
            gl.store_texels(*target, Destination::Part(description, region), &unpack(source))
        })
    }

    pub fn copy_tex_image<const N: usize>(
        &mut self,
        (target, level): (u32, i32),
        internal_format: u32,
        corner: [i32; 2],
        (size, border): ([i32; N], i32),
    ) -> Result {
        let target = ImageTarget::new(target, level, Some(N))?;
        let format = InternalFormat::for_texture(internal_format).filter(|_| internal_format > 4);
        let format = format.ok_or(GlError::invalid_enum("this is not an internal format for a copy"))?;
        let description = target.describe(format, extent_of(size)?, border)?;
        target.check_size(&description)?;
        let source = self.pixel_source(format.base.content())?;
        self.store_texels(target, Destination::NewImage(description), &copy(&source, corner))
    }

    pub fn copy_tex_sub_image<const N: usize>(
        &mut self,
        (target, level): (u32, i32),
        offset: [i32; N],
        corner: [i32; 2],
        size: [i32; 2],
    ) -> Result {
        let target = ImageTarget::new(target, level, Some(N))?;
        let (description, region) = self.part_of_image(target, offset, extent_of(size)?)?;
        let source = self.pixel_source(description.format.base.content())?;
        self.store_texels(target, Destination::Part(description, region), &copy(&source, corner))
    }

    pub(super) fn part_of_image<const N: usize>(
        &self,
        target: ImageTarget,
        offset: [i32; N],
        extent: Extent,
    ) -> Result<(Description, Region)> {
        let description = self.textures.bound(target.shape).lock().description(target.slot).ok_or(NO_IMAGE)?;
        let region = description.region(offset, extent)?;
        // From the corner, any size is allowed.
        if description.format.compression.is_some() && region.start != [0; 3] {
            check_blocks(&description, region)?;
        }
        Ok((description, region))
    }

    pub(super) fn store_texels(&mut self, target: ImageTarget, destination: Destination, write: Write) -> Result {
        let (object, slot) = (self.textures.bound(target.shape).clone(), target.slot);
        let mut contents = object.lock();
        let old = contents.description(slot);
        match destination {
            Destination::NewImage(description) if old != Some(description) => {
                let mut image = Image::blank(description)?;
                write(&mut image, description.whole(), &self.pixel_modes.transfer)?;
                self.replace_image(&mut contents, slot, image);
            }
            // Programs that play video define the same image for every frame.
            Destination::NewImage(description) => {
                write(self.image_to_write(&mut contents, slot)?, description.whole(), &self.pixel_modes.transfer)?;
            }
            // No texel changes, so no mipmaps are due.
            Destination::Part(_, region) if region.is_empty() => return Ok(()),
            Destination::Part(description, region) => {
                require(old == Some(description), GlError::invalid_operation("another thread replaced the image"))?;
                write(self.image_to_write(&mut contents, slot)?, region, &self.pixel_modes.transfer)?;
            }
        }
        if contents.parameters().generates_mipmaps && contents.parameters().base_level == slot.level {
            self.generate_face_mipmaps(&mut contents, slot.face)?;
        }
        Ok(())
    }
}
