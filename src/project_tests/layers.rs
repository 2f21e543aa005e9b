//! Imports point down the table of layers only.

use std::path::{Path, PathBuf};

use crate::{in_project, read};

/// Top first. The modules of one layer may not use each other.
const LAYERS: &[&[&str]] = &[
    &["abi"],
    &["winsys"],
    &["gl"],
    &["render"],
    &["geometry", "raster", "fragment"],
    &["pipeline"],
    &["image"],
    &["simd"],
    &["math"],
    &["settings"],
];

fn layer_of(module: &str) -> Option<usize> {
    LAYERS.iter().position(|layer| layer.contains(&module))
}

fn rust_files(path: &Path) -> Vec<PathBuf> {
    match path.read_dir() {
        Ok(folder) => folder.flat_map(|entry| rust_files(&entry.expect("the folder can be listed").path())).collect(),
        Err(_) => {
            path.extension().filter(|it| *it == "rs" && path.exists()).map(|_| path.to_owned()).into_iter().collect()
        }
    }
}

fn leading_name(text: &str) -> &str {
    text.trim_start().split(|letter: char| !letter.is_alphanumeric() && letter != '_').next().unwrap_or_default()
}

/// The first name of a path, or of each path in a group such as `{a::b, c::{d, e}}`.
fn first_names(path: &str) -> Vec<&str> {
    let (mut names, mut depth) = (vec![leading_name(path)], 0);
    for (index, letter) in path.char_indices() {
        depth += i32::from(letter == '{') - i32::from(letter == '}');
        match (depth, letter) {
            (0, _) => break,
            (1, '{' | ',') => names.push(leading_name(&path[index + 1..])),
            _ => {}
        }
    }
    names
}

/// The top-level modules that a file names, when its module lies `depth` levels below the crate's root.
fn modules_used(source: &str, depth: usize) -> Vec<String> {
    let code: String = source.lines().map(|line| line.split("//").next().unwrap_or_default()).collect();
    let code = code.replace(&"super::".repeat(depth), "crate::");
    let names = code.split("crate::").skip(1).flat_map(first_names);
    names.filter(|name| layer_of(name).is_some()).map(str::to_owned).collect()
}

#[test]
fn imports_point_down() {
    let (root, mut faults) = (in_project("src"), Vec::new());
    let library = read(&root.join("lib.rs"));
    let modules: Vec<_> = library.lines().filter_map(|line| line.strip_suffix(';')?.split("mod ").nth(1)).collect();
    assert!(modules.contains(&"abi"), "lib.rs lists no modules");
    for module in modules {
        let layer = layer_of(module).unwrap_or_else(|| panic!("{module} has no place in the table of layers"));
        for file in [rust_files(&root.join(module)), rust_files(&root.join(module).with_extension("rs"))].concat() {
            let name = file.strip_prefix(&root).expect("the file is under src");
            let depth = name.components().count() - usize::from(name.ends_with("mod.rs"));
            let used = modules_used(&read(&file), depth).into_iter();
            let upward = used.filter(|used| used != module && layer_of(used) <= Some(layer));
            faults.extend(upward.map(|used| format!("{} uses {used}", name.display())));
        }
    }
    assert!(faults.is_empty(), "imports must point down the layers:\n{}", faults.join("\n"));
}

#[test]
fn every_way_to_name_a_module_is_seen() {
    assert_eq!(modules_used("use crate::gl::Context; // crate::abi", 2), ["gl"]);
    assert_eq!(modules_used("use crate::{\nmath::{gl, Rect},\nrender};", 2), ["math", "render"]);
    assert_eq!(modules_used("let x = super::super::winsys::f(super::image);", 2), ["winsys"]);
}
