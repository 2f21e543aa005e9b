//! Choosing the colour buffers to draw to (4.2.1) and read from (4.3.2).

use std::sync::Arc;

use super::attachment::COLOR_ATTACHMENTS;
use super::{Framebuffers, Role};
use crate::gl::drawable::WindowBuffers;
use crate::gl::prelude::*;
use crate::image::Surface;

gl_enum!(pub enum WindowBuffer: "a colour buffer" {
    GL_FRONT => Front, GL_BACK => Back, GL_LEFT => Left, GL_RIGHT => Right, GL_FRONT_AND_BACK => FrontAndBack,
    GL_FRONT_LEFT => FrontLeft, GL_FRONT_RIGHT => FrontRight, GL_BACK_LEFT => BackLeft, GL_BACK_RIGHT => BackRight,
    GL_AUX0 => Aux0, GL_AUX1 => Aux1, GL_AUX2 => Aux2, GL_AUX3 => Aux3,
});

impl WindowBuffer {
    /// Whether it takes in the front and the back buffer. There are no right or auxiliary ones.
    fn sides(self) -> [bool; 2] {
        match self {
            Self::Front | Self::FrontLeft => [true, false],
            Self::Back | Self::BackLeft => [false, true],
            Self::Left | Self::FrontAndBack => [true, true],
            _ => [false, false],
        }
    }

    pub fn exists_in(self, window: &WindowBuffers) -> bool {
        let [front, back] = self.sides();
        front || back && window.back.is_some()
    }

    /// The first is the one to read. The front stands in for a back buffer that a later drawable lacks.
    pub fn surfaces(self, window: &WindowBuffers) -> [Option<Arc<Surface>>; 2] {
        match (self.sides(), window.back.clone()) {
            ([false, _], Some(back)) => [Some(back), None],
            ([_, both], back) => [Some(window.front.clone()), back.filter(|_| both)],
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ColorBuffer {
    None,
    Window(WindowBuffer),
    Attachment(usize),
}

impl GlEnum for ColorBuffer {
    fn decode(value: u32) -> Result<Self> {
        match value {
            GL_NONE => Ok(Self::None),
            GL_COLOR_ATTACHMENT0..=GL_COLOR_ATTACHMENT15 => {
                Ok(Self::Attachment((value - GL_COLOR_ATTACHMENT0) as usize))
            }
            _ => WindowBuffer::decode(value).map(Self::Window),
        }
    }

    fn encode(self) -> u32 {
        match self {
            Self::None => GL_NONE,
            Self::Window(buffer) => buffer.encode(),
            Self::Attachment(index) => GL_COLOR_ATTACHMENT0 + index as u32,
        }
    }
}

impl Framebuffers {
    /// `None` until the program chooses.
    fn chosen(&self, role: Role) -> Option<ColorBuffer> {
        self.object(role).map_or(self.window_choices, |object| object.lock().choices)[role as usize]
    }

    pub(super) fn selection(&self, role: Role) -> ColorBuffer {
        if let Some(object) = self.object(role) {
            return object.lock().selection(role);
        }
        let initial = |window: &WindowBuffers| {
            ColorBuffer::Window(if window.back.is_some() { WindowBuffer::Back } else { WindowBuffer::Front })
        };
        self.chosen(role).or(self.window(role).map(initial)).unwrap_or(ColorBuffer::None)
    }
}

impl Context {
    pub fn draw_buffer(&mut self, buffer: ColorBuffer) -> Result {
        self.select_color_buffer(Role::Draw, buffer)
    }

    pub fn read_buffer(&mut self, buffer: ColorBuffer) -> Result {
        self.select_color_buffer(Role::Read, buffer)
    }

    fn select_color_buffer(&mut self, role: Role, buffer: ColorBuffer) -> Result {
        let exists = match buffer {
            ColorBuffer::None => true,
            ColorBuffer::Window(buffer) => {
                self.framebuffers.window(role).is_some_and(|window| buffer.exists_in(window))
            }
            ColorBuffer::Attachment(index) => self.framebuffers.object(role).is_some() && index < COLOR_ATTACHMENTS,
        };
        require(exists, GlError::invalid_operation("the framebuffer has no such colour buffer"))?;
        self.choose(role, Some(buffer));
        Ok(())
    }

    /// Does nothing with a buffer of the other kind of framebuffer, which an attribute stack may hold.
    fn choose(&mut self, role: Role, choice: Option<ColorBuffer>) {
        if choice == self.framebuffers.chosen(role) {
            return;
        }
        self.publish_rendered_textures();
        let framebuffers = &mut *self.framebuffers;
        match (framebuffers.object(role), choice) {
            (Some(_), Some(ColorBuffer::Window(_))) | (None, Some(ColorBuffer::Attachment(_))) => {}
            (Some(object), _) => object.lock().choices[role as usize] = choice,
            (None, _) => framebuffers.window_choices[role as usize] = choice,
        }
    }

    pub(in crate::gl) fn save_draw_buffer(&self) -> Option<ColorBuffer> {
        self.framebuffers.chosen(Role::Draw)
    }

    pub(in crate::gl) fn save_read_buffer(&self) -> Option<ColorBuffer> {
        self.framebuffers.chosen(Role::Read)
    }

    pub(in crate::gl) fn restore_draw_buffer(&mut self, saved: Option<ColorBuffer>) {
        self.choose(Role::Draw, saved);
    }

    pub(in crate::gl) fn restore_read_buffer(&mut self, saved: Option<ColorBuffer>) {
        self.choose(Role::Read, saved);
    }
}
