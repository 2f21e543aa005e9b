//! The numeric types of commands, and their conversion to floating point (table 2.9).

use bytemuck::Pod;

use crate::math::Vec4;

pub trait Number: Pod + Into<f64> {
    const IS_INTEGER: bool;

    fn to_f32(self) -> f32;
    /// Maps an integer type's whole range onto [0, 1] or [-1, 1].
    fn normalize(self) -> f32;
}

macro_rules! numbers {
    ($($type:ty: $is_integer:literal, |$value:ident| $normalized:expr;)+) => {$(
        impl Number for $type {
            const IS_INTEGER: bool = $is_integer;

            #[inline(always)]
            fn to_f32(self) -> f32 {
                self as f32
            }

            #[inline(always)]
            fn normalize(self) -> f32 {
                let $value = self;
                $normalized
            }
        }
    )+};
}

/// A table, because `glColor4ub` does no arithmetic, which would depend on the host's floating-point environment.
static BYTE_FRACTIONS: [f32; 256] = {
    let (mut fractions, mut byte) = ([0.0; 256], 0);
    while byte < fractions.len() {
        fractions[byte] = byte as f32 / 255.0;
        byte += 1;
    }
    fractions
};

numbers! {
    u8: true, |value| BYTE_FRACTIONS[usize::from(value)];
    i8: true, |value| (2.0 * f32::from(value) + 1.0) / 255.0;
    u16: true, |value| f32::from(value) / 65535.0;
    i16: true, |value| (2.0 * f32::from(value) + 1.0) / 65535.0;
    u32: true, |value| (f64::from(value) / f64::from(u32::MAX)) as f32;
    i32: true, |value| ((2.0 * f64::from(value) + 1.0) / f64::from(u32::MAX)) as f32;
    f32: false, |value| value;
    f64: false, |value| value as f32;
}

/// Fills in the components that a command leaves out.
#[inline(always)]
fn extend<T: Copy, const N: usize>(components: [T; N], convert: impl Fn(T) -> f32) -> Vec4 {
    std::array::from_fn(|axis| if axis < N { convert(components[axis]) } else { [0.0, 0.0, 0.0, 1.0][axis] })
}

#[inline(always)]
pub fn vector<T: Number, const N: usize>(components: [T; N]) -> Vec4 {
    extend(components, T::to_f32)
}

#[inline(always)]
pub fn normalized<T: Number, const N: usize>(components: [T; N]) -> Vec4 {
    extend(components, T::normalize)
}
