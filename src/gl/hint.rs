//! Hints (5.6). They are only stored: we always do what `GL_NICEST` asks.

use super::prelude::*;

gl_enum!(pub enum HintTarget: "a hint" {
    GL_PERSPECTIVE_CORRECTION_HINT => PerspectiveCorrection, GL_POINT_SMOOTH_HINT => PointSmooth,
    GL_LINE_SMOOTH_HINT => LineSmooth, GL_POLYGON_SMOOTH_HINT => PolygonSmooth, GL_FOG_HINT => Fog,
    GL_GENERATE_MIPMAP_HINT => GenerateMipmap, GL_TEXTURE_COMPRESSION_HINT => TextureCompression,
});

gl_enum!(pub enum HintMode: "a hint mode" { GL_DONT_CARE => DontCare, GL_FASTEST => Fastest, GL_NICEST => Nicest });

#[derive(Clone)]
pub struct Hints([HintMode; HintTarget::TextureCompression as usize + 1]);

impl Default for Hints {
    fn default() -> Self {
        Self([HintMode::DontCare; _])
    }
}

impl Context {
    pub fn hint(&mut self, target: HintTarget, mode: HintMode) -> Result {
        self.hints.0[target as usize] = mode;
        Ok(())
    }

    pub(super) fn query_hints(&self, pname: u32) -> Option<Values> {
        Some(Values::enumeration(self.hints.0[HintTarget::decode(pname).ok()? as usize]))
    }
}
