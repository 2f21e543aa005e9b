//! The build script's generators. They write Rust files into `OUT_DIR`, which the library includes, and the
//! text from which `make headers` makes `include/` and `docs/supported.md`.

mod c_header;
mod call;
mod constants;
mod exports;
mod fortran;
mod registry;
mod supported;
mod symlinks;
mod table;
mod window_systems;

use std::path::{Path, PathBuf};
use std::{env, fs};

use registry::Registry;

pub fn generate() {
    let extensions = read("src/gl/extensions.txt");
    let extensions: Vec<_> = words(&extensions).collect();
    let registry = Registry::parse(&extensions);
    let entries = table::read_folder(Path::new("src/abi/entry_points"));
    exports::require_all_advertised(&registry, &entries);
    let unregistered = read("src/abi/unregistered_names.txt");

    write("constants.rs", &constants::generate(&registry));
    write("exports.rs", &exports::supported(&registry, &entries));
    write("unsupported.rs", &exports::unsupported(&registry, &entries, words(&unregistered)));
    write("lookup.rs", &exports::lookup_table(&registry, &entries));
    window_systems::generate();
    write("fortran.rs", &fortran::exports(&registry, &entries));

    write("gl_definitions.h", &c_header::definitions(&registry));
    let [always, on_request] = c_header::declarations(&registry);
    write("always_declared.rs", &always);
    write("declared_on_request.rs", &on_request);
    write("fgl.h", &fortran::header(&registry));
    write("supported.md", &supported::page(&registry, &extensions));

    if let Err(error) = symlinks::lay_out(&out_dir()) {
        println!("cargo::warning=could not make the library's symlinks: {error}");
    }
}

fn out_dir() -> PathBuf {
    env::var_os("OUT_DIR").expect("cargo sets OUT_DIR").into()
}

fn read(path: impl AsRef<Path>) -> String {
    let path = path.as_ref();
    println!("cargo::rerun-if-changed={}", path.display());
    fs::read_to_string(path).unwrap_or_else(|error| panic!("{}: {error}", path.display()))
}

fn write(name: &str, text: &str) {
    let path = out_dir().join(name);
    fs::write(&path, text).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
}

fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#'))
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    lines(text).flat_map(str::split_whitespace)
}
