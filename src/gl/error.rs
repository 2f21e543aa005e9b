//! GL errors (2.5). Each carries the rule that was broken, for diagnostics.

use std::fmt;

use super::Context;
use super::constants::*;
use super::enums::{GlEnum, name_of};
use crate::math::OutOfMemory;

pub type Result<T = ()> = std::result::Result<T, GlError>;

gl_enum!(pub enum ErrorCode: "an error" {
    GL_INVALID_ENUM => InvalidEnum, GL_INVALID_VALUE => InvalidValue, GL_INVALID_OPERATION => InvalidOperation,
    GL_STACK_OVERFLOW => StackOverflow, GL_STACK_UNDERFLOW => StackUnderflow, GL_OUT_OF_MEMORY => OutOfMemory,
    GL_INVALID_FRAMEBUFFER_OPERATION => InvalidFramebufferOperation,
});

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct GlError {
    pub code: ErrorCode,
    pub rule: &'static str,
}

impl GlError {
    pub const INTERNAL: Self = Self::invalid_operation("PlumbGL failed internally; please report this");
    pub const UNKNOWN_PARAMETER: Self = Self::invalid_enum("this command has no such parameter");
    pub const STACK_OVERFLOW: Self = Self { code: ErrorCode::StackOverflow, rule: "the stack is full" };
    pub const STACK_UNDERFLOW: Self = Self { code: ErrorCode::StackUnderflow, rule: "there is nothing to pop" };

    pub const fn invalid_enum(rule: &'static str) -> Self {
        Self { code: ErrorCode::InvalidEnum, rule }
    }

    pub const fn invalid_value(rule: &'static str) -> Self {
        Self { code: ErrorCode::InvalidValue, rule }
    }

    pub const fn invalid_operation(rule: &'static str) -> Self {
        Self { code: ErrorCode::InvalidOperation, rule }
    }

    pub const fn invalid_framebuffer_operation(rule: &'static str) -> Self {
        Self { code: ErrorCode::InvalidFramebufferOperation, rule }
    }
}

impl From<OutOfMemory> for GlError {
    fn from(_: OutOfMemory) -> Self {
        Self { code: ErrorCode::OutOfMemory, rule: "there is not enough memory" }
    }
}

impl From<std::collections::TryReserveError> for GlError {
    fn from(_: std::collections::TryReserveError) -> Self {
        OutOfMemory.into()
    }
}

#[inline]
pub fn require(condition: bool, error: GlError) -> Result {
    if condition { Ok(()) } else { Err(error) }
}

/// An argument of a failed call.
#[derive(Clone, Copy)]
pub enum Argument {
    Enum(u32),
    Bits(u32),
    Float(f32),
    Number(f64),
    Pointer(usize),
}

impl fmt::Display for Argument {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Self::Enum(value) => match name_of(value) {
                Some(name) => formatter.write_str(name),
                None => Self::Bits(value).fmt(formatter),
            },
            Self::Bits(value) => write!(formatter, "{value:#x}"),
            Self::Float(value) => value.fmt(formatter),
            Self::Number(value) => value.fmt(formatter),
            Self::Pointer(0) => formatter.write_str("NULL"),
            Self::Pointer(address) => write!(formatter, "{address:#x}"),
        }
    }
}

impl Context {
    /// Only the first error is kept until it is read.
    #[cold]
    pub fn report(&mut self, error: GlError, command: &'static str, arguments: &[Argument]) {
        self.error.get_or_insert(error.code);
        if self.debug.is_heard() {
            self.debug.explain_error(error, command, arguments);
        }
    }

    pub fn get_error(&mut self) -> Result<u32> {
        Ok(self.error.take().map_or(GL_NO_ERROR, GlEnum::encode))
    }
}
