//! Checked types for `GLenum` values.

use super::error::Result;
use crate::pipeline::Comparison;

pub trait GlEnum: Copy {
    /// Fails with `GL_INVALID_ENUM`.
    fn decode(value: u32) -> Result<Self>;
    fn encode(self) -> u32;
}

/// For a method that matches on the value itself, such as a `pname`.
impl GlEnum for u32 {
    fn decode(value: u32) -> Result<Self> {
        Ok(value)
    }

    fn encode(self) -> u32 {
        self
    }
}

/// Maps constants to the variants of an enum, which `enum` also defines. The string completes "this is not ...".
macro_rules! gl_enum {
    ($(#[$meta:meta])* $visibility:vis enum $name:ident: $what:literal { $($constant:ident => $variant:ident),+ $(,)? }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        $visibility enum $name {
            $($variant),+
        }
        gl_enum!(impl $name: $what { $($constant => $variant),+ });
    };
    (impl $name:ident: $what:literal { $($constant:ident => $variant:ident),+ $(,)? }) => {
        impl $crate::gl::enums::GlEnum for $name {
            fn decode(value: u32) -> $crate::gl::Result<Self> {
                match value {
                    $($crate::gl::constants::$constant => Ok(Self::$variant),)+
                    _ => Err($crate::gl::GlError::invalid_enum(concat!("this is not ", $what))),
                }
            }

            fn encode(self) -> u32 {
                match self {
                    $(Self::$variant => $crate::gl::constants::$constant),+
                }
            }
        }
    };
}

/// Defines a type for `count` consecutive constants, such as `GL_LIGHT0` onward, that holds the index.
macro_rules! gl_enum_range {
    ($visibility:vis struct $name:ident: $what:literal, $first:ident, $count:expr) => {
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
        $visibility struct $name(pub usize);

        impl $crate::gl::enums::GlEnum for $name {
            #[inline]
            fn decode(value: u32) -> $crate::gl::Result<Self> {
                let index = value.wrapping_sub($crate::gl::constants::$first) as usize;
                $crate::gl::error::require(index < $count, $crate::gl::GlError::invalid_enum(concat!("this is not ", $what)))?;
                Ok(Self(index))
            }

            fn encode(self) -> u32 {
                $crate::gl::constants::$first + self.0 as u32
            }
        }
    };
}

gl_enum!(impl Comparison: "a comparison function" {
    GL_NEVER => Never, GL_LESS => Less, GL_EQUAL => Equal, GL_LEQUAL => LessOrEqual,
    GL_GREATER => Greater, GL_NOTEQUAL => NotEqual, GL_GEQUAL => GreaterOrEqual, GL_ALWAYS => Always,
});

gl_enum_range!(pub struct TextureUnit: "a texture unit", GL_TEXTURE0, crate::pipeline::TEXTURE_UNITS);

/// The name of a constant, for messages.
pub fn name_of(value: u32) -> Option<&'static str> {
    let names = super::constants::NAMES;
    names.binary_search_by_key(&value, |row| row.0).ok().map(|index| names[index].1)
}
