//! Tests of the source tree rather than of the library's behaviour.

mod generated;
mod headers;
mod layers;
mod manual;
mod settings;

use std::fs;
use std::path::{Path, PathBuf};

fn in_project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

fn from_build_script(name: &str) -> PathBuf {
    Path::new(env!("OUT_DIR")).join(name)
}

fn read(path: &Path) -> String {
    fs::read_to_string(path).unwrap_or_else(|error| panic!("{}: {error}", path.display()))
}
