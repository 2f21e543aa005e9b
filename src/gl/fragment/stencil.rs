//! The stencil test (4.1.5, `GL_EXT_stencil_two_side`), and the stencil buffer's mask and clear value (4.2).

use crate::gl::prelude::*;
use crate::pipeline::{Comparison, Face, StencilOperation, StencilTest};

gl_enum!(impl StencilOperation: "a stencil operation" {
    GL_KEEP => Keep, GL_ZERO => Zero, GL_REPLACE => Replace, GL_INCR => Increment, GL_DECR => Decrement,
    GL_INVERT => Invert, GL_INCR_WRAP => IncrementAndWrap, GL_DECR_WRAP => DecrementAndWrap,
});

/// The masks keep all their bits, for queries to return.
#[derive(Clone, Copy)]
struct Side {
    comparison: Comparison,
    reference: u8,
    value_mask: u32,
    write_mask: u32,
    /// For failing, for failing the depth test, and for passing both.
    operations: [StencilOperation; 3],
}

impl Side {
    fn test(self) -> StencilTest {
        let Self { comparison, reference, value_mask, write_mask, operations: [on_fail, on_depth_fail, on_pass] } =
            self;
        let (value_mask, write_mask) = (value_mask as u8, write_mask as u8);
        StencilTest { comparison, reference, value_mask, write_mask, on_fail, on_depth_fail, on_pass }
    }
}

#[derive(Clone)]
pub struct Stencil {
    pub is_enabled: bool,
    pub is_two_sided: bool,
    pub clear_value: i32,
    /// The side that commands and queries refer to.
    active_face: Face,
    /// By [`Face`].
    sides: [Side; 2],
}

impl Default for Stencil {
    fn default() -> Self {
        let operations = [StencilOperation::Keep; 3];
        let side = Side { comparison: Comparison::Always, reference: 0, value_mask: !0, write_mask: !0, operations };
        Self { is_enabled: false, is_two_sided: false, clear_value: 0, active_face: Face::Front, sides: [side; 2] }
    }
}

impl Stencil {
    pub fn derive(&self) -> Option<[StencilTest; 2]> {
        let [front, back] = self.sides;
        self.is_enabled.then(|| [front.test(), if self.is_two_sided { back } else { front }.test()])
    }

    fn active(&mut self) -> &mut Side {
        &mut self.sides[self.active_face as usize]
    }
}

impl Context {
    pub fn active_stencil_face(&mut self, face: Face) -> Result {
        self.stencil.active_face = face;
        Ok(())
    }

    pub fn stencil_func(&mut self, comparison: Comparison, reference: i32, mask: u32) -> Result {
        let side = self.stencil.active();
        (side.comparison, side.reference, side.value_mask) = (comparison, reference.clamp(0, 255) as u8, mask);
        Ok(())
    }

    pub fn stencil_op(
        &mut self,
        on_fail: StencilOperation,
        on_depth_fail: StencilOperation,
        on_pass: StencilOperation,
    ) -> Result {
        self.stencil.active().operations = [on_fail, on_depth_fail, on_pass];
        Ok(())
    }

    pub fn stencil_mask(&mut self, mask: u32) -> Result {
        self.stencil.active().write_mask = mask;
        Ok(())
    }

    pub fn clear_stencil(&mut self, value: i32) -> Result {
        self.stencil.clear_value = value;
        Ok(())
    }

    /// The bits that clears and pixel rectangles may change.
    pub(in crate::gl) fn stencil_write_mask(&self) -> u32 {
        self.stencil.sides[Face::Front as usize].write_mask & 0xFF
    }

    pub(in crate::gl) fn query_stencil(&self, pname: u32) -> Option<Values> {
        let side = &self.stencil.sides[self.stencil.active_face as usize];
        Some(match pname {
            GL_STENCIL_FUNC => Values::enumeration(side.comparison),
            GL_STENCIL_REF => side.reference.into(),
            GL_STENCIL_VALUE_MASK => side.value_mask.into(),
            GL_STENCIL_WRITEMASK => side.write_mask.into(),
            GL_STENCIL_FAIL => Values::enumeration(side.operations[0]),
            GL_STENCIL_PASS_DEPTH_FAIL => Values::enumeration(side.operations[1]),
            GL_STENCIL_PASS_DEPTH_PASS => Values::enumeration(side.operations[2]),
            GL_STENCIL_CLEAR_VALUE => self.stencil.clear_value.into(),
            GL_ACTIVE_STENCIL_FACE_EXT => Values::enumeration(self.stencil.active_face),
            _ => return None,
        })
    }
}
