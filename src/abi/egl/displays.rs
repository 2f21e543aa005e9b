//! Displays, the device and configs (EGL 1.5, 3.2 to 3.4).

use std::ffi::{CStr, c_char};

use super::{Attributes, Boolean, CLIENT_EXTENSIONS, DISPLAY_EXTENSIONS, call, give, initialized, succeeds};
use crate::abi::arguments::{List, Out, OutArray};
use crate::winsys::constants::*;
use crate::winsys::egl::{DEVICE, Display, Error, Platform, Result};
use crate::winsys::x11::DisplayPointer;
use crate::winsys::{Config, Handle};

/// Null, or what the platform calls a display, as the caller promises in passing it.
#[repr(transparent)]
pub struct NativeDisplay(usize);

impl NativeDisplay {
    fn on(self, platform: i32, attributes: &[(i32, i32)]) -> Result<Handle> {
        let x11 = |screen| Platform::X11 { pointer: DisplayPointer(self.0), screen };
        let platform = match (platform, attributes) {
            (EGL_NONE, _) if self.0 == 0 => Platform::Default,
            (EGL_NONE | EGL_PLATFORM_X11_KHR, []) => x11(None),
            (EGL_PLATFORM_X11_KHR, [(EGL_PLATFORM_X11_SCREEN_KHR, screen @ 0..)]) => x11(Some(*screen)),
            (EGL_PLATFORM_SURFACELESS_MESA, []) if self.0 == 0 => Platform::Surfaceless,
            (EGL_PLATFORM_DEVICE_EXT, []) if self.0 == DEVICE.0 => Platform::Device,
            (EGL_PLATFORM_X11_KHR | EGL_PLATFORM_SURFACELESS_MESA | EGL_PLATFORM_DEVICE_EXT, [_, ..]) => {
                return Err(Error::Attribute);
            }
            _ => return Err(Error::Parameter),
        };
        // SAFETY: the type's promise.
        Ok(unsafe { Display::handle_for(platform) })
    }
}

#[unsafe(no_mangle)]
pub extern "C" fn eglGetDisplay(native: NativeDisplay) -> Handle {
    call(|| native.on(EGL_NONE, &[]))
}

#[unsafe(no_mangle)]
pub extern "C" fn eglGetPlatformDisplay(platform: i32, native: NativeDisplay, list: List<isize>) -> Handle {
    call(|| native.on(platform, &list.read()))
}

#[unsafe(no_mangle)]
pub extern "C" fn eglGetPlatformDisplayEXT(platform: i32, native: NativeDisplay, list: List<i32>) -> Handle {
    call(|| native.on(platform, &list.read()))
}

#[unsafe(no_mangle)]
pub extern "C" fn eglInitialize(display: Handle, major: Out<i32>, minor: Out<i32>) -> Boolean {
    succeeds(|| {
        Display::find(display)?.initialize()?;
        major.set(1);
        minor.set(5);
        Ok(())
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn eglTerminate(display: Handle) -> Boolean {
    succeeds(|| Display::find(display).map(|display| display.terminate()))
}

#[unsafe(no_mangle)]
pub extern "C" fn eglQueryString(display: Handle, name: i32) -> *const c_char {
    const VERSION: &CStr = c"1.5 PlumbGL";
    let string = || match (display, name) {
        (Handle::NULL, EGL_EXTENSIONS) => Ok(CLIENT_EXTENSIONS),
        (Handle::NULL, EGL_VERSION) => Ok(VERSION),
        _ => initialized(display).and(match name {
            EGL_CLIENT_APIS => Ok(c"OpenGL"),
            EGL_EXTENSIONS => Ok(DISPLAY_EXTENSIONS),
            EGL_VENDOR => Ok(c"PlumbGL"),
            EGL_VERSION => Ok(VERSION),
            _ => Err(Error::Parameter),
        }),
    };
    call(|| string().map(CStr::as_ptr))
}

#[unsafe(no_mangle)]
pub extern "C" fn eglQueryDevicesEXT(capacity: i32, devices: OutArray<Handle>, count: Out<i32>) -> Boolean {
    succeeds(|| {
        if !devices.is_null() && capacity <= 0 {
            return Err(Error::Parameter);
        }
        // SAFETY: that is the array's length.
        give(count, unsafe { devices.fill(capacity, &[DEVICE]) })
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn eglQueryDeviceAttribEXT(device: Handle, _name: i32, _value: Out<isize>) -> Boolean {
    // Only other extensions define any.
    succeeds(|| Err(if device == DEVICE { Error::Attribute } else { Error::Device }))
}

#[unsafe(no_mangle)]
pub extern "C" fn eglQueryDeviceStringEXT(device: Handle, name: i32) -> *const c_char {
    call(|| match (device, name) {
        (DEVICE, EGL_EXTENSIONS) => Ok(c"".as_ptr()),
        (DEVICE, _) => Err(Error::Parameter),
        _ => Err(Error::Device),
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn eglQueryDisplayAttribEXT(display: Handle, name: i32, value: Out<Handle>) -> Boolean {
    succeeds(|| {
        initialized(display)?;
        if name == EGL_DEVICE_EXT { give(value, DEVICE) } else { Err(Error::Attribute) }
    })
}

fn give_configs(configs: &[Config], array: OutArray<Handle>, capacity: i32, count: Out<i32>) -> Result<()> {
    let handles: Vec<_> = configs.iter().map(Config::handle).collect();
    // SAFETY: that is the array's length.
    give(count, unsafe { array.fill(capacity, &handles) })
}

#[unsafe(no_mangle)]
pub extern "C" fn eglGetConfigs(display: Handle, array: OutArray<Handle>, capacity: i32, count: Out<i32>) -> Boolean {
    succeeds(|| give_configs(&initialized(display)?.configs, array, capacity, count))
}

#[unsafe(no_mangle)]
pub extern "C" fn eglChooseConfig(
    display: Handle,
    list: List<i32>,
    array: OutArray<Handle>,
    capacity: i32,
    count: Out<i32>,
) -> Boolean {
    succeeds(|| give_configs(&initialized(display)?.choose_configs(&list.read())?, array, capacity, count))
}

#[unsafe(no_mangle)]
pub extern "C" fn eglGetConfigAttrib(display: Handle, config: Handle, name: i32, value: Out<i32>) -> Boolean {
    succeeds(|| give(value, initialized(display)?.config_attribute(config, name)?))
}
