//! `glGetString` (6.1.11).

use std::ffi::CString;

use once_cell::sync::Lazy;

use super::prelude::*;
use crate::settings::{self, ExtensionFilter};

pub const VERSION: &str = concat!("1.5 PlumbGL ", env!("CARGO_PKG_VERSION"), "\0");

fn extension_string(filter: &ExtensionFilter) -> String {
    let names = include_str!("extensions.txt").lines().filter(|line| line.starts_with("GL_"));
    let mut text = String::new();
    for name in names.filter(|name| !filter.hidden.iter().any(|hidden| hidden.eq_ignore_ascii_case(name))) {
        // The limit counts the final zero, since it stands for the size of a program's buffer.
        if filter.max_length.is_some_and(|limit| text.len() + name.len() + 2 > limit) {
            break;
        }
        // Old programs search for a name followed by a space, so the last has one too.
        text.extend([name, " "]);
    }
    text
}

impl Context {
    pub fn get_string(&self, name: u32) -> Result<*const u8> {
        static EXTENSIONS: Lazy<CString> =
            Lazy::new(|| CString::new(extension_string(&settings::get().extensions)).unwrap_or_default());
        match name {
            GL_VENDOR | GL_RENDERER => Ok(c"PlumbGL".as_ptr().cast()),
            GL_VERSION => Ok(VERSION.as_ptr()),
            GL_EXTENSIONS => Ok(EXTENSIONS.as_ptr().cast()),
            _ => Err(GlError::invalid_enum("there is no such string")),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_filter_hides_names_and_cuts_between_them() {
        let filter = ExtensionFilter { hidden: vec!["gl_ext_blend_color".to_owned()], max_length: Some(40) };
        assert_eq!(extension_string(&filter), "GL_EXT_abgr GL_EXT_texture3D ");
    }
}
