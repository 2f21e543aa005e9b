//! The build script's generators. They write Rust files into `OUT_DIR`, which the library includes.

mod call;
mod constants;
mod exports;
mod registry;
mod table;
mod window_systems;

use std::path::{Path, PathBuf};
use std::{env, fs};

use registry::Registry;

pub fn generate() {
    let extensions = read("src/gl/extensions.txt");
    let registry = Registry::parse(&words(&extensions).collect::<Vec<_>>());
    let entries = table::read_folder(Path::new("src/abi/entry_points"));
    let unregistered = read("src/abi/unregistered_names.txt");

    write("constants.rs", &constants::generate(&registry));
    write("exports.rs", &exports::supported(&registry, &entries));
    write("unsupported.rs", &exports::unsupported(&registry, &entries, words(&unregistered)));
    write("lookup.rs", &exports::lookup_table(&registry, &entries));
    window_systems::generate();
}

fn read(path: impl AsRef<Path>) -> String {
    let path = path.as_ref();
    println!("cargo::rerun-if-changed={}", path.display());
    fs::read_to_string(path).unwrap_or_else(|error| panic!("{}: {error}", path.display()))
}

fn write(name: &str, text: &str) {
    let path = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR")).join(name);
    fs::write(&path, text).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
}

fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#'))
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    lines(text).flat_map(str::split_whitespace)
}
