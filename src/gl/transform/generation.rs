//! Generating texture coordinates (2.11.4).

use std::ops::{Index, IndexMut};

use crate::gl::prelude::*;
use crate::math::{Matrix, Vec4};
use crate::pipeline::{Generator, TEXTURE_UNITS};

gl_enum!(pub enum Coordinate: "a texture coordinate" { GL_S => S, GL_T => T, GL_R => R, GL_Q => Q });

gl_enum!(enum Mode: "a way to generate coordinates" {
    GL_OBJECT_LINEAR => ObjectLinear, GL_EYE_LINEAR => EyeLinear, GL_SPHERE_MAP => SphereMap,
    GL_REFLECTION_MAP => ReflectionMap, GL_NORMAL_MAP => NormalMap,
});

impl Mode {
    fn yields(self, coordinate: Coordinate) -> bool {
        match self {
            Self::ObjectLinear | Self::EyeLinear => true,
            Self::SphereMap => matches!(coordinate, Coordinate::S | Coordinate::T),
            Self::ReflectionMap | Self::NormalMap => coordinate != Coordinate::Q,
        }
    }
}

#[derive(Clone, Copy)]
pub struct Generation {
    pub is_enabled: bool,
    mode: Mode,
    object_plane: Vec4,
    eye_plane: Vec4,
}

impl Generation {
    pub fn generator(&self) -> Option<Generator> {
        self.is_enabled.then_some(match self.mode {
            Mode::ObjectLinear => Generator::ObjectLinear(self.object_plane),
            Mode::EyeLinear => Generator::EyeLinear(self.eye_plane),
            Mode::SphereMap => Generator::SphereMap,
            Mode::ReflectionMap => Generator::ReflectionMap,
            Mode::NormalMap => Generator::NormalMap,
        })
    }
}

/// By unit, then by coordinate.
#[derive(Clone)]
pub struct TextureGenerators([[Generation; 4]; TEXTURE_UNITS]);

impl Default for TextureGenerators {
    fn default() -> Self {
        let [s, t, ..] = Matrix::IDENTITY.0;
        let generation =
            |plane| Generation { is_enabled: false, mode: Mode::EyeLinear, object_plane: plane, eye_plane: plane };
        Self([[s, t, [0.0; 4], [0.0; 4]].map(generation); _])
    }
}

impl Index<usize> for TextureGenerators {
    type Output = [Generation; 4];

    fn index(&self, unit: usize) -> &Self::Output {
        &self.0[unit]
    }
}

impl IndexMut<usize> for TextureGenerators {
    fn index_mut(&mut self, unit: usize) -> &mut Self::Output {
        &mut self.0[unit]
    }
}

impl Context {
    pub fn tex_gen(&mut self, coordinate: Coordinate, pname: u32, params: Params) -> Result {
        let unit = self.active_texture_unit();
        let mut generation = self.texture_generators[unit][coordinate as usize];
        match pname {
            GL_TEXTURE_GEN_MODE => generation.mode = params.enumeration()?,
            GL_OBJECT_PLANE => generation.object_plane = params.vector()?,
            GL_EYE_PLANE => generation.eye_plane = self.plane_to_eye(params.vector()?),
            _ => return Err(GlError::UNKNOWN_PARAMETER),
        }
        require(generation.mode.yields(coordinate), GlError::invalid_enum("this mode does not yield this coordinate"))?;
        self.texture_generators[unit][coordinate as usize] = generation;
        Ok(())
    }

    pub fn get_tex_gen(&self, coordinate: Coordinate, pname: u32) -> Result<Values> {
        let generation = &self.texture_generators[self.active_texture_unit()][coordinate as usize];
        Ok(match pname {
            GL_TEXTURE_GEN_MODE => Values::enumeration(generation.mode),
            GL_OBJECT_PLANE => generation.object_plane.into(),
            GL_EYE_PLANE => generation.eye_plane.into(),
            _ => return Err(GlError::UNKNOWN_PARAMETER),
        })
    }
}
