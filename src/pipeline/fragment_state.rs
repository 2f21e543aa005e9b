//! What happens to a fragment, from its interpolated data to the framebuffer. Colours are RGBA8.

use std::sync::Arc;
use std::sync::atomic::AtomicU64;

use super::TextureStage;
use crate::math::Rect;

#[derive(Clone, Default)]
pub struct FragmentState {
    /// The target's bounds, cut down by the scissor test.
    pub area: Rect,
    /// In the order of their units.
    pub textures: Vec<TextureStage>,
    pub adds_secondary_color: bool,
    pub fog: Option<Fog>,
    /// Present only while multisampling.
    pub sample_operations: Option<SampleOperations>,
    pub alpha_test: Option<AlphaTest>,
    /// By [`super::Face`]. Present only if the target has a stencil buffer.
    pub stencil_test: Option<[StencilTest; 2]>,
    /// Present only if the target has a depth buffer.
    pub depth_test: Option<DepthTest>,
    /// Counts the samples that pass, for an occlusion query.
    pub sample_counter: Option<Arc<AtomicU64>>,
    pub merge: Merge,
    /// The bits that `glColorMask` lets through and the target stores.
    pub color_mask: u32,
}

/// Bits 0, 1 and 2 of the value tell whether less, equal and greater pass.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    Never,
    Less,
    Equal,
    LessOrEqual,
    Greater,
    NotEqual,
    GreaterOrEqual,
    Always,
}

#[derive(Clone, Copy, PartialEq)]
pub struct Fog {
    pub mode: FogMode,
    pub density: f32,
    pub start: f32,
    pub end: f32,
    pub color: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FogMode {
    Linear,
    Exponential,
    ExponentialSquared,
}

#[derive(Clone, Copy, PartialEq)]
pub struct SampleOperations {
    pub alpha_to_coverage: bool,
    pub alpha_to_one: bool,
    /// A bit for each sample that `glSampleCoverage` lets through.
    pub coverage_mask: u8,
}

#[derive(Clone, Copy, PartialEq)]
pub struct AlphaTest {
    pub comparison: Comparison,
    pub reference: u8,
}

#[derive(Clone, Copy, PartialEq)]
pub struct StencilTest {
    pub comparison: Comparison,
    pub reference: u8,
    pub value_mask: u8,
    pub write_mask: u8,
    pub on_fail: StencilOperation,
    pub on_depth_fail: StencilOperation,
    pub on_pass: StencilOperation,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StencilOperation {
    Keep,
    Zero,
    Replace,
    Increment,
    Decrement,
    Invert,
    IncrementAndWrap,
    DecrementAndWrap,
}

#[derive(Clone, Copy, PartialEq)]
pub struct DepthTest {
    pub comparison: Comparison,
    pub writes: bool,
}

/// How a fragment's colour meets the framebuffer's.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Merge {
    #[default]
    Replace,
    Blend(Blend),
    /// A truth table, in the order of `GL_CLEAR` to `GL_SET`: bits 0 to 3 are the result where source and destination
    /// are (1, 1), (1, 0), (0, 1) and (0, 0).
    Logic(u8),
}

#[derive(Clone, Copy, PartialEq)]
pub struct Blend {
    pub color: BlendFunction,
    pub alpha: BlendFunction,
    pub constant: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BlendFunction {
    pub equation: BlendEquation,
    pub source: BlendFactor,
    pub destination: BlendFactor,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BlendEquation {
    Add,
    Subtract,
    ReverseSubtract,
    Min,
    Max,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BlendFactor {
    Zero,
    One,
    SourceColor,
    OneMinusSourceColor,
    DestinationColor,
    OneMinusDestinationColor,
    SourceAlpha,
    OneMinusSourceAlpha,
    DestinationAlpha,
    OneMinusDestinationAlpha,
    ConstantColor,
    OneMinusConstantColor,
    ConstantAlpha,
    OneMinusConstantAlpha,
    SourceAlphaSaturate,
}
