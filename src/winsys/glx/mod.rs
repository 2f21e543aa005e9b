//! GLX 1.4, wholly on the client side. Failures are X errors, which the caller passes to the program's handler.

mod config;
pub mod context;
mod display;
mod drawable;
mod font;
mod global_scope;

pub use config::attribute as config_attribute;
pub use display::Display;
pub use drawable::Kind;
pub use font::use_font;

use super::native::NativeError;
pub use super::x11::{ErrorCode, GlxError};

pub type Result<T> = std::result::Result<T, ErrorCode>;

impl NativeError {
    fn for_glx(self, missing: ErrorCode) -> ErrorCode {
        match self {
            Self::NoSuchDrawable => missing,
            Self::Mismatch => ErrorCode::Match,
            Self::OutOfMemory => ErrorCode::Alloc,
        }
    }
}
