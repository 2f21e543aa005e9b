//! Writes the body of one export: read what its pointers lead to, convert, and call the context through the gate.

use super::registry::{Command, Parameter};
use super::table::{Entry, Kind};

/// How a C parameter reaches the context's method.
struct Conversion {
    /// Runs at once, because a display list must not keep the caller's pointer.
    capture: Option<String>,
    argument: String,
}

fn convert(parameter: &Parameter, command: &Command) -> Conversion {
    let Parameter { name, c_type, length } = parameter;
    let plain = |argument| Conversion { capture: None, argument };
    let captured = |value: String, argument| Conversion { capture: Some(format!("let {name} = {value};")), argument };
    let pointer = format!("ClientPointer::new({name}.cast::<c_void>() as *const c_void)");
    let base = &c_type.base;
    let is_numbers_in = c_type.pointers == [true] && base != "void" && base != "GLchar";
    match length.as_deref().filter(|_| is_numbers_in) {
        _ if c_type.pointers.is_empty() => plain(match &**base {
            "GLenum" => format!("GlEnum::decode({name})?"),
            "GLboolean" => format!("{name} != 0"),
            _ => format!("{name}.into()"),
        }),
        Some(count) if count.parse::<usize>().is_ok() => {
            captured(format!("{pointer}.read::<[{base}; {count}]>()?"), format!("{name}.map(Into::into)"))
        }
        Some("COMPSIZE(pname)") => captured(format!("Params::read::<{base}>({pointer}, pname)?"), name.clone()),
        Some(count) if command.parameters.iter().any(|other| other.name == count) => {
            captured(format!("{pointer}.read_vec::<{base}>({count})?"), format!("&{name}"))
        }
        _ => captured(pointer, name.clone()),
    }
}

/// The parameters that hold the components of a vertex attribute, as an array of their C type.
fn components(command: &Command) -> String {
    let parameters: Vec<_> = command.parameters.iter().filter(|parameter| parameter.name != "target").collect();
    match parameters[..] {
        [only] if !only.c_type.pointers.is_empty() => only.name.clone(),
        _ => format!("[{}]", parameters.iter().map(|parameter| &*parameter.name).collect::<Vec<_>>().join(", ")),
    }
}

fn default_arguments(inputs: &[Parameter], command: &Command) -> Vec<String> {
    let becomes_slice = |parameter: &Parameter| convert(parameter, command).argument.starts_with('&');
    let is_slice_length =
        |name: &str| inputs.iter().any(|other| other.length.as_deref() == Some(name) && becomes_slice(other));
    inputs.iter().map(|parameter| parameter.name.clone()).filter(|name| !is_slice_length(name)).collect()
}

/// The arguments as an error message shows them.
fn shown(command: &Command) -> String {
    let show = |Parameter { name, c_type, .. }: &Parameter| match &*c_type.base {
        _ if !c_type.pointers.is_empty() => format!("Argument::Pointer({name}.addr())"),
        "GLDEBUGPROC" => format!("Argument::Pointer({name}.map_or(0, |function| function as usize))"),
        "GLenum" => format!("Argument::Enum({name})"),
        "GLbitfield" => format!("Argument::Bits({name})"),
        "GLfloat" | "GLclampf" => format!("Argument::Float({name})"),
        _ => format!("Argument::Number({name} as f64)"),
    };
    command.parameters.iter().map(show).collect::<Vec<_>>().join(", ")
}

pub fn body(name: &str, command: &Command, entry: &Entry) -> String {
    let (inputs, output) = match (entry.kind, command.parameters.split_last()) {
        (Kind::Get, Some((output, inputs))) => (inputs, Some(output)),
        _ => (&command.parameters[..], None),
    };
    let unread = |name: &str| entry.arguments.iter().flatten().any(|argument| *argument == format!("*{name}"));
    let capture = |parameter: &Parameter| match &parameter.name {
        name if unread(name) => Some(format!("let {name} = ClientPointer::new({name}.cast());")),
        _ => convert(parameter, command).capture,
    };
    let captures: String = inputs.iter().filter_map(capture).collect();
    let argument = |text: &String| match inputs.iter().find(|parameter| parameter.name == *text) {
        Some(parameter) => convert(parameter, command).argument,
        None if text == "@vector" => format!("vector({})", components(command)),
        None if text == "@normalized" => format!("normalized({})", components(command)),
        None => text.trim_start_matches('*').to_owned(),
    };
    let arguments = entry.arguments.clone().unwrap_or_else(|| default_arguments(inputs, command));
    let call = format!("gl.{}({})", entry.method, arguments.iter().map(argument).collect::<Vec<_>>().join(", "));
    let action = match (entry.kind, output) {
        (Kind::List, _) => format!("gl.listable(move |gl| {call})"),
        (Kind::Client, _) => format!("gl.require_outside_primitive()?; {call}"),
        (Kind::Raw | Kind::Vertex, _) => call,
        (_, None) => format!("gl.settle()?; {call}"),
        (_, Some(Parameter { name, c_type, .. })) => {
            format!("gl.settle()?; {call}?.write::<{}>(ClientPointer::new({name}.cast()))", c_type.base)
        }
    };
    let gate = if entry.kind == Kind::Vertex && only_copies(command) { "enter_lightly" } else { "enter" };
    let result = if command.result.is_void() { "" } else { ".map(Into::into)" };
    format!(
        "unsafe {{ gate::{gate}({name:?}, move || [{}], move |gl| {{ {captures} {action}{result} }}) }}",
        shown(command)
    )
}

/// Whether the arguments become floats without any arithmetic that could round or trap.
fn only_copies(command: &Command) -> bool {
    command.parameters.iter().all(|it| ["GLfloat", "GLubyte", "GLboolean", "GLenum"].contains(&&*it.c_type.base))
}
