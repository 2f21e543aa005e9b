//! The current values of the vertex attributes (2.7).

use std::ops::{Deref, DerefMut};

use crate::gl::prelude::*;
use crate::math::Vec4;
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
    /// Sets any attribute but the position. It is allowed within `glBegin`, and display lists record it.
    #[inline(always)]
    pub fn attribute(&mut self, attribute: Attribute, value: Vec4) -> Result {
        self.current[attribute.0] = value;
        Ok(())
    }
}
