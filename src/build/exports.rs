//! Writes an export for every GL function: those in the tables, their aliases, and the unsupported rest.

use std::fmt::Write;

use super::call;
use super::registry::{Command, Registry};
use super::table::Entries;

/// The name in the tables that implements `name`.
fn implementation<'a>(name: &'a str, registry: &'a Registry, entries: &Entries) -> Option<&'a str> {
    let alias = registry.commands.get(name)?.alias.as_deref();
    [Some(name), alias].into_iter().flatten().find(|candidate| entries.contains_key(*candidate))
}

pub fn signature(command: &Command) -> String {
    let parameters: Vec<_> = command.parameters.iter().map(|it| format!("{}: {}", it.name, it.c_type.rust())).collect();
    let result = if command.result.is_void() { String::new() } else { format!(" -> {}", command.result.rust()) };
    format!("({}){result}", parameters.join(", "))
}

pub fn supported(registry: &Registry, entries: &Entries) -> String {
    if let Some(name) = entries.keys().find(|name| !registry.commands.contains_key(*name)) {
        panic!("{name} is not in the registry");
    }
    let mut text = String::new();
    for (name, command) in &registry.commands {
        let Some(core) = implementation(name, registry, entries) else { continue };
        let body = if core == name {
            call::body(name, command, &entries[name])
        } else {
            let arguments: Vec<_> = command.parameters.iter().map(|it| format!("{} as _", it.name)).collect();
            format!("unsafe {{ {core}({}) }}", arguments.join(", "))
        };
        let _ = writeln!(
            text,
            "#[unsafe(no_mangle)]\npub unsafe extern \"C\" fn {name}{} {{\n    {body}\n}}",
            signature(command)
        );
    }
    text
}

/// C lets these ignore their arguments, and they all return zero, so one signature serves.
pub fn unsupported<'a>(
    registry: &'a Registry,
    entries: &Entries,
    unregistered: impl Iterator<Item = &'a str>,
) -> String {
    let names = registry.commands.keys().map(String::as_str).chain(unregistered);
    let export = |name| format!("#[unsafe(no_mangle)]\nextern \"C\" fn {name}() -> usize {{ refuse({name:?}) }}\n");
    names.filter(|name| implementation(name, registry, entries).is_none()).map(export).collect()
}

/// Stops the build if the version or an extension promises a function that is in no table.
pub fn require_all_advertised(registry: &Registry, entries: &Entries) {
    let names = registry.advertised_commands().into_iter();
    let missing: Vec<_> = names.filter(|name| implementation(name, registry, entries).is_none()).collect();
    assert!(missing.is_empty(), "src/abi/entry_points/ lacks advertised functions: {}", missing.join(" "));
}

/// Sorted by name.
pub fn lookup_table(registry: &Registry, entries: &Entries) -> String {
    let names = registry.commands.keys().filter(|name| implementation(name, registry, entries).is_some());
    let rows: String = names.map(|name| format!("    ({name:?}, exports::{name} as *const c_void),\n")).collect();
    format!("&[\n{rows}]")
}
