//! Framebuffer objects: names, bindings and completeness.

use std::sync::Arc;

use parking_lot::{Mutex, MutexGuard};

use super::attachment::{Attachments, DEPTH, STENCIL, Summary};
use super::{ColorBuffer, Role};
use crate::gl::prelude::*;
use crate::gl::texture::BaseFormat;
use crate::math::Rect;
use crate::pipeline::TextureFormat;

pub const NOT_GENERATED: GlError = GlError::invalid_operation("the name was not generated");

gl_enum!(pub enum FramebufferTarget: "a framebuffer target" {
    GL_FRAMEBUFFER => Both, GL_DRAW_FRAMEBUFFER => Draw, GL_READ_FRAMEBUFFER => Read,
});

impl FramebufferTarget {
    /// For everything but binding, `GL_FRAMEBUFFER` is the one that is drawn to.
    pub fn role(self) -> Role {
        if self == Self::Read { Role::Read } else { Role::Draw }
    }
}

gl_enum!(pub enum Incomplete: "a reason for being incomplete" {
    GL_FRAMEBUFFER_UNDEFINED => NoWindow,
    GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT => Attachment,
    GL_FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT => MissingAttachment,
    GL_FRAMEBUFFER_INCOMPLETE_DRAW_BUFFER => DrawBuffer,
    GL_FRAMEBUFFER_INCOMPLETE_READ_BUFFER => ReadBuffer,
    GL_FRAMEBUFFER_INCOMPLETE_MULTISAMPLE => Multisample,
    GL_FRAMEBUFFER_UNSUPPORTED => Unsupported,
});

impl From<Incomplete> for GlError {
    fn from(reason: Incomplete) -> Self {
        Self::invalid_framebuffer_operation(match reason {
            Incomplete::NoWindow => "there is no framebuffer",
            Incomplete::Attachment => "an attached image is missing, empty or of the wrong format",
            Incomplete::MissingAttachment => "the framebuffer has no attachments",
            Incomplete::DrawBuffer => "nothing is attached to the framebuffer's draw buffer",
            Incomplete::ReadBuffer => "nothing is attached to the framebuffer's read buffer",
            Incomplete::Multisample => "the attached images differ in their number of samples",
            Incomplete::Unsupported => "an intensity image cannot be rendered to",
        })
    }
}

pub struct FramebufferObject {
    pub name: u32,
    state: Mutex<State>,
}

#[derive(Default)]
pub(super) struct State {
    pub attachments: Attachments,
    /// By role; `None` until the program chooses.
    pub choices: [Option<ColorBuffer>; 2],
}

impl FramebufferObject {
    pub(super) fn lock(&self) -> MutexGuard<'_, State> {
        self.state.lock()
    }
}

impl State {
    pub fn selection(&self, role: Role) -> ColorBuffer {
        self.choices[role as usize].unwrap_or(ColorBuffer::Attachment(0))
    }

    /// The pixels that all the images have, and their number of samples.
    pub fn check_complete(&self) -> std::result::Result<(Rect, u8), Incomplete> {
        let mut images = Vec::new();
        for (point, attachment) in self.attachments.iter().enumerate() {
            let Some(attachment) = attachment else { continue };
            let suits = |image: &Summary| match point {
                DEPTH => image.format.has_depth(),
                STENCIL => image.format.has_stencil(),
                _ => image.format.channels() != 0,
            };
            let image = attachment.summary().filter(|image| suits(image) && !image.bounds.is_empty());
            images.push(image.ok_or(Incomplete::Attachment)?);
        }
        let first = images.first().ok_or(Incomplete::MissingAttachment)?;
        // OpenGL 4.1 dropped this rule, so programs now leave the initial buffers selected when they attach only depth.
        let is_missing = |role: Role| match self.choices[role as usize] {
            Some(ColorBuffer::Attachment(index)) => self.attachments[index].is_none(),
            _ => false,
        };
        let faults = [
            (is_missing(Role::Draw), Incomplete::DrawBuffer),
            (is_missing(Role::Read), Incomplete::ReadBuffer),
            (images.iter().any(|image| image.samples != first.samples), Incomplete::Multisample),
            // Blending would need its one component as red and as alpha.
            (
                images.iter().any(|image| image.format == BaseFormat::Color(TextureFormat::Intensity)),
                Incomplete::Unsupported,
            ),
        ];
        match faults.into_iter().find(|&(applies, _)| applies) {
            Some((_, reason)) => Err(reason),
            None => {
                Ok((images.iter().fold(first.bounds, |common, image| common.intersection(image.bounds)), first.samples))
            }
        }
    }
}

impl Context {
    pub fn gen_framebuffers(&mut self, count: i32, names: ClientPointer) -> Result {
        self.shared.framebuffers.lock().generate(count, names)
    }

    pub fn is_framebuffer(&self, name: u32) -> Result<bool> {
        Ok(self.shared.framebuffers.lock().get(name).is_some())
    }

    pub fn bind_framebuffer(&mut self, target: FramebufferTarget, name: u32) -> Result {
        require(name == 0 || self.shared.framebuffers.lock().is_in_use(name), NOT_GENERATED)?;
        self.bind_any_framebuffer(target, name)
    }

    /// `GL_EXT_framebuffer_object` lets a program choose its own names.
    pub fn bind_any_framebuffer(&mut self, target: FramebufferTarget, name: u32) -> Result {
        let create = || Arc::new(FramebufferObject { name, state: Mutex::default() });
        let object =
            (name != 0).then(|| self.shared.framebuffers.lock().get_or_create(name, create).cloned()).transpose()?;
        self.publish_rendered_textures();
        match target {
            FramebufferTarget::Both => self.framebuffers.objects.fill(object),
            _ => self.framebuffers.objects[target.role() as usize] = object,
        }
        Ok(())
    }

    pub fn delete_framebuffers(&mut self, names: &[u32]) -> Result {
        for &name in names {
            let Some(deleted) = self.shared.framebuffers.lock().remove(name) else { continue };
            self.publish_rendered_textures();
            for binding in &mut self.framebuffers.objects {
                binding.take_if(|bound| Arc::ptr_eq(bound, &deleted));
            }
        }
        Ok(())
    }

    pub fn check_framebuffer_status(&self, target: FramebufferTarget) -> Result<u32> {
        let fault = match self.framebuffers.object(target.role()) {
            Some(object) => object.lock().check_complete().err(),
            None => self.framebuffers.window(target.role()).is_none().then_some(Incomplete::NoWindow),
        };
        Ok(fault.map_or(GL_FRAMEBUFFER_COMPLETE, GlEnum::encode))
    }
}
