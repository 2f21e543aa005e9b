//! Attaching renderbuffers and texture images to a framebuffer object.

use std::ops::Range;
use std::sync::Arc;

use super::Role;
use super::object::FramebufferTarget;
use super::renderbuffer::{Renderbuffer, RenderbufferTarget};
use crate::gl::prelude::*;
use crate::gl::texture::{BaseFormat, ImageTarget, Slot, Surfaces, TextureObject, max_size};
use crate::math::Rect;

pub const COLOR_ATTACHMENTS: usize = 8;
pub const DEPTH: usize = COLOR_ATTACHMENTS;
pub const STENCIL: usize = DEPTH + 1;

/// The colour attachments, then depth and stencil.
pub type Attachments = [Option<Attachment>; STENCIL + 1];

/// The indices in [`Attachments`] that a name stands for.
pub fn attachment_points(name: u32) -> Result<Range<usize>> {
    match (name, name.wrapping_sub(GL_COLOR_ATTACHMENT0) as usize) {
        (GL_DEPTH_ATTACHMENT, _) => Ok(DEPTH..STENCIL),
        (GL_STENCIL_ATTACHMENT, _) => Ok(STENCIL..STENCIL + 1),
        (GL_DEPTH_STENCIL_ATTACHMENT, _) => Ok(DEPTH..STENCIL + 1),
        (_, index @ ..COLOR_ATTACHMENTS) => Ok(index..index + 1),
        _ => Err(GlError::invalid_enum("this is not an attachment point")),
    }
}

/// What completeness and the queries need to know of an image.
#[derive(Clone, Copy)]
pub struct Summary {
    pub format: BaseFormat,
    pub bounds: Rect,
    pub samples: u8,
}

impl Summary {
    /// GL says 0 for an image that is not multisampled.
    pub fn reported_samples(self) -> u8 {
        if self.samples == 1 { 0 } else { self.samples }
    }
}

#[derive(Clone)]
pub enum Attachment {
    Renderbuffer(Arc<Renderbuffer>),
    Texture { object: Arc<TextureObject>, slot: Slot, layer: usize },
}

impl Attachment {
    /// `None` if there is no image that can be rendered to.
    pub fn summary(&self) -> Option<Summary> {
        match self {
            Self::Renderbuffer(renderbuffer) => renderbuffer.summary(),
            Self::Texture { object, slot, layer } => {
                object.renderable(*slot, *layer).map(|(format, bounds)| Summary { format, bounds, samples: 1 })
            }
        }
    }

    pub fn surfaces(&self) -> Result<Option<Surfaces>> {
        match self {
            Self::Renderbuffer(renderbuffer) => Ok(renderbuffer.surfaces()),
            Self::Texture { object, slot, layer } => object.surfaces(*slot, *layer).map(Some),
        }
    }

    /// Tells objects apart, even when a name has been given out again.
    pub fn identity(&self) -> *const () {
        match self {
            Self::Renderbuffer(renderbuffer) => Arc::as_ptr(renderbuffer).cast(),
            Self::Texture { object, .. } => Arc::as_ptr(object).cast(),
        }
    }
}

impl Context {
    pub fn framebuffer_renderbuffer(
        &mut self,
        target: FramebufferTarget,
        point: u32,
        _: RenderbufferTarget,
        name: u32,
    ) -> Result {
        let points = attachment_points(point)?;
        let renderbuffer = self.named_renderbuffer(name);
        require(
            name == 0 || renderbuffer.is_some(),
            GlError::invalid_operation("this is not the name of a renderbuffer"),
        )?;
        self.attach(target.role(), points, renderbuffer.map(Attachment::Renderbuffer))
    }

    /// `N` is the number of axes in the command's name.
    pub fn framebuffer_texture<const N: usize>(
        &mut self,
        target: FramebufferTarget,
        point: u32,
        name: u32,
        (texture_target, level): (u32, i32),
        layer: i32,
    ) -> Result {
        let points = attachment_points(point)?;
        let attachment =
            (name != 0).then(|| self.texture_attachment(name, texture_target, level, layer, N)).transpose()?;
        self.attach(target.role(), points, attachment)
    }

    fn texture_attachment(&self, name: u32, target: u32, level: i32, layer: i32, axes: usize) -> Result<Attachment> {
        const WRONG_TARGET: GlError = GlError::invalid_operation("the texture is not of this command's target");
        let object = self.named_texture(name).ok_or(GlError::invalid_operation("this is not the name of a texture"))?;
        require(
            ImageTarget::new(target, 0, Some(axes)).is_ok_and(|target| target.shape == object.shape),
            WRONG_TARGET,
        )?;
        let (slot, layer) = (ImageTarget::new(target, level, Some(axes))?.slot, to_count(layer)?);
        require(layer < max_size(object.shape), GlError::invalid_value("the layer is out of range"))?;
        Ok(Attachment::Texture { object, slot, layer })
    }

    fn attach(&mut self, role: Role, points: Range<usize>, attachment: Option<Attachment>) -> Result {
        let object = self.framebuffers.object(role).cloned();
        let object = object.ok_or(GlError::invalid_operation("no framebuffer object is bound"))?;
        self.publish_rendered_textures();
        object.lock().attachments[points].fill(attachment);
        self.framebuffers.touch();
        Ok(())
    }

    pub(in crate::gl) fn detach_texture(&mut self, deleted: &Arc<TextureObject>) {
        self.detach(Arc::as_ptr(deleted).cast());
    }

    pub(super) fn detach_renderbuffer(&mut self, deleted: &Arc<Renderbuffer>) {
        self.detach(Arc::as_ptr(deleted).cast());
    }

    /// Only the bound framebuffers let go of a deleted object.
    fn detach(&mut self, identity: *const ()) {
        for object in self.framebuffers.objects.iter().flatten() {
            for attachment in &mut object.lock().attachments {
                attachment.take_if(|attachment| attachment.identity() == identity);
            }
        }
        self.attachment_may_have_changed();
    }

    /// For when an image is replaced.
    pub(in crate::gl) fn attachment_may_have_changed(&mut self) {
        if self.framebuffers.object(Role::Draw).is_some() {
            self.framebuffers.touch();
        }
    }

    /// Lets draws sample what has been rendered to textures so far. Comes before each change of the draw target.
    pub(in crate::gl) fn publish_rendered_textures(&mut self) {
        let Some(object) = self.framebuffers.object(Role::Draw) else { return };
        for attachment in object.lock().attachments.iter().flatten() {
            if let Attachment::Texture { object, .. } = attachment {
                object.forget_snapshot();
            }
        }
        self.drop_texture_snapshots();
    }
}
