//! Colour sum (3.9) and fog (3.10).

use crate::gl::prelude::*;
use crate::math::{Vec4, pack_color, saturate};
use crate::pipeline::{Fog, FogMode, FogSource};

gl_enum!(impl FogMode: "a fog mode" { GL_LINEAR => Linear, GL_EXP => Exponential, GL_EXP2 => ExponentialSquared });
gl_enum!(impl FogSource: "a source of fog" { GL_FRAGMENT_DEPTH => Depth, GL_FOG_COORD => Coordinate });

#[derive(Clone)]
pub struct FogState {
    pub sums_colors: bool,
    pub is_enabled: bool,
    pub source: FogSource,
    mode: FogMode,
    density: f32,
    start: f32,
    end: f32,
    color: Vec4,
    /// Only stored, since there is no colour-index mode.
    index: f32,
}

impl Default for FogState {
    fn default() -> Self {
        Self {
            sums_colors: false,
            is_enabled: false,
            source: FogSource::Depth,
            mode: FogMode::Exponential,
            density: 1.0,
            start: 0.0,
            end: 1.0,
            color: [0.0; 4],
            index: 0.0,
        }
    }
}

impl FogState {
    pub fn derive(&self) -> Option<Fog> {
        let Self { mode, density, start, end, color, .. } = *self;
        self.is_enabled.then(|| Fog { mode, density, start, end, color: pack_color(color) })
    }
}

impl Context {
    pub fn fog(&mut self, pname: u32, params: Params) -> Result {
        match pname {
            GL_FOG_MODE => self.fog.mode = params.enumeration()?,
            GL_FOG_COORD_SRC => self.fog.source = params.enumeration()?,
            GL_FOG_DENSITY => self.fog.density = params.non_negative()?,
            GL_FOG_START => self.fog.start = params.float(),
            GL_FOG_END => self.fog.end = params.float(),
            GL_FOG_COLOR => self.fog.color = params.color()?.map(saturate),
            GL_FOG_INDEX => self.fog.index = params.float(),
            _ => return Err(GlError::UNKNOWN_PARAMETER),
        }
        Ok(())
    }

    pub(in crate::gl) fn query_fog(&self, pname: u32) -> Option<Values> {
        Some(match pname {
            GL_FOG_MODE => Values::enumeration(self.fog.mode),
            GL_FOG_COORD_SRC => Values::enumeration(self.fog.source),
            GL_FOG_DENSITY => self.fog.density.into(),
            GL_FOG_START => self.fog.start.into(),
            GL_FOG_END => self.fog.end.into(),
            GL_FOG_COLOR => Values::normalized(self.fog.color),
            GL_FOG_INDEX => self.fog.index.into(),
            _ => return None,
        })
    }
}
