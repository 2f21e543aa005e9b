//! The attributes of configs and visuals, and choosing by them.

use super::Display;
use crate::image::Surface;
use crate::winsys::config::{self, Config, Match};
use crate::winsys::constants::*;

pub fn attribute(config: &Config, name: i32) -> Option<i32> {
    Some(attribute_and_rule(config, name)?.0)
}

fn attribute_and_rule(config: &Config, name: i32) -> Option<(i32, Match)> {
    let accum_bits = 16 * i32::from(config.visual.accum);
    Some(match name {
        GLX_FBCONFIG_ID => (config.id, Match::Overrides),
        GLX_BUFFER_SIZE => (24 + config.alpha_bits(), Match::AtLeast),
        GLX_RED_SIZE | GLX_GREEN_SIZE | GLX_BLUE_SIZE => (8, Match::AtLeast),
        GLX_ALPHA_SIZE => (config.alpha_bits(), Match::AtLeast),
        GLX_DEPTH_SIZE => (24, Match::AtLeast),
        GLX_STENCIL_SIZE => (config.stencil_bits(), Match::AtLeast),
        GLX_ACCUM_RED_SIZE | GLX_ACCUM_GREEN_SIZE | GLX_ACCUM_BLUE_SIZE | GLX_ACCUM_ALPHA_SIZE => {
            (accum_bits, Match::AtLeast)
        }
        GLX_SAMPLE_BUFFERS => (config.sample_buffers(), Match::AtLeast),
        GLX_SAMPLES => (config.samples(), Match::AtLeast),
        GLX_AUX_BUFFERS => (0, Match::AtLeast),
        GLX_LEVEL => (0, Match::Exact),
        GLX_DOUBLEBUFFER => (config.visual.double_buffered.into(), Match::Boolean),
        GLX_X_RENDERABLE => (1, Match::Boolean),
        // Programs ask about sRGB without looking for its extension.
        GLX_STEREO | GLX_FRAMEBUFFER_SRGB_CAPABLE_ARB => (0, Match::Boolean),
        GLX_RENDER_TYPE => (GLX_RGBA_BIT, Match::Mask),
        GLX_DRAWABLE_TYPE => (GLX_WINDOW_BIT | GLX_PIXMAP_BIT | GLX_PBUFFER_BIT, Match::Mask),
        GLX_X_VISUAL_TYPE => (GLX_TRUE_COLOR, Match::Exact),
        GLX_CONFIG_CAVEAT | GLX_TRANSPARENT_TYPE => (GLX_NONE, Match::Exact),
        GLX_USE_GL | GLX_RGBA => (1, Match::Ignored),
        GLX_SCREEN => (config.screen, Match::Ignored),
        GLX_VISUAL_ID => (config.native.map_or(0, |visual| visual.id as i32), Match::Ignored),
        GLX_MAX_PBUFFER_WIDTH | GLX_MAX_PBUFFER_HEIGHT => (Surface::MAX_SIZE, Match::Ignored),
        GLX_MAX_PBUFFER_PIXELS => (Surface::MAX_SIZE * Surface::MAX_SIZE, Match::Ignored),
        GLX_TRANSPARENT_INDEX_VALUE
        | GLX_TRANSPARENT_RED_VALUE
        | GLX_TRANSPARENT_GREEN_VALUE
        | GLX_TRANSPARENT_BLUE_VALUE
        | GLX_TRANSPARENT_ALPHA_VALUE
        | GLX_OPTIMAL_PBUFFER_WIDTH_SGIX
        | GLX_OPTIMAL_PBUFFER_HEIGHT_SGIX => (0, Match::Ignored),
        _ => return None,
    })
}

impl Display {
    /// Empty if an attribute is unknown.
    pub fn choose_configs(&self, screen: i32, wanted: &[(i32, i32)]) -> Vec<Config> {
        config::choose(self.configs(screen), wanted, attribute_and_rule).unwrap_or_default()
    }

    /// Leaving out `GLX_RGBA` asks for colour-index mode, and leaving out `GLX_DOUBLEBUFFER` for a single buffer.
    pub fn choose_visual(&self, screen: i32, wanted: &[(i32, i32)]) -> Option<Config> {
        wanted.iter().find(|(name, _)| *name == GLX_RGBA)?;
        // The buffer size is that of a colour index, and is ignored for RGBA.
        let wanted = [&[(GLX_DOUBLEBUFFER, 0)], wanted, &[(GLX_BUFFER_SIZE, 0)]].concat();
        self.choose_configs(screen, &wanted).first().copied()
    }
}
