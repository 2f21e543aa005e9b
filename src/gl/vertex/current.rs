//! The current values of the vertex attributes (2.7).

use std::ops::{Deref, DerefMut};

use crate::gl::prelude::*;
use crate::math::{Vec4, xyz};
use crate::pipeline::{Attribute, Attributes, Face, MaterialTerm};

/// Reads as an array by attribute. Outside [`Context::attribute`], change it only after [`Context::settle`].
#[derive(Clone)]
pub struct Current {
    attributes: Attributes,
    /// Only stored, since there is no colour-index mode.
    pub color_index: f32,
}

impl Default for Current {
    fn default() -> Self {
        let mut attributes = [[0.0, 0.0, 0.0, 1.0]; Attribute::COUNT];
        attributes[Attribute::NORMAL.0] = [0.0, 0.0, 1.0, 1.0];
        attributes[Attribute::COLOR.0] = [1.0; 4];
        attributes[Attribute::EDGE_FLAG.0][0] = 1.0;
        for face in [Face::Front, Face::Back] {
            attributes[Attribute::material(face, MaterialTerm::Ambient).0] = [0.2, 0.2, 0.2, 1.0];
            attributes[Attribute::material(face, MaterialTerm::Diffuse).0] = [0.8, 0.8, 0.8, 1.0];
        }
        Self { attributes, color_index: 1.0 }
    }
}

impl Deref for Current {
    type Target = Attributes;

    #[inline]
    fn deref(&self) -> &Attributes {
        &self.attributes
    }
}

impl DerefMut for Current {
    #[inline]
    fn deref_mut(&mut self) -> &mut Attributes {
        &mut self.attributes
    }
}

impl Context {
    pub fn index(&mut self, [index, ..]: Vec4) -> Result {
        self.listable_anywhere(move |gl| {
            gl.current.color_index = index;
            Ok(())
        })
    }

    pub(in crate::gl) fn save_current(&self) -> Current {
        self.current.clone()
    }

    /// Materials belong to another group.
    pub(in crate::gl) fn restore_current(&mut self, saved: Current) {
        let materials = self.materials();
        self.current = saved;
        self.set_materials(materials);
    }

    pub(in crate::gl) fn query_current(&self, pname: u32) -> Option<Values> {
        let value = |attribute: Attribute| self.current[attribute.0];
        Some(match pname {
            GL_CURRENT_COLOR => Values::normalized(value(Attribute::COLOR)),
            GL_CURRENT_SECONDARY_COLOR => Values::normalized(value(Attribute::SECONDARY_COLOR)),
            GL_CURRENT_NORMAL => Values::normalized(xyz(value(Attribute::NORMAL))),
            GL_CURRENT_TEXTURE_COORDS => value(Attribute::texture_coordinate(self.active_texture_unit())).into(),
            GL_CURRENT_FOG_COORD => value(Attribute::FOG_COORDINATE)[0].into(),
            GL_EDGE_FLAG => (value(Attribute::EDGE_FLAG)[0] != 0.0).into(),
            GL_CURRENT_INDEX => self.current.color_index.into(),
            _ => return None,
        })
    }
}
