//! Materials (2.14.2) and colour material (2.14.3).
//!
//! Materials are vertex attributes. So that `glColor` stays a plain store, the terms that track the colour are not
//! written as it changes: the pipeline reads the colour in their place, and it is copied when the tracking ends.

use std::array::from_fn;

use super::exponent;
use crate::gl::prelude::*;
use crate::gl::primitive::Faces;
use crate::math::Vec4;
use crate::pipeline::{Attribute, AttributeSet, Face, MaterialTerm};

const FIRST: usize = Attribute::material(Face::Front, MaterialTerm::Emission).0;

/// Every material attribute, in order.
pub type Materials = [Vec4; Attribute::COUNT - FIRST];

gl_enum!(pub enum MaterialColors: "a colour of a material" {
    GL_EMISSION => Emission, GL_AMBIENT => Ambient, GL_DIFFUSE => Diffuse, GL_SPECULAR => Specular,
    GL_AMBIENT_AND_DIFFUSE => AmbientAndDiffuse,
});

impl MaterialColors {
    fn terms(self) -> &'static [MaterialTerm] {
        match self {
            Self::Emission => &[MaterialTerm::Emission],
            Self::Ambient => &[MaterialTerm::Ambient],
            Self::Diffuse => &[MaterialTerm::Diffuse],
            Self::Specular => &[MaterialTerm::Specular],
            Self::AmbientAndDiffuse => &[MaterialTerm::Ambient, MaterialTerm::Diffuse],
        }
    }
}

fn attributes(faces: Faces, terms: &[MaterialTerm]) -> AttributeSet {
    let mut set = AttributeSet::default();
    for &face in faces.each() {
        terms.iter().for_each(|&term| set.insert(Attribute::material(face, term)));
    }
    set
}

#[derive(Clone)]
pub struct ColorMaterial {
    pub is_enabled: bool,
    pub(super) faces: Faces,
    pub(super) colors: MaterialColors,
}

impl Default for ColorMaterial {
    fn default() -> Self {
        Self { is_enabled: false, faces: Faces::Both, colors: MaterialColors::AmbientAndDiffuse }
    }
}

impl ColorMaterial {
    /// Those that track the colour.
    pub fn attributes(&self) -> AttributeSet {
        if self.is_enabled { attributes(self.faces, self.colors.terms()) } else { AttributeSet::default() }
    }
}

impl Context {
    pub fn material(&mut self, faces: u32, pname: u32, params: Params) -> Result {
        self.try_material(faces, pname, params).or_else(|error| self.vertex_error(error))
    }

    fn try_material(&mut self, faces: u32, pname: u32, params: Params) -> Result {
        let faces = Faces::decode(faces)?;
        let (terms, value) = match pname {
            GL_SHININESS => (&[MaterialTerm::Shininess][..], vector([exponent(params)?])),
            GL_COLOR_INDEXES => return self.set_color_indexes(faces, params.vector()?),
            _ => (MaterialColors::decode(pname)?.terms(), params.color()?),
        };
        attributes(faces, terms).iter().try_for_each(|attribute| self.attribute(attribute, value))
    }

    fn set_color_indexes(&mut self, faces: Faces, [ambient, diffuse, specular, _]: Vec4) -> Result {
        self.listable_anywhere(move |gl| {
            for &face in faces.each() {
                gl.lighting.color_indexes[face as usize] = [ambient, diffuse, specular];
            }
            Ok(())
        })
    }

    pub fn get_material(&self, face: Face, pname: u32) -> Result<Values> {
        let value = |term| self.materials()[Attribute::material(face, term).0 - FIRST];
        Ok(match pname {
            GL_SHININESS => value(MaterialTerm::Shininess)[0].into(),
            GL_COLOR_INDEXES => self.lighting.color_indexes[face as usize].into(),
            _ => match MaterialColors::decode(pname)?.terms() {
                &[term] => Values::normalized(value(term)),
                _ => return Err(GlError::UNKNOWN_PARAMETER),
            },
        })
    }

    pub fn color_material(&mut self, faces: Faces, colors: MaterialColors) -> Result {
        self.latch_color_material();
        (self.lighting.color_material.faces, self.lighting.color_material.colors) = (faces, colors);
        Ok(())
    }

    /// Comes before any change to which terms track the colour.
    pub(in crate::gl) fn latch_color_material(&mut self) {
        self.set_materials(self.materials());
    }

    pub(in crate::gl) fn materials(&self) -> Materials {
        let tracking = self.lighting.color_material.attributes();
        let source = |attribute| if tracking.contains(attribute) { Attribute::COLOR } else { attribute };
        from_fn(|index| self.current[source(Attribute(FIRST + index)).0])
    }

    pub(in crate::gl) fn set_materials(&mut self, materials: Materials) {
        self.current[FIRST..].copy_from_slice(&materials);
    }
}
