//! The alpha test (4.1.4), dithering (4.1.9), logical operations (4.1.10), and the colour buffer's mask and clear
//! value (4.2).

use super::blending::Blending;
use crate::gl::prelude::*;
use crate::math::{Vec4, saturate, to_byte};
use crate::pipeline::{AlphaTest, Comparison, Merge};

gl_enum_range!(pub struct LogicOperation: "a logical operation", GL_CLEAR, 16);

const COPY: LogicOperation = LogicOperation((GL_COPY - GL_CLEAR) as usize);

#[derive(Clone)]
pub struct ColorBuffer {
    pub tests_alpha: bool,
    alpha_comparison: Comparison,
    alpha_reference: f32,
    pub blending: Blending,
    /// Only stored: at 8 bits a channel we do not dither.
    pub dithers: bool,
    pub has_color_logic: bool,
    logic_operation: LogicOperation,
    mask: [bool; 4],
    pub clear_value: Vec4,
    // The rest is only stored, since there is no colour-index mode.
    pub has_index_logic: bool,
    index_mask: u32,
    clear_index: f32,
}

impl Default for ColorBuffer {
    fn default() -> Self {
        Self {
            tests_alpha: false,
            alpha_comparison: Comparison::Always,
            alpha_reference: 0.0,
            blending: Blending::default(),
            dithers: true,
            has_color_logic: false,
            logic_operation: COPY,
            mask: [true; 4],
            clear_value: [0.0; 4],
            has_index_logic: false,
            index_mask: !0,
            clear_index: 0.0,
        }
    }
}

impl ColorBuffer {
    pub fn alpha_test(&self) -> Option<AlphaTest> {
        (self.tests_alpha && self.alpha_comparison != Comparison::Always)
            .then(|| AlphaTest { comparison: self.alpha_comparison, reference: to_byte(self.alpha_reference) })
    }

    pub fn merge(&self) -> Merge {
        match (self.has_color_logic, self.logic_operation) {
            (true, COPY) => Merge::Replace,
            (true, LogicOperation(table)) => Merge::Logic(table as u8),
            (false, _) => self.blending.derive().map_or(Merge::Replace, Merge::Blend),
        }
    }
}

impl Context {
    pub fn alpha_func(&mut self, comparison: Comparison, reference: f32) -> Result {
        (self.color_buffer.alpha_comparison, self.color_buffer.alpha_reference) = (comparison, saturate(reference));
        Ok(())
    }

    pub fn logic_op(&mut self, operation: LogicOperation) -> Result {
        self.color_buffer.logic_operation = operation;
        Ok(())
    }

    pub fn color_mask(&mut self, red: bool, green: bool, blue: bool, alpha: bool) -> Result {
        self.color_buffer.mask = [red, green, blue, alpha];
        Ok(())
    }

    pub fn index_mask(&mut self, mask: u32) -> Result {
        self.color_buffer.index_mask = mask;
        Ok(())
    }

    pub fn clear_color(&mut self, color: Vec4) -> Result {
        self.color_buffer.clear_value = color.map(saturate);
        Ok(())
    }

    pub fn clear_index(&mut self, index: f32) -> Result {
        self.color_buffer.clear_index = index;
        Ok(())
    }

    /// The bytes of a colour that `glColorMask` lets through.
    pub(in crate::gl) fn color_write_mask(&self) -> u32 {
        u32::from_le_bytes(self.color_buffer.mask.map(|writes| if writes { 0xFF } else { 0 }))
    }

    pub(in crate::gl) fn query_color_buffer(&self, pname: u32) -> Option<Values> {
        let state = &self.color_buffer;
        Some(match pname {
            GL_ALPHA_TEST_FUNC => Values::enumeration(state.alpha_comparison),
            GL_ALPHA_TEST_REF => Values::normalized([state.alpha_reference]),
            GL_LOGIC_OP_MODE => Values::enumeration(state.logic_operation),
            GL_COLOR_WRITEMASK => state.mask.into(),
            GL_INDEX_WRITEMASK => state.index_mask.into(),
            GL_COLOR_CLEAR_VALUE => Values::normalized(state.clear_value),
            GL_INDEX_CLEAR_VALUE => state.clear_index.into(),
            _ => return None,
        })
    }
}
