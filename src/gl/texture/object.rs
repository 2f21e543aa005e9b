//! A texture object, its completeness (3.8.10), and the snapshot of it that draws use.

use std::collections::BTreeMap;
use std::sync::Arc;

use parking_lot::{Mutex, MutexGuard};

use super::formats::BaseFormat;
use super::image::Image;
use super::parameters::Parameters;
use super::surfaces::Surfaces;
use super::targets::{Description, Slot, face_count};
use crate::gl::prelude::*;
use crate::math::Rect;
use crate::pipeline::{Texture, TextureShape};

/// An image up to the size of a large light map is copied on a write, so that the draws that use it stay queued.
const MAX_TEXELS_TO_COPY: usize = 256 * 256;

/// Bounds the old copies that queued draws keep alive: 32 MiB.
const MAX_TEXELS_KEPT_BY_DRAWS: usize = 8 << 20;

pub struct TextureObject {
    pub name: u32,
    pub shape: TextureShape,
    contents: Mutex<Contents>,
}

pub(super) struct Contents {
    pub shape: TextureShape,
    parameters: Parameters,
    images: BTreeMap<Slot, Image>,
    /// `Some(None)` if the texture is known to be incomplete.
    snapshot: Option<Option<Arc<Texture>>>,
}

impl TextureObject {
    pub(super) fn new(name: u32, shape: TextureShape) -> Arc<Self> {
        let contents = Contents { shape, parameters: Parameters::new(shape), images: BTreeMap::new(), snapshot: None };
        Arc::new(Self { name, shape, contents: Mutex::new(contents) })
    }

    pub(super) fn lock(&self) -> MutexGuard<'_, Contents> {
        self.contents.lock()
    }

    /// The format and size of a layer of an image, if it exists and can be rendered to.
    pub fn renderable(&self, slot: Slot, layer: usize) -> Option<(BaseFormat, Rect)> {
        let contents = self.lock();
        let image = contents.image(slot)?;
        let Description { format, extent, .. } = image.description;
        (format.compression.is_none() && layer < extent[2]).then(|| (format.base, image.bounds()))
    }

    pub fn surfaces(&self, slot: Slot, layer: usize) -> Result<Surfaces> {
        let mut contents = self.lock();
        let image = contents.images.get_mut(&slot).filter(|image| layer < image.description.extent[2]);
        image.ok_or(GlError::invalid_framebuffer_operation("another thread changed an attached image"))?.surfaces(layer)
    }

    /// Makes the next draw that samples the texture fetch what was rendered to it.
    pub fn forget_snapshot(&self) {
        self.lock().snapshot = None;
    }
}

impl Contents {
    pub fn parameters(&self) -> &Parameters {
        &self.parameters
    }

    pub fn set_parameters(&mut self, parameters: Parameters) {
        if self.parameters != parameters {
            (self.parameters, self.snapshot) = (parameters, None);
        }
    }

    pub fn image(&self, slot: Slot) -> Option<&Image> {
        self.images.get(&slot)
    }

    pub fn description(&self, slot: Slot) -> Option<Description> {
        self.image(slot).map(|image| image.description)
    }

    /// The images of a level, if every face has one that is as described.
    fn level(&self, level: usize, description: Description) -> Option<Vec<&Image>> {
        let face = |face| self.image(Slot { level, face }).filter(|image| image.description == description);
        (0..face_count(self.shape)).map(face).collect()
    }

    /// What the base level's images have in common, if they are all there and alike.
    pub fn base(&self) -> Option<Description> {
        let level = self.parameters.base_level;
        self.description(Slot { level, face: 0 }).filter(|base| !base.is_empty() && self.level(level, *base).is_some())
    }

    /// The levels that a complete set of mipmaps has, from a base level like this.
    pub fn mipmap_levels(&self, base: Description) -> impl Iterator<Item = (usize, Description)> + use<> {
        (self.parameters.base_level..=self.parameters.max_level)
            .zip(std::iter::successors(Some(base), Description::next_level))
    }

    fn take_snapshot(&self) -> Option<Texture> {
        let base = self.base()?;
        let (format, sampler) = self.parameters.sampler(base.format);
        let levels: Vec<_> = match sampler.mipmap {
            Some(_) => {
                self.mipmap_levels(base).map(|(level, expected)| self.level(level, expected)).collect::<Option<_>>()?
            }
            None => vec![self.level(self.parameters.base_level, base)?],
        };
        let images: Vec<_> = levels.iter().flatten().map(|image| image.texels().clone()).collect();
        (!images.is_empty()).then_some(Texture { shape: self.shape, format, images, sampler })
    }
}

impl Context {
    /// What a unit samples: the enabled target of highest priority (3.8.15), unless that is incomplete.
    pub(in crate::gl) fn texture_snapshot(&mut self, unit: usize) -> Option<Arc<Texture>> {
        let object = self.textures.units[unit].active_texture()?;
        if let Some(snapshot) = &object.lock().snapshot {
            return snapshot.clone();
        }
        let object = object.clone();
        let mut contents = object.lock();
        for image in contents.images.values_mut() {
            if let Err(error) = self.fetch_rendered(image) {
                self.report(error, "sampling a texture", &[]);
            }
        }
        let snapshot = contents.take_snapshot().map(Arc::new);
        contents.snapshot.insert(snapshot).clone()
    }

    fn fetch_rendered(&mut self, image: &mut Image) -> Result {
        if image.is_render_target() {
            self.renderer.complete();
        }
        image.fetch_rendered()
    }

    /// An image whose texels hold everything that was rendered to it.
    pub(super) fn image_to_read<'a>(&mut self, contents: &'a mut Contents, slot: Slot) -> Result<Option<&'a Image>> {
        if contents.image(slot).is_some_and(Image::is_render_target) {
            self.image_to_write(contents, slot)?;
        }
        Ok(contents.image(slot))
    }

    /// The same, and free of our own draws unless a copy of its texels is cheaper than waiting for them.
    pub(super) fn image_to_write<'a>(&mut self, contents: &'a mut Contents, slot: Slot) -> Result<&'a mut Image> {
        let image = contents.images.get_mut(&slot).ok_or(GlError::INTERNAL)?;
        contents.snapshot = None;
        self.textures.touch();
        let is_shared = |image: &Image| Arc::strong_count(image.texels()) > 1;
        if is_shared(image) {
            self.drop_texture_snapshots();
        }
        if is_shared(image) {
            match image.texels().data.len() {
                length @ ..=MAX_TEXELS_TO_COPY => self.note_texels_kept_by_draws(length),
                _ => self.renderer.complete(),
            }
        }
        self.fetch_rendered(image)?;
        Ok(image)
    }

    pub(super) fn replace_image(&mut self, contents: &mut Contents, slot: Slot, image: Image) {
        contents.snapshot = None;
        self.textures.touch();
        self.attachment_may_have_changed();
        let Some(old) = contents.images.insert(slot, image) else { return };
        if Arc::strong_count(old.texels()) > 1 {
            self.note_texels_kept_by_draws(old.texels().data.len());
        }
    }

    pub(super) fn note_deleted_texture(&mut self, deleted: &TextureObject) {
        let contents = deleted.lock();
        self.note_texels_kept_by_draws(contents.images.values().map(|image| image.texels().data.len()).sum());
    }

    fn note_texels_kept_by_draws(&mut self, count: usize) {
        self.textures.texels_kept_by_draws += count;
        if self.textures.texels_kept_by_draws > MAX_TEXELS_KEPT_BY_DRAWS {
            self.renderer.complete();
            self.textures.texels_kept_by_draws = 0;
        }
    }
}
