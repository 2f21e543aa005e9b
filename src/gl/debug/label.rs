//! The labels of objects.

use crate::gl::prelude::*;
use crate::math::require_reserve;

/// Includes the final zero.
pub const MAX_LENGTH: usize = 1024;

gl_enum!(pub enum ObjectKind: "a kind of object" {
    GL_BUFFER => Buffer, GL_QUERY => Query, GL_TEXTURE => Texture, GL_RENDERBUFFER => Renderbuffer,
    GL_FRAMEBUFFER => Framebuffer, GL_DISPLAY_LIST => DisplayList,
});

impl Context {
    fn with_label(&mut self, kind: ObjectKind, name: u32, action: impl FnOnce(&mut Vec<u8>) -> Result) -> Result {
        let outcome = match kind {
            ObjectKind::Buffer => self.shared.buffers.lock().label_mut(name).map(action),
            ObjectKind::Query => self.queries.names.label_mut(name).map(action),
            ObjectKind::Texture => self.shared.textures.lock().label_mut(name).map(action),
            ObjectKind::Renderbuffer => self.shared.renderbuffers.lock().label_mut(name).map(action),
            ObjectKind::Framebuffer => self.shared.framebuffers.lock().label_mut(name).map(action),
            ObjectKind::DisplayList => self.shared.lists.lock().label_mut(name).map(action),
        };
        outcome.ok_or(GlError::invalid_value("there is no such object"))?
    }

    pub fn object_label(&mut self, kind: ObjectKind, name: u32, length: i32, text: ClientPointer) -> Result {
        let text = if text.is_null() { &[] } else { text.string(length)? };
        require(text.len() < MAX_LENGTH, GlError::invalid_value("the label is too long"))?;
        require_reserve()?;
        self.with_label(kind, name, |label| {
            text.clone_into(label);
            Ok(())
        })
    }

    pub fn get_object_label(
        &mut self,
        kind: ObjectKind,
        name: u32,
        capacity: i32,
        length: ClientPointer,
        text: ClientPointer,
    ) -> Result {
        let capacity = to_count(capacity)?;
        self.with_label(kind, name, |label| {
            let fits = if text.is_null() { label.len() } else { label.len().min(capacity.saturating_sub(1)) };
            if !text.is_null() && capacity > 0 {
                text.write(&[&label[..fits], &[0]].concat())?;
            }
            if length.is_null() { Ok(()) } else { length.write(&[fits as i32]) }
        })
    }

    /// `glObjectPtrLabel` and its query name sync objects, which this version of OpenGL cannot make.
    pub fn label_sync_object(&self) -> Result {
        Err(GlError::invalid_value("there is no such sync object"))
    }
}
