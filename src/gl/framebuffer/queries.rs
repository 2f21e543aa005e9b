//! Queries about the bound framebuffers and their attachments.

use super::attachment::{Attachment, COLOR_ATTACHMENTS, DEPTH, STENCIL, Summary, attachment_points};
use super::object::FramebufferTarget;
use super::renderbuffer::MAX_SAMPLES;
use super::selection::WindowBuffer;
use super::{ColorBuffer, Framebuffers, Role, accum};
use crate::gl::drawable::WindowBuffers;
use crate::gl::prelude::*;
use crate::gl::texture::BaseFormat;
use crate::image::Surface;
use crate::pipeline::{TextureFormat, TextureShape};

const NOTHING_ATTACHED: GlError = GlError::invalid_operation("nothing is attached there");

pub fn color_format(window: &WindowBuffers) -> BaseFormat {
    BaseFormat::Color(if window.visual.alpha { TextureFormat::Rgba } else { TextureFormat::Rgb })
}

/// Answers the six consecutive queries of red, green, blue, alpha, depth and stencil size that start at `red`.
pub fn bits_for(image: Option<Summary>, pname: u32, red: u32) -> Option<Values> {
    let bits = image.map_or([0; 6], |image| image.format.bits());
    bits.get(pname.wrapping_sub(red) as usize).map(|&bits| bits.into())
}

/// A window's colour, depth and stencil buffers.
fn window_images(window: &WindowBuffers) -> [Option<Summary>; 3] {
    let visual = window.visual;
    [(true, color_format(window)), (visual.depth, BaseFormat::Depth), (visual.stencil, BaseFormat::Stencil)]
        .map(|(exists, format)| exists.then_some(Summary { format, bounds: window.bounds(), samples: visual.samples }))
}

impl Framebuffers {
    /// The colour, depth and stencil images that are drawn to.
    fn draw_images(&self) -> [Option<Summary>; 3] {
        let Some(object) = self.object(Role::Draw) else {
            return self.window(Role::Draw).map_or([None; 3], window_images);
        };
        let state = object.lock();
        let color = match state.selection(Role::Draw) {
            ColorBuffer::Attachment(index) => Some(index),
            _ => state.attachments[..COLOR_ATTACHMENTS].iter().position(Option::is_some),
        };
        [color, Some(DEPTH), Some(STENCIL)].map(|point| state.attachments[point?].as_ref()?.summary())
    }
}

/// What any attached image can be asked, even one of a window.
fn image_parameter(image: Option<Summary>, pname: u32, is_stencil: bool) -> Result<Values> {
    Ok(match pname {
        GL_FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING => GL_LINEAR.into(),
        GL_FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE if is_stencil => GL_INDEX.into(),
        GL_FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE => GL_UNSIGNED_NORMALIZED.into(),
        _ => bits_for(image, pname, GL_FRAMEBUFFER_ATTACHMENT_RED_SIZE).ok_or(GlError::UNKNOWN_PARAMETER)?,
    })
}

fn missing_parameter(pname: u32) -> Result<Values> {
    match pname {
        GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE | GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME => Ok(GL_NONE.into()),
        _ => Err(NOTHING_ATTACHED),
    }
}

fn window_parameter(window: Option<&WindowBuffers>, buffer: u32, pname: u32) -> Result<Values> {
    let [color, depth, stencil] = window.map_or([None; 3], window_images);
    let image = match buffer {
        GL_FRONT_LEFT..=GL_BACK_RIGHT | GL_AUX0..=GL_AUX3 => {
            let buffer = WindowBuffer::decode(buffer)?;
            color.filter(|_| window.is_some_and(|window| buffer.exists_in(window)))
        }
        GL_DEPTH => depth,
        GL_STENCIL => stencil,
        _ => return Err(GlError::invalid_enum("this is not one of a window's buffers")),
    };
    match (image, pname) {
        (None, _) => missing_parameter(pname),
        (_, GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE) => Ok(GL_FRAMEBUFFER_DEFAULT.into()),
        _ => image_parameter(image, pname, buffer == GL_STENCIL),
    }
}

