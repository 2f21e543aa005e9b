//! Renderbuffer objects.

use std::sync::Arc;

use parking_lot::Mutex;

use super::attachment::Summary;
use super::queries::bits_for;
use crate::gl::prelude::*;
use crate::gl::texture::{InternalFormat, Surfaces};
use crate::image::Surface;
use crate::math::Rect;

/// Any number of samples up to this one gets this many.
pub const MAX_SAMPLES: u8 = 4;

gl_enum!(pub enum RenderbufferTarget: "the renderbuffer target" { GL_RENDERBUFFER => Renderbuffer });

pub struct Renderbuffer {
    pub name: u32,
    storage: Mutex<Option<Storage>>,
}

#[derive(Clone)]
struct Storage {
    format: InternalFormat,
    summary: Summary,
    surfaces: Surfaces,
}

impl Renderbuffer {
    pub(super) fn summary(&self) -> Option<Summary> {
        self.storage.lock().as_ref().map(|storage| storage.summary)
    }

    pub(super) fn surfaces(&self) -> Option<Surfaces> {
        self.storage.lock().as_ref().map(|storage| storage.surfaces.clone())
    }
}

impl Context {
    pub(super) fn named_renderbuffer(&self, name: u32) -> Option<Arc<Renderbuffer>> {
        self.shared.renderbuffers.lock().get(name).cloned()
    }

    fn bound_renderbuffer(&self) -> Result<&Renderbuffer> {
        self.framebuffers.renderbuffer.as_deref().ok_or(GlError::invalid_operation("no renderbuffer is bound"))
    }

    pub fn gen_renderbuffers(&mut self, count: i32, names: ClientPointer) -> Result {
        self.shared.renderbuffers.lock().generate(count, names)
    }

    pub fn is_renderbuffer(&self, name: u32) -> Result<bool> {
        Ok(self.named_renderbuffer(name).is_some())
    }

    pub fn bind_renderbuffer(&mut self, target: RenderbufferTarget, name: u32) -> Result {
        require(name == 0 || self.shared.renderbuffers.lock().is_in_use(name), super::object::NOT_GENERATED)?;
        self.bind_any_renderbuffer(target, name)
    }

    /// `GL_EXT_framebuffer_object` lets a program choose its own names.
    pub fn bind_any_renderbuffer(&mut self, _: RenderbufferTarget, name: u32) -> Result {
        let create = || Arc::new(Renderbuffer { name, storage: Mutex::new(None) });
        self.framebuffers.renderbuffer =
            (name != 0).then(|| self.shared.renderbuffers.lock().get_or_create(name, create).cloned()).transpose()?;
        Ok(())
    }

    pub fn delete_renderbuffers(&mut self, names: &[u32]) -> Result {
        for &name in names {
            let Some(deleted) = self.shared.renderbuffers.lock().remove(name) else { continue };
            self.framebuffers.renderbuffer.take_if(|bound| Arc::ptr_eq(bound, &deleted));
            self.detach_renderbuffer(&deleted);
        }
        Ok(())
    }

    pub fn renderbuffer_storage(&mut self, _: RenderbufferTarget, samples: i32, format: u32, size: [i32; 2]) -> Result {
        let format =
            InternalFormat::for_renderbuffer(format).ok_or(GlError::invalid_enum("this format is not renderable"))?;
        let is_in_range = size.iter().all(|length| (0..=Surface::MAX_SIZE).contains(length));
        require(is_in_range, GlError::invalid_value("the size is out of range"))?;
        require(
            (0..=MAX_SAMPLES.into()).contains(&samples),
            GlError::invalid_value("the number of samples is out of range"),
        )?;
        let renderbuffer = self.bound_renderbuffer()?;
        let (bounds, samples) = (Rect::of_size(size[0], size[1]), if samples == 0 { 1 } else { MAX_SAMPLES });
        let surfaces = Surfaces::new(format.base, bounds, samples)?;
        *renderbuffer.storage.lock() =
            Some(Storage { format, summary: Summary { format: format.base, bounds, samples }, surfaces });
        self.attachment_may_have_changed();
        Ok(())
    }

    pub fn get_renderbuffer_parameter(&self, _: RenderbufferTarget, pname: u32) -> Result<Values> {
        let storage = self.bound_renderbuffer()?.storage.lock();
        let summary = storage.as_ref().map(|storage| storage.summary);
        let bounds = summary.map_or(Rect::default(), |summary| summary.bounds);
        Ok(match pname {
            GL_RENDERBUFFER_WIDTH => bounds.width().into(),
            GL_RENDERBUFFER_HEIGHT => bounds.height().into(),
            GL_RENDERBUFFER_INTERNAL_FORMAT => storage.as_ref().map_or(GL_RGBA, |storage| storage.format.name()).into(),
            GL_RENDERBUFFER_SAMPLES => summary.map_or(0, Summary::reported_samples).into(),
            _ => bits_for(summary, pname, GL_RENDERBUFFER_RED_SIZE).ok_or(GlError::UNKNOWN_PARAMETER)?,
        })
    }
}
