//! The answer to a query, and its conversion to the type that the caller asked for (6.1.2).

use bytemuck::Pod;
use smallvec::SmallVec;

use super::prelude::*;
use crate::math::Matrix;

pub struct Values {
    numbers: SmallVec<[f64; 16]>,
    /// Colours, normals and depths, which as integers span the whole range of the type.
    is_normalized: bool,
}

impl Values {
    pub fn list<T: Into<f64>>(numbers: impl IntoIterator<Item = T>) -> Self {
        Self { numbers: numbers.into_iter().map(Into::into).collect(), is_normalized: false }
    }

    pub fn normalized<T: Into<f64>>(numbers: impl IntoIterator<Item = T>) -> Self {
        Self { is_normalized: true, ..Self::list(numbers) }
    }

    pub fn enumeration(value: impl GlEnum) -> Self {
        value.encode().into()
    }

    /// As an integer it keeps every bit, so that a program can set it again.
    pub fn mask(bits: u32) -> Self {
        bits.cast_signed().into()
    }

    pub fn write<T: QueryType>(&self, destination: ClientPointer) -> Result {
        destination.write(
            &self.numbers.iter().map(|&number| T::convert(number, self.is_normalized)).collect::<SmallVec<[_; 16]>>(),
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

single_values!(u8, u16, i32, u32, usize, f32, f64);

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
    fn convert(number: f64, is_normalized: bool) -> Self;
}

/// `GLboolean`.
impl QueryType for u8 {
    fn convert(number: f64, _: bool) -> Self {
        Self::from(number != 0.0)
    }
}

impl QueryType for i32 {
    fn convert(number: f64, is_normalized: bool) -> Self {
        // The inverse of table 2.9, ((2^32 - 1) f - 1) / 2, with halves rounded up so that zero stays zero.
        (if is_normalized { libm::floor(number * f64::from(u32::MAX) / 2.0) } else { libm::round(number) }) as Self
    }
}

impl QueryType for u32 {
    fn convert(number: f64, _: bool) -> Self {
        libm::round(number) as Self
    }
}

impl QueryType for f32 {
    fn convert(number: f64, _: bool) -> Self {
        number as Self
    }
}

impl QueryType for f64 {
    fn convert(number: f64, _: bool) -> Self {
        number
    }
}
