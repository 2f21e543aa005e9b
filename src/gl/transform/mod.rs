//! Coordinate transformations (2.11) and clip planes (2.12).

mod generation;
mod matrix;
mod viewport;

pub use generation::TextureGenerators;
pub use matrix::Matrices;
pub use viewport::Viewport;

use super::prelude::*;
use crate::math::Vec4;
use crate::pipeline::{MAX_CLIP_PLANES, NormalTransform};

gl_enum_range!(pub struct ClipPlaneName: "a clip plane", GL_CLIP_PLANE0, MAX_CLIP_PLANES);

#[derive(Clone, Copy, Default)]
pub struct ClipPlane {
    pub is_enabled: bool,
    /// In eye coordinates.
    equation: Vec4,
}

#[derive(Clone, Default)]
pub struct Transform {
    pub normalizes: bool,
    pub rescales_normals: bool,
    pub clip_planes: [ClipPlane; MAX_CLIP_PLANES],
}

impl Transform {
    pub fn enabled_planes(&self) -> impl Iterator<Item = Vec4> {
        self.clip_planes.iter().filter(|plane| plane.is_enabled).map(|plane| plane.equation)
    }
}

impl Context {
    pub fn clip_plane(&mut self, plane: ClipPlaneName, equation: [f64; 4]) -> Result {
        self.transform.clip_planes[plane.0].equation = self.plane_to_eye(vector(equation));
        Ok(())
    }

    pub fn get_clip_plane(&self, plane: ClipPlaneName) -> Result<Values> {
        Ok(self.transform.clip_planes[plane.0].equation.into())
    }

    fn plane_to_eye(&self, plane: Vec4) -> Vec4 {
        self.matrices.modelview.top.inverse().transform_row(plane)
    }

    pub(super) fn normal_transform(&self) -> NormalTransform {
        let matrix = self.matrices.modelview.top.for_normals(self.transform.rescales_normals);
        NormalTransform { matrix, normalizes: self.transform.normalizes }
    }

    pub(super) fn query_transform(&self, pname: u32) -> Option<Values> {
        (pname == GL_MAX_CLIP_PLANES).then(|| MAX_CLIP_PLANES.into())
    }
}
