//! Runs cbindgen, with the style in `cbindgen.toml`, to make the C headers.

use std::path::PathBuf;

use cbindgen::{Builder, Config};

use crate::{from_build_script, in_project, read};

/// The macros that the system's `glu.h`, `glut.h`, `glx.h` and `glext.h`, and programs, expect from `gl.h`.
const CALLING_CONVENTION: [(&str, &str); 5] = [
    ("GLAPI", " extern"),
    ("GLAPIENTRY", ""),
    ("APIENTRY", " GLAPIENTRY"),
    ("GLAPIENTRYP", " GLAPIENTRY *"),
    ("APIENTRYP", " APIENTRY *"),
];

const TYPES_FOR_C_ONLY: &str = "
typedef void GLvoid;
typedef double GLclampd;
typedef GLintptr GLintptrARB;
typedef GLsizeiptr GLsizeiptrARB;";

/// As on any Linux system, names that we do not support come from `glext.h`, where that is installed.
const SYSTEM_EXTENSIONS: &str = "\
#if !defined(GL_GLEXT_LEGACY) && defined(__has_include)
#if __has_include(<GL/glext.h>)
#include <GL/glext.h>
#endif
#endif
";

fn cbindgen(source: PathBuf, adjust: impl FnOnce(&mut Config)) -> String {
    let mut config = Config::from_file(in_project("cbindgen.toml")).expect("cbindgen.toml is valid");
    adjust(&mut config);
    let mut text = Vec::new();
    Builder::new().with_config(config).with_src(source).generate().expect("cbindgen reads the source").write(&mut text);
    let text = String::from_utf8(text).expect("cbindgen writes UTF-8");
    // C89 has no `//` comments.
    let lines = text.trim().lines().map(|line| line.trim_end_matches("// __cplusplus").trim_end());
    lines.collect::<Vec<_>>().join("\n")
}

fn header(summary: &str, guard: &str, includes: &str, body: &str) -> String {
    let notice = "Generated with cbindgen by `make headers`; do not edit.";
    format!("/* {summary}\n * {notice} */\n#ifndef {guard}\n#define {guard}\n\n{includes}\n\n{body}\n\n#endif\n")
}

fn gl_types() -> String {
    let source = in_project("src/abi/types.rs");
    let names = read(&source)
        .lines()
        .filter_map(|line| line.strip_prefix("pub type ")?.split(' ').next())
        .map(String::from)
        .collect();
    cbindgen(source, |config| config.export.include = names)
}

fn gl_prototypes(source: &str) -> String {
    cbindgen(from_build_script(source), |_| ()).replace(";\n\n", ";\n")
}

pub fn gl() -> String {
    let macros = CALLING_CONVENTION.map(|(name, value)| format!("#ifndef {name}\n#define {name}{value}\n#endif\n"));
    let parts = [
        macros.concat(),
        gl_types().replace(";\n\n", ";\n") + TYPES_FOR_C_ONLY,
        read(&from_build_script("gl_definitions.h")),
        gl_prototypes("always_declared.rs"),
        "\n#ifdef GL_GLEXT_PROTOTYPES".to_owned(),
        gl_prototypes("declared_on_request.rs"),
        "#endif\n".to_owned(),
        SYSTEM_EXTENSIONS.trim_end().to_owned(),
    ];
    // The guard is the one that GLEW, libepoxy and SDL define to keep gl.h out.
    let includes = "#include <stddef.h>\n#include <stdint.h>";
    header("OpenGL 1.5 and the extensions that PlumbGL supports.", "__gl_h_", includes, &parts.join("\n"))
}

pub fn osmesa() -> String {
    let body = cbindgen(in_project("src/abi/osmesa.rs"), |_| ());
    header("The OSMesa API: contexts that draw into the caller's memory.", "OSMESA_H", "#include <GL/gl.h>", &body)
}

pub fn plumbgl() -> String {
    let body = cbindgen(in_project("src/abi/plumbgl.rs"), |_| ());
    header("PlumbGL's own API: contexts that need no window.", "PLUMBGL_H", "#include <stddef.h>", &body)
}
