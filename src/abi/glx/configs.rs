//! Visuals and FBConfigs (GLX 1.4, 3.3.3 and 3.4).

use std::ffi::c_int;

use super::{Dpy, NONE};
use crate::abi::arguments::{In, List, Out, malloc_copy};
use crate::winsys::constants::*;
use crate::winsys::glx::{Display, ErrorCode, Result, config_attribute};
use crate::winsys::x11::XVisualInfo;
use crate::winsys::{Config, Handle};

pub(super) fn config_of_visual(display: &Display, visual: &In<XVisualInfo>) -> Result<Config> {
    visual.get().and_then(|info| display.config_of_visual(&info, visual.address())).ok_or(ErrorCode::Value)
}

fn hand_out_visual(display: &Display, config: Config) -> Option<*mut XVisualInfo> {
    let visual = malloc_copy(&[config.native?]);
    display.remember_visual(visual.addr(), config);
    Some(visual)
}

fn hand_out_configs(configs: &[Config], count: Out<c_int>) -> *mut Handle {
    let handles = malloc_copy(&configs.iter().map(Config::handle).collect::<Vec<_>>());
    count.set(if handles.is_null() { 0 } else { configs.len() as c_int });
    handles
}

fn get_attribute(config: &Config, name: c_int, value: Out<c_int>) -> c_int {
    config_attribute(config, name).inspect(|found| value.set(*found)).map_or(GLX_BAD_ATTRIBUTE, |_| NONE)
}

#[unsafe(no_mangle)]
pub extern "C" fn glXChooseVisual(dpy: Dpy, screen: c_int, list: List<c_int>) -> *mut XVisualInfo {
    let flag = |name| matches!(name, GLX_USE_GL | GLX_RGBA | GLX_DOUBLEBUFFER | GLX_STEREO).then_some(1);
    let wanted: Vec<_> = list.read_lazily(NONE, flag).collect();
    dpy.query(|display| hand_out_visual(display, display.choose_visual(screen, &wanted)?))
}

#[unsafe(no_mangle)]
pub extern "C" fn glXGetConfig(dpy: Dpy, visual: In<XVisualInfo>, name: c_int, value: Out<c_int>) -> c_int {
    let status = dpy.query(|display| {
        Some(Some(match config_of_visual(display, &visual) {
            Ok(config) => get_attribute(&config, name, value),
            Err(_) if name == GLX_USE_GL => {
                value.set(0);
                NONE
            }
            Err(_) => GLX_BAD_VISUAL,
        }))
    });
    status.unwrap_or(GLX_NO_EXTENSION)
}

#[unsafe(no_mangle)]
pub extern "C" fn glXGetFBConfigs(dpy: Dpy, screen: c_int, count: Out<c_int>) -> *mut Handle {
    hand_out_configs(&dpy.query(|display| Some(display.configs(screen).to_vec())), count)
}

#[unsafe(no_mangle)]
pub extern "C" fn glXChooseFBConfig(dpy: Dpy, screen: c_int, list: List<c_int>, count: Out<c_int>) -> *mut Handle {
    hand_out_configs(&dpy.query(|display| Some(display.choose_configs(screen, &list.pairs(NONE)))), count)
}

#[unsafe(no_mangle)]
pub extern "C" fn glXGetFBConfigAttrib(dpy: Dpy, config: Handle, name: c_int, value: Out<c_int>) -> c_int {
    let status = dpy.query(|display| {
        Some(Some(display.config(config).map_or(GLX_BAD_VISUAL, |config| get_attribute(&config, name, value))))
    });
    status.unwrap_or(GLX_NO_EXTENSION)
}

#[unsafe(no_mangle)]
pub extern "C" fn glXGetVisualFromFBConfig(dpy: Dpy, config: Handle) -> *mut XVisualInfo {
    dpy.query(|display| hand_out_visual(display, display.config(config).ok()?))
}

#[unsafe(no_mangle)]
pub extern "C" fn glXGetFBConfigFromVisualSGIX(dpy: Dpy, visual: In<XVisualInfo>) -> Handle {
    dpy.query(|display| Some(config_of_visual(display, &visual).ok()?.handle()))
}

#[unsafe(no_mangle)]
pub extern "C" fn glXChooseFBConfigSGIX(dpy: Dpy, screen: c_int, list: List<c_int>, count: Out<c_int>) -> *mut Handle {
    glXChooseFBConfig(dpy, screen, list, count)
}

#[unsafe(no_mangle)]
pub extern "C" fn glXGetFBConfigAttribSGIX(dpy: Dpy, config: Handle, name: c_int, value: Out<c_int>) -> c_int {
    glXGetFBConfigAttrib(dpy, config, name, value)
}

#[unsafe(no_mangle)]
pub extern "C" fn glXGetVisualFromFBConfigSGIX(dpy: Dpy, config: Handle) -> *mut XVisualInfo {
    glXGetVisualFromFBConfig(dpy, config)
}
