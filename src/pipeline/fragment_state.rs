//! What happens to a fragment, from its interpolated data to the framebuffer.

/// Bits 0, 1 and 2 of the value tell whether less, equal and greater pass.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    Never,
    Less,
    Equal,
    LessOrEqual,
    Greater,
    NotEqual,
    GreaterOrEqual,
    Always,
}
