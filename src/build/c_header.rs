//! Writes what `GL/gl.h` is made from.

use std::collections::BTreeSet;
use std::fmt::Write;

use super::exports::signature;
use super::registry::{CType, Command, Feature, Registry};

/// What cbindgen cannot read from Rust: each version's and extension's macro, constants and function-pointer types.
/// With those defined, the system's `glext.h` skips its own copy.
pub fn definitions(registry: &Registry) -> String {
    let (mut text, mut written) = (String::new(), BTreeSet::new());
    for feature in &registry.features {
        let _ = writeln!(text, "\n#define {} 1", feature.name);
        for name in feature.constants.iter().filter(|name| written.insert(*name)) {
            let _ = writeln!(text, "#define {name} {}", registry.constants[name].spelling);
        }
        for name in feature.commands.iter().filter(|name| written.insert(*name) && !feature.is_opengl_1_1()) {
            let _ = writeln!(text, "{}", pointer_type(name, &registry.commands[name]));
        }
    }
    text
}

/// The advertised functions as Rust for cbindgen: those that `gl.h` always declares on Linux, and the rest.
/// Old programs name their own pointers after the rest, so those are declared only under `GL_GLEXT_PROTOTYPES`.
pub fn declarations(registry: &Registry) -> [String; 2] {
    let is_old = |feature: &&Feature| {
        feature.is_opengl_1_1() || matches!(&*feature.name, "GL_VERSION_1_2" | "GL_VERSION_1_3" | "GL_ARB_multitexture")
    };
    let old = registry.features.iter().filter(is_old).flat_map(|feature| &feature.commands);
    let always: BTreeSet<_> = old.map(String::as_str).chain(["glBlendColor", "glBlendEquation"]).collect();
    let declare = |name: &&str| {
        format!("#[no_mangle]\npub extern \"C\" fn {name}{} {{}}\n", signature(&registry.commands[*name]))
    };
    [always.iter().map(declare).collect(), registry.advertised_commands().difference(&always).map(declare).collect()]
}

fn pointer_type(name: &str, command: &Command) -> String {
    let parameters: Vec<_> = command.parameters.iter().map(|parameter| in_c(&parameter.c_type)).collect();
    let parameters = if parameters.is_empty() { "void".to_owned() } else { parameters.join(", ") };
    format!("typedef {} (*PFN{}PROC)({parameters});", in_c(&command.result), name.to_uppercase())
}

fn in_c(c_type: &CType) -> String {
    let point = |target: String, &is_const: &bool| match (is_const, target.ends_with('*')) {
        (false, is_pointer) => target + if is_pointer { "*" } else { " *" },
        (true, false) => format!("const {target} *"),
        (true, true) => target + "const *",
    };
    c_type.pointers.iter().fold(c_type.base.clone(), point)
}
