//! The surfaces behind the bound framebuffers.

use super::attachment::{Attachment, DEPTH, STENCIL};
use super::object::{Incomplete, State};
use super::{ColorBuffer, Framebuffers, Role};
use crate::gl::drawable::WindowBuffers;
use crate::gl::prelude::*;
use crate::pipeline::Target;

fn window_target(window: &WindowBuffers, selection: ColorBuffer) -> Target {
    Target {
        colors: if let ColorBuffer::Window(buffer) = selection { buffer.surfaces(window) } else { [None, None] },
        channels: super::queries::color_format(window).channels(),
        depth: window.depth.clone(),
        stencil: window.stencil.clone(),
        bounds: window.bounds(),
        samples: window.visual.samples,
    }
}

fn object_target(state: &State, role: Role) -> Result<Target> {
    let (bounds, samples) = state.check_complete()?;
    let color = match state.selection(role) {
        ColorBuffer::Attachment(index) => state.attachments[index].as_ref(),
        _ => None,
    };
    let surfaces = |attachment: Option<&Attachment>| attachment.map_or(Ok(None), Attachment::surfaces);
    let target = Target {
        colors: [surfaces(color)?.and_then(|surfaces| surfaces.color), None],
        channels: color.and_then(Attachment::summary).map_or(0, |summary| summary.format.channels()),
        depth: surfaces(state.attachments[DEPTH].as_ref())?.and_then(|surfaces| surfaces.depth),
        stencil: surfaces(state.attachments[STENCIL].as_ref())?.and_then(|surfaces| surfaces.stencil),
        bounds,
        samples,
    };
    // Another thread may have replaced an image since the check.
    let all = [&target.colors[0], &target.depth, &target.stencil];
    let is_as_checked =
        all.into_iter().flatten().all(|surface| surface.bounds().contains(bounds) && surface.samples() == samples);
    require(is_as_checked, Incomplete::Attachment.into()).map(|()| target)
}

impl Framebuffers {
    pub(super) fn target(&self, role: Role) -> Result<Target> {
        match self.object(role) {
            Some(object) => object_target(&object.lock(), role),
            None => Ok(window_target(self.window(role).ok_or(Incomplete::NoWindow)?, self.selection(role))),
        }
    }
}

impl Context {
    /// Draws ask again only while `self.framebuffers` is dirty.
    pub(in crate::gl) fn draw_target(&self) -> Result<Target> {
        self.framebuffers.target(Role::Draw)
    }
}
