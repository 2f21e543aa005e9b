//! Clipped primitives in window coordinates: what `geometry` makes, and `raster` and `fragment` read.

use std::ops::{Shr, Sub};
use std::sync::Arc;

use bytemuck::{Pod, Zeroable};

use super::{Face, FragmentState, LinePath, LineStipple, PixelRectangle, SUBPIXEL_BITS};
use crate::math::{OutOfMemory, Rect, Vec4, try_grow};

/// The subpixels in a pixel.
pub const PIXEL: i32 = 1 << SUBPIXEL_BITS;

/// Triangles lie within these pixels, on both axes, so that an edge function changes by less than 2^30 across a tile.
pub const TRIANGLE_GUARD_BAND: [i32; 2] = [-8192, 24576];

/// The subpixel of each of a pixel's samples: a rotated grid.
pub const SAMPLE_POSITIONS: [[i32; 2]; 4] = [[96, 32], [224, 96], [32, 160], [160, 224]];

/// The first slot of a vertex.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Position {
    /// In subpixels.
    pub x: i32,
    pub y: i32,
    /// In steps of the depth buffer, which the polygon offset may take past its range.
    pub z: i32,
    pub inverse_w: f32,
}

/// Where a vertex's data stand, counted in slots from its position. Colours run from 0 to 255.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Varyings {
    pub has_secondary_color: bool,
    /// From the front colours to the back ones; zero if they are the same.
    pub back_offset: usize,
    pub fog: Option<usize>,
    /// Each texture stage has a slot from here on.
    pub textures: usize,
    pub slots: usize,
}

impl Varyings {
    pub const COLOR: usize = 1;
    pub const SECONDARY_COLOR: usize = 2;

    /// For selection.
    pub const ONLY_POSITION: Self =
        Self { has_secondary_color: false, back_offset: 0, fog: None, textures: Self::COLOR, slots: 1 };

    pub fn new(has_secondary_color: bool, is_two_sided: bool, has_fog: bool, texture_count: usize) -> Self {
        let colors = 1 + usize::from(has_secondary_color);
        let back_offset = if is_two_sided { colors } else { 0 };
        let after_colors = Self::COLOR + colors + back_offset;
        let textures = after_colors + usize::from(has_fog);
        let fog = has_fog.then_some(after_colors);
        Self { has_secondary_color, back_offset, fog, textures, slots: textures + texture_count }
    }

    /// The slots of all the colours.
    pub fn colors(&self) -> std::ops::Range<usize> {
        Self::COLOR..self.fog.unwrap_or(self.textures)
    }
}

/// What primitives refer to by number.
#[derive(Default)]
pub struct PrimitiveData {
    /// A vertex is a few slots in a row, and its number is that of the first. Only `used_slots` mean anything: the
    /// vector keeps its length so that it need not be filled again.
    pub slots: Vec<Vec4>,
    pub used_slots: usize,
    pub paths: Vec<LinePath>,
    pub rectangles: Vec<PixelRectangle>,
    /// Memory ran out while a batch was clipped, so its primitives are not to be drawn.
    pub is_spoilt: bool,
}

impl PrimitiveData {
    #[inline(always)]
    pub fn position(&self, vertex: u32) -> Position {
        bytemuck::cast(self.slots[vertex as usize])
    }

    #[inline(always)]
    pub fn xy(&self, vertex: u32) -> [i32; 2] {
        let Position { x, y, .. } = self.position(vertex);
        [x, y]
    }

    /// The path of a line primitive.
    #[inline(always)]
    pub fn path(&self, [start, end, path]: [u32; 3]) -> LinePath {
        self.paths.get(path as usize).copied().unwrap_or_else(|| LinePath::whole([self.xy(start), self.xy(end)]))
    }

    #[inline]
    pub fn reserve_slots(&mut self, count: usize) -> Result<(), OutOfMemory> {
        let missing = (self.used_slots + count).saturating_sub(self.slots.len());
        try_grow(&mut self.slots, missing)
    }

