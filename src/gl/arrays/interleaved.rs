//! `glInterleavedArrays` (table 2.5).

use super::ArrayKind;
use super::fetch::ComponentType::{self, Float, UnsignedByte};
use crate::gl::buffer::BufferTarget;
use crate::gl::prelude::*;

/// The size and type of each array that a format has.
fn layout(format: u32) -> Result<[(ArrayKind, i32, ComponentType); 4]> {
    let (texture, color, color_type, normal, vertex) = match format {
        GL_V2F => (0, 0, Float, 0, 2),
        GL_V3F => (0, 0, Float, 0, 3),
        GL_C4UB_V2F => (0, 4, UnsignedByte, 0, 2),
        GL_C4UB_V3F => (0, 4, UnsignedByte, 0, 3),
        GL_C3F_V3F => (0, 3, Float, 0, 3),
        GL_N3F_V3F => (0, 0, Float, 3, 3),
        GL_C4F_N3F_V3F => (0, 4, Float, 3, 3),
        GL_T2F_V3F => (2, 0, Float, 0, 3),
        GL_T4F_V4F => (4, 0, Float, 0, 4),
        GL_T2F_C4UB_V3F => (2, 4, UnsignedByte, 0, 3),
        GL_T2F_C3F_V3F => (2, 3, Float, 0, 3),
        GL_T2F_N3F_V3F => (2, 0, Float, 3, 3),
        GL_T2F_C4F_N3F_V3F => (2, 4, Float, 3, 3),
        GL_T4F_C4F_N3F_V4F => (4, 4, Float, 3, 4),
        _ => return Err(GlError::invalid_enum("this is not an interleaved format")),
    };
    Ok([
        (ArrayKind::TextureCoordinate, texture, Float),
        (ArrayKind::Color, color, color_type),
        (ArrayKind::Normal, normal, Float),
        (ArrayKind::Vertex, vertex, Float),
    ])
}

impl Context {
    pub fn interleaved_arrays(&mut self, format: u32, stride: i32, mut pointer: ClientPointer) -> Result {
        to_count(stride)?;
        let arrays = layout(format)?;
        let lengths = arrays.map(|(_, size, component_type)| size as usize * component_type.byte_count());
        let stride = if stride == 0 { lengths.iter().sum::<usize>() as i32 } else { stride };
        for kind in ArrayKind::ALL {
            self.arrays.set_enabled(kind, false);
        }
        for ((kind, size, component_type), length) in arrays.into_iter().zip(lengths).filter(|array| array.1 > 0) {
            self.arrays.set_enabled(kind, true);
            self.array_pointer(kind, size, component_type, stride, pointer)?;
            // A null pointer leaves every array without data, not just the first.
            if !pointer.is_null() || self.buffers[BufferTarget::Array].is_some() {
                pointer = pointer.offset(length);
            }
        }
        Ok(())
    }
}
