//! Texture environments (3.8.13), with the other settings of `glTexEnv`: LOD bias and point sprites' coordinates.

use std::sync::Arc;

use super::combine::{Combine, Function, KEEP, Mode, Selector, fixed_combiners};
use crate::gl::prelude::*;
use crate::math::{Vec4, pack_color, saturate};
use crate::pipeline::{Combiner, MAX_LOD_BIAS, Source, TEXTURE_UNITS, Texture, TextureStage};

gl_enum!(pub enum EnvironmentTarget: "a texture environment target" {
    GL_TEXTURE_ENV => Environment, GL_TEXTURE_FILTER_CONTROL => FilterControl, GL_POINT_SPRITE_ARB => PointSprite,
});

#[derive(Clone, Copy)]
pub struct Environment {
    mode: Mode,
    constant: Vec4,
    color: Combine,
    alpha: Combine,
    lod_bias: f32,
}

impl Default for Environment {
    fn default() -> Self {
        let (color, alpha) = (Combine::new(Selector::Color), Combine::new(Selector::Alpha));
        Self { mode: Mode::Modulate, constant: [0.0; 4], color, alpha, lod_bias: 0.0 }
    }
}

impl Environment {
    fn set(&mut self, pname: u32, params: Params) -> Result {
        let after = |first| (pname - first) as usize;
        match pname {
            GL_TEXTURE_ENV_MODE => self.mode = params.enumeration()?,
            GL_TEXTURE_ENV_COLOR => self.constant = params.color()?.map(saturate),
            GL_COMBINE_RGB => self.color.function = params.enumeration()?,
            GL_COMBINE_ALPHA => {
                let function: Function = params.enumeration()?;
                require(!function.is_dot3(), GlError::invalid_enum("alpha has no dot product"))?;
                self.alpha.function = function;
            }
            GL_SRC0_RGB..=GL_SRC2_RGB => self.color.inputs[after(GL_SRC0_RGB)] = params.enumeration()?,
            GL_SRC0_ALPHA..=GL_SRC2_ALPHA => self.alpha.inputs[after(GL_SRC0_ALPHA)] = params.enumeration()?,
            GL_OPERAND0_RGB..=GL_OPERAND2_RGB => self.color.selectors[after(GL_OPERAND0_RGB)] = params.enumeration()?,
            GL_OPERAND0_ALPHA..=GL_OPERAND2_ALPHA => {
                let selector: Selector = params.enumeration()?;
                require(selector.is_alpha(), GlError::invalid_enum("alpha cannot take a colour as an operand"))?;
                self.alpha.selectors[after(GL_OPERAND0_ALPHA)] = selector;
            }
            GL_RGB_SCALE => self.color.shift = to_shift(params.float())?,
            GL_ALPHA_SCALE => self.alpha.shift = to_shift(params.float())?,
            _ => return Err(GlError::UNKNOWN_PARAMETER),
        }
        Ok(())
    }

    fn get(&self, pname: u32) -> Result<Values> {
        let after = |first| (pname - first) as usize;
        Ok(match pname {
            GL_TEXTURE_ENV_MODE => Values::enumeration(self.mode),
            GL_TEXTURE_ENV_COLOR => Values::normalized(self.constant),
            GL_COMBINE_RGB => Values::enumeration(self.color.function),
            GL_COMBINE_ALPHA => Values::enumeration(self.alpha.function),
            GL_SRC0_RGB..=GL_SRC2_RGB => Values::enumeration(self.color.inputs[after(GL_SRC0_RGB)]),
            GL_SRC0_ALPHA..=GL_SRC2_ALPHA => Values::enumeration(self.alpha.inputs[after(GL_SRC0_ALPHA)]),
            GL_OPERAND0_RGB..=GL_OPERAND2_RGB => Values::enumeration(self.color.selectors[after(GL_OPERAND0_RGB)]),
            GL_OPERAND0_ALPHA..=GL_OPERAND2_ALPHA => {
                Values::enumeration(self.alpha.selectors[after(GL_OPERAND0_ALPHA)])
            }
            GL_RGB_SCALE => (1 << self.color.shift).into(),
            GL_ALPHA_SCALE => (1 << self.alpha.shift).into(),
            _ => return Err(GlError::UNKNOWN_PARAMETER),
        })
    }
}

