//! Generated files are committed, so that users need no generator. These tests fail when one is stale, and
//! rewrite it instead when `UPDATE_GENERATED` is set, as `make headers` does.

use std::{env, fs};

use crate::{from_build_script, headers, in_project, manual, read};

fn keep_current(name: &str, text: &str) {
    let path = in_project(name);
    if fs::read_to_string(&path).is_ok_and(|committed| committed == text) {
        return;
    }
    assert!(env::var_os("UPDATE_GENERATED").is_some(), "{name} is stale: run `make headers`");
    fs::write(path, text).unwrap_or_else(|error| panic!("{name}: {error}"));
}

#[test]
fn gl_header() {
    keep_current("include/GL/gl.h", &headers::gl());
}

#[test]
fn osmesa_header() {
    keep_current("include/GL/osmesa.h", &headers::osmesa());
}

#[test]
fn plumbgl_header() {
    keep_current("include/plumbgl.h", &headers::plumbgl());
}

#[test]
fn fortran_header() {
    keep_current("include/GL/fgl.h", &read(&from_build_script("fgl.h")));
}

#[test]
fn table_of_what_is_supported() {
    keep_current("docs/supported.md", &read(&from_build_script("supported.md")));
}

#[test]
fn manual_page() {
    keep_current("src/package/plumbgl.1", &manual::page());
}
