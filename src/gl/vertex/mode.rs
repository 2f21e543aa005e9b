//! The kinds of primitive (2.6.1), and where a long one may be cut.

use crate::pipeline::Topology;

gl_enum!(pub enum Mode: "a kind of primitive" {
    GL_POINTS => Points, GL_LINES => Lines, GL_LINE_LOOP => LineLoop, GL_LINE_STRIP => LineStrip,
    GL_TRIANGLES => Triangles, GL_TRIANGLE_STRIP => TriangleStrip, GL_TRIANGLE_FAN => TriangleFan,
    GL_QUADS => Quads, GL_QUAD_STRIP => QuadStrip, GL_POLYGON => Polygon,
});

/// How the vertices that fit a batch divide between one part of a primitive and the next.
pub struct Cut {
    /// How many the first part takes.
    pub length: usize,
    /// The next part has those from here on.
    pub resume: usize,
    /// Whether the primitive's first vertex comes before them.
    pub repeats_first: bool,
}

impl Cut {
    /// A part with fewer vertices might draw nothing.
    pub const MIN_LENGTH: usize = 4;
}

impl Mode {
    pub fn topology(self) -> Topology {
        match self {
            Self::Points => Topology::Points,
            Self::Lines => Topology::Lines,
            Self::LineLoop | Self::LineStrip => Topology::LineStrip,
            Self::Triangles => Topology::Triangles,
            Self::TriangleStrip => Topology::TriangleStrip,
            Self::TriangleFan => Topology::TriangleFan,
            Self::Quads => Topology::Quads,
            Self::QuadStrip => Topology::QuadStrip,
            Self::Polygon => Topology::Polygon,
        }
    }

    /// Whether more primitives of this kind may simply follow `count` vertices of it.
    pub fn can_continue_after(self, count: usize) -> bool {
        match self {
            Self::Points => true,
            Self::Lines => count.is_multiple_of(2),
            Self::Triangles => count.is_multiple_of(3),
            Self::Quads => count.is_multiple_of(4),
            _ => false,
        }
    }

    /// `count` is at least [`Cut::MIN_LENGTH`].
    pub fn cut(self, count: usize) -> Cut {
        let (multiple, shared) = match self {
            Self::Points => (1, 0),
            Self::Lines => (2, 0),
            Self::Triangles => (3, 0),
            Self::Quads => (4, 0),
            Self::LineLoop | Self::LineStrip | Self::TriangleFan | Self::Polygon => (1, 1),
            Self::TriangleStrip | Self::QuadStrip => (2, 2),
        };
        let length = count - count % multiple;
        Cut { length, resume: length - shared, repeats_first: matches!(self, Self::TriangleFan | Self::Polygon) }
    }
}
