//! How points, lines and polygons become fragments (3.3 to 3.5).

use std::sync::Arc;

use crate::math::Vec3;

/// The largest point size and line width.
pub const MAX_SIZE: f32 = 2048.0;
/// The smallest size and width of smooth and multisample points and lines.
pub const MIN_SMOOTH_SIZE: f32 = 1.0 / 16.0;
/// Positions, and those sizes and widths, are multiples of one pixel over two to this power.
pub const SUBPIXEL_BITS: u32 = 8;

#[derive(Clone, Default)]
pub struct PrimitiveState {
    pub points: PointState,
    pub lines: LineState,
    pub polygons: PolygonState,
    pub is_flat_shaded: bool,
    /// Whether multisampling is enabled and the target has samples. It overrides all smoothing.
    pub is_multisampled: bool,
}

/// Sizes are as the program gave them.
#[derive(Clone, Copy)]
pub struct PointState {
    pub size: f32,
    pub is_smooth: bool,
    pub is_sprite: bool,
    pub min_size: f32,
    pub max_size: f32,
    pub fade_threshold: f32,
    /// Constant, linear and quadratic.
    pub attenuation: Vec3,
}

impl Default for PointState {
    fn default() -> Self {
        Self {
            size: 1.0,
            is_smooth: false,
            is_sprite: false,
            min_size: 0.0,
            max_size: MAX_SIZE,
            fade_threshold: 1.0,
            attenuation: [1.0, 0.0, 0.0],
        }
    }
}

/// The width is as the program gave it.
#[derive(Clone, Copy, PartialEq)]
pub struct LineState {
    pub width: f32,
    pub is_smooth: bool,
    pub is_stippled: bool,
    pub stipple_pattern: u16,
    /// From 1 to 256.
    pub stipple_factor: u16,
}

impl Default for LineState {
    fn default() -> Self {
        Self { width: 1.0, is_smooth: false, is_stippled: false, stipple_pattern: !0, stipple_factor: 1 }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Face {
    Front,
    Back,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum PolygonMode {
    Point,
    Line,
    #[default]
    Fill,
}

#[derive(Clone, Default)]
pub struct PolygonState {
    pub front_is_clockwise: bool,
    /// By [`Face`].
    pub is_culled: [bool; 2],
    /// By [`Face`].
    pub modes: [PolygonMode; 2],
    /// By [`PolygonMode`].
    pub is_offset: [bool; 3],
    pub offset_factor: f32,
    pub offset_units: f32,
    pub is_smooth: bool,
    /// Bit x of row y lets pixel (x, y) through.
    pub stipple: Option<Arc<[u32; 32]>>,
}
