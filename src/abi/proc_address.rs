//! The one look-up behind `glXGetProcAddress`, `eglGetProcAddress` and `OSMesaGetProcAddress`.

use std::ffi::c_void;

use super::arguments::Text;
use super::{egl, exports, glx, osmesa};

/// Sorted by name.
const GL_FUNCTIONS: &[(&str, *const c_void)] = include!(concat!(env!("OUT_DIR"), "/lookup.rs"));

fn gl_function(name: &str) -> Option<*const c_void> {
    GL_FUNCTIONS.binary_search_by_key(&name, |function| function.0).ok().map(|index| GL_FUNCTIONS[index].1)
}

/// Null unless it is a supported function of GL or of any of the three interfaces.
pub fn proc_address(name: Text) -> *const c_void {
    let find = |name: &str| {
        let mut functions = [glx::FUNCTIONS, egl::FUNCTIONS, OSMESA_FUNCTIONS].into_iter().flatten();
        gl_function(name).or_else(|| functions.find(|function| function.0 == name).map(|function| function.1))
    };
    name.get().and_then(|name| find(name.to_str().ok()?)).unwrap_or(std::ptr::null())
}

macro_rules! table {
    ($($name:ident)*) => { &[$((stringify!($name), osmesa::$name as *const c_void)),*] };
}

/// OSMesa has no registry.
const OSMESA_FUNCTIONS: &[(&str, *const c_void)] = table! {
    OSMesaColorClamp OSMesaCreateContext OSMesaCreateContextAttribs OSMesaCreateContextExt OSMesaDestroyContext
    OSMesaGetColorBuffer OSMesaGetCurrentContext OSMesaGetDepthBuffer OSMesaGetIntegerv OSMesaGetProcAddress
    OSMesaMakeCurrent OSMesaPixelStore OSMesaPostprocess
};