fn attachment_parameter(attachment: &Attachment, pname: u32, is_stencil: bool) -> Result<Values> {
    Ok(match (pname, attachment) {
        (GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE, Attachment::Renderbuffer(_)) => GL_RENDERBUFFER.into(),
        (GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE, Attachment::Texture { .. }) => GL_TEXTURE.into(),
        (GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME, Attachment::Renderbuffer(renderbuffer)) => renderbuffer.name.into(),
        (GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME, Attachment::Texture { object, .. }) => object.name.into(),
        (GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL, Attachment::Texture { slot, .. }) => slot.level.into(),
        (GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LAYER, Attachment::Texture { layer, .. }) => (*layer).into(),
        (GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_CUBE_MAP_FACE, Attachment::Texture { object, slot, .. }) => {
            let is_cube = object.shape == TextureShape::Cube;
            (if is_cube { GL_TEXTURE_CUBE_MAP_POSITIVE_X + slot.face as u32 } else { 0 }).into()
        }
        _ => image_parameter(attachment.summary(), pname, is_stencil)?,
    })
}

impl Context {
    pub fn get_framebuffer_attachment_parameter(
        &self,
        target: FramebufferTarget,
        point: u32,
        pname: u32,
    ) -> Result<Values> {
        let Some(object) = self.framebuffers.object(target.role()) else {
            return window_parameter(self.framebuffers.window(target.role()), point, pname);
        };
        let (state, points) = (object.lock(), attachment_points(point)?);
        let [first, last] = [points.start, points.end - 1].map(|point| state.attachments[point].as_ref());
        require(
            first.map(Attachment::identity) == last.map(Attachment::identity),
            GlError::invalid_operation("depth and stencil have different attachments"),
        )?;
        first.map_or_else(
            || missing_parameter(pname),
            |first| attachment_parameter(first, pname, points.start == STENCIL),
        )
    }

    pub(in crate::gl) fn query_framebuffer(&self, pname: u32) -> Option<Values> {
        let framebuffers = &*self.framebuffers;
        let window = framebuffers.window(Role::Draw);
        let binding = |role| framebuffers.object(role).map_or(0, |object| object.name).into();
        let bits = |image: usize, component: usize| {
            framebuffers.draw_images()[image].map_or(0, |image| image.format.bits()[component]).into()
        };
        let samples = || framebuffers.draw_images().into_iter().flatten().next().map_or(0, Summary::reported_samples);
        Some(match pname {
            GL_RED_BITS..=GL_ALPHA_BITS => bits(0, (pname - GL_RED_BITS) as usize),
            GL_DEPTH_BITS => bits(1, 4),
            GL_STENCIL_BITS => bits(2, 5),
            GL_ACCUM_RED_BITS..=GL_ACCUM_ALPHA_BITS => {
                window.and_then(|window| window.accum.as_ref()).map_or(0, |_| accum::BITS).into()
            }
            GL_ACCUM_CLEAR_VALUE => Values::normalized(self.accum_clear_value),
            GL_SAMPLES => samples().into(),
            GL_SAMPLE_BUFFERS => (samples() > 0).into(),
            GL_DOUBLEBUFFER => window.is_some_and(|window| window.visual.double_buffered).into(),
            GL_RGBA_MODE => true.into(),
            GL_INDEX_MODE | GL_STEREO | GL_INDEX_BITS | GL_AUX_BUFFERS => 0.into(),
            GL_DRAW_BUFFER => Values::enumeration(framebuffers.selection(Role::Draw)),
            GL_READ_BUFFER => Values::enumeration(framebuffers.selection(Role::Read)),
            GL_DRAW_FRAMEBUFFER_BINDING => binding(Role::Draw),
            GL_READ_FRAMEBUFFER_BINDING => binding(Role::Read),
            GL_RENDERBUFFER_BINDING => framebuffers.renderbuffer.as_ref().map_or(0, |bound| bound.name).into(),
            GL_MAX_COLOR_ATTACHMENTS => COLOR_ATTACHMENTS.into(),
            GL_MAX_RENDERBUFFER_SIZE => Surface::MAX_SIZE.into(),
            GL_MAX_SAMPLES => MAX_SAMPLES.into(),
            _ => return None,
        })
    }
}
