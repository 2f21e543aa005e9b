//! Finds supported GL functions by name, for every `*GetProcAddress`.

use std::ffi::c_void;

use super::exports;

const FUNCTIONS: &[(&str, *const c_void)] = include!(concat!(env!("OUT_DIR"), "/lookup.rs"));

pub fn gl_function(name: &str) -> Option<*const c_void> {
    FUNCTIONS.binary_search_by_key(&name, |function| function.0).ok().map(|index| FUNCTIONS[index].1)
}
