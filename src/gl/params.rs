//! The argument of commands like `glLight`, which come in integer and float, scalar and vector forms.

use super::numbers::Number;
use super::prelude::*;
use crate::math::Vec4;

#[derive(Clone, Copy)]
pub struct Params {
    values: [f64; 4],
    is_integer: bool,
    is_vector: bool,
}

impl<T: Number> From<T> for Params {
    fn from(value: T) -> Self {
        Self { values: [value.into(), 0.0, 0.0, 0.0], is_integer: T::IS_INTEGER, is_vector: false }
    }
}

/// How many values the vector form of a command reads.
fn count(pname: u32) -> usize {
    match pname {
        GL_AMBIENT | GL_DIFFUSE | GL_SPECULAR | GL_EMISSION | GL_AMBIENT_AND_DIFFUSE | GL_POSITION => 4,
        GL_LIGHT_MODEL_AMBIENT | GL_FOG_COLOR | GL_TEXTURE_ENV_COLOR | GL_TEXTURE_BORDER_COLOR => 4,
        GL_OBJECT_PLANE | GL_EYE_PLANE => 4,
        GL_SPOT_DIRECTION | GL_COLOR_INDEXES | GL_POINT_DISTANCE_ATTENUATION => 3,
        _ => 1,
    }
}

impl Params {
    pub fn read<T: Number>(pointer: ClientPointer, pname: u32) -> Result<Self> {
        let mut values = [0.0; 4];
        for (index, value) in values[..count(pname)].iter_mut().enumerate() {
            *value = pointer.offset(index * size_of::<T>()).read::<T>()?.into();
        }
        Ok(Self { values, is_integer: T::IS_INTEGER, is_vector: true })
    }

    pub fn float(self) -> f32 {
        self.values[0] as f32
    }

    pub fn non_negative(self) -> Result<f32> {
        require(self.float() >= 0.0, GlError::invalid_value("the value must not be negative"))?;
        Ok(self.float())
    }

    /// Rounded to nearest.
    pub fn integer(self) -> i32 {
        libm::round(self.values[0]) as i32
    }

    pub fn boolean(self) -> bool {
        self.values[0] != 0.0
    }

    pub fn enumeration<T: GlEnum>(self) -> Result<T> {
        T::decode(self.integer() as u32)
    }

    /// Values that the parameter lacks are zero.
    pub fn vector(self) -> Result<Vec4> {
        require(self.is_vector, GlError::invalid_enum("this parameter needs the vector form of the command"))?;
        Ok(self.values.map(|value| value as f32))
    }

    /// Integers are normalised; nothing is clamped.
    pub fn color(self) -> Result<Vec4> {
        let floats = self.vector()?;
        Ok(if self.is_integer { self.values.map(|value| (value as i32).normalize()) } else { floats })
    }
}