    /// The slots after those in use.
    #[inline]
    pub fn spare_slots(&mut self, count: usize) -> &mut [Vec4] {
        let end = self.used_slots + count;
        if self.slots.len() < end {
            self.slots.resize(end, Vec4::default());
        }
        &mut self.slots[self.used_slots..end]
    }

    pub fn clear(&mut self) {
        self.used_slots = 0;
        self.paths.clear();
        self.rectangles.clear();
    }
}

/// Says what the three words of a [`Primitive`] are. Its last vertex gives the colours when shading is flat.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// A vertex, its width in subpixels, and the bits of the factor by which multisampling fades it.
    Point,
    /// An aliased point with nothing but a depth and a colour, which needs no vertex: its lower left pixel, as two
    /// 16-bit numbers, its depth and its colour.
    Dot,
    /// Two vertices, and a path or [`NO_PATH`].
    Line,
    /// Three vertices, anticlockwise. When polygons are smooth, each may be marked with [`INTERIOR_EDGE`].
    Triangle,
    /// A vertex and a rectangle, whose image has this content.
    Pixels(ImageContent),
}

impl Shape {
    #[inline(always)]
    pub fn vertex_count(self) -> usize {
        match self {
            Self::Dot => 0,
            Self::Point | Self::Pixels(_) => 1,
            Self::Line => 2,
            Self::Triangle => 3,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ImageContent {
    Color,
    Depth,
    Bitmap,
}

/// The line runs from one of its vertices to the other, with no stipple.
pub const NO_PATH: u32 = u32::MAX;

/// The edge from this vertex to the next is inside a larger polygon.
pub const INTERIOR_EDGE: u32 = 1 << 31;

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Primitive {
    pub words: [u32; 3],
    /// The number of its [`Draw`].
    pub draw: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Antialiasing {
    None,
    Smooth,
    Multisample,
}

/// How the primitives of one shape become fragments.
#[derive(Clone, PartialEq)]
pub struct Style {
    pub shape: Shape,
    pub antialiasing: Antialiasing,
    pub is_sprite: bool,
    /// Of a line or a dot, in subpixels.
    pub width: i32,
    pub line_stipple: Option<LineStipple>,
    pub polygon_stipple: Option<Arc<[u32; 32]>>,
    /// No fragment falls outside it.
    pub area: Rect,
}

impl Style {
    /// Whether its blocks of fragments are scattered.
    #[inline(always)]
    pub fn is_scattered(&self) -> bool {
        match self.shape {
            Shape::Line => self.antialiasing == Antialiasing::None,
            Shape::Dot => self.width == PIXEL,
            _ => false,
        }
    }

    /// Whether several blocks in a row may differ only in their pixels (3.4.2).
    #[inline(always)]
    pub fn has_replicas(&self) -> bool {
        self.is_scattered() && self.width > PIXEL
    }
}

/// The first column or row of an aliased point (3.3.1): an odd width centres on the pixel that holds the point, and an
/// even one on the nearest corner. Works on numbers and on vectors.
#[inline(always)]
pub fn first_pixel<T>(centre: T, width: T) -> T
where
    T: Sub<Output = T> + Sub<i32, Output = T> + Shr<u32, Output = T>,
{
    (centre - ((width - PIXEL) >> 1)) >> SUBPIXEL_BITS
}

/// All that a stretch of primitives have in common.
pub struct Draw {
    pub style: Style,
    pub face: Face,
    pub varyings: Varyings,
    /// Whether each primitive has the colours of its last vertex throughout.
    pub is_flat: bool,
    pub fragment: Arc<FragmentState>,
}

impl PartialEq for Draw {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.fragment, &other.fragment)
            && (self.face, self.varyings, self.is_flat) == (other.face, other.varyings, other.is_flat)
            && self.style == other.style
    }
}
