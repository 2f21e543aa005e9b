//! Points (3.3).

use crate::gl::prelude::*;
use crate::math::xyz;

impl Context {
    pub fn point_size(&mut self, size: f32) -> Result {
        require(size > 0.0, GlError::invalid_value("size must be greater than 0"))?;
        self.points.size = size;
        Ok(())
    }

    pub fn point_parameter(&mut self, pname: u32, params: Params) -> Result {
        match pname {
            GL_POINT_SIZE_MIN => self.points.min_size = params.non_negative()?,
            GL_POINT_SIZE_MAX => self.points.max_size = params.non_negative()?,
            GL_POINT_FADE_THRESHOLD_SIZE => self.points.fade_threshold = params.non_negative()?,
            GL_POINT_DISTANCE_ATTENUATION => self.points.attenuation = xyz(params.vector()?),
            _ => return Err(GlError::UNKNOWN_PARAMETER),
        }
        Ok(())
    }

    pub(in crate::gl) fn query_points(&self, pname: u32) -> Option<Values> {
        Some(match pname {
            GL_POINT_SIZE => self.points.size.into(),
            GL_POINT_SIZE_MIN => self.points.min_size.into(),
            GL_POINT_SIZE_MAX => self.points.max_size.into(),
            GL_POINT_FADE_THRESHOLD_SIZE => self.points.fade_threshold.into(),
            GL_POINT_DISTANCE_ATTENUATION => self.points.attenuation.into(),
            _ => return None,
        })
    }
}
