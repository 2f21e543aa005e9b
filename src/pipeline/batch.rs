//! Vertices on their way into the pipeline, a column for each attribute.

use std::ops::Range;

use super::{Face, MaterialTerm, TEXTURE_UNITS};
use crate::math::Vec4;

/// Something that may differ from one vertex to the next. A scalar is in the first component.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Attribute(pub usize);

impl Attribute {
    pub const POSITION: Self = Self(0);
    pub const NORMAL: Self = Self(1);
    pub const COLOR: Self = Self(2);
    pub const SECONDARY_COLOR: Self = Self(3);
    pub const FOG_COORDINATE: Self = Self(4);
    /// Zero is false.
    pub const EDGE_FLAG: Self = Self(5);
    pub const COUNT: usize = Self::material(Face::Back, MaterialTerm::Shininess).0 + 1;

    pub const fn texture_coordinate(unit: usize) -> Self {
        Self(6 + unit)
    }

    pub const fn material(face: Face, term: MaterialTerm) -> Self {
        Self(6 + TEXTURE_UNITS + 2 * term as usize + face as usize)
    }
}

/// A value for each attribute.
pub type Attributes = [Vec4; Attribute::COUNT];

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct AttributeSet(pub u32);

impl AttributeSet {
    #[inline]
    pub fn contains(self, attribute: Attribute) -> bool {
        self.0 >> attribute.0 & 1 != 0
    }

    #[inline]
    pub fn insert(&mut self, attribute: Attribute) {
        self.0 |= 1 << attribute.0;
    }

    #[inline]
    pub fn iter(mut self) -> impl Iterator<Item = Attribute> {
        std::iter::from_fn(move || {
            let lowest = (self.0 != 0).then(|| Attribute(self.0.trailing_zeros() as usize));
            self.0 &= self.0.wrapping_sub(1);
            lowest
        })
    }
}

/// A line loop arrives as a strip that repeats its first vertex.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Topology {
    Points,
    Lines,
    LineStrip,
    Triangles,
    TriangleStrip,
    TriangleFan,
    Quads,
    QuadStrip,
    Polygon,
}

/// The vertices of one `glBegin`, or the part of them that fits a batch. Any that complete no primitive are ignored.
///
/// A later part starts with the vertices that it shares with the part before: the last of a line strip, the first and
/// last of a fan or polygon, and the last two of a triangle or quad strip, which is cut after an even number.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Run {
    pub topology: Topology,
    /// Of the batch's indices if it has any, or else of its vertices.
    pub range: Range<usize>,
    pub is_first_part: bool,
    pub is_last_part: bool,
}

#[derive(Clone, Default)]
pub struct Batch {
    /// The column of positions gives the number of vertices, and those in `varying` are as long.
    pub columns: [Vec<Vec4>; Attribute::COUNT],
    /// The other attributes, bar the position, have their current value at every vertex.
    pub varying: AttributeSet,
    pub indices: Vec<u16>,
    pub runs: Vec<Run>,
}

impl Batch {
    /// Small enough that a batch stays in the cache from one stage to the next.
    pub const MAX_VERTICES: usize = 1024;
    pub const MAX_INDICES: usize = 6 * Self::MAX_VERTICES;

    #[inline]
    pub fn vertex_count(&self) -> usize {
        self.columns[Attribute::POSITION.0].len()
    }

    /// Those that have a column.
    #[inline]
    pub fn attributes(&self) -> AttributeSet {
        AttributeSet(self.varying.0 | 1 << Attribute::POSITION.0)
    }

    /// Keeps the memory.
    pub fn clear(&mut self) {
        self.attributes().iter().for_each(|attribute| self.columns[attribute.0].clear());
        self.varying = AttributeSet::default();
        self.indices.clear();
        self.runs.clear();
    }
}
