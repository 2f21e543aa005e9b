//! What happens to a vertex, from object coordinates to the window.

use super::{Lighting, TEXTURE_UNITS};
use crate::math::{Matrix, Rect, Vec4};

pub const MAX_CLIP_PLANES: usize = 8;
/// The largest width and height of the viewport.
pub const MAX_VIEWPORT_SIZE: i32 = 16384;

#[derive(Default)]
pub struct VertexState {
    pub modelview: Matrix,
    /// The projection matrix times `modelview`.
    pub object_to_clip: Matrix,
    /// Present whenever lighting or texture generation needs normals.
    pub normals: Option<NormalTransform>,
    pub viewport: Rect,
    pub depth_range: [f64; 2],
    /// The enabled planes, in eye coordinates.
    pub clip_planes: Vec<Vec4>,
    pub lighting: Option<Lighting>,
    pub fog_source: FogSource,
    /// For every unit, enabled or not: the raster position takes them all.
    pub texture_coordinates: [TextureCoordinates; TEXTURE_UNITS],
}

#[derive(Clone, Copy)]
pub struct NormalTransform {
    /// Its upper left 3x3 takes a normal, as a column, to eye coordinates, and includes any rescaling.
    pub matrix: Matrix,
    pub normalizes: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum FogSource {
    #[default]
    Depth,
    Coordinate,
}

#[derive(Clone, Copy, Default)]
pub struct TextureCoordinates {
    /// For s, t, r and q.
    pub generators: [Option<Generator>; 4],
    /// `None` is the identity.
    pub matrix: Option<Matrix>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Generator {
    ObjectLinear(Vec4),
    EyeLinear(Vec4),
    SphereMap,
    ReflectionMap,
    NormalMap,
}
