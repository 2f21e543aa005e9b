//! The reference lists every setting and every function of our own.

use crate::{in_project, read};

/// The names in a file that start with `prefix` and are followed by `end`.
fn names(file: &str, prefix: &str, end: char) -> Vec<String> {
    let text = read(&in_project(file));
    let name = |(start, _)| {
        let (name, _) = text[start..].split_once(end)?;
        name.chars().all(|letter| letter.is_alphanumeric() || letter == '_').then(|| name.to_owned())
    };
    text.match_indices(prefix).filter_map(name).collect()
}

#[test]
fn the_reference_is_complete() {
    let reference = read(&in_project("docs/settings.md"));
    for wanted in [names("src/settings.rs", "PLUMBGL_", '"'), names("include/plumbgl.h", "plumbgl_", '(')] {
        assert!(!wanted.is_empty(), "no names were found");
        let missing: Vec<_> = wanted.iter().filter(|name| !reference.contains(&format!("| `{name}"))).collect();
        assert!(missing.is_empty(), "docs/settings.md lacks {missing:?}");
    }
}
