//! Generates the GL exports and constants from the Khronos registry and the tables in `src/abi/entry_points/`.

#[path = "src/build/mod.rs"]
mod build;

fn main() {
    for argument in ["-soname,libGL.so.1", "-z,nodelete", "-Bsymbolic"] {
        println!("cargo::rustc-cdylib-link-arg=-Wl,{argument}");
    }
    build::generate();
}
