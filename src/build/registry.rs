//! The parts of the Khronos registry, `gl.xml`, that the generators need.

use std::collections::{BTreeMap, BTreeSet};

use roxmltree::{Document, Node};

pub struct Registry {
    pub commands: BTreeMap<String, Command>,
    pub constants: BTreeMap<String, Constant>,
    /// The versions and extensions that we advertise, versions first.
    pub features: Vec<Feature>,
}

pub struct Constant {
    pub value: u64,
    /// As Khronos' own headers have it, since C lets a macro be defined twice only with the same text.
    pub spelling: String,
}

pub struct Feature {
    pub name: String,
    pub commands: Vec<String>,
    pub constants: Vec<String>,
}

pub struct Command {
    pub result: CType,
    pub parameters: Vec<Parameter>,
    /// The command of which this is another name.
    pub alias: Option<String>,
}

pub struct Parameter {
    pub name: String,
    pub c_type: CType,
    /// How many values a pointer leads to: a number, a parameter's name or `COMPSIZE(..)`.
    pub length: Option<String>,
}

pub struct CType {
    pub base: String,
    /// For each level of pointer, innermost first, whether its target is `const`.
    pub pointers: Vec<bool>,
}

impl Registry {
    pub fn parse(extensions: &[&str]) -> Self {
        let text = std::str::from_utf8(khronos_api::GL_XML).expect("the registry is UTF-8");
        let document = Document::parse(text.trim_start_matches('\u{feff}')).expect("the registry is XML");
        let root = document.root_element();
        let versions = children(root, "feature").filter(|node| name(*node).starts_with("GL_VERSION_1_"));
        // An extension that only renames another, like GL_EXT_texture_edge_clamp, is not in the registry.
        let find = |wanted: &&str| grandchildren(root, "extensions", "extension").find(|node| name(*node) == *wanted);
        let extensions = extensions.iter().filter_map(find);
        Self {
            commands: grandchildren(root, "commands", "command").map(command).collect(),
            constants: grandchildren(root, "enums", "enum").filter_map(constant).collect(),
            features: versions.chain(extensions).map(feature).collect(),
        }
    }

    pub fn advertised_commands(&self) -> BTreeSet<&str> {
        self.features.iter().flat_map(|feature| &feature.commands).map(String::as_str).collect()
    }
}

impl Feature {
    pub fn is_opengl_1_1(&self) -> bool {
        matches!(&*self.name, "GL_VERSION_1_0" | "GL_VERSION_1_1")
    }
}

impl CType {
    pub fn is_void(&self) -> bool {
        self.base == "void" && self.pointers.is_empty()
    }

    pub fn rust(&self) -> String {
        let base = if self.base == "void" { "c_void" } else { self.base.trim_end_matches("ARB") };
        let point = |target, is_const: &bool| format!("*{} {target}", if *is_const { "const" } else { "mut" });
        self.pointers.iter().fold(base.to_owned(), point)
    }
}

fn children<'a, 'i>(node: Node<'a, 'i>, tag: &'static str) -> impl Iterator<Item = Node<'a, 'i>> {
    node.children().filter(move |child| child.has_tag_name(tag))
}

fn grandchildren<'a, 'i>(
    node: Node<'a, 'i>,
    outer: &'static str,
    inner: &'static str,
) -> impl Iterator<Item = Node<'a, 'i>> {
    children(node, outer).flat_map(move |child| children(child, inner))
}

fn name<'a>(node: Node<'a, '_>) -> &'a str {
    node.attribute("name").expect("the element has a name")
}

fn is_desktop(node: &Node) -> bool {
    node.attribute("api").is_none_or(|api| api == "gl")
}

fn feature(node: Node) -> Feature {
    let required = |tag| {
        let items = children(node, "require").filter(is_desktop).flat_map(move |group| children(group, tag));
        items.map(|item| name(item).to_owned()).collect()
    };
    Feature { name: name(node).to_owned(), commands: required("command"), constants: required("enum") }
}

fn constant(node: Node) -> Option<(String, Constant)> {
    let text = node.attribute("value").filter(|_| is_desktop(&node))?;
    let value = text.strip_prefix("0x").map_or_else(|| text.parse(), |digits| u64::from_str_radix(digits, 16));
    Some((name(node).to_owned(), Constant { value: value.ok()?, spelling: text.to_owned() }))
}

fn command(node: Node) -> (String, Command) {
    let (command_name, result) = declaration(children(node, "proto").next().expect("a command has a prototype"));
    let parameter = |node: Node| {
        let (name, c_type) = declaration(node);
        let name = if matches!(&*name, "type" | "ref") { name + "_" } else { name };
        Parameter { name, c_type, length: node.attribute("len").map(str::to_owned) }
    };
    let parameters = children(node, "param").map(parameter).collect();
    let alias = children(node, "alias").next().map(|alias| name(alias).to_owned());
    (command_name, Command { result, parameters, alias })
}

fn declaration(node: Node) -> (String, CType) {
    let before_name = node.children().take_while(|child| !child.has_tag_name("name"));
    let text: String = before_name.filter_map(|child| child.text()).collect();
    let mut levels: Vec<&str> = text.split('*').collect();
    let base = levels[0].replace("const", "").trim().to_owned();
    levels.pop();
    let name = children(node, "name").next().and_then(|name| name.text()).expect("a declaration has a name");
    (name.to_owned(), CType { base, pointers: levels.iter().map(|level| level.contains("const")).collect() })
}
