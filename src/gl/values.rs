//! The answer to a query, and its conversion to the type that the caller asked for (6.1.2).

use bytemuck::Pod;
use smallvec::SmallVec;

use super::prelude::*;
use crate::math::Matrix;

pub struct Values {
    numbers: SmallVec<[f64; 16]>,
    as_integer: AsInteger,
}

/// What a value becomes as a `GLint`.
#[derive(Clone, Copy)]
pub enum AsInteger {
    Nearest,
    /// Colours, normals and depths span the whole range of the type.
    Normalized,
    /// Names and masks keep every bit, so that a program can set them again.
    Bits,
}

impl Values {
    pub fn list<T: Into<f64>>(numbers: impl IntoIterator<Item = T>) -> Self {
        Self { numbers: numbers.into_iter().map(Into::into).collect(), as_integer: AsInteger::Nearest }
    }

    pub fn normalized<T: Into<f64>>(numbers: impl IntoIterator<Item = T>) -> Self {
        Self { as_integer: AsInteger::Normalized, ..Self::list(numbers) }
    }

    pub fn enumeration(value: impl GlEnum) -> Self {
        value.encode().into()
    }

    pub fn write<T: QueryType>(&self, destination: ClientPointer) -> Result {
        destination.write(
            &self.numbers.iter().map(|&number| T::convert(number, self.as_integer)).collect::<SmallVec<[_; 16]>>(),
        )
    }
}

macro_rules! single_values {
    ($($type:ty),+) => {$(
        impl From<$type> for Values {
            fn from(value: $type) -> Self {
                Self::list([value as f64])
            }
        }
    )+};
}

single_values!(u8, u16, i32, usize, f32, f64);

impl From<u32> for Values {
    fn from(bits: u32) -> Self {
        Self { as_integer: AsInteger::Bits, ..Self::list([bits]) }
    }
}

impl From<bool> for Values {
    fn from(value: bool) -> Self {
        u8::from(value).into()
    }
}

impl<T: Into<f64>, const N: usize> From<[T; N]> for Values {
    fn from(numbers: [T; N]) -> Self {
        Self::list(numbers)
    }
}

impl From<Matrix> for Values {
    fn from(matrix: Matrix) -> Self {
        Self::list(matrix.0.into_iter().flatten())
    }
}

pub trait QueryType: Pod {
    fn convert(number: f64, as_integer: AsInteger) -> Self;
}

/// `GLboolean`.
impl QueryType for u8 {
    fn convert(number: f64, _: AsInteger) -> Self {
        Self::from(number != 0.0)
    }
}

impl QueryType for i32 {
    fn convert(number: f64, as_integer: AsInteger) -> Self {
        match as_integer {
            AsInteger::Nearest => libm::round(number) as Self,
            // The inverse of table 2.9, ((2^32 - 1) f - 1) / 2, with halves rounded up so that zero stays zero.
            AsInteger::Normalized => libm::floor(number * f64::from(u32::MAX) / 2.0) as Self,
            AsInteger::Bits => (number as u32).cast_signed(),
        }
    }
}

impl QueryType for u32 {
    fn convert(number: f64, _: AsInteger) -> Self {
        libm::round(number) as Self
    }
}

impl QueryType for f32 {
    fn convert(number: f64, _: AsInteger) -> Self {
        number as Self
    }
}

impl QueryType for f64 {
    fn convert(number: f64, _: AsInteger) -> Self {
        number
    }
}
