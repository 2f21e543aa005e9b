//! What each kind of array accepts (table 2.4), and the names of its state.

use std::ops::RangeInclusive;

use super::COLOR_INDEX;
use super::fetch::ComponentType::{self, *};
use crate::gl::prelude::*;
use crate::pipeline::Attribute;

gl_enum!(pub enum ArrayKind: "a vertex array" {
    GL_VERTEX_ARRAY => Vertex, GL_NORMAL_ARRAY => Normal, GL_COLOR_ARRAY => Color,
    GL_SECONDARY_COLOR_ARRAY => SecondaryColor, GL_FOG_COORD_ARRAY => FogCoordinate, GL_EDGE_FLAG_ARRAY => EdgeFlag,
    GL_TEXTURE_COORD_ARRAY => TextureCoordinate, GL_INDEX_ARRAY => ColorIndex,
});

pub struct Rules {
    /// The largest is the initial one.
    pub sizes: RangeInclusive<usize>,
    /// The first is the initial one.
    pub types: &'static [ComponentType],
    pub is_normalized: bool,
    pub size_name: Option<u32>,
    pub type_name: Option<u32>,
    pub stride_name: u32,
    pub count_name: Option<u32>,
    pub pointer_name: u32,
    pub binding_name: u32,
}

const SIGNED: &[ComponentType] = &[Float, Double, Short, Int];
const ANY: &[ComponentType] = &[Float, Double, Byte, UnsignedByte, Short, UnsignedShort, Int, UnsignedInt];

impl ArrayKind {
    pub(super) const ALL: [Self; 8] = [
        Self::Vertex,
        Self::Normal,
        Self::Color,
        Self::SecondaryColor,
        Self::FogCoordinate,
        Self::EdgeFlag,
        Self::TextureCoordinate,
        Self::ColorIndex,
    ];

    pub(super) fn of(attribute: Attribute) -> Self {
        let has_it = |kind: &Self| kind.attribute(TextureUnit(0)) == attribute;
        Self::ALL.into_iter().find(has_it).unwrap_or(Self::TextureCoordinate)
    }

    pub(super) fn attribute(self, unit: TextureUnit) -> Attribute {
        match self {
            Self::Vertex => Attribute::POSITION,
            Self::Normal => Attribute::NORMAL,
            Self::Color => Attribute::COLOR,
            Self::SecondaryColor => Attribute::SECONDARY_COLOR,
            Self::FogCoordinate => Attribute::FOG_COORDINATE,
            Self::EdgeFlag => Attribute::EDGE_FLAG,
            Self::TextureCoordinate => Attribute::texture_coordinate(unit.0),
            Self::ColorIndex => COLOR_INDEX,
        }
    }

    pub(super) fn rules(self) -> &'static Rules {
        match self {
            Self::Vertex => &Rules {
                sizes: 2..=4,
                types: SIGNED,
                is_normalized: false,
                size_name: Some(GL_VERTEX_ARRAY_SIZE),
                type_name: Some(GL_VERTEX_ARRAY_TYPE),
                stride_name: GL_VERTEX_ARRAY_STRIDE,
                count_name: Some(GL_VERTEX_ARRAY_COUNT_EXT),
                pointer_name: GL_VERTEX_ARRAY_POINTER,
                binding_name: GL_VERTEX_ARRAY_BUFFER_BINDING,
            },
            Self::Normal => &Rules {
                sizes: 3..=3,
                types: &[Float, Double, Byte, Short, Int],
                is_normalized: true,
                size_name: None,
                type_name: Some(GL_NORMAL_ARRAY_TYPE),
                stride_name: GL_NORMAL_ARRAY_STRIDE,
                count_name: Some(GL_NORMAL_ARRAY_COUNT_EXT),
                pointer_name: GL_NORMAL_ARRAY_POINTER,
                binding_name: GL_NORMAL_ARRAY_BUFFER_BINDING,
            },
            Self::Color => &Rules {
                sizes: 3..=4,
                types: ANY,
                is_normalized: true,
                size_name: Some(GL_COLOR_ARRAY_SIZE),
                type_name: Some(GL_COLOR_ARRAY_TYPE),
                stride_name: GL_COLOR_ARRAY_STRIDE,
                count_name: Some(GL_COLOR_ARRAY_COUNT_EXT),
                pointer_name: GL_COLOR_ARRAY_POINTER,
                binding_name: GL_COLOR_ARRAY_BUFFER_BINDING,
            },
            Self::SecondaryColor => &Rules {
                sizes: 3..=3,
                types: ANY,
                is_normalized: true,
                size_name: Some(GL_SECONDARY_COLOR_ARRAY_SIZE),
                type_name: Some(GL_SECONDARY_COLOR_ARRAY_TYPE),
                stride_name: GL_SECONDARY_COLOR_ARRAY_STRIDE,
                count_name: None,
                pointer_name: GL_SECONDARY_COLOR_ARRAY_POINTER,
                binding_name: GL_SECONDARY_COLOR_ARRAY_BUFFER_BINDING,
            },
            Self::FogCoordinate => &Rules {
                sizes: 1..=1,
                types: &[Float, Double],
                is_normalized: false,
                size_name: None,
                type_name: Some(GL_FOG_COORD_ARRAY_TYPE),
                stride_name: GL_FOG_COORD_ARRAY_STRIDE,
                count_name: None,
                pointer_name: GL_FOG_COORD_ARRAY_POINTER,
                binding_name: GL_FOG_COORD_ARRAY_BUFFER_BINDING,
            },
            Self::EdgeFlag => &Rules {
                sizes: 1..=1,
                types: &[UnsignedByte],
                is_normalized: false,
                size_name: None,
                type_name: None,
                stride_name: GL_EDGE_FLAG_ARRAY_STRIDE,
                count_name: Some(GL_EDGE_FLAG_ARRAY_COUNT_EXT),
                pointer_name: GL_EDGE_FLAG_ARRAY_POINTER,
                binding_name: GL_EDGE_FLAG_ARRAY_BUFFER_BINDING,
            },
            Self::TextureCoordinate => &Rules {
                sizes: 1..=4,
                types: SIGNED,
                is_normalized: false,
                size_name: Some(GL_TEXTURE_COORD_ARRAY_SIZE),
                type_name: Some(GL_TEXTURE_COORD_ARRAY_TYPE),
                stride_name: GL_TEXTURE_COORD_ARRAY_STRIDE,
                count_name: Some(GL_TEXTURE_COORD_ARRAY_COUNT_EXT),
                pointer_name: GL_TEXTURE_COORD_ARRAY_POINTER,
                binding_name: GL_TEXTURE_COORD_ARRAY_BUFFER_BINDING,
            },
            Self::ColorIndex => &Rules {
                sizes: 1..=1,
                types: &[Float, Double, UnsignedByte, Short, Int],
                is_normalized: false,
                size_name: None,
                type_name: Some(GL_INDEX_ARRAY_TYPE),
                stride_name: GL_INDEX_ARRAY_STRIDE,
                count_name: Some(GL_INDEX_ARRAY_COUNT_EXT),
                pointer_name: GL_INDEX_ARRAY_POINTER,
                binding_name: GL_INDEX_ARRAY_BUFFER_BINDING,
            },
        }
    }
}
