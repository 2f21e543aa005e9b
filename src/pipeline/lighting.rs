//! Lights and the light model (2.14.1). Materials are vertex attributes.

use super::AttributeSet;
use crate::math::{Vec3, Vec4};

pub const MAX_LIGHTS: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MaterialTerm {
    Emission,
    Ambient,
    Diffuse,
    Specular,
    Shininess,
}

/// Its position and direction are in eye coordinates.
#[derive(Clone, Copy)]
pub struct Light {
    pub ambient: Vec4,
    pub diffuse: Vec4,
    pub specular: Vec4,
    pub position: Vec4,
    pub spot_direction: Vec3,
    pub spot_exponent: f32,
    /// In degrees; 180 is no spotlight.
    pub spot_cutoff: f32,
    /// Constant, linear and quadratic.
    pub attenuation: Vec3,
}

#[derive(Clone, Copy)]
pub struct LightModel {
    pub ambient: Vec4,
    pub has_local_viewer: bool,
    pub is_two_sided: bool,
    pub separates_specular: bool,
}

#[derive(Clone)]
pub struct Lighting {
    /// Only those that are enabled.
    pub lights: Vec<Light>,
    pub model: LightModel,
    /// The material attributes that the vertex's colour stands in for.
    pub color_material: AttributeSet,
}
