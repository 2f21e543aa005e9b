//! Texture environments (3.8.13). Every mode is expressed as a pair of combiners.

use std::sync::Arc;

use super::Texture;

/// An enabled unit with a complete texture.
#[derive(Clone, PartialEq)]
pub struct TextureStage {
    pub unit: usize,
    pub texture: Arc<Texture>,
    /// The unit's, which is added to the texture's own.
    pub lod_bias: f32,
    /// Whether point sprites supply the coordinates.
    pub replaces_coordinates: bool,
    /// RGBA8.
    pub constant: u32,
    pub color: Combiner,
    pub alpha: Combiner,
}

/// The limit on the sum of the two biases.
pub const MAX_LOD_BIAS: f32 = 16.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Combiner {
    pub function: CombineFunction,
    /// Those that the function does not use are ignored.
    pub operands: [Operand; 3],
    /// The result is scaled by two to this power.
    pub shift: u8,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CombineFunction {
    Replace,
    Modulate,
    Add,
    AddSigned,
    Interpolate,
    Subtract,
    Dot3,
    /// Of the colour combiner only; its result, with a scale of its own, is alpha too.
    Dot3WithAlpha {
        alpha_shift: u8,
    },
}

impl CombineFunction {
    pub fn operand_count(self) -> usize {
        match self {
            Self::Replace => 1,
            Self::Interpolate => 3,
            _ => 2,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Operand {
    pub source: Source,
    /// Whether the source's alpha stands for all its components. It makes no difference to an alpha combiner.
    pub is_alpha: bool,
    /// One minus the value.
    pub is_inverted: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    /// The texture of this unit, which must have a stage.
    Texture(u8),
    Constant,
    PrimaryColor,
    Previous,
}
