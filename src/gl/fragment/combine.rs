//! The parameters of `GL_COMBINE`, and the combiners that the older texture functions amount to (3.8.13).

use crate::gl::prelude::*;
use crate::pipeline::{CombineFunction, Combiner, Operand, Source, TextureFormat};

gl_enum!(pub enum Mode: "a texture function" {
    GL_REPLACE => Replace, GL_MODULATE => Modulate, GL_DECAL => Decal, GL_BLEND => Blend, GL_ADD => Add,
    GL_COMBINE => Combine,
});

gl_enum!(pub enum Function: "a combine function" {
    GL_REPLACE => Replace, GL_MODULATE => Modulate, GL_ADD => Add, GL_ADD_SIGNED => AddSigned,
    GL_INTERPOLATE => Interpolate, GL_SUBTRACT => Subtract, GL_DOT3_RGB => Dot3, GL_DOT3_RGBA => Dot3WithAlpha,
    GL_DOT3_RGB_EXT => UnscaledDot3, GL_DOT3_RGBA_EXT => UnscaledDot3WithAlpha,
});

gl_enum!(pub enum Selector: "an operand" {
    GL_SRC_COLOR => Color, GL_ONE_MINUS_SRC_COLOR => OneMinusColor,
    GL_SRC_ALPHA => Alpha, GL_ONE_MINUS_SRC_ALPHA => OneMinusAlpha,
});

impl Function {
    pub fn is_dot3(self) -> bool {
        matches!(self, Self::Dot3 | Self::Dot3WithAlpha | Self::UnscaledDot3 | Self::UnscaledDot3WithAlpha)
    }
}

impl Selector {
    pub fn is_alpha(self) -> bool {
        matches!(self, Self::Alpha | Self::OneMinusAlpha)
    }
}

#[derive(Clone, Copy)]
pub enum Input {
    OwnTexture,
    Other(Source),
}

impl GlEnum for Input {
    fn decode(value: u32) -> Result<Self> {
        Ok(Self::Other(match (value, TextureUnit::decode(value)) {
            (GL_TEXTURE, _) => return Ok(Self::OwnTexture),
            (GL_CONSTANT, _) => Source::Constant,
            (GL_PRIMARY_COLOR, _) => Source::PrimaryColor,
            (GL_PREVIOUS, _) => Source::Previous,
            (_, Ok(unit)) => Source::Texture(unit.0 as u8),
            _ => return Err(GlError::invalid_enum("this is not a source for a combiner")),
        }))
    }

    fn encode(self) -> u32 {
        match self {
            Self::OwnTexture => GL_TEXTURE,
            Self::Other(Source::Constant) => GL_CONSTANT,
            Self::Other(Source::PrimaryColor) => GL_PRIMARY_COLOR,
            Self::Other(Source::Previous) => GL_PREVIOUS,
            Self::Other(Source::Texture(unit)) => TextureUnit(unit.into()).encode(),
        }
    }
}

/// The settings of `GL_COMBINE` for either colour or alpha.
#[derive(Clone, Copy)]
pub struct Combine {
    pub function: Function,
    pub inputs: [Input; 3],
    pub selectors: [Selector; 3],
    /// The scale is two to this power.
    pub shift: u8,
}

impl Combine {
    pub fn new(selector: Selector) -> Self {
        Self {
            function: Function::Modulate,
            inputs: [Input::OwnTexture, Input::Other(Source::Previous), Input::Other(Source::Constant)],
            selectors: [selector, selector, Selector::Alpha],
            shift: 0,
        }
    }

    pub fn combiner(&self, unit: u8, alpha_shift: u8) -> Combiner {
        let (function, shift) = match self.function {
            Function::Replace => (CombineFunction::Replace, self.shift),
            Function::Modulate => (CombineFunction::Modulate, self.shift),
            Function::Add => (CombineFunction::Add, self.shift),
            Function::AddSigned => (CombineFunction::AddSigned, self.shift),
            Function::Interpolate => (CombineFunction::Interpolate, self.shift),
            Function::Subtract => (CombineFunction::Subtract, self.shift),
            Function::Dot3 => (CombineFunction::Dot3, self.shift),
            Function::Dot3WithAlpha => (CombineFunction::Dot3WithAlpha { alpha_shift }, self.shift),
            Function::UnscaledDot3 => (CombineFunction::Dot3, 0),
            Function::UnscaledDot3WithAlpha => (CombineFunction::Dot3WithAlpha { alpha_shift: 0 }, 0),
        };
        let operands = std::array::from_fn(|index| Operand {
            source: match self.inputs[index] {
                Input::OwnTexture => Source::Texture(unit),
                Input::Other(source) => source,
            },
            is_alpha: self.selectors[index].is_alpha(),
            is_inverted: matches!(self.selectors[index], Selector::OneMinusColor | Selector::OneMinusAlpha),
        });
        Combiner { function, operands, shift }
    }
}

const fn operand(source: Source) -> Operand {
    Operand { source, is_alpha: false, is_inverted: false }
}

const PREVIOUS: Operand = operand(Source::Previous);

/// Leaves the fragment as it came.
pub const KEEP: Combiner = Combiner { function: CombineFunction::Replace, operands: [PREVIOUS; 3], shift: 0 };

/// Tables 3.22 and 3.23, for colour and alpha; `None` for `GL_COMBINE`. Where they leave `GL_DECAL` undefined, the
/// texture has no effect.
pub fn fixed_combiners(mode: Mode, format: TextureFormat, unit: u8) -> Option<[Combiner; 2]> {
    use TextureFormat::{Alpha, Intensity, Luminance, Rgb, Rgba};

    let texture = operand(Source::Texture(unit));
    let with_texture = |function| Combiner { function, operands: [texture, PREVIOUS, PREVIOUS], shift: 0 };
    let [replace, modulate, add] =
        [CombineFunction::Replace, CombineFunction::Modulate, CombineFunction::Add].map(with_texture);
    let mix = |to, by| Combiner { function: CombineFunction::Interpolate, operands: [to, PREVIOUS, by], shift: 0 };
    let blend = mix(operand(Source::Constant), texture);
    let [color, alpha] = match (mode, format) {
        (Mode::Combine, _) => return None,
        (Mode::Replace, _) | (Mode::Decal, Rgb) => [replace; 2],
        (Mode::Modulate, _) => [modulate; 2],
        (Mode::Decal, Rgba) => [mix(texture, Operand { is_alpha: true, ..texture }), KEEP],
        (Mode::Decal, _) => [KEEP; 2],
        (Mode::Blend, Intensity) => [blend; 2],
        (Mode::Blend, _) => [blend, modulate],
        (Mode::Add, Intensity) => [add; 2],
        (Mode::Add, _) => [add, modulate],
    };
    // A texel without alpha has 255 there, so a product keeps the alpha too, and one pass serves all four channels.
    let keeps_alpha = matches!(format, Luminance | Rgb) && mode != Mode::Modulate;
    Some([if format == Alpha { KEEP } else { color }, if keeps_alpha { KEEP } else { alpha }])
}