fn to_shift(scale: f32) -> Result<u8> {
    (0..3).find(|shift| scale == f32::from(1u8 << shift)).ok_or(GlError::invalid_value("the scale must be 1, 2 or 4"))
}

#[derive(Default)]
pub struct Environments {
    pub units: [Environment; TEXTURE_UNITS],
    /// Apart from the rest, because it belongs to `GL_POINT_BIT`.
    pub replaces_coordinates: [bool; TEXTURE_UNITS],
}

impl Environments {
    /// Takes the complete texture of each enabled unit.
    pub fn derive(&self, textures: [Option<Arc<Texture>>; TEXTURE_UNITS]) -> impl Iterator<Item = TextureStage> {
        let has_texture = textures.each_ref().map(Option::is_some);
        let is_supplied = move |combiner: &Combiner| {
            let operands = &combiner.operands[..combiner.function.operand_count()];
            operands.iter().all(|it| !matches!(it.source, Source::Texture(unit) if !has_texture[usize::from(unit)]))
        };
        textures.into_iter().enumerate().filter_map(move |(unit, texture)| {
            let (texture, environment) = (texture?, &self.units[unit]);
            let [color, alpha] = fixed_combiners(environment.mode, texture.format, unit as u8).unwrap_or_else(|| {
                let combiners =
                    [&environment.color, &environment.alpha].map(|it| it.combiner(unit as u8, environment.alpha.shift));
                // `GL_ARB_texture_env_crossbar` turns off an environment that refers to a unit without a texture.
                if combiners.iter().all(is_supplied) { combiners } else { [KEEP; 2] }
            });
            Some(TextureStage {
                unit,
                texture,
                lod_bias: environment.lod_bias,
                replaces_coordinates: self.replaces_coordinates[unit],
                constant: pack_color(environment.constant),
                color,
                alpha,
            })
        })
    }
}

impl Context {
    pub fn tex_env(&mut self, target: EnvironmentTarget, pname: u32, params: Params) -> Result {
        let unit = self.active_texture_unit();
        match (target, pname) {
            (EnvironmentTarget::Environment, _) => self.environments.units[unit].set(pname, params)?,
            (EnvironmentTarget::FilterControl, GL_TEXTURE_LOD_BIAS) => {
                self.environments.units[unit].lod_bias = params.float();
            }
            (EnvironmentTarget::PointSprite, GL_COORD_REPLACE_ARB) => {
                require(matches!(params.integer(), 0 | 1), GlError::invalid_value("it must be GL_TRUE or GL_FALSE"))?;
                self.environments.replaces_coordinates[unit] = params.boolean();
            }
            _ => return Err(GlError::UNKNOWN_PARAMETER),
        }
        Ok(())
    }

    pub fn get_tex_env(&self, target: EnvironmentTarget, pname: u32) -> Result<Values> {
        let (unit, Environments { units, replaces_coordinates }) = (self.active_texture_unit(), &*self.environments);
        match (target, pname) {
            (EnvironmentTarget::Environment, _) => units[unit].get(pname),
            (EnvironmentTarget::FilterControl, GL_TEXTURE_LOD_BIAS) => Ok(units[unit].lod_bias.into()),
            (EnvironmentTarget::PointSprite, GL_COORD_REPLACE_ARB) => Ok(replaces_coordinates[unit].into()),
            _ => Err(GlError::UNKNOWN_PARAMETER),
        }
    }

    pub(in crate::gl) fn query_environments(&self, pname: u32) -> Option<Values> {
        match pname {
            GL_MAX_TEXTURE_UNITS => Some(TEXTURE_UNITS.into()),
            GL_MAX_TEXTURE_LOD_BIAS => Some(MAX_LOD_BIAS.into()),
            _ => None,
        }
    }
}
