//! Images that arrive and leave compressed (3.8.3).

use super::formats::InternalFormat;
use super::specify::{Destination, check_blocks, sub_extent};
use super::targets::{ImageTarget, check_compressible, is_proxy};
use crate::gl::pixels::extent_of;
use crate::gl::prelude::*;
use crate::image::{Extent, S3tc};
use crate::math::try_collect;

pub const NOT_COMPRESSED: GlError = GlError::invalid_operation("there is no compressed image");

/// The number of bytes, which must be what the caller said.
fn checked_length(kind: S3tc, [width, height, _]: Extent, length: i32) -> Result<usize> {
    let length = to_count(length)?;
    require(
        length == kind.image_bytes(width, height),
        GlError::invalid_value("the data's size does not suit the image"),
    )?;
    Ok(length)
}

impl Context {
    pub fn compressed_tex_image<const N: usize>(
        &mut self,
        (target, level): (u32, i32),
        format: u32,
        (size, border): ([i32; N], i32),
        length: i32,
        data: ClientPointer,
    ) -> Result {
        let described = ImageTarget::or_proxy(target, level, Some(N)).and_then(|target| {
            let (kind, extent) = (S3tc::decode(format)?, extent_of(size)?);
            Ok((target, kind, target.describe(InternalFormat::compressed(kind), extent, border)?))
        });
        if is_proxy(target) {
            self.settle()?;
            let (target, kind, description) = described?;
            if target.check_size(&description).is_ok() {
                checked_length(kind, description.extent, length)?;
            }
            self.define_proxy(target, description);
            return Ok(());
        }
        let arguments = described.and_then(|(target, kind, description)| {
            target.check_size(&description)?;
            Ok((target, description, self.unpack_blocks(data, checked_length(kind, description.extent, length)?)?))
        });
        self.listable_with(arguments, |gl, (target, description, blocks)| {
            gl.store_blocks(*target, Destination::NewImage(*description), blocks)
        })
    }

    pub fn compressed_tex_sub_image<const N: usize>(
        &mut self,
        (target, level): (u32, i32),
        (offset, size): ([i32; N], [i32; N]),
        format: u32,
        length: i32,
        data: ClientPointer,
    ) -> Result {
        let arguments = ImageTarget::new(target, level, Some(N)).and_then(|target| {
            let (kind, extent) = (S3tc::decode(format)?, sub_extent(target.shape, size)?);
            check_compressible(target.shape)?;
            Ok((target, kind, extent, self.unpack_blocks(data, checked_length(kind, extent, length)?)?))
        });
        self.listable_with(arguments, move |gl, (target, kind, extent, blocks)| {
            let (description, region) = gl.part_of_image(*target, offset, *extent)?;
            let is_same_format = description.format.compression == Some(*kind);
            require(is_same_format, GlError::invalid_operation("the image has another format"))?;
            check_blocks(&description, region)?;
            gl.store_blocks(*target, Destination::Part(description, region), blocks)
        })
    }

    fn unpack_blocks(&self, data: ClientPointer, length: usize) -> Result<Option<Vec<u8>>> {
        (!self.is_absent(data)).then(|| self.unpack_values(data, length)).transpose()
    }

    fn store_blocks(&mut self, target: ImageTarget, destination: Destination, blocks: &Option<Vec<u8>>) -> Result {
        self.store_texels(target, destination, &|image, region, _| {
            blocks.as_ref().map_or(Ok(()), |blocks| image.write_blocks(region, blocks))
        })
    }

    pub fn get_compressed_tex_image(&self, target: u32, level: i32, destination: ClientPointer) -> Result {
        let target = ImageTarget::new(target, level, None)?;
        let contents = self.textures.bound(target.shape).lock();
        let image = contents.image(target.slot).filter(|image| image.description.format.compression.is_some());
        let blocks = try_collect(image.ok_or(NOT_COMPRESSED)?.blocks().iter().copied())?;
        // As in `get_tex_image`.
        drop(contents);
        self.pack_values(destination, &blocks)
    }
}
