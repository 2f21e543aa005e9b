//! Generating mipmaps (3.8.8), on request or whenever the base level changes.

use super::image::Image;
use super::object::Contents;
use super::targets::{Slot, face_count, level_count};
use crate::gl::prelude::*;
use crate::image::halve;
use crate::pipeline::TextureShape;

impl Context {
    pub fn generate_mipmap(&mut self, shape: TextureShape) -> Result {
        require(shape != TextureShape::Rectangle, GlError::invalid_enum("a rectangle texture has no mipmaps"))?;
        let object = self.textures.bound(shape).clone();
        let mut contents = object.lock();
        require(
            shape != TextureShape::Cube || contents.base().is_some(),
            GlError::invalid_operation("the faces of the cube map's base level are missing or differ"),
        )?;
        (0..face_count(shape)).try_for_each(|face| self.generate_face_mipmaps(&mut contents, face))
    }

    pub(super) fn generate_face_mipmaps(&mut self, contents: &mut Contents, face: usize) -> Result {
        let (slot, shape) = (Slot { level: contents.parameters().base_level, face }, contents.shape);
        let Some(base) = self.image_to_read(contents, slot)?.filter(|base| !base.description.is_empty()) else {
            return Ok(());
        };
        // Each level comes from the one above as it was before compression.
        let (mut above, mut texels) = (base.description, base.texels().clone());
        for (level, description) in
            contents.mipmap_levels(above).skip(1).take_while(|&(level, _)| level < level_count(shape))
        {
            let halved = halve(&texels.data, above.extent, above.border, above.format.base.content())?;
            let mut image = Image::from_texels(description, halved)?;
            (above, texels) = (description, image.texels().clone());
            image.compress(description.whole())?;
            self.replace_image(contents, Slot { level, face }, image);
        }
        Ok(())
    }
}
