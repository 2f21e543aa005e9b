//! The OpenGL versions that a program may ask a context to have.

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Version {
    pub major: i32,
    pub minor: i32,
}

impl Version {
    /// What is asked for by default.
    pub const FIRST: Self = Self { major: 1, minor: 0 };
    pub const IMPLEMENTED: Self = Self { major: 1, minor: 5 };
    /// On drivers, an EGL thread that has bound no API is asking for OpenGL ES, for which OpenGL stands in up to here.
    pub const LAST_OF_ES_1: Self = Self { major: 1, minor: 1 };

    /// Whether Khronos has published it.
    pub fn is_defined(self) -> bool {
        matches!((self.major, self.minor), (1, 0..=5) | (2, 0..=1) | (3, 0..=3) | (4, 0..=6))
    }

    pub fn is_supported(self) -> bool {
        self.is_defined() && self <= Self::IMPLEMENTED
    }

    pub fn can_be_forward_compatible(self) -> bool {
        self.major >= 3
    }
}
