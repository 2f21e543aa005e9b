//! Reads the entry-point tables, whose format `src/abi/entry_points/README.md` describes.

use std::collections::BTreeMap;
use std::path::Path;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Now,
    List,
    Get,
    Client,
    Raw,
    Vertex,
}

#[derive(Clone)]
pub struct Entry {
    pub kind: Kind,
    pub method: String,
    /// `None` passes every parameter in order.
    pub arguments: Option<Vec<String>>,
}

/// Entries by the name of their command.
pub type Entries = BTreeMap<String, Entry>;

pub fn read_folder(folder: &Path) -> Entries {
    println!("cargo::rerun-if-changed={}", folder.display());
    let files =
        folder.read_dir().expect("the tables' folder exists").map(|file| file.expect("it can be listed").path());
    let mut entries = Entries::new();
    for file in files.filter(|path| path.extension().is_some_and(|extension| extension == "txt")) {
        for line in super::lines(&super::read(&file)) {
            let (pattern, entry) = parse_line(line);
            for name in expand(&format!("gl{pattern}")) {
                assert!(entries.insert(name, entry.clone()).is_none(), "{pattern} repeats a name");
            }
        }
    }
    entries
}

fn first_word(text: &str) -> (&str, &str) {
    text.split_once(' ').map_or((text, ""), |(word, rest)| (word, rest.trim_start()))
}

fn parse_line(line: &str) -> (&str, Entry) {
    let (pattern, rest) = first_word(line);
    let (kind, call) = first_word(rest);
    let kind = match kind {
        "now" => Kind::Now,
        "list" => Kind::List,
        "get" => Kind::Get,
        "client" => Kind::Client,
        "raw" => Kind::Raw,
        "vertex" => Kind::Vertex,
        _ => panic!("unknown kind in `{line}`"),
    };
    let (method, arguments) = match call.strip_suffix(')').and_then(|call| call.split_once('(')) {
        Some((method, list)) => (method, Some(split_arguments(list))),
        None => (call, None),
    };
    let stem = pattern.split('{').next().unwrap_or(pattern);
    let method = if method.is_empty() { snake_case(stem) } else { method.to_owned() };
    (pattern, Entry { kind, method, arguments })
}

/// Splits at the commas that are outside all brackets.
fn split_arguments(list: &str) -> Vec<String> {
    let mut depth = 0;
    let is_separator = |character| {
        depth += i32::from("([{".contains(character)) - i32::from(")]}".contains(character));
        character == ',' && depth == 0
    };
    list.split(is_separator).map(str::trim).filter(|argument| !argument.is_empty()).map(str::to_owned).collect()
}

/// Expands braces as a shell does.
fn expand(pattern: &str) -> Vec<String> {
    let Some((head, rest)) = pattern.split_once('{') else { return vec![pattern.to_owned()] };
    let (choices, tail) = rest.split_once('}').unwrap_or_else(|| panic!("unclosed brace in {pattern}"));
    choices.split(',').flat_map(|choice| expand(&format!("{head}{choice}{tail}"))).collect()
}

fn snake_case(name: &str) -> String {
    let mut result = String::new();
    let mut follows_lowercase = false;
    for character in name.chars() {
        if follows_lowercase && !character.is_lowercase() {
            result.push('_');
        }
        follows_lowercase = character.is_lowercase();
        result.push(character.to_ascii_lowercase());
    }
    result
}
