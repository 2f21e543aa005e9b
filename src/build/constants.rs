//! Writes the constants of the advertised versions and extensions, and a table from value to name for messages.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;

use super::registry::Registry;

/// Smaller values stand for several things each, such as `GL_ZERO` and `GL_POINTS`.
const FIRST_UNAMBIGUOUS_VALUE: u64 = 0x100;

/// Formats and limits of later versions that work although nothing advertises them, since programs use them without asking.
const LATER_NAMES: [&str; 10] = [
    "GL_RG",
    "GL_SRGB",
    "GL_SRGB8",
    "GL_SRGB_ALPHA",
    "GL_SRGB8_ALPHA8",
    "GL_DEPTH_COMPONENT32F",
    "GL_DEPTH32F_STENCIL8",
    "GL_FLOAT_32_UNSIGNED_INT_24_8_REV",
    "GL_MAX_TEXTURE_COORDS",
    "GL_MAX_VERTEX_ATTRIBS",
];

pub fn generate(registry: &Registry) -> String {
    let (mut text, mut written, mut names) = (String::new(), BTreeSet::new(), BTreeMap::new());
    let advertised = registry.features.iter().flat_map(|feature| &feature.constants).map(String::as_str);
    for name in advertised.chain(LATER_NAMES).filter(|name| written.insert(*name)) {
        let value = registry.constants[name].value;
        let _ = writeln!(text, "pub const {name}: u32 = {value:#06X};");
        if value >= FIRST_UNAMBIGUOUS_VALUE && !name.ends_with("_BIT") {
            names.entry(value).or_insert(name);
        }
    }
    let rows: String = names.iter().map(|(value, name)| format!("    ({value:#06X}, {name:?}),\n")).collect();
    text + &format!("pub(super) static NAMES: &[(u32, &str)] = &[\n{rows}];\n")
}
