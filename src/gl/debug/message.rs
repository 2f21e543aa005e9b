//! Debug messages.

use crate::gl::prelude::*;

gl_enum!(pub enum Source: "a source of messages" {
    GL_DEBUG_SOURCE_API => Api, GL_DEBUG_SOURCE_WINDOW_SYSTEM => WindowSystem,
    GL_DEBUG_SOURCE_SHADER_COMPILER => ShaderCompiler, GL_DEBUG_SOURCE_THIRD_PARTY => ThirdParty,
    GL_DEBUG_SOURCE_APPLICATION => Application, GL_DEBUG_SOURCE_OTHER => Other,
});

gl_enum!(pub enum Kind: "a type of message" {
    GL_DEBUG_TYPE_ERROR => Error, GL_DEBUG_TYPE_DEPRECATED_BEHAVIOR => Deprecated,
    GL_DEBUG_TYPE_UNDEFINED_BEHAVIOR => Undefined, GL_DEBUG_TYPE_PORTABILITY => Portability,
    GL_DEBUG_TYPE_PERFORMANCE => Performance, GL_DEBUG_TYPE_MARKER => Marker,
    GL_DEBUG_TYPE_PUSH_GROUP => PushGroup, GL_DEBUG_TYPE_POP_GROUP => PopGroup, GL_DEBUG_TYPE_OTHER => Other,
});

gl_enum!(pub enum Severity: "a severity" {
    GL_DEBUG_SEVERITY_HIGH => High, GL_DEBUG_SEVERITY_MEDIUM => Medium, GL_DEBUG_SEVERITY_LOW => Low,
    GL_DEBUG_SEVERITY_NOTIFICATION => Notification,
});

#[derive(Clone)]
pub struct Message {
    pub source: Source,
    pub kind: Kind,
    pub id: u32,
    pub severity: Severity,
    /// Ends with a zero.
    pub text: Vec<u8>,
}

impl Message {
    /// Includes the zero.
    pub(super) const MAX_LENGTH: usize = 4096;

    pub(super) fn new(source: Source, kind: Kind, id: u32, severity: Severity, text: &[u8]) -> Self {
        Self { source, kind, id, severity, text: [text, &[0]].concat() }
    }

    pub(super) fn from_client(source: Source, kind: Kind, id: u32, severity: Severity, text: &[u8]) -> Result<Self> {
        require(
            matches!(source, Source::Application | Source::ThirdParty),
            GlError::invalid_enum("the source must be the application or a third party"),
        )?;
        require(text.len() < Self::MAX_LENGTH, GlError::invalid_value("the message is too long"))?;
        Ok(Self::new(source, kind, id, severity, text))
    }
}
