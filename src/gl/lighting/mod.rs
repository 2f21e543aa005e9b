//! Lighting (2.14.1 to 2.14.3) and the shade model (2.14.7).

mod light;
mod material;

use std::array::from_fn;

use super::prelude::*;
use crate::pipeline::{Light, LightModel, Lighting, MAX_LIGHTS};
use material::ColorMaterial;

/// The largest shininess and spot exponent.
const MAX_EXPONENT: f32 = 128.0;

gl_enum!(pub enum ShadeModel: "a shade model" { GL_FLAT => Flat, GL_SMOOTH => Smooth });

gl_enum!(enum ColorControl: "a colour control" { GL_SINGLE_COLOR => Single, GL_SEPARATE_SPECULAR_COLOR => Separate });

#[derive(Clone)]
pub struct LightingState {
    pub is_enabled: bool,
    pub is_light_enabled: [bool; MAX_LIGHTS],
    pub color_material: ColorMaterial,
    pub shade_model: ShadeModel,
    pub model: LightModel,
    lights: [Light; MAX_LIGHTS],
    /// By face. Only stored, since there is no colour-index mode.
    color_indexes: [[f32; 3]; 2],
}

impl Default for LightingState {
    fn default() -> Self {
        Self {
            is_enabled: false,
            is_light_enabled: [false; _],
            color_material: ColorMaterial::default(),
            shade_model: ShadeModel::Smooth,
            model: LightModel {
                ambient: [0.2, 0.2, 0.2, 1.0],
                has_local_viewer: false,
                is_two_sided: false,
                separates_specular: false,
            },
            lights: from_fn(light::initial),
            color_indexes: [[0.0, 1.0, 1.0]; 2],
        }
    }
}

impl LightingState {
    /// Takes the last result, to use its memory again.
    pub fn derive(&self, previous: Option<Lighting>) -> Option<Lighting> {
        self.is_enabled.then(|| {
            let mut lights = previous.map(|previous| previous.lights).unwrap_or_default();
            lights.clear();
            lights
                .extend((0..MAX_LIGHTS).filter(|&index| self.is_light_enabled[index]).map(|index| self.lights[index]));
            Lighting { lights, model: self.model, color_material: self.color_material.attributes() }
        })
    }
}

fn exponent(params: Params) -> Result<f32> {
    let value = params.float();
    require((0.0..=MAX_EXPONENT).contains(&value), GlError::invalid_value("the exponent must be from 0 to 128"))?;
    Ok(value)
}

impl Context {
    pub fn shade_model(&mut self, model: ShadeModel) -> Result {
        if self.lighting.shade_model != model {
            self.lighting.shade_model = model;
        }
        Ok(())
    }

    pub fn light_model(&mut self, pname: u32, params: Params) -> Result {
        let model = &mut self.lighting.model;
        match pname {
            GL_LIGHT_MODEL_AMBIENT => model.ambient = params.color()?,
            GL_LIGHT_MODEL_LOCAL_VIEWER => model.has_local_viewer = params.boolean(),
            GL_LIGHT_MODEL_TWO_SIDE => model.is_two_sided = params.boolean(),
            GL_LIGHT_MODEL_COLOR_CONTROL => {
                model.separates_specular = params.enumeration::<ColorControl>()? == ColorControl::Separate;
            }
            _ => return Err(GlError::UNKNOWN_PARAMETER),
        }
        Ok(())
    }

    pub(super) fn query_lighting(&self, pname: u32) -> Option<Values> {
        let LightingState { model, color_material, shade_model, .. } = &*self.lighting;
        Some(match pname {
            GL_SHADE_MODEL => Values::enumeration(*shade_model),
            GL_LIGHT_MODEL_AMBIENT => Values::normalized(model.ambient),
            GL_LIGHT_MODEL_LOCAL_VIEWER => model.has_local_viewer.into(),
            GL_LIGHT_MODEL_TWO_SIDE => model.is_two_sided.into(),
            GL_LIGHT_MODEL_COLOR_CONTROL if model.separates_specular => GL_SEPARATE_SPECULAR_COLOR.into(),
            GL_LIGHT_MODEL_COLOR_CONTROL => GL_SINGLE_COLOR.into(),
            GL_COLOR_MATERIAL_FACE => Values::enumeration(color_material.faces),
            GL_COLOR_MATERIAL_PARAMETER => Values::enumeration(color_material.colors),
            GL_MAX_LIGHTS => MAX_LIGHTS.into(),
            _ => return None,
        })
    }
}
