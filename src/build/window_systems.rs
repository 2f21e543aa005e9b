//! Writes what GLX and EGL take from their registries: constants, look-up tables, and the functions that we refuse.
//!
//! The tables name every function of each advertised version and extension, so one that is missing fails the build.

use std::collections::BTreeSet;
use std::fmt::Write;

use roxmltree::{Document, Node};

use super::{read, words, write};

/// The system's libGL exports these, and the registry crate lacks them.
const UNREGISTERED_GLX: [&str; 5] =
    ["glXAllocateMemoryNV", "glXFreeMemoryNV", "glXGetDriverConfig", "glXGetRefreshRateSGI", "glXGetScreenDriver"];

pub fn generate() {
    let [glx, egl] = [khronos_api::GLX_XML, khronos_api::EGL_XML].map(|bytes| {
        let text = std::str::from_utf8(bytes).expect("the registry is UTF-8");
        Document::parse(text.trim_start_matches('\u{feff}')).expect("the registry is XML")
    });
    write("window_system_constants.rs", &(constants(&glx) + &constants(&egl)));

    let extensions = read("src/abi/glx/extensions.txt");
    let supported = commands(&glx, &extensions);
    write("glx.rs", &(string("EXTENSIONS", &extensions) + &table(&supported) + &refusals(&glx, &supported)));

    let [client, display] = ["client", "display"].map(|kind| read(format!("src/abi/egl/{kind}_extensions.txt")));
    let strings = string("CLIENT_EXTENSIONS", &client) + &string("DISPLAY_EXTENSIONS", &display);
    write("egl.rs", &(strings + &table(&commands(&egl, &(client + &display)))));
}

fn elements<'a, 'i>(node: Node<'a, 'i>, tag: &'static str) -> impl Iterator<Item = Node<'a, 'i>> {
    node.descendants().filter(move |node| node.has_tag_name(tag))
}

/// Those that are integers of 32 bits.
fn constants(registry: &Document) -> String {
    let constant = |node: Node| {
        let text = node.attribute("value")?.trim_start_matches("EGL_CAST(EGLint,").trim_end_matches(')');
        let value = match text.strip_prefix("0x") {
            Some(digits) => u32::from_str_radix(digits, 16).ok()? as i32,
            None => text.parse().ok()?,
        };
        Some(format!("pub const {}: i32 = {value};\n", node.attribute("name")?.to_uppercase()))
    };
    elements(registry.root(), "enum").filter_map(constant).collect::<BTreeSet<_>>().into_iter().collect()
}

/// The functions of every version, and of the listed extensions.
fn commands<'a>(registry: &'a Document, extensions: &str) -> BTreeSet<&'a str> {
    let find = |name| {
        let found = elements(registry.root(), "extension").find(|node| node.attribute("name") == Some(name));
        found.unwrap_or_else(|| panic!("{name} is not in the registry"))
    };
    let features = elements(registry.root(), "feature").chain(words(extensions).map(find));
    features.flat_map(|feature| elements(feature, "command")).filter_map(|command| command.attribute("name")).collect()
}

/// Old programs search for a name followed by a space, so the last has one too.
fn string(name: &str, extensions: &str) -> String {
    format!("const {name}: &CStr = c\"{}\";\n", words(extensions).flat_map(|word| [word, " "]).collect::<String>())
}

fn table(functions: &BTreeSet<&str>) -> String {
    let rows: String = functions.iter().map(|name| format!("    ({name:?}, {name} as *const c_void),\n")).collect();
    format!("pub(super) const FUNCTIONS: &[(&str, *const c_void)] = &[\n{rows}];\n")
}

/// Each ignores its arguments and fails: with an error code if it returns `int`, and otherwise with zero.
fn refusals(registry: &Document, supported: &BTreeSet<&str>) -> String {
    let registered = elements(registry.root(), "proto").filter_map(|prototype| {
        Some((elements(prototype, "name").next()?.text()?, prototype.text().is_some_and(|text| text.trim() == "int")))
    });
    let mut text = String::new();
    for (name, gives_status) in registered.chain(UNREGISTERED_GLX.map(|name| (name, false))) {
        if !supported.contains(name) {
            let result = if gives_status { "GLX_BAD_CONTEXT" } else { "0" };
            let _ = writeln!(
                text,
                "#[unsafe(no_mangle)] extern \"C\" fn {name}() -> isize {{ refuse({name:?}, {result}) }}"
            );
        }
    }
    text
}
