//! Blending (4.1.8).

use crate::gl::prelude::*;
use crate::math::{Vec4, pack_color, saturate};
use crate::pipeline::{Blend, BlendEquation, BlendFactor, BlendFunction};

gl_enum!(impl BlendEquation: "a blend equation" {
    GL_FUNC_ADD => Add, GL_FUNC_SUBTRACT => Subtract, GL_FUNC_REVERSE_SUBTRACT => ReverseSubtract,
    GL_MIN => Min, GL_MAX => Max,
});

gl_enum!(impl BlendFactor: "a blend factor" {
    GL_ZERO => Zero, GL_ONE => One, GL_SRC_ALPHA_SATURATE => SourceAlphaSaturate,
    GL_SRC_COLOR => SourceColor, GL_ONE_MINUS_SRC_COLOR => OneMinusSourceColor,
    GL_DST_COLOR => DestinationColor, GL_ONE_MINUS_DST_COLOR => OneMinusDestinationColor,
    GL_SRC_ALPHA => SourceAlpha, GL_ONE_MINUS_SRC_ALPHA => OneMinusSourceAlpha,
    GL_DST_ALPHA => DestinationAlpha, GL_ONE_MINUS_DST_ALPHA => OneMinusDestinationAlpha,
    GL_CONSTANT_COLOR => ConstantColor, GL_ONE_MINUS_CONSTANT_COLOR => OneMinusConstantColor,
    GL_CONSTANT_ALPHA => ConstantAlpha, GL_ONE_MINUS_CONSTANT_ALPHA => OneMinusConstantAlpha,
});

const REPLACE: BlendFunction =
    BlendFunction { equation: BlendEquation::Add, source: BlendFactor::One, destination: BlendFactor::Zero };

#[derive(Clone)]
pub struct Blending {
    pub is_enabled: bool,
    color: BlendFunction,
    alpha: BlendFunction,
    constant: Vec4,
}

impl Default for Blending {
    fn default() -> Self {
        Self { is_enabled: false, color: REPLACE, alpha: REPLACE, constant: [0.0; 4] }
    }
}

impl Blending {
    /// `None` if blending would change nothing.
    pub fn derive(&self) -> Option<Blend> {
        let Self { is_enabled, color, alpha, constant } = *self;
        (is_enabled && [color, alpha] != [REPLACE; 2]).then(|| Blend { color, alpha, constant: pack_color(constant) })
    }
}

impl Context {
    pub fn blend_equation_separate(&mut self, for_color: BlendEquation, for_alpha: BlendEquation) -> Result {
        let Blending { color, alpha, .. } = &mut self.color_buffer.blending;
        (color.equation, alpha.equation) = (for_color, for_alpha);
        Ok(())
    }

    pub fn blend_func_separate(
        &mut self,
        source_color: BlendFactor,
        destination_color: BlendFactor,
        source_alpha: BlendFactor,
        destination_alpha: BlendFactor,
    ) -> Result {
        require(
            ![destination_color, destination_alpha].contains(&BlendFactor::SourceAlphaSaturate),
            GlError::invalid_enum("GL_SRC_ALPHA_SATURATE is only a source factor"),
        )?;
        let Blending { color, alpha, .. } = &mut self.color_buffer.blending;
        (color.source, color.destination) = (source_color, destination_color);
        (alpha.source, alpha.destination) = (source_alpha, destination_alpha);
        Ok(())
    }

    pub fn blend_color(&mut self, color: Vec4) -> Result {
        self.color_buffer.blending.constant = color.map(saturate);
        Ok(())
    }

    pub(in crate::gl) fn query_blending(&self, pname: u32) -> Option<Values> {
        let Blending { color, alpha, constant, .. } = self.color_buffer.blending;
        Some(match pname {
            GL_BLEND_SRC | GL_BLEND_SRC_RGB => Values::enumeration(color.source),
            GL_BLEND_DST | GL_BLEND_DST_RGB => Values::enumeration(color.destination),
            GL_BLEND_SRC_ALPHA => Values::enumeration(alpha.source),
            GL_BLEND_DST_ALPHA => Values::enumeration(alpha.destination),
            GL_BLEND_EQUATION_RGB_EXT => Values::enumeration(color.equation),
            GL_BLEND_EQUATION_ALPHA_EXT => Values::enumeration(alpha.equation),
            GL_BLEND_COLOR_EXT => Values::normalized(constant),
            _ => return None,
        })
    }
}
