//! The server and client attribute stacks (6.1.14).

use super::prelude::*;

/// Of each stack.
const MAX_DEPTH: usize = 64;

/// Holds some saved state, and puts it into a context.
type Restore = Box<dyn FnOnce(&mut Context) + Send + Sync>;

/// A bit of the mask, and how to save a part of what it covers.
type Part = (u32, fn(&Context) -> Restore);

/// A row is a field to clone, or a method that saves with one that restores. Rows are restored in order.
macro_rules! parts {
    ($($bit:ident => $how:tt,)+) => { &[$(($bit, parts!(@save $how))),+] };
    (@save ($save:ident, $restore:ident)) => {
        |gl| {
            let saved = gl.$save();
            Box::new(move |gl| gl.$restore(saved))
        }
    };
    (@save ($($field:ident).+)) => {
        |gl| {
            let saved = Clone::clone(&gl.$($field).+);
            Box::new(move |gl| gl.$($field).+ = saved)
        }
    };
}

/// Capabilities come first, so that colour material, as it ends, keeps the last colour that it tracked.
const SERVER: &[Part] = parts! {
    GL_ENABLE_BIT => (save_capabilities, restore_capabilities),
    GL_CURRENT_BIT => (save_current, restore_current),
    GL_CURRENT_BIT => (raster_position),
    GL_EVAL_BIT => (evaluation),
    GL_LIST_BIT => (list_base),
    GL_VIEWPORT_BIT => (viewport),
    GL_TRANSFORM_BIT => (transform),
    GL_TRANSFORM_BIT => (matrices.mode),
    GL_LIGHTING_BIT => (lighting),
    GL_LIGHTING_BIT => (materials, set_materials),
    GL_POINT_BIT => (points),
    GL_POINT_BIT => (environments.replaces_coordinates),
    GL_LINE_BIT => (lines),
    GL_POLYGON_BIT => (polygons),
    GL_POLYGON_STIPPLE_BIT => (polygon_stipple),
    GL_PIXEL_MODE_BIT => (save_pixel_modes, restore_pixel_modes),
    GL_PIXEL_MODE_BIT => (save_read_buffer, restore_read_buffer),
    GL_TEXTURE_BIT => (save_textures, restore_textures),
    GL_TEXTURE_BIT => (texture_generators),
    GL_TEXTURE_BIT => (environments.units),
    GL_FOG_BIT => (fog),
    GL_MULTISAMPLE_BIT => (multisample),
    GL_SCISSOR_BIT => (scissor),
    GL_STENCIL_BUFFER_BIT => (stencil),
    GL_DEPTH_BUFFER_BIT => (depth),
    GL_COLOR_BUFFER_BIT => (color_buffer),
    GL_COLOR_BUFFER_BIT => (save_draw_buffer, restore_draw_buffer),
    GL_ACCUM_BUFFER_BIT => (accum_clear_value),
    GL_HINT_BIT => (hints),
};

const CLIENT: &[Part] = parts! {
    GL_CLIENT_PIXEL_STORE_BIT => (save_pixel_stores, restore_pixel_stores),
    GL_CLIENT_VERTEX_ARRAY_BIT => (save_arrays, restore_arrays),
};

#[derive(Clone, Copy)]
pub enum AttributeStack {
    Server,
    Client,
}

/// By [`AttributeStack`].
#[derive(Default)]
pub struct AttributeStacks([Vec<Vec<Restore>>; 2]);

impl Context {
    fn save(&self, parts: &[Part], mask: u32) -> Vec<Restore> {
        parts.iter().filter(|(bit, _)| mask & bit != 0).map(|(_, save)| save(self)).collect()
    }

    fn restore(&mut self, saved: Vec<Restore>) {
        saved.into_iter().for_each(|restore| restore(self));
    }

    fn depth_of(&self, stack: AttributeStack) -> usize {
        self.attribute_stacks.0[stack as usize].len()
    }

    pub fn push_attributes(&mut self, stack: AttributeStack, mask: u32) -> Result {
        require(self.depth_of(stack) < MAX_DEPTH, GlError::STACK_OVERFLOW)?;
        let saved = self.save([SERVER, CLIENT][stack as usize], mask);
        self.attribute_stacks.0[stack as usize].push(saved);
        Ok(())
    }

    pub fn pop_attributes(&mut self, stack: AttributeStack) -> Result {
        let saved = self.attribute_stacks.0[stack as usize].pop().ok_or(GlError::STACK_UNDERFLOW)?;
        self.restore(saved);
        Ok(())
    }

    /// `glXCopyContext`.
    pub fn copy_state_from(&mut self, source: &Self, mask: u32) {
        self.restore(source.save(SERVER, mask));
    }

    pub(super) fn query_attribute_stacks(&self, pname: u32) -> Option<Values> {
        Some(match pname {
            GL_ATTRIB_STACK_DEPTH => self.depth_of(AttributeStack::Server).into(),
            GL_CLIENT_ATTRIB_STACK_DEPTH => self.depth_of(AttributeStack::Client).into(),
            GL_MAX_ATTRIB_STACK_DEPTH | GL_MAX_CLIENT_ATTRIB_STACK_DEPTH => MAX_DEPTH.into(),
            _ => return None,
        })
    }
}
