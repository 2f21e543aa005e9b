//! The attributes of configs, and choosing by them.

use super::{Error, Initialized, Result};
use crate::image::Surface;
use crate::winsys::Handle;
use crate::winsys::config::{self, Config, Match};
use crate::winsys::constants::*;
use crate::winsys::native::NativeTarget;
use crate::winsys::target::Target;

fn attribute_and_rule(config: &Config, name: i32) -> Option<(i32, Match)> {
    let native_surfaces = config.native.map_or(0, |_| EGL_WINDOW_BIT | EGL_PIXMAP_BIT);
    Some(match name {
        EGL_CONFIG_ID => (config.id, Match::Overrides),
        EGL_BUFFER_SIZE => (24 + config.alpha_bits(), Match::AtLeast),
        EGL_RED_SIZE | EGL_GREEN_SIZE | EGL_BLUE_SIZE => (8, Match::AtLeast),
        EGL_ALPHA_SIZE => (config.alpha_bits(), Match::AtLeast),
        EGL_DEPTH_SIZE => (24, Match::AtLeast),
        EGL_STENCIL_SIZE => (config.stencil_bits(), Match::AtLeast),
        EGL_SAMPLE_BUFFERS => (config.sample_buffers(), Match::AtLeast),
        EGL_SAMPLES => (config.samples(), Match::AtLeast),
        EGL_LUMINANCE_SIZE | EGL_ALPHA_MASK_SIZE => (0, Match::AtLeast),
        EGL_COLOR_BUFFER_TYPE => (EGL_RGB_BUFFER, Match::Exact),
        EGL_CONFIG_CAVEAT | EGL_TRANSPARENT_TYPE => (EGL_NONE, Match::Exact),
        EGL_LEVEL | EGL_MIN_SWAP_INTERVAL => (0, Match::Exact),
        EGL_MAX_SWAP_INTERVAL => (Target::MAX_SWAP_INTERVAL, Match::Exact),
        EGL_BIND_TO_TEXTURE_RGB | EGL_BIND_TO_TEXTURE_RGBA => (0, Match::Boolean),
        EGL_NATIVE_RENDERABLE => (config.native.is_some().into(), Match::Boolean),
        EGL_NATIVE_VISUAL_TYPE => config.native.map_or((EGL_NONE, Match::Ignored), |x| (x.class, Match::Exact)),
        EGL_RENDERABLE_TYPE | EGL_CONFORMANT => (EGL_OPENGL_BIT, Match::Mask),
        EGL_SURFACE_TYPE => (EGL_PBUFFER_BIT | EGL_SWAP_BEHAVIOR_PRESERVED_BIT | native_surfaces, Match::Mask),
        EGL_NATIVE_VISUAL_ID => (config.native.map_or(0, |visual| visual.id as i32), Match::Ignored),
        EGL_MAX_PBUFFER_WIDTH | EGL_MAX_PBUFFER_HEIGHT => (Surface::MAX_SIZE, Match::Ignored),
        EGL_MAX_PBUFFER_PIXELS => (Surface::MAX_SIZE * Surface::MAX_SIZE, Match::Ignored),
        EGL_TRANSPARENT_RED_VALUE | EGL_TRANSPARENT_GREEN_VALUE | EGL_TRANSPARENT_BLUE_VALUE => (0, Match::Ignored),
        _ => return None,
    })
}

impl Initialized {
    pub(super) fn config(&self, handle: Handle) -> Result<Config> {
        self.configs.iter().find(|config| config.handle() == handle).copied().ok_or(Error::Config)
    }

    pub fn config_attribute(&self, handle: Handle, name: i32) -> Result<i32> {
        Ok(attribute_and_rule(&self.config(handle)?, name).ok_or(Error::Attribute)?.0)
    }

    /// A request for OpenGL ES 1, which is also the default, counts as one for OpenGL. Drivers' configs do both, and so
    /// programs such as xscreensaver ask for the one and use the other.
    pub fn choose_configs(&self, wanted: &[(i32, i32)]) -> Result<Vec<Config>> {
        let (pixmaps, wanted): (Vec<_>, Vec<_>) = wanted.iter().partition(|(name, _)| *name == EGL_MATCH_NATIVE_PIXMAP);
        let mut wanted = [&[(EGL_SURFACE_TYPE, EGL_WINDOW_BIT)], &wanted[..]].concat();
        for (name, apis) in &mut wanted {
            if *name == EGL_RENDERABLE_TYPE && *apis != EGL_DONT_CARE {
                *apis &= !EGL_OPENGL_ES_BIT;
            }
        }
        let chosen = config::choose(&self.configs, &wanted, attribute_and_rule).ok_or(Error::Attribute)?;
        // Every config suits every pixmap that we can draw in.
        let suits = |&(_, pixmap): &(i32, i32)| {
            pixmap == EGL_NONE
                || self.x11.as_ref().is_some_and(|(x, screen)| NativeTarget::pixmap(x, *screen, pixmap as _).is_ok())
        };
        Ok(if pixmaps.iter().all(suits) { chosen } else { Vec::new() })
    }
}
