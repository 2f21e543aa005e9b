//! The parameters of each light (2.14.2).

use super::exponent;
use crate::gl::prelude::*;
use crate::math::{Vec4, xyz};
use crate::pipeline::{Light, MAX_LIGHTS};

gl_enum_range!(pub struct LightName: "a light", GL_LIGHT0, MAX_LIGHTS);

/// The cutoff of a light that is no spotlight.
const UNIFORM: f32 = 180.0;

pub fn initial(index: usize) -> Light {
    const BLACK: Vec4 = [0.0, 0.0, 0.0, 1.0];
    let color = if index == 0 { [1.0; 4] } else { BLACK };
    Light {
        ambient: BLACK,
        diffuse: color,
        specular: color,
        position: [0.0, 0.0, 1.0, 0.0],
        spot_direction: [0.0, 0.0, -1.0],
        spot_exponent: 0.0,
        spot_cutoff: UNIFORM,
        attenuation: [1.0, 0.0, 0.0],
    }
}

impl Context {
    pub fn light(&mut self, name: LightName, pname: u32, params: Params) -> Result {
        let (light, modelview) = (&mut self.lighting.lights[name.0], &self.matrices.modelview.top);
        match pname {
            GL_AMBIENT => light.ambient = params.color()?,
            GL_DIFFUSE => light.diffuse = params.color()?,
            GL_SPECULAR => light.specular = params.color()?,
            GL_POSITION => light.position = modelview.transform(params.vector()?),
            GL_SPOT_DIRECTION => light.spot_direction = xyz(modelview.transform(params.vector()?)),
            GL_SPOT_EXPONENT => light.spot_exponent = exponent(params)?,
            GL_SPOT_CUTOFF => {
                let is_valid = (0.0..=90.0).contains(&params.float()) || params.float() == UNIFORM;
                require(is_valid, GlError::invalid_value("the cutoff must be from 0 to 90, or 180"))?;
                light.spot_cutoff = params.float();
            }
            GL_CONSTANT_ATTENUATION..=GL_QUADRATIC_ATTENUATION => {
                light.attenuation[(pname - GL_CONSTANT_ATTENUATION) as usize] = params.non_negative()?;
            }
            _ => return Err(GlError::UNKNOWN_PARAMETER),
        }
        Ok(())
    }

    pub fn get_light(&self, name: LightName, pname: u32) -> Result<Values> {
        let light = &self.lighting.lights[name.0];
        Ok(match pname {
            GL_AMBIENT => Values::normalized(light.ambient),
            GL_DIFFUSE => Values::normalized(light.diffuse),
            GL_SPECULAR => Values::normalized(light.specular),
            GL_POSITION => light.position.into(),
            GL_SPOT_DIRECTION => light.spot_direction.into(),
            GL_SPOT_EXPONENT => light.spot_exponent.into(),
            GL_SPOT_CUTOFF => light.spot_cutoff.into(),
            GL_CONSTANT_ATTENUATION..=GL_QUADRATIC_ATTENUATION => {
                light.attenuation[(pname - GL_CONSTANT_ATTENUATION) as usize].into()
            }
            _ => return Err(GlError::UNKNOWN_PARAMETER),
        })
    }
}
