//! `plumbgl info`: loads the library and asks it, as a program would.

#![allow(unsafe_code, reason = "calls the library through its C interface")]

use std::ffi::{CStr, c_char, c_int, c_void};
use std::io::{self, ErrorKind, Write};
use std::{fs, ptr};

use self::constants::*;
use crate::failure::{Explain, Result};
use crate::library::Library;

#[allow(dead_code, reason = "generated")]
mod constants {
    include!(concat!(env!("OUT_DIR"), "/constants.rs"));
    include!(concat!(env!("OUT_DIR"), "/window_system_constants.rs"));
}

macro_rules! named {
    ($($name:ident)*) => { &[$((stringify!($name), $name)),*] };
}

const LIMITS: &[(&str, u32)] = named! {
    GL_ALIASED_POINT_SIZE_RANGE GL_SMOOTH_POINT_SIZE_RANGE GL_SMOOTH_POINT_SIZE_GRANULARITY
    GL_ALIASED_LINE_WIDTH_RANGE GL_SMOOTH_LINE_WIDTH_RANGE GL_SMOOTH_LINE_WIDTH_GRANULARITY
    GL_SUBPIXEL_BITS GL_MAX_VIEWPORT_DIMS GL_MAX_RENDERBUFFER_SIZE_EXT GL_MAX_SAMPLES_EXT
    GL_MAX_TEXTURE_UNITS GL_MAX_TEXTURE_SIZE GL_MAX_3D_TEXTURE_SIZE GL_MAX_CUBE_MAP_TEXTURE_SIZE
    GL_MAX_RECTANGLE_TEXTURE_SIZE_ARB GL_MAX_TEXTURE_MAX_ANISOTROPY_EXT GL_MAX_LIGHTS GL_MAX_CLIP_PLANES
    GL_MAX_MODELVIEW_STACK_DEPTH GL_MAX_PROJECTION_STACK_DEPTH GL_MAX_TEXTURE_STACK_DEPTH GL_MAX_ATTRIB_STACK_DEPTH
    GL_MAX_CLIENT_ATTRIB_STACK_DEPTH GL_MAX_NAME_STACK_DEPTH GL_MAX_LIST_NESTING GL_MAX_EVAL_ORDER
    GL_MAX_PIXEL_MAP_TABLE
};

type Text = *const c_char;
type DisplayString = extern "C" fn(*const c_void, c_int) -> Text;

pub fn show() -> Result<()> {
    let library = Library::find()?;
    let file = fs::canonicalize(library.file()).cannot("resolve the library")?;
    // SAFETY: the file is our library, whose functions have the types that `describe` gives them.
    let description = unsafe { libloading::Library::new(&file).and_then(|loaded| describe(&loaded)) };
    // The loader's own words are in the error's source.
    let with_cause = |error: libloading::Error| std::error::Error::source(&error).unwrap_or(&error).to_string();
    let description = description.map_err(with_cause).cannot("load the library")?;
    let places = row("Library", &file.to_string_lossy()) + &row("Folder", &library.folder.to_string_lossy());
    match io::stdout().write_all((places + &description).as_bytes()) {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        written => written.cannot("write"),
    }
}

fn row(name: &str, value: &str) -> String {
    format!("{:10}{value}\n", format!("{name}:"))
}

/// # Safety
/// `library` is PlumbGL.
unsafe fn describe(library: &libloading::Library) -> std::result::Result<String, libloading::Error> {
    // SAFETY: the caller's promise. Each string is null or static, and no limit has more than two values.
    unsafe {
        let text = |text: Text| if text.is_null() { "".into() } else { CStr::from_ptr(text).to_string_lossy() };
        let gl_string = library.get::<extern "C" fn(u32) -> Text>("glGetString")?;
        let gl_doubles = library.get::<unsafe extern "C" fn(u32, *mut f64)>("glGetDoublev")?;
        let glx_string = library.get::<DisplayString>("glXGetClientString")?;
        let egl_string = library.get::<DisplayString>("eglQueryString")?;

        let mut out = row("Renderer", &text(gl_string(GL_RENDERER)));
        out += &row("OpenGL", &text(gl_string(GL_VERSION)));
        out += &row("GLX", &text(glx_string(ptr::null(), GLX_VERSION)));
        out += &row("EGL", &text(egl_string(ptr::null(), EGL_VERSION)));
        out += &row("SIMD", &text(library.get::<extern "C" fn() -> Text>("plumbgl_get_simd_level")?()));
        out += &row("Threads", &library.get::<extern "C" fn() -> c_int>("plumbgl_get_thread_count")?().to_string());
        out += "\nLimits:\n";
        for (name, limit) in LIMITS {
            let mut values = [f64::NAN; 2];
            gl_doubles(*limit, values.as_mut_ptr());
            let values: Vec<_> = values.iter().filter(|value| !value.is_nan()).map(f64::to_string).collect();
            out += &format!("  {name:36}{}\n", values.join(", "));
        }
        for (kind, names) in [
            ("OpenGL", gl_string(GL_EXTENSIONS)),
            ("GLX", glx_string(ptr::null(), GLX_EXTENSIONS)),
            ("EGL client", egl_string(ptr::null(), EGL_EXTENSIONS)),
        ] {
            let mut names: Vec<_> = text(names).split_whitespace().map(|name| format!("  {name}\n")).collect();
            names.sort_unstable();
            out += &format!("\n{kind} extensions ({}):\n{}", names.len(), names.concat());
        }
        Ok(out)
    }
}
